import type { Marks } from "./marks.ts";
import type { Bitmap } from "./tiles.ts";
import { PATTERN, PEN } from "./tolerances.ts";

/**
 * Takes out what is too light to be the pen, and returns it: a smudge, an erasure, or a crayon that was hardly pressed.
 * The paper's pattern is cleared for good where it is plainly lighter than the pen.
 */
export function takeFaint({ width, height, grey, runs, pen, pattern }: Marks): Bitmap {
  const printed = pattern < PATTERN.darkest * pen ? PATTERN.spread * pattern : 0;
  const floor = Math.max(PEN.smudge * pen, printed);
  const faint = new Uint8Array(grey.length);
  for (let run = 0; run < runs.length; run += 2) {
    for (let at = runs[run]; at < runs[run + 1]; at++) {
      if (grey[at] > floor) continue;
      if (grey[at] > printed) faint[at] = grey[at];
      grey[at] = 0;
    }
  }
  return { width, height, grey: faint };
}

/**
 * Each mark is ink out to half of its own darkness. A faint line therefore keeps its width beside a bold one, and
 * the blur between two bold lines does not join them.
 */
export function threshold(darkness: Bitmap, runs: readonly number[]): Uint8Array {
  const { width, grey } = darkness;
  const mask = new Uint8Array(grey.length);
  const fringe: number[] = [];
  for (let run = 0; run < runs.length; run += 2) {
    for (let at = runs[run]; at < runs[run + 1]; at++) {
      if (grey[at] >= 128 || !outshone(darkness, at)) mask[at] = 1;
      else fringe.push(at);
    }
  }
  // Pale paint beside a line is no blur of it, since it carries on.
  const isLike = (at: number, other: number): boolean =>
    mask[other] > 0 && grey[other] < 128 && PEN.alike * grey[other] < grey[at];
  const goesOn = (at: number, step: number): boolean => isLike(at, at + step) && isLike(at, at + 2 * step);
  const [across, down] = [PEN.blur + 1, (PEN.blur + 1) * width];
  const paint = fringe.filter(
    (at) => goesOn(at, across) || goesOn(at, -across) || goesOn(at, down) || goesOn(at, -down),
  );
  for (const at of paint) mask[at] = 1;
  return mask;
}

function outshone({ width, height, grey }: Bitmap, at: number): boolean {
  const twice = 2 * grey[at];
  const x = at % width;
  const y = (at - x) / width;
  for (let row = Math.max(0, y - PEN.blur); row <= Math.min(height - 1, y + PEN.blur); row++) {
    for (let column = Math.max(0, x - PEN.blur); column <= Math.min(width - 1, x + PEN.blur); column++) {
      if (grey[row * width + column] > twice) return true;
    }
  }
  return false;
}
