import { median } from "../../base/numbers.ts";
import { type Colour, colourDistance, hexOf, lightnessOf, type Rgb } from "../../model/colour.ts";
import { areAlike, crayonOf } from "../colour.ts";
import type { Mask } from "../mask.ts";
import { densityIn, type Swatches } from "./swatches.ts";

/** One crayon, pen or paint, and where it was used. */
export interface Pigment {
  readonly colour: Colour;
  readonly cells: Mask;
}

/** The least contrast between distinct colours. Marks are crayon if the median contrast of adjacent cells is over `grain`. */
const DISTINCT = { flat: 22, crayon: 46, grain: 0.5 };
/** A colour with fewer cells than this is only a blend where two others meet. */
const RAREST = 14;
const MOST_PIGMENTS = 12;
/** In cells: a crayon shade is deliberate if it fills a patch of this radius. Otherwise it may be merged with a similar one. */
const PATCH = 3;

interface Cluster {
  readonly sum: number[];
  count: number;
}

/** The cells whose tints are the same in the upper four bits of each channel. */
interface Shade extends Cluster {
  readonly cells: number[];
}
const COARSE = 0xf03c0f0;

const weightOf = (tint: number): number => densityIn(tint, 0) + densityIn(tint, 1) + densityIn(tint, 2);
const stronger = (a: number, b: number): number => (weightOf(b) > weightOf(a) ? b : a);

const meanOf = ({ sum, count }: Cluster): Rgb => [sum[0] / count, sum[1] / count, sum[2] / count];

/** Sorts the marked cells into the few colours that they were made with, by leader clustering. The palest is first. */
export function pigmentsOf(
  marks: Mask,
  { strongest }: Pick<Swatches, "strongest">,
  width: number,
): { pigments: Pigment[]; isFlat: boolean } {
  const rgbAt = (at: number): Rgb => [0, 1, 2].map((channel) => 255 - densityIn(strongest[at], channel));
  const inner = marks.erode(1);
  const steps: number[] = [];
  const shades = new Map<number, Shade>();
  const count = (cell: number, tint: number): void => {
    const shade = shades.get(tint & COARSE) ?? { sum: [0, 0, 0], count: 0, cells: [] };
    if (shade.count++ === 0) shades.set(tint & COARSE, shade);
    for (let channel = 0; channel < 3; channel++) shade.sum[channel] += 255 - densityIn(tint, channel);
    shade.cells.push(cell);
  };
  for (const at of marks.cells(width)) {
    const y = (at / width) | 0;
    const x = at - y * width;
    if (inner.has(x, y)) {
      if ((x + 3 * y) % 8 === 0) steps.push(colourDistance(rgbAt(at), rgbAt(at + 1)));
      count(at, strongest[at]);
    } else {
      // The rim of a mark is mixed with paper, so it takes the colour of its strongest neighbour.
      const across = stronger(stronger(strongest[at], strongest[at + 1]), strongest[at - 1]);
      count(at, stronger(stronger(across, strongest[at + width]), strongest[at - width]));
    }
  }

  const isCrayon = steps.length === 0 || median(steps) > DISTINCT.grain;
  const distinct = isCrayon ? DISTINCT.crayon : DISTINCT.flat;
  const commonest = [...shades.values()].sort((a, b) => b.count - a.count);
  const clusters: Cluster[] = [];
  for (const shade of commonest) {
    const [index, apart] = nearest(clusters.map(meanOf), meanOf(shade));
    if (apart > distinct && clusters.length < 2 * MOST_PIGMENTS)
      clusters.push({ sum: [...shade.sum], count: shade.count });
    else {
      clusters[index].count += shade.count;
      for (let channel = 0; channel < 3; channel++) clusters[index].sum[channel] += shade.sum[channel];
    }
  }
  const colours = clusters
    .sort((a, b) => b.count - a.count)
    .filter(({ count }, rank) => rank === 0 || (count >= RAREST && rank < MOST_PIGMENTS))
    .map(meanOf);
  const pigments = colours.map((rgb) => ({ rgb, cells: marks.blank() }));
  for (const shade of commonest) {
    const { cells } = pigments[nearest(colours, meanOf(shade))[0]];
    for (const at of shade.cells) cells.add(at % width, (at / width) | 0);
  }
  // A pen is darker where it lingers or crosses itself, so merge such shades into the pen's own colour.
  const kept: typeof pigments = [];
  for (const { rgb, cells } of pigments) {
    const similar = isCrayon && cells.erode(PATCH).area() === 0 && kept.find((other) => areAlike(other.rgb, rgb));
    if (similar) similar.cells = similar.cells.or(cells);
    else kept.push({ rgb, cells });
  }
  kept.sort((a, b) => lightnessOf(b.rgb) - lightnessOf(a.rgb));
  return {
    pigments: kept.map(({ rgb, cells }) => ({ colour: isCrayon ? crayonOf(rgb) : hexOf(rgb), cells })),
    isFlat: !isCrayon,
  };
}

function nearest(colours: readonly Rgb[], rgb: Rgb): [index: number, apart: number] {
  let [index, least] = [-1, Infinity];
  for (let other = 0; other < colours.length; other++) {
    const apart = colourDistance(colours[other], rgb);
    if (apart < least) [index, least] = [other, apart];
  }
  return [index, least];
}
