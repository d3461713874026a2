// JPEG (ITU-T T.81), reduced as it is decoded. The libraries decode every pixel first: for a 12 MP photo, the
// WebAssembly builds of libjpeg-turbo and MozJPEG took 38 and 97 MB (72 and 133 if progressive), and far longer.

import { countUpTo } from "../../../base/budget.ts";
import type { Size } from "../../../geometry/box.ts";
import { DamagedPicture } from "../bytes.ts";
import { decodeWithJimp } from "../jimp.ts";
import type { Address, Kernel } from "../kernel.ts";
import {
  colourFactorFor,
  mixPlanes,
  type PictureFile,
  type Plane,
  type Raster,
  reduced,
  reductionFor,
  resample,
} from "../raster.ts";
import {
  type JpegComponent,
  type JpegFrame,
  JpegTables,
  jpegSegments,
  LAST_COEFFICIENT,
  MARKERS,
  readFrame,
  readScan,
} from "./segments.ts";

/** Encoders write about ten scans. The limit is needed because even a scan of a few bytes can cost a visit to every block. */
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

/** A component, and the size at which it is decoded. */
interface Layout extends JpegComponent {
  /** The component's resolution as a share of the picture's: 0.5 for chroma that is subsampled by two. */
  readonly scaleX: number;
  readonly scaleY: number;
  readonly size: Size;
  /** The side of a block once reduced: 1, 2, 4 or 8. Chroma gets the smallest that is fine enough for the colour output. */
  readonly side: number;
}

export function openJpeg(bytes: Uint8Array, mostScans = MOST_SCANS): PictureFile {
  const frame = readFrame(bytes);
  if (!frame.ordinary) return { ...frame, streamed: false, decode: (kernel) => decodeWithJimp(kernel, bytes) };
  const decode = (kernel: Kernel): Raster => rasterOf(kernel, frame, readSpectra(kernel, bytes, frame, mostScans));
  return { ...frame, streamed: true, decode };
}

function layoutsOf(frame: JpegFrame): Layout[] {
  const [luma] = frame.components;
  const reduction = reductionFor(frame);
  return frame.components.map((own) => {
    const [scaleX, scaleY] = [own.across / luma.across, own.down / luma.down];
    const wanted = own === luma ? reduction : reduction * colourFactorFor(reduced(frame, reduction));
    const side = [1, 2, 4].find((side) => BLOCK / side <= wanted * Math.min(scaleX, scaleY)) ?? BLOCK;
    const width = Math.ceil((frame.width * own.across) / luma.across);
    const height = Math.ceil((frame.height * own.down) / luma.down);
    return { ...own, scaleX, scaleY, side, size: { width, height } };
  });
}

/** Reads the scans, and gives the spectrum of each component: the DCT coefficients of its reduced blocks. */
function readSpectra(kernel: Kernel, bytes: Uint8Array, frame: JpegFrame, mostScans: number): Address[] {
  const { loops } = kernel;
  const [tables, layouts] = [new JpegTables(), layoutsOf(frame)];
  const mcus = reduced({ width: frame.width / layouts[0].across, height: frame.height / layouts[0].down }, BLOCK);
  const codeOf = (kind: "dc" | "ac", id: number): Address => {
    const table = tables.code(kind, id);
    return loops.jpegCode(kernel.store(table), table.length, kind === "ac");
  };
  const countScans = countUpTo(mostScans, () => new DamagedPicture(`it has more than ${mostScans} scans`));
  const spectra: Address[] = [];
  let unfinished = layouts.length * (LAST_COEFFICIENT + 1);
  for (const segment of jpegSegments(bytes)) {
    tables.read(segment);
    if (segment.marker !== MARKERS.scan) continue;
    countScans(1);
    const { parts, first, last, shift, refines } = readScan(segment.data, frame);
    for (const { component } of parts) {
      const { across, down, side, quantiser } = layouts[component];
      const [columns, rows] = [across * mcus.width, down * mcus.height];
      spectra[component] ??= loops.createSpectrum(side, columns, rows, kernel.store(tables.quantiser(quantiser)));
    }
    const isInterleaved = parts.length > 1;
    const list = parts.reduceRight((next, { component, dcTable, acTable }) => {
      const { across, down } = isInterleaved ? layouts[component] : { across: 1, down: 1 };
      const dcCode = first === 0 && !refines ? codeOf("dc", dcTable) : 0;
      return loops.scanPart(spectra[component], across, down, dcCode, last > 0 ? codeOf("ac", acTable) : 0, next);
    }, 0);
    const grid = isInterleaved ? mcus : reduced(layouts[parts[0].component].size, BLOCK);
    kernel.feed([segment.following]);
    loops.readScan(list, grid.width, grid.height, tables.restartInterval, first, last, shift, refines);
    if (shift === 0) unfinished -= parts.length * (last - first + 1);
    if (unfinished <= 0) break;
  }
  return spectra;
}

/** The luma plane serves as the grey picture. */
function rasterOf(kernel: Kernel, frame: JpegFrame, spectra: readonly Address[]): Raster {
  if (!spectra[0]) throw new DamagedPicture("it holds no pixels");
  const layouts = layoutsOf(frame);
  const planeOf = (component: number): Plane => {
    const { width, height } = reduced(layouts[component].size, BLOCK / layouts[component].side);
    return { width, height, at: kernel.loops.inverseDct(spectra[component], width, height) };
  };
  const [grey, reduction] = [planeOf(0), reductionFor(frame)];
  if (!spectra[1] || !spectra[2]) return { grey, reduction };
  const colours = (factor: number): Plane[] => {
    const planes = [grey, planeOf(1), planeOf(2)].map((plane, component) => {
      const { scaleX, scaleY, side } = layouts[component];
      const scale = (factor * reduction * side) / BLOCK;
      return resample(kernel, plane, reduced(grey, factor), scale * scaleX, scale * scaleY);
    });
    return FROM_CHROMA.map((weights) => mixPlanes(kernel, planes, weights, -NO_CHROMA * (weights[1] + weights[2])));
  };
  return { grey, reduction, colours };
}
