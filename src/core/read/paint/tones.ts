import type { Page } from "../ink/index.ts";
import { greater, lesser } from "../ink/tiles.ts";
import type { View } from "./view.ts";

const TONES = {
  /** A line is darker than the paint beside it by this much, and by this share of the paint's own tone. */
  contrast: 22,
  grain: 0.4,
  /** The step in tone, across two cells, at which one paint ends and another begins. */
  step: 50,
  /** A fainter mark may be a line, but colours nothing in. */
  faint: 25,
};

/** In cells: half the width of the broadest line. Anything broader is paint. */
export const LINE = 3;

/** What is on each cell of a view. A tone is how much of the paper's light a channel loses, out of 255. */
export interface Tones {
  /** 1 where there is any mark. */
  readonly marked: Uint8Array;
  /** The red, green and blue tones of the strongest mark in each cell: the crayon, without the paper that shows through. */
  readonly strongest: readonly Uint8Array[];
  /** The same with the grain filled in and the lines taken out. */
  readonly paint: readonly Uint8Array[];
  /** 1 on a line, and where one paint meets another. */
  readonly edges: Uint8Array;
}

export function measureTones(page: Page, faint: Uint8Array, view: View): Tones {
  const { width, height } = view;
  const { marked, strongest } = sample(page, faint, view);
  // Closing fills the grain, and opening then takes out what is as thin as a line.
  const paint = strongest.map((tones) =>
    extreme(extreme(extreme(tones, width, 1, 1), width, 1 + LINE, -1), width, LINE, 1),
  );
  const edges = new Uint8Array(width * height);
  for (let channel = 0; channel < 3; channel++) {
    const [tones, under] = [strongest[channel], paint[channel]];
    for (let at = width; at < edges.length - width; at++) {
      const tone = under[at];
      const step = Math.max(Math.abs(under[at + 1] - under[at - 1]), Math.abs(under[at + width] - under[at - width]));
      const heaviest = Math.max(paint[0][at], paint[1][at], paint[2][at]);
      if (tones[at] - tone > TONES.contrast + TONES.grain * heaviest || step > TONES.step) edges[at] = 1;
    }
  }
  return { marked, strongest, paint, edges };
}

export function sample(
  page: Page,
  faint: Uint8Array,
  { left, top, unit, width, height }: View,
): Pick<Tones, "marked" | "strongest"> {
  const marked = new Uint8Array(width * height);
  const strongest = [0, 1, 2].map(() => new Uint8Array(marked.length));
  const { darkness } = page;
  const spanOf = (start: number, cell: number, limit: number): [number, number] => {
    const from = Math.floor(start + cell * unit);
    return [Math.max(0, from), Math.min(limit, Math.max(from + 1, Math.floor(start + (cell + 1) * unit)))];
  };
  const columns = Array.from({ length: width }, (_, column) => spanOf(left, column, page.width));
  for (let row = 0, cell = 0; row < height; row++) {
    const [first, end] = spanOf(top, row, page.height);
    for (let column = 0; column < width; column++, cell++) {
      const [from, to] = columns[column];
      let darkest = -1;
      let most = 0;
      for (let y = first; y < end; y++)
        for (let at = y * page.width + from, last = at + to - from; at < last; at++) {
          const level = darkness[at] | faint[at];
          if (level <= most) continue;
          darkest = at;
          most = level;
        }
      if (darkest < 0) continue;
      const colour = page.colourAt(darkest % page.width, Math.floor(darkest / page.width));
      marked[cell] = Number(darkness[darkest] > 0 || most > TONES.faint);
      for (let channel = 0; channel < 3; channel++) strongest[channel][cell] = 255 - colour[channel];
    }
  }
  return { marked, strongest };
}

/** The greatest (`sign` 1) or least (−1) tone in the square around each cell. The view's margin is bare. */
function extreme(tones: Uint8Array, width: number, radius: number, sign: 1 | -1): Uint8Array {
  let from = tones;
  // Each pass reaches up to three times as far as those before it.
  for (const stride of [1, width])
    for (let reached = 0; reached < radius; ) {
      const more = Math.min(radius - reached, 2 * reached + 1);
      const [to, step] = [new Uint8Array(from.length), more * stride];
      if (sign > 0)
        for (let at = step; at < to.length - step; at++)
          to[at] = greater(from[at - step], greater(from[at], from[at + step]));
      else
        for (let at = step; at < to.length - step; at++)
          to[at] = lesser(from[at - step], lesser(from[at], from[at + step]));
      from = to;
      reached += more;
    }
  return from;
}
