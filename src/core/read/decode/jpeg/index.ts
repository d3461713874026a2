import { range } from "../../../numbers.ts";
import type { Picture } from "../../media.ts";
import { Damage } from "../faults.ts";
import type { PictureFile } from "../file.ts";
import { decodeWithJimp } from "../jimp.ts";
import { Bits } from "./bits.ts";
import { BlockReader } from "./blocks.ts";
import { type Component, type Frame, readFrame } from "./frame.ts";
import { Detail } from "./progressive.ts";
import { LAST_COEFFICIENT, readScan, type Scan } from "./scan.ts";
import { MARKERS, segmentsOf } from "./segments.ts";
import { Spectrum } from "./spectrum.ts";
import { Tables } from "./tables.ts";

/** A scan of a few bytes can visit every block. Encoders write about ten. */
const MOST_SCANS = 64;

export function openJpeg(bytes: Uint8Array): PictureFile {
  const frame = readFrame(bytes);
  const decode: PictureFile["decode"] = () => (frame.ordinary ? decodeLuma(bytes, frame) : decodeWithJimp(bytes));
  return { ...frame, streamed: frame.ordinary, decode };
}

/** Luma is the grey picture, so the colour is never worked out. */
function decodeLuma(bytes: Uint8Array, frame: Frame): Picture {
  const tables = new Tables();
  let spectrum: Spectrum | undefined;
  let detail: Detail | undefined;
  let scans = 0;
  let unfinished = LAST_COEFFICIENT + 1;
  for (const segment of segmentsOf(bytes)) {
    tables.read(segment);
    if (segment.marker !== MARKERS.scan) continue;
    if (++scans > MOST_SCANS) throw new Damage(`it has more than ${MOST_SCANS} scans`);
    const scan = readScan(segment.data, frame);
    if (!scan.parts.some(({ component }) => component === 0)) continue;

    spectrum ??= new Spectrum(frame, tables.quantiser(frame.components[0].quantiser));
    // Where a block shrinks to one pixel, its detail makes no difference.
    if (scan.first === 0 || spectrum.size > 1) {
      if (scan.first > 0) detail ??= new Detail(spectrum);
      readBlocks(new Bits(segment.following), frame, scan, tables, spectrum, scan.first > 0 ? detail : undefined);
    }
    if (scan.shift === 0) unfinished -= scan.last - scan.first + 1;
    if (unfinished <= 0) break;
  }
  if (!spectrum) throw new Damage("it holds no pixels");
  return spectrum.toPicture();
}

/** A scan is a grid of units. Each holds some blocks of every component or, if there is only one, a single block. */
function readBlocks(bits: Bits, frame: Frame, scan: Scan, tables: Tables, spectrum: Spectrum, detail?: Detail): void {
  const samplingOf = (component: number): Pick<Component, "across" | "down"> =>
    scan.parts.length > 1 ? frame.components[component] : { across: 1, down: 1 };
  const unit = scan.parts.flatMap((part) => {
    const reader = new BlockReader(bits, scan, part, tables, spectrum, detail);
    const { across, down } = samplingOf(part.component);
    return range(across * down).map((at) => ({
      reader,
      offset: Math.floor(at / across) * spectrum.blocksAcross + (at % across),
    }));
  });
  const { across, down } = samplingOf(0);
  const columns = Math.ceil(frame.width / (8 * across));
  const units = columns * Math.ceil(frame.height / (8 * down));
  const interval = tables.restartInterval || units;
  for (let start = 0; start < units; start += interval) {
    bits.startInterval();
    for (const { reader } of unit) reader.restart();
    for (let at = start, end = Math.min(start + interval, units); at < end; at++) {
      const corner = Math.floor(at / columns) * down * spectrum.blocksAcross + (at % columns) * across;
      for (const { reader, offset } of unit) reader.read(corner + offset);
    }
    bits.endInterval();
  }
}
