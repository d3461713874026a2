import { median } from "../../base/numbers.ts";
import { contrast, hexOf, lightnessOf, type Rgb } from "../../model/colour.ts";
import type { Colour } from "../../model/material.ts";
import { areAlike, crayonOf } from "../colour.ts";
import type { Mask } from "../mask.ts";
import type { Tones } from "./tones.ts";

/** One crayon, pen or paint, and where it was used. */
export interface Pigment {
  readonly colour: Colour;
  readonly cells: Mask;
}

/** The contrast at which two colours are two: in flat paint, and in crayon, whose cells usually differ by more than `grain`. */
const DISTINCT = { flat: 22, crayon: 46, grain: 0.5 };
/** A colour that has fewer cells than this is only where two others meet. */
const RAREST = 14;
const MOST_PIGMENTS = 12;
/** In cells: half the side of the least patch that shows a shade to be meant. */
const PATCH = 3;

interface Cluster {
  readonly sum: number[];
  count: number;
}

const meanOf = ({ sum, count }: Cluster): Rgb => sum.map((total) => total / count);

/** Sorts the marked cells into the few colours that they were made with, by leader clustering. The palest is first. */
export function pigmentsOf(
  marks: Mask,
  { strongest }: Pick<Tones, "strongest">,
  width: number,
): { pigments: Pigment[]; isFlat: boolean } {
  const [reds, greens, blues] = strongest;
  const rgbAt = (at: number): Rgb => [255 - reds[at], 255 - greens[at], 255 - blues[at]];
  const inner = marks.shrunk(1);
  const around = [1, -1, width, -width];
  const shades = new Map<number, Cluster & { cells: number[] }>();
  const steps: number[] = [];
  marks.eachCell((x, y) => {
    let at = y * width + x;
    if (inner.has(x, y)) {
      if ((x + 3 * y) % 8 === 0) steps.push(contrast(rgbAt(at), rgbAt(at + 1)));
    } else {
      // The rim of a mark is mixed with paper, so it takes the colour of its strongest neighbour.
      for (const step of around) {
        const other = y * width + x + step;
        if (reds[other] + greens[other] + blues[other] > reds[at] + greens[at] + blues[at]) at = other;
      }
    }
    const key = ((reds[at] >> 4) << 8) | ((greens[at] >> 4) << 4) | (blues[at] >> 4);
    const shade = shades.get(key) ?? { sum: [0, 0, 0], count: 0, cells: [] };
    if (shade.count++ === 0) shades.set(key, shade);
    for (let channel = 0; channel < 3; channel++) shade.sum[channel] += 255 - strongest[channel][at];
    shade.cells.push(x, y);
  });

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
    for (let at = 0; at < shade.cells.length; at += 2)
      cells.addRun(shade.cells[at + 1], shade.cells[at], shade.cells[at] + 1);
  }
  // A pen is darker where it lingers or crosses itself, and that is no second pen.
  const kept: typeof pigments = [];
  for (const { rgb, cells } of pigments) {
    const twin = isCrayon && cells.shrunk(PATCH).area() === 0 && kept.find((other) => areAlike(other.rgb, rgb));
    if (twin) twin.cells = twin.cells.or(cells);
    else kept.push({ rgb, cells });
  }
  kept.sort((a, b) => lightnessOf(b.rgb) - lightnessOf(a.rgb));
  return {
    pigments: kept.map(({ rgb, cells }) => ({ colour: isCrayon ? crayonOf(rgb) : hexOf(rgb), cells })),
    isFlat: !isCrayon,
  };
}

function nearest(colours: readonly Rgb[], rgb: Rgb): [index: number, apart: number] {
  const contrasts = colours.map((other) => contrast(other, rgb));
  const least = Math.min(...contrasts);
  return [contrasts.indexOf(least), least];
}
