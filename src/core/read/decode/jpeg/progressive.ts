import type { HuffmanCode } from "../huffman.ts";
import type { Bits } from "./bits.ts";
import type { Scan } from "./scan.ts";
import type { Spectrum } from "./spectrum.ts";

// The detail scans of a progressive JPEG (ITU-T T.81, G.1.2). A later scan adds a bit to each coefficient that is not
// zero, so all that needs remembering is which those are, and their signs: 16 bytes for a block.

const SIXTEEN_ZEROS = 15;

export class Detail {
  /** Blocks still to come that have no new coefficients in this scan. */
  quietBlocks = 0;
  readonly #spectrum: Spectrum;
  readonly #nonZero: Int32Array;
  readonly #negative: Int32Array;

  constructor(spectrum: Spectrum) {
    this.#spectrum = spectrum;
    this.#nonZero = new Int32Array(2 * spectrum.blocks);
    this.#negative = new Int32Array(2 * spectrum.blocks);
  }

  /** Reads the high bits of a band of coefficients. */
  readFirst(bits: Bits, code: HuffmanCode, { first, last, shift }: Scan, block: number): void {
    for (let index = first; index <= last && this.quietBlocks === 0; index++) {
      const symbol = this.#readSymbol(bits, code);
      const value = bits.signed(symbol & 15) << shift;
      index += symbol >> 4;
      if (value !== 0 && index <= last) this.#set(block, index, value);
    }
    if (this.quietBlocks > 0) this.quietBlocks--;
  }

  /** Reads one more bit of a band of coefficients. */
  readNext(bits: Bits, code: HuffmanCode, { first, last, shift }: Scan, block: number): void {
    const step = 1 << shift;
    let index = first;
    for (; index <= last && this.quietBlocks === 0; index++) {
      const symbol = this.#readSymbol(bits, code);
      if (this.quietBlocks > 0) break;
      const value = (symbol & 15) === 0 ? 0 : bits.unsigned(1) ? step : -step;
      for (let zeros = symbol >> 4; index <= last; index++) {
        if (has(this.#nonZero, block, index)) this.#refine(bits, block, index, step);
        else if (zeros-- === 0) break;
      }
      if (value !== 0 && index <= last) this.#set(block, index, value);
    }
    if (this.quietBlocks === 0) return;
    this.quietBlocks--;
    for (index = next(this.#nonZero, block, index); index <= last; index = next(this.#nonZero, block, index + 1)) {
      this.#refine(bits, block, index, step);
    }
  }

  /** A count of zeros × 16 + the size of the value after them. With no value, it starts a run of quiet blocks. */
  #readSymbol(bits: Bits, code: HuffmanCode): number {
    const symbol = bits.symbol(code);
    const run = symbol >> 4;
    if ((symbol & 15) === 0 && run !== SIXTEEN_ZEROS) this.quietBlocks = (1 << run) + bits.unsigned(run);
    return symbol;
  }

  #set(block: number, index: number, value: number): void {
    this.#spectrum.add(block, index, value);
    this.#nonZero[2 * block + (index >> 5)] |= 1 << index;
    if (value < 0) this.#negative[2 * block + (index >> 5)] |= 1 << index;
  }

  #refine(bits: Bits, block: number, index: number, step: number): void {
    if (bits.unsigned(1)) this.#spectrum.add(block, index, has(this.#negative, block, index) ? -step : step);
  }
}

// Sets of 64 bits for each block. Shifts count modulo 32.
const has = (sets: Int32Array, block: number, index: number): boolean =>
  ((sets[2 * block + (index >> 5)] >> index) & 1) === 1;

/** The first member from `index` on, or 64. */
function next(sets: Int32Array, block: number, index: number): number {
  for (let from = index; from < 64; from = (from | 31) + 1) {
    const rest = sets[2 * block + (from >> 5)] >> from;
    if (rest !== 0) return from + 31 - Math.clz32(rest & -rest);
  }
  return 64;
}
