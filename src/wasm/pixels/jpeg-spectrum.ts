// Reduces a JPEG in the frequency domain. When an 8 × 8 block is averaged down to n × n, each of its 64 DCT coefficients
// (ITU-T T.81, A.3.3) contributes to just one coefficient of the n × n DCT. So coefficients are "folded" into those as they
// are read, which takes only the memory of the reduced picture and gives exactly the averages.
import { allocate, reserve } from "./memory";
import { storeLevels } from "./planes";

/** Coefficients are held in 32nds of a level, and their weights in 256ths of that. */
const FRACTION_BITS = 5;
const WEIGHT_BITS = 8;
const MID_GREY = 128;
/** Entries in `folds`. An end-of-block token steps up to 64 past the last coefficient, onto entries with zero weight. */
const COEFFICIENTS = 64 + 64;

/** One component of a JPEG, as the DCTs of its reduced blocks. Each block is stored in the position of its pixels. */
export class Spectrum {
  /** Bytes from one row of values to the next: a whole number of vectors. */
  readonly stride: i32;
  readonly values: usize;
  /** For each coefficient in the order of the file, two words: where in its block it is added, and its weight. */
  readonly folds: usize = allocate(8 * COEFFICIENTS);
  /** In a progressive file, two words of 64 bits for each block: which coefficients are not zero, and which negative. */
  flags: usize = 0;
  /** In levels: about how far a pixel moves if each AC coefficient changes by 1. */
  grain: f64 = 0;

  constructor(
    readonly size: i32,
    readonly columns: i32,
    readonly rows: i32,
  ) {
    const stride = (2 * size * columns + 15) & ~15;
    this.stride = stride;
    this.values = allocate(stride * size * rows);
  }

  blockAt(column: i32, row: i32): usize {
    return this.values + this.size * (row * this.stride + 2 * column);
  }

  flagsAt(column: i32, row: i32): usize {
    if (this.flags === 0) this.flags = allocate(16 * this.columns * this.rows);
    return this.flags + 16 * (row * this.columns + column);
  }
}

export function addCoefficient(block: usize, folds: usize, index: i32, value: i32): void {
  const fold = folds + 8 * index;
  const at = block + load<i32>(fold);
  store<i16>(at, load<i16>(at) + ((value * load<i32>(fold, 4) + (1 << (WEIGHT_BITS - 1))) >> WEIGHT_BITS));
}

/** For `columns` × `rows` blocks that shrink to `size` on a side. The quantiser is 64 numbers of 16 bits. */
export function createSpectrum(size: i32, columns: i32, rows: i32, quantiser: usize): Spectrum {
  const spectrum = new Spectrum(size, columns, rows);
  // The file lists the coefficients in a zigzag.
  for (let diagonal = 0, index = 0; diagonal < 15; diagonal++) {
    for (let step = max(0, diagonal - 7); step <= min(diagonal, 7); step++, index++) {
      const across = diagonal % 2 === 0 ? step : diagonal - step;
      const down = diagonal - across;
      const weight = gainOf(across, size) * gainOf(down, size) * load<u16>(quantiser + 2 * index);
      if (weight === 0) continue;
      if (index > 0) spectrum.grain = sqrt(spectrum.grain * spectrum.grain + weight * weight);
      store<i32>(spectrum.folds + 8 * index, aliasOf(down, size) * spectrum.stride + 2 * aliasOf(across, size));
      store<i32>(spectrum.folds + 8 * index, i32(nearest(weight * f64(1 << (FRACTION_BITS + WEIGHT_BITS)))), 4);
    }
  }
  return spectrum;
}

/** The frequency, below `size`, that one of the 8 frequencies aliases to in the reduced block. */
function aliasOf(frequency: i32, size: i32): i32 {
  return abs(((frequency + size) % (2 * size)) - size);
}

function gainOf(frequency: i32, size: i32): f64 {
  if (frequency === 0) return Math.SQRT1_2 / 2;
  if (aliasOf(frequency, size) === size || frequency % (2 * size) === 0) return 0;
  const reduction = f64(8 / size);
  const angle = (frequency * Math.PI) / 16;
  const gain = Math.sin(reduction * angle) / (reduction * Math.sin(angle)) / 2;
  return ((frequency + size) / (2 * size)) % 2 === 0 ? gain : -gain;
}

/** A vector for each frequency: its cosine at each of 8 pixels. */
const COSINES = memory.data(8 * 16, 16);
/** A swizzle mask for each frequency, which gives each of 8 lanes that frequency's coefficient from the lane's own block. */
const PICKS = memory.data(8 * 16, 16);

/** Gives the plane of a spectrum's pixels, by the inverse transform along the rows and then down the columns. */
export function inverseDct(spectrum: Spectrum, width: i32, height: i32): usize {
  const size = spectrum.size;
  const plane = reserve(width * height);
  for (let lane = 0; lane < 8 * size; lane++) {
    const frequency = lane / 8;
    const x = lane % size;
    store<i16>(COSINES + 2 * lane, i16(nearest(32767 * Math.cos(((x + 0.5) * frequency * Math.PI) / size))));
    store<i16>(PICKS + 2 * lane, 0x0100 + 0x0202 * ((lane % 8) - x + frequency));
  }
  for (let top = 0; top < height; top += size) {
    const band = spectrum.values + top * spectrum.stride;
    inverseRows(band, size * spectrum.stride, size);
    inverseColumns(band, spectrum.stride, size, min(size, height - top), width, plane + top * width);
  }
  return plane;
}

function inverseRows(band: usize, length: usize, size: i32): void {
  for (let at = band; at < band + length; at += 16) {
    const values = v128.load(at);
    if (!v128.any_true(values)) continue;
    let sum = waveOf(values, 0);
    if (size > 1) sum = i16x8.add(sum, waveOf(values, 1));
    if (size > 2) sum = i16x8.add(sum, i16x8.add(waveOf(values, 2), waveOf(values, 3)));
    if (size > 4) {
      sum = i16x8.add(sum, i16x8.add(waveOf(values, 4), waveOf(values, 5)));
      sum = i16x8.add(sum, i16x8.add(waveOf(values, 6), waveOf(values, 7)));
    }
    v128.store(at, sum);
  }
}

function waveOf(values: v128, frequency: i32): v128 {
  const picked = i8x16.swizzle(values, v128.load(PICKS + 16 * frequency));
  return i16x8.q15mulr_sat_s(picked, v128.load(COSINES + 16 * frequency));
}

/** Skips the higher frequencies where they are all zero, as they are in most blocks. */
function inverseColumns(band: usize, stride: i32, size: i32, rows: i32, width: i32, to: usize): void {
  const grey = i16x8.splat(i16((2 * MID_GREY + 1) << (FRACTION_BITS - 1)));
  // From the right, since the last vector of a row runs over into the next.
  for (let x = (width - 1) & ~7; x >= 0; x -= 8) {
    const values = band + 2 * x;
    let used = size;
    while (used > 1 && !v128.any_true(v128.load(values + (used - 1) * stride))) used--;
    const mean = i16x8.add(v128.load(values), grey);
    for (let y = 0; y < rows; y++) {
      let sum = mean;
      for (let row = 1; row < used; row++) {
        const cosine = v128.load16_splat(COSINES + 2 * y + 16 * row);
        sum = i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(values + row * stride), cosine));
      }
      storeLevels(to + y * width + x, i16x8.shr_s(sum, FRACTION_BITS));
    }
  }
}
