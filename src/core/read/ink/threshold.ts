import { compute } from "../../formats/picture/kernel.ts";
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
 * the blur between two bold lines does not join them. Pale paint beside a line is no blur of it, since it carries on.
 */
export const threshold = ({ width, height, grey }: Bitmap): Uint8Array =>
  compute((kernel) =>
    kernel.bytes(kernel.loops.threshold(kernel.store(grey), width, height, PEN.blur, PEN.alike), grey.length).slice(),
  );
