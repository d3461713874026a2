// Matches drawn colours to the few that blocks come in, and keeps apart those that were drawn apart.

import { log } from "../../base/exponential.ts";
import { cheapest, groupBy } from "../../base/lists.ts";
import { range, sum } from "../../base/numbers.ts";
import { areaOf } from "../../geometry/box.ts";
import { boxAround } from "../../geometry/polygon.ts";
import { type Colour, colourDistance, lightnessOf, type Rgb, rgbOf } from "../../model/colour.ts";
import type { Material } from "../../model/material.ts";
import { isOpening, type Region, type Role } from "../../model/sketch.ts";
import type { Stock } from "../../model/stock.ts";

/** What a block looks like, apart from its shape. */
export interface Tone {
  readonly material: Material;
  readonly colour?: Colour;
  /** The index of a drawn rectangle, whose blocks alone have this tone. */
  readonly source?: number;
}

/** The regions to be built, each with its tone, or with none if it is left as air. */
export interface Colouring {
  readonly regions: readonly Region[];
  readonly tones: readonly (Tone | undefined)[];
}

/** The colours that blocks come in. `rarity` is added to a colour's mismatch, so a rare one must match better to be chosen. */
export type Palette = readonly { readonly colour: Colour; readonly rarity: number }[];

/** What an unpainted block looks like among painted ones. */
export const BARE_WOOD = "#e3c08d";

/** The rarity of a colour is this times the logarithm of how many times scarcer it is than the commonest. */
const RARITY = 9;

/** A drawing is matched to at most this many of a stock's colours, the commonest. The rest can still be stand-ins. */
const MOST_COLOURS = 64;

export function paletteOf(stock: Stock): Palette {
  const colours = groupBy(stock, ({ colour }) => colour)
    .map((same) => ({ colour: same[0].colour ?? BARE_WOOD, count: sum(same.map(({ count }) => count)) }))
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_COLOURS);
  return colours.map(({ colour, count }) => ({ colour, rarity: RARITY * log(colours[0].count / count) }));
}

/** Out of 255: below this chroma, a drawn colour or a block's colour counts as grey. */
const CHROMA = { drawn: 25, block: 40 };
/**
 * `hue` is per radian of difference, and `lightness`, `duller` and `brighter` are per level out of 255. `tinted` is for
 * a coloured block where grey was drawn. `shared` is for giving two distinct drawn colours the same block colour, and
 * `lost` for giving a region the colour of the wall or paper that it lies on.
 */
const COST = { hue: 62, lightness: 0.22, duller: 0.22, brighter: 0.07, tinted: 45, shared: 42, lost: 120 };
/** Colours with more contrast than this were drawn to be told apart. */
const DISTINCT = 28;

/** Where blocks are scarce, rarity and clashes count this many times as much for a colour that was not drawn. */
const UNDRAWN_WEIGHT = 5;
/** Clashes are checked against only this many colours, the first to be matched. */
const MOST_RIVALS = 64;

/** Its chroma, and the unit vector of its hue. */
function hueOf([red, green, blue]: Rgb): [chroma: number, x: number, y: number] {
  const [x, y] = [red - (green + blue) / 2, 0.866 * (green - blue)];
  const chroma = Math.sqrt(x * x + y * y);
  return [chroma, x / (chroma || 1), y / (chroma || 1)];
}

/** How badly a block's colour stands for a drawn one. A child picks by hue first, so pale lilac is lavender and not white. */
export function mismatch(drawn: Colour, block: Colour): number {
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

/** The same drawing in the colours that blocks come in. */
export function inPalette({ regions, tones }: Colouring, palette: Palette, isScarce = true): Colouring {
  // Blank paper is matched first, so that a pale pen gets a different colour. The rest follow from the largest down.
  const sizes = regions.map(({ role, outline }) => (role === "blank" ? Infinity : areaOf(boxAround(outline))));
  const matches = new Map<Colour, { readonly match: Colour; readonly role: Role }>();
  const firsts = new Map(matches);
  for (const index of range(regions.length).sort((a, b) => sizes[b] - sizes[a] || 0)) {
    const [{ role }, drawn] = [regions[index], tones[index]?.colour];
    if (!drawn || matches.has(drawn)) continue;
    const clashes = new Map<Colour, number>();
    for (const [other, earlier] of firsts) {
      const isGround =
        (earlier.role === "wall" || earlier.role === "blank") && role !== earlier.role && role !== "paint";
      if (isGround) clashes.set(earlier.match, COST.lost);
      else if (
        !(role === earlier.role && isOpening(regions[index])) &&
        !clashes.has(earlier.match) &&
        colourDistance(rgbOf(other), rgbOf(drawn)) > DISTINCT
      )
        clashes.set(earlier.match, COST.shared);
    }
    const weight = isScarce && !regions[index].colour ? UNDRAWN_WEIGHT : 1;
    const best = cheapest(
      palette,
      ({ colour, rarity }) => mismatch(drawn, colour) + weight * (rarity + (clashes.get(colour) ?? 0)),
    );
    const match = { match: best?.colour ?? drawn, role };
    matches.set(drawn, match);
    if (firsts.size < MOST_RIVALS) firsts.set(drawn, match);
  }
  return {
    regions,
    tones: tones.map((tone) => (tone?.colour ? { ...tone, colour: matches.get(tone.colour)?.match } : tone)),
  };
}
