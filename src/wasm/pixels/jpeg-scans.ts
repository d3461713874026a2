// Huffman-coded scans, sequential (ITU-T T.81, F.2.2) and progressive (G.1.2). A block's first coefficient, DC, is
// its mean. The other 63, AC, are its detail.
import { fetch, moveTo, nextInterval, openScan, peek, position } from "./jpeg-bits";
import { bitsOf, decodeQuickly, decodeSlowly, END_OF_BLOCK, numberOf, stepOf } from "./jpeg-codes";
// biome-ignore lint/style/useImportType: AssemblyScript has no such imports.
import { addCoefficient, Spectrum } from "./jpeg-spectrum";

const LAST = 63;
/** In levels out of 255. A refinement scan that would change a pixel by no more than about this is skipped. */
const NEGLIGIBLE = 4;

/** Scratch space for the flags of coefficients that no scan will refine. */
const UNUSED_FLAGS = memory.data(16, 8);

/** The end-of-band run: blocks still to come that have no new coefficients in this scan. */
let eobRun = 0;

/** One component's share of a scan: `across` × `down` blocks of each minimum coded unit (MCU). */
class Part {
  /** A block's DC is coded as the difference from that of the block before. */
  dc: i32 = 0;

  constructor(
    readonly spectrum: Spectrum,
    readonly across: i32,
    readonly down: i32,
    readonly dcCode: usize,
    readonly acCode: usize,
    readonly next: Part | null,
  ) {}
}

export function scanPart(spectrum: Spectrum, across: i32, down: i32, dc: usize, ac: usize, next: Part | null): Part {
  return new Part(spectrum, across, down, dc, ac, next);
}

/** Reads a grid of MCUs. The scan holds coefficients `first` to `last`, less their lowest `shift` bits. */
export function readScan(
  parts: Part,
  columns: i32,
  rows: i32,
  restartInterval: i32,
  first: i32,
  last: i32,
  shift: i32,
  refines: bool,
): void {
  if (first > 0 && (refines ? !isVisible(parts.spectrum, shift) : parts.spectrum.size === 1)) return;
  openScan();
  eobRun = 0;
  for (let row = 0, untilRestart = restartInterval; row < rows; row++) {
    for (let column = 0; column < columns; column++, untilRestart--) {
      if (untilRestart === 0 && restartInterval > 0) {
        restart(parts);
        untilRestart = restartInterval;
      }
      if (first === 0) readMcu(parts, column, row, last > 0, shift, refines);
      else if (refines) refineBand(parts, column, row, first, last, 1 << shift);
      else if (eobRun > 0) eobRun--;
      else readBand(parts, column, row, first, last, shift);
    }
  }
}

/** Whether bit `bit` of the AC coefficients affects the output. The low bits are most of a file, and vanish on reduction. */
function isVisible(spectrum: Spectrum, bit: i32): bool {
  return spectrum.grain * f64(1 << bit) > NEGLIGIBLE;
}

function restart(parts: Part): void {
  nextInterval();
  eobRun = 0;
  for (let part: Part | null = parts; part; part = part.next) part.dc = 0;
}

function readMcu(parts: Part, column: i32, row: i32, hasAc: bool, shift: i32, refines: bool): void {
  for (let part: Part | null = parts; part; part = part.next) {
    const spectrum = part.spectrum;
    for (let y = 0; y < part.down; y++) {
      for (let x = 0; x < part.across; x++) {
        const block = spectrum.blockAt(column * part.across + x, row * part.down + y);
        part.dc = refines ? takeBit() : part.dc + numberOf(takeToken(part.dcCode));
        addCoefficient(block, spectrum.folds, 0, part.dc << shift);
        if (hasAc) readAc(part.acCode, block, spectrum.folds);
        fetch();
      }
    }
  }
}

/**
 * The hot loop for a photo. One load supplies two tokens and the look-up of a third, so that none waits for its bits. If the
 * second token is not in the look-up table it is 0, which changes nothing, and the next iteration decodes it.
 */
function readAc(code: usize, block: usize, folds: usize): void {
  let at = position;
  for (let index = 0, ahead = peek(at); index < LAST; ) {
    const bits = peek(at);
    const first = decodeQuickly(code, ahead) || decodeSlowly(code, bits);
    ahead = bits << u64(bitsOf(first));
    at -= bitsOf(first);
    index += stepOf(first);
    if (index > LAST) break;
    addCoefficient(block, folds, index, numberOf(first));
    if (index === LAST) break;

    const second = decodeQuickly(code, ahead);
    ahead <<= u64(bitsOf(second));
    at -= bitsOf(second);
    index += stepOf(second);
    addCoefficient(block, folds, index, numberOf(second));
  }
  moveTo(at);
}

/** Reads the high bits of a band of coefficients. Later scans need only know which are not zero, and their signs. */
function readBand(part: Part, column: i32, row: i32, first: i32, last: i32, shift: i32): void {
  const block = part.spectrum.blockAt(column, row);
  const flags = shift > 0 && isVisible(part.spectrum, shift - 1) ? part.spectrum.flagsAt(column, row) : UNUSED_FLAGS;
  for (let index = first - 1; index < last; ) {
    const token = takeToken(part.acCode);
    index += stepOf(token);
    if (stepOf(token) === END_OF_BLOCK) eobRun = numberOf(token) - 1;
    else if (index <= last) set(block, part.spectrum.folds, flags, index, numberOf(token) << shift);
  }
  fetch();
}

/** Reads one more bit, which is worth `step`, of a band of coefficients. */
function refineBand(part: Part, column: i32, row: i32, first: i32, last: i32, step: i32): void {
  const folds = part.spectrum.folds;
  const block = part.spectrum.blockAt(column, row);
  const flags = part.spectrum.flagsAt(column, row);
  const band = (~u64(0) << u64(first)) & (~u64(0) >> u64(LAST - last));
  let known = load<u64>(flags) & band;
  let zeros = band ^ known;
  while (eobRun <= 0 && (known | zeros) !== 0) {
    const token = takeToken(part.acCode);
    if (stepOf(token) === END_OF_BLOCK) {
      eobRun = numberOf(token);
      break;
    }
    for (let run = stepOf(token); run > 1; run--) zeros &= zeros - 1;
    // The step counts only zero coefficients. Each nonzero one that it passes has its own correction bit.
    const passed = known & (zeros ^ (zeros - 1));
    refine(block, folds, passed, load<u64>(flags, 8), step);
    if (zeros !== 0) set(block, folds, flags, i32(ctz(zeros)), numberOf(token) * step);
    known ^= passed;
    zeros &= zeros - 1;
  }
  if (eobRun > 0) eobRun--;
  refine(block, folds, known, load<u64>(flags, 8), step);
  fetch();
}

function refine(block: usize, folds: usize, coefficients: u64, negative: u64, step: i32): void {
  for (let left = coefficients; left !== 0; left &= left - 1) {
    const index = ctz(left);
    addCoefficient(block, folds, i32(index), takeBit() * step * (1 - 2 * i32((negative >> index) & 1)));
  }
}

function set(block: usize, folds: usize, flags: usize, index: i32, value: i32): void {
  addCoefficient(block, folds, index, value);
  store<u64>(flags, load<u64>(flags) | (u64(value !== 0) << u64(index)));
  store<u64>(flags, load<u64>(flags, 8) | (u64(value < 0) << u64(index)), 8);
}

function takeToken(code: usize): i32 {
  const bits = peek(position);
  const token = decodeQuickly(code, bits) || decodeSlowly(code, bits);
  moveTo(position - bitsOf(token));
  return token;
}

function takeBit(): i32 {
  const bits = peek(position);
  moveTo(position - 1);
  return i32(bits >> 63);
}
