import { range } from "../../../numbers.ts";
import type { Picture } from "../../media.ts";
import { reductionFor } from "../canvas.ts";
import type { Frame } from "./frame.ts";

// A block of 8 × 8 pixels, averaged down to n × n, has a cosine transform of its own, and each of the block's 64
// coefficients adds to just one of those n × n. So coefficients are folded down as they are read, which takes no more
// memory than the reduced picture and gives exactly the averages.

/** Each coefficient's frequency across and down, in the order of the file. */
const ZIGZAG = range(15).flatMap((diagonal) =>
  range(diagonal + 1)
    .map((step) => (diagonal % 2 === 0 ? [step, diagonal - step] : [diagonal - step, step]))
    .filter(([across, down]) => across < 8 && down < 8),
);

/** Damaged data may run past the last coefficient by up to 15. Those get no weight. */
const COEFFICIENTS = 64 + 16;

/** Which of `size` frequencies one of the 8 turns into, and by what factor. */
function fold(frequency: number, size: number): { slot: number; gain: number } {
  if (frequency === 0) return { slot: 0, gain: Math.SQRT1_2 / 2 };
  const reduction = 8 / size;
  const angle = (frequency * Math.PI) / 16;
  const gain = Math.sin(reduction * angle) / (reduction * Math.sin(angle)) / 2;
  const turns = Math.round(frequency / (2 * size));
  const slot = Math.abs(frequency - 2 * size * turns);
  return slot === size ? { slot: 0, gain: 0 } : { slot, gain: turns % 2 === 0 ? gain : -gain };
}

/** The luma of a JPEG, as the cosine transforms of its reduced blocks. */
export class Spectrum {
  /** The side of a reduced block. */
  readonly size: number;
  readonly blocksAcross: number;
  readonly blocks: number;
  readonly #frame: Frame;
  readonly #values: Float32Array;
  readonly #slots = new Uint8Array(COEFFICIENTS);
  readonly #weights = new Float32Array(COEFFICIENTS);

  constructor(frame: Frame, quantiser: readonly number[]) {
    const [{ across, down }] = frame.components;
    this.#frame = frame;
    this.size = 8 / reductionFor(frame);
    this.blocksAcross = across * Math.ceil(frame.width / (8 * across));
    this.blocks = this.blocksAcross * down * Math.ceil(frame.height / (8 * down));
    this.#values = new Float32Array(this.blocks * this.size ** 2);
    for (const [index, frequencies] of ZIGZAG.entries()) {
      const [u, v] = frequencies.map((frequency) => fold(frequency, this.size));
      this.#slots[index] = v.slot * this.size + u.slot;
      this.#weights[index] = quantiser[index] * u.gain * v.gain;
    }
  }

  add(block: number, index: number, value: number): void {
    this.#values[block * this.size * this.size + this.#slots[index]] += value * this.#weights[index];
  }

  toPicture(): Picture {
    const { size } = this;
    const reduction = 8 / size;
    const width = Math.ceil(this.#frame.width / reduction);
    const height = Math.ceil(this.#frame.height / reduction);
    const grey = new Uint8Array(width * height);
    const stride = this.blocksAcross * size;
    const cosines = Float32Array.from(range(size * size), (at) =>
      Math.cos(((2 * (at % size) + 1) * Math.floor(at / size) * Math.PI) / (2 * size)),
    );
    const band = new Float32Array(stride * size);
    const clamped = new Uint8ClampedArray(grey.buffer);
    for (let top = 0; top < height; top += size) {
      invertBand(this.#values.subarray(top * stride, (top + size) * stride), cosines, size, band);
      for (let y = top; y < Math.min(top + size, height); y++) {
        clamped.set(band.subarray((y - top) * stride, (y - top) * stride + width), y * width);
      }
    }
    return { width, height, grey, reduction };
  }
}

const line = new Float32Array(8);

/** The inverse transform of a row of blocks. Most coefficients of a drawing are zero, and cost next to nothing. */
function invertBand(values: Float32Array, cosines: Float32Array, size: number, band: Float32Array): void {
  const stride = band.length / size;
  band.fill(128);
  for (let left = 0, at = 0; left < stride; left += size) {
    for (let v = 0; v < size; v++) {
      let isEmpty = true;
      for (let u = 0; u < size; u++) {
        const value = values[at++];
        if (value === 0) continue;
        for (let x = 0; x < size; x++) line[x] = (isEmpty ? 0 : line[x]) + value * cosines[u * size + x];
        isEmpty = false;
      }
      if (isEmpty) continue;
      for (let y = 0; y < size; y++) {
        const cosine = cosines[v * size + y];
        for (let x = 0, to = y * stride + left; x < size; x++) band[to + x] += cosine * line[x];
      }
    }
  }
}
