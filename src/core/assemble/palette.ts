import { cheapest } from "../base/search.ts";
import { contrast, lightnessOf, type Rgb, rgbOf } from "../model/colour.ts";
import type { Colour } from "../model/material.ts";

/** Out of 255: the chroma from which a crayon has a hue, and that which a block must have to show one. */
const CHROMA = { drawn: 25, block: 40 };
/** For a hue that is a radian off, for each level of lightness and of chroma, and for a hue where there was none. */
const COST = { hue: 62, lightness: 0.22, duller: 0.22, brighter: 0.07, tinted: 45, shared: 42, rarer: 0.3 };
/** Colours of this contrast were drawn to be told apart. */
const DISTINCT = 28;

/** Its chroma, and the unit vector of its hue. */
function hueOf([red, green, blue]: Rgb): [chroma: number, x: number, y: number] {
  const [x, y] = [red - (green + blue) / 2, 0.866 * (green - blue)];
  const chroma = Math.sqrt(x * x + y * y);
  return [chroma, x / (chroma || 1), y / (chroma || 1)];
}

/** How badly a block's colour stands for a drawn one. A child picks by hue first, so pale lilac is lavender and not white. */
function mismatch(drawn: Colour, block: Colour): number {
  const [a, b] = [rgbOf(drawn), rgbOf(block)];
  const [[chroma, x, y], [otherChroma, otherX, otherY]] = [hueOf(a), hueOf(b)];
  const shade = COST.lightness * Math.abs(lightnessOf(a) - lightnessOf(b));
  if (chroma < CHROMA.drawn) return shade + (otherChroma < CHROMA.block ? 0 : COST.tinted);
  if (otherChroma < CHROMA.block) return shade + chroma;
  const apart = Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
  return (
    shade + COST.hue * apart + (chroma > otherChroma ? COST.duller : COST.brighter) * Math.abs(chroma - otherChroma)
  );
}

/**
 * The colour of a palette for each that was drawn. Earlier ones choose first, and later ones keep apart from them. The
 * palette's commonest colours come first.
 */
export function matchColours(drawn: Iterable<Colour>, palette: readonly Colour[]): Map<Colour, Colour> {
  const matches = new Map<Colour, Colour>();
  for (const colour of drawn) {
    if (matches.has(colour)) continue;
    const taken = [...matches].flatMap(([other, match]) =>
      contrast(rgbOf(other), rgbOf(colour)) > DISTINCT ? [match] : [],
    );
    const costOf = (rank: number): number =>
      mismatch(colour, palette[rank]) + COST.rarer * rank + (taken.includes(palette[rank]) ? COST.shared : 0);
    matches.set(colour, palette[cheapest(palette.keys(), costOf) ?? 0]);
  }
  return matches;
}
