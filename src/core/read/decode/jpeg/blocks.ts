import type { HuffmanCode } from "../huffman.ts";
import { type Bits, decode, peek, signed } from "./bits.ts";
import type { Detail } from "./progressive.ts";
import { LAST_COEFFICIENT, type Scan, type ScanPart } from "./scan.ts";
import type { Spectrum } from "./spectrum.ts";
import type { Tables } from "./tables.ts";

const SIXTEEN_ZEROS = 0xf0;

/** Reads the blocks of one component in one scan. Those of chroma are only stepped over. */
export class BlockReader {
  readonly #bits: Bits;
  readonly #scan: Scan;
  readonly #spectrum: Spectrum | undefined;
  readonly #detail: Detail | undefined;
  readonly #dcCode: HuffmanCode | undefined;
  readonly #acCode: HuffmanCode | undefined;
  /** A block's mean is coded as the change from the block before. */
  #mean = 0;

  constructor(bits: Bits, scan: Scan, part: ScanPart, tables: Tables, spectrum: Spectrum, detail?: Detail) {
    this.#bits = bits;
    this.#scan = scan;
    this.#spectrum = part.component === 0 ? spectrum : undefined;
    this.#detail = detail;
    this.#dcCode = scan.first === 0 && !scan.refines ? tables.code("dc", part.dcTable) : undefined;
    this.#acCode = scan.last > 0 ? tables.code("ac", part.acTable) : undefined;
  }

  restart(): void {
    this.#mean = 0;
    if (this.#detail) this.#detail.quietBlocks = 0;
  }

  read(block: number): void {
    const bits = this.#bits;
    const scan = this.#scan;
    const spectrum = this.#spectrum;
    const code = this.#acCode;
    if (scan.first === 0) {
      if (this.#dcCode) this.#mean += bits.signed(bits.symbol(this.#dcCode) & 15);
      const value = this.#dcCode ? this.#mean : bits.unsigned(1);
      spectrum?.add(block, 0, value << scan.shift);
    }
    if (!code) return;
    if (this.#detail && scan.refines) this.#detail.readNext(bits, code, scan, block);
    else if (this.#detail) this.#detail.readFirst(bits, code, scan, block);
    else readSequential(bits, code, spectrum?.size === 1 ? undefined : spectrum, block);
  }
}

/** Reads all of a block's detail. Most of the time for a photo is spent here. */
function readSequential(bits: Bits, code: HuffmanCode, spectrum: Spectrum | undefined, block: number): void {
  const { view } = bits;
  let { position } = bits;
  for (let index = 1; index <= LAST_COEFFICIENT; index++) {
    const entry = decode(code, peek(view, position));
    const symbol = entry >> 5;
    const size = symbol & 15;
    position += entry & 31;
    if (size === 0 && symbol !== SIXTEEN_ZEROS) break;
    index += symbol >> 4;
    if (size > 0) spectrum?.add(block, index, signed(peek(view, position), size));
    position += size;
  }
  bits.position = position;
}
