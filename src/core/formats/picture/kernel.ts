// The binding to src/wasm/pixels, where the pixel loops are written and documented. WebAssembly's arithmetic is
// deterministic, so every runtime gives the same bytes.
import compile from "#pixels";
import { range } from "../../base/numbers.ts";
import { corrupt, cutOff, DamagedPicture } from "./bytes.ts";

/** The offset of a byte in a kernel's memory. */
export type Address = number;
/** WebAssembly takes `true` and `false`, but gives 1 and 0. */
type Flag = 0 | 1;

interface Loops {
  readonly memory: WebAssembly.Memory;
  allocate(length: number): Address;
  reserve(length: number): Address;
  releaseAll(): void;

  startInflating(headerBytes: number, mostBlocks: number): void;
  inflate(length: number): Address;

  expandPixels(from: Address, count: number, step: number, order: number, to: Address): void;
  unfilter(filter: number, row: Address, above: Address, count: number): void;
  applyPalette(row: Address, count: number, depth: number, palette: Address, to: Address): void;
  flip(row: Address, count: number, bits: number): void;
  applyColourKey(row: Address, count: number, key: number, to: Address): void;

  isOpaque(row: Address, count: number): Flag;
  premultiply(row: Address, count: number, to: Address): void;
  addToCells(pixels: Address, count: number, left: number, step: number, shift: number, cells: Address): void;
  averageCells(cells: Address, count: number, pixels: number, to: Address, apart: number): void;

  jpegCode(table: Address, length: number, isAc: boolean): Address;
  createSpectrum(size: number, columns: number, rows: number, quantiser: Address): Address;
  scanPart(spectrum: Address, across: number, down: number, dcCode: Address, acCode: Address, next: Address): Address;
  readScan(
    parts: Address,
    columns: number,
    rows: number,
    restartInterval: number,
    first: number,
    last: number,
    shift: number,
    refines: boolean,
  ): void;
  inverseDct(spectrum: Address, width: number, height: number): Address;

  resample(
    from: Address,
    width: number,
    height: number,
    across: number,
    down: number,
    columns: number,
    rows: number,
  ): Address;
  mix(
    length: number,
    a: Address,
    ofA: number,
    b: Address,
    ofB: number,
    c: Address,
    ofC: number,
    offset: number,
  ): Address;
  areEqual(a: Address, b: Address, length: number): Flag;
  markChanges(plane: Address, width: number, height: number, step: number, columns: Address, rows: Address): void;
  reorient(from: Address, across: number, down: number, columns: number, rows: number): Address;
  interleave(length: number, red: Address, green: Address, blue: Address): Address;

  measureTiles(plane: Address, width: number, height: number, size: number, columns: number, rows: number): Address;
  measureDiagonals(
    rgb: Address,
    stride: number,
    scale: number,
    width: number,
    height: number,
    size: number,
    columns: number,
    rows: number,
    colourRows: number,
  ): Address;
  extremes(plane: Address, width: number, height: number, flip: number): Address;

  startDarkness(
    grey: Address,
    width: number,
    rgb: Address,
    colourWidth: number,
    colourHeight: number,
    darkness: Address,
    firm: number,
    hueWeight: number,
    dimmest: number,
  ): Address;
  darkenTile(
    page: Address,
    left: number,
    top: number,
    right: number,
    bottom: number,
    level: number,
    bare: number,
    glare: number,
    red: number,
    green: number,
    blue: number,
    hueMargin: number,
    floor: number,
  ): void;

  dilateBits(mask: Address, stride: number, rows: number, radius: number, flip: number): void;

  listRuns(plane: Address, width: number, height: number, to: Address): number;
  listOutline(plane: Address, width: number, height: number, floor: number, to: Address): number;
  alignment(
    along: Address,
    across: Address,
    count: number,
    slope: number,
    start: number,
    band: number,
    counts: Address,
    bands: number,
  ): number;
  threshold(plane: Address, width: number, height: number, blur: number, alike: number): Address;
}

/** Indexed by the fault codes in src/wasm/pixels/input.ts. */
const FAULTS = [cutOff, corrupt, () => new DamagedPicture("it holds fewer pixels than its header says")];

const ZLIB_HEADER_BYTES = 2;
/** Each deflate block takes microseconds to set up, so their number is limited. Encoders write at most one for each row. */
const MOST_BLOCKS = 300_000;

/** The loops, and the memory in which they work on one picture. */
export class Kernel {
  readonly loops: Loops;
  #parts: Iterator<Uint8Array> = [].values();
  #part: Uint8Array | undefined;

  constructor(module: WebAssembly.Module) {
    const input = {
      read: (to: Address, most: number) => this.#read(this.bytes(to, most)),
      fail(fault: number) {
        throw FAULTS[fault]();
      },
    };
    this.loops = new WebAssembly.Instance(module, { input }).exports as unknown as Loops;
  }

  /** A view of the memory, which is valid only until the next allocation. */
  bytes(at: Address, length: number): Uint8Array {
    return new Uint8Array(this.loops.memory.buffer, at, length);
  }

  words(at: Address, count: number): Int32Array {
    return new Int32Array(this.loops.memory.buffer, at, count);
  }

  store({ buffer, byteOffset, byteLength }: ArrayBufferView): Address {
    const at = this.loops.reserve(byteLength);
    this.bytes(at, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
    return at;
  }

  /** Copies out planes that lie one after the other. */
  planes(at: Address, length: number, count: number): Uint8Array[] {
    const all = this.bytes(at, count * length).slice();
    return range(count).map((index) => all.subarray(index * length, (index + 1) * length));
  }

  /** Sets the compressed data that the loops read next. */
  feed(parts: Iterable<Uint8Array>): void {
    this.#parts = parts[Symbol.iterator]();
    this.#part = this.#parts.next().value;
  }

  /** Sets the input of `loops.inflate`. A stream that holds only a `share` of its picture gets that share of `MOST_BLOCKS`. */
  feedDeflated(parts: Iterable<Uint8Array>, wrapper: "zlib" | "none", share = 1): void {
    this.feed(parts);
    this.loops.startInflating(wrapper === "zlib" ? ZLIB_HEADER_BYTES : 0, share * MOST_BLOCKS);
  }

  #read(room: Uint8Array): number {
    let filled = 0;
    while (this.#part && filled < room.length) {
      const fitting = this.#part.subarray(0, room.length - filled);
      room.set(fitting, filled);
      filled += fitting.length;
      this.#part = fitting.length < this.#part.length ? this.#part.subarray(fitting.length) : this.#parts.next().value;
    }
    return filled;
  }
}

/** WebAssembly memory never shrinks, so a kernel that has grown past this many bytes is not kept. */
const MOST_KEPT = 16 * 2 ** 20;

let compiled: WebAssembly.Module | undefined;
let spare: Kernel | undefined;

/** Runs `work` with a kernel. Successive calls reuse one, so that they do not each leave its memory as garbage. */
export async function withKernel<T>(work: (kernel: Kernel) => Promise<T>): Promise<T> {
  const kernel = borrow();
  try {
    return await work(kernel);
  } finally {
    giveBack(kernel);
  }
}

/** `withKernel` for synchronous work. */
export function withKernelSync<T>(work: (kernel: Kernel) => T): T {
  const kernel = borrow();
  try {
    return work(kernel);
  } finally {
    giveBack(kernel);
  }
}

function borrow(): Kernel {
  compiled ??= compile();
  const kernel = spare ?? new Kernel(compiled);
  spare = undefined;
  return kernel;
}

function giveBack(kernel: Kernel): void {
  kernel.feed([]);
  kernel.loops.releaseAll();
  if (kernel.loops.memory.buffer.byteLength <= MOST_KEPT) spare = kernel;
}
