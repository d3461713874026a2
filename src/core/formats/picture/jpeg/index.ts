// JPEG (ITU-T T.81), reduced as it is decoded. The libraries decode every pixel first: for a 12 MP photo, the
// WebAssembly builds of libjpeg-turbo and MozJPEG took 38 and 97 MB (72 and 133 if progressive), and far longer.
import type { Size } from "../../../geometry/box.ts";
import { DamagedPicture } from "../faults.ts";
import type { PictureFile } from "../file.ts";
import { decodeWithJimp } from "../jimp.ts";
import type { Address, Kernel } from "../kernel.ts";
import { colourFactorFor, mixPlanes, type Plane, type Raster, reduced, reductionFor, resample } from "../raster.ts";
import { type JpegFrame, LAST_COEFFICIENT, readFrame, readScan, type Scan } from "./headers.ts";
import { jpegSegments, MARKERS, Tables } from "./segments.ts";

/** A scan of a few bytes can visit every block. Encoders write about ten. */
export const MOST_SCANS = 64;
/** The pixels along a block's side. */
const BLOCK = 8;
/** The weights of luma, blue chroma and red chroma in red, in green and in blue (ITU-T T.871). */
const FROM_CHROMA = [
  [1, 0, 1.402],
  [1, -0.344136, -0.714136],
  [1, 1.772, 0],
];
const NO_CHROMA = 128;

export function openJpeg(bytes: Uint8Array, mostScans = MOST_SCANS): PictureFile & JpegFrame {
  const frame = readFrame(bytes);
  const decode: PictureFile["decode"] = (kernel) =>
    frame.ordinary
      ? rasterOf(kernel, frame, readSpectra(kernel, bytes, frame, mostScans))
      : decodeWithJimp(kernel, bytes);
  return { ...frame, streamed: frame.ordinary, decode };
}

/** How one component is decoded. */
interface Layout {
  /** Its pixels for each of the picture's. */
  readonly across: number;
  readonly down: number;
  readonly size: Size;
  /** The side that its blocks shrink to: for chroma, the least that is as fine as the picture in colour. */
  readonly side: number;
}

function layoutOf(frame: JpegFrame, component: number): Layout {
  const [luma, own] = [frame.components[0], frame.components[component]];
  const [across, down] = [own.across / luma.across, own.down / luma.down];
  const reduction = reductionFor(frame);
  const wanted = component === 0 ? reduction : reduction * colourFactorFor(reduced(frame, reduction));
  const side = [1, 2, 4].find((side) => BLOCK / side <= wanted * Math.min(across, down)) ?? BLOCK;
  return {
    across,
    down,
    side,
    size: {
      width: Math.ceil((frame.width * own.across) / luma.across),
      height: Math.ceil((frame.height * own.down) / luma.down),
    },
  };
}

/** An interleaved scan is a grid of units, each of which holds some blocks of every component. */
const unitsOf = ({ width, height, components: [{ across, down }] }: JpegFrame): Size =>
  reduced({ width: width / across, height: height / down }, BLOCK);

/** The coefficients of each component that the file holds. */
function readSpectra(kernel: Kernel, bytes: Uint8Array, frame: JpegFrame, mostScans: number): Address[] {
  const tables = new Tables();
  const units = unitsOf(frame);
  const spectra: Address[] = [];
  let scans = 0;
  let unfinished = frame.components.length * (LAST_COEFFICIENT + 1);
  for (const segment of jpegSegments(bytes)) {
    tables.read(segment);
    if (segment.marker !== MARKERS.scan) continue;
    if (++scans > mostScans) throw new DamagedPicture(`it has more than ${mostScans} scans`);
    const scan = readScan(segment.data, frame);
    for (const { component } of scan.parts) {
      const { across, down, quantiser } = frame.components[component];
      const { side } = layoutOf(frame, component);
      spectra[component] ??= kernel.loops.createSpectrum(
        side,
        across * units.width,
        down * units.height,
        kernel.store(tables.quantiser(quantiser)),
      );
    }
    kernel.feed([segment.following]);
    addScan(kernel, frame, scan, tables, spectra);
    if (scan.shift === 0) unfinished -= scan.parts.length * (scan.last - scan.first + 1);
    if (unfinished <= 0) break;
  }
  return spectra;
}

function addScan(kernel: Kernel, frame: JpegFrame, scan: Scan, tables: Tables, spectra: readonly Address[]): void {
  const { loops } = kernel;
  const { parts, first, last, shift, refines } = scan;
  const isInterleaved = parts.length > 1;
  const codeOf = (kind: "dc" | "ac", id: number): Address => {
    const table = tables.code(kind, id);
    return loops.jpegCode(kernel.store(table), table.length, kind === "ac");
  };
  const list = parts.reduceRight((next, { component, dcTable, acTable }) => {
    const { across, down } = isInterleaved ? frame.components[component] : { across: 1, down: 1 };
    const meanCode = first === 0 && !refines ? codeOf("dc", dcTable) : 0;
    const detailCode = last > 0 ? codeOf("ac", acTable) : 0;
    return loops.scanPart(spectra[component], across, down, meanCode, detailCode, next);
  }, 0);
  const grid = isInterleaved ? unitsOf(frame) : reduced(layoutOf(frame, parts[0].component).size, BLOCK);
  loops.readScan(list, grid.width, grid.height, tables.restartInterval, first, last, shift, refines);
}

/** Luma is the grey picture. */
function rasterOf(kernel: Kernel, frame: JpegFrame, spectra: readonly Address[]): Raster {
  if (!spectra[0]) throw new DamagedPicture("it holds no pixels");
  const planeOf = (component: number): Plane => {
    const { size, side } = layoutOf(frame, component);
    const { width, height } = reduced(size, BLOCK / side);
    return { width, height, at: kernel.loops.invert(spectra[component], width, height) };
  };
  const [grey, reduction] = [planeOf(0), reductionFor(frame)];
  if (!spectra[1] || !spectra[2]) return { grey, reduction };
  const colours = (factor: number): Plane[] => {
    const planes = [grey, planeOf(1), planeOf(2)].map((plane, component) => {
      const { across, down, side } = layoutOf(frame, component);
      const scale = (factor * reduction * side) / BLOCK;
      return resample(kernel, plane, reduced(grey, factor), scale * across, scale * down);
    });
    return FROM_CHROMA.map((weights) => mixPlanes(kernel, planes, weights, -NO_CHROMA * (weights[1] + weights[2])));
  };
  return { grey, reduction, colours };
}
