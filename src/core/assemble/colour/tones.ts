import { cheapest } from "../../base/lists.ts";
import { range, sum } from "../../base/numbers.ts";
import { areaOf, type Box, overlapX, overlapY } from "../../geometry/box.ts";
import { boxAround, encloses } from "../../geometry/polygon.ts";
import { type Colour, isColoured, mix, rgbOf } from "../../model/colour.ts";
import type { Material } from "../../model/material.ts";
import { type BuildSettings, plainMaterialOf } from "../../model/options.ts";
import { isOpening, type Region, ROLES, type Role } from "../../model/sketch.ts";
import { isPainted, type Supplies } from "../../model/stock.ts";
import { regionOf, type Subject } from "../subject.ts";
import { inPalette, paletteOf, type Tone } from "./palette.ts";

// Gives each region a tone. A line of the drawing shows in the structure only where the blocks to either side of it differ.

export type Styling = Supplies & Pick<BuildSettings, "material">;

const PAINT = {
  red: "#d9483b",
  orange: "#f08a2c",
  yellow: "#f7cb45",
  green: "#5cab55",
  teal: "#2a9d9a",
  blue: "#3a78c9",
  sky: "#9fdcf7",
  plum: "#8b5bb0",
  brown: "#8a5632",
  slate: "#3c4350",
  white: "#f6efdf",
} as const;

/** For each role, its paints and materials in order of preference. A role with no materials is left as air in an unpainted kit. */
const SCHEME: Readonly<Record<Exclude<Role, "scenery" | "block">, { paints: Colour[]; materials: Material[] }>> = {
  wall: {
    paints: [PAINT.yellow, PAINT.blue, PAINT.orange, PAINT.green, PAINT.plum],
    materials: ["wood", "stone", "ice"],
  },
  roof: { paints: [PAINT.red, PAINT.plum, PAINT.teal, PAINT.brown], materials: ["stone", "ice", "wood"] },
  door: { paints: [PAINT.brown, PAINT.blue, PAINT.white], materials: [] },
  window: { paints: [PAINT.sky, PAINT.white, PAINT.blue], materials: ["ice", "stone"] },
  wheel: { paints: [PAINT.slate, PAINT.red], materials: ["stone", "ice"] },
  line: { paints: [PAINT.slate, PAINT.brown, PAINT.white], materials: ["stone", "wood", "ice"] },
  paint: { paints: [PAINT.orange, PAINT.blue, PAINT.green], materials: ["wood", "ice", "stone"] },
  blank: { paints: [PAINT.white], materials: ["ice"] },
};
/** Shades of paper, for the uncoloured regions of a coloured drawing. Neighbours get different ones. */
const BARE = [PAINT.white, "#c9c6bf", "#8f8d89"];

/** Colours nearer than this in RGB pass for one another on two blocks side by side. */
const ALIKE = 50;
/** Regions touch if their boxes come within this share of the smaller one's size. */
const NEAR = 0.1;

/** Comparing neighbours takes quadratic time, so clashes are checked against only this many regions, the first to get a tone. */
const MOST_RIVALS = 300;

/** Each region's tone, or none for air. Drawn colours choose first, then walls before roofs, and large before small. */
export function tonesOf(regions: readonly Region[], settings: Styling): (Tone | undefined)[] {
  const boxes = regions.map(({ outline }) => boxAround(outline));
  const hasColour = anyColoured(regions);
  const tones = new Array<Tone | undefined>(regions.length).fill(undefined);
  const chosen: number[] = [];
  const rankOf = (index: number): number => Number(!regions[index].colour) * ROLES.length + RANKS[regions[index].role];
  for (const index of range(regions.length).sort(
    (a, b) => rankOf(a) - rankOf(b) || areaOf(boxes[b]) - areaOf(boxes[a]),
  )) {
    const region = regions[index];
    const choices = choicesFor(region, settings, hasColour);
    const rivals = choices.length > 1 ? chosen : [];
    const taken = rivals
      .filter(
        (other) =>
          mustDiffer(region, regions[other]) &&
          areNeighbours(boxes[index], boxes[other], region.role === regions[other].role),
      )
      .flatMap((other) => tones[other] ?? []);
    // If every choice clashes, take the one that clashes with the smallest neighbour.
    tones[index] = cheapest(choices, (choice) => {
      const clash = taken.findIndex((other) => looksLike(choice, other));
      return clash < 0 ? 0 : taken.length - clash;
    });
    if (chosen.length < MOST_RIVALS) chosen.push(index);
  }
  return tones;
}

const RANKS: Readonly<Record<Role, number>> = {
  block: 0,
  wall: 1,
  paint: 1,
  blank: 2,
  roof: 2,
  door: 3,
  window: 4,
  wheel: 5,
  line: 6,
  scenery: 7,
};

export const anyColoured = (regions: readonly Region[]): boolean =>
  regions.some(({ role, colour }) => colour && (role !== "line" || isColoured(rgbOf(colour))));

/** What the blanks of a drawing may be coloured in with. None, if it has colours of its own and the kit shows them. */
export function fillsFor(regions: readonly Region[], look: Styling): Tone[] {
  const { material } = look;
  if (!isPainted(look)) return material === "auto" ? [{ material: "wood" }, { material: "ice" }] : [{ material }];
  const colours = anyColoured(regions) ? [] : [PAINT.orange, PAINT.yellow, PAINT.red, PAINT.teal];
  return colours.map((colour) => ({ material: plainMaterialOf(look), colour }));
}

/** A rectangle at least this many times as long as it is thick is a beam or a post, and otherwise a cube. */
const SLENDER = 1.7;

/**
 * The tone of each rectangle's piece: the colour that was drawn there, or else one for its kind (beam, post or cube).
 * Choosing by kind keeps a symmetric drawing symmetric, which choosing by neighbours would not.
 */
export function pieceTonesOf({ rectangles, regions }: Subject, look: Styling): Tone[] {
  const coloured = regions.filter(({ colour }) => colour);
  const tones = rectangles.map((drawn) => {
    const { x, y, width, height } = drawn;
    const colour = coloured.findLast(({ outline }) => encloses([outline], [x + width / 2, y + height / 2]))?.colour;
    const choices = choicesFor({ ...regionOf(drawn), colour }, look, false);
    const kind = width >= SLENDER * height ? 0 : height >= SLENDER * width ? 1 : 2;
    return choices[colour && isPainted(look) ? 0 : kind % choices.length];
  });
  if (!look.stock) return tones;
  const matched = inPalette({ regions: rectangles.map(regionOf), tones }, paletteOf(look.stock)).tones;
  return tones.map((tone, index) => matched[index] ?? tone);
}

function choicesFor(region: Region, look: Styling, hasColour: boolean): Tone[] {
  const [{ role, colour }, asked] = [region, look.material];
  if (role === "scenery") return [];
  const { paints, materials } = SCHEME[role === "block" ? "wall" : role];
  const material = region.material ?? plainMaterialOf(look);
  if (isPainted(look)) {
    const isPaper = hasColour && role !== "line" && role !== "wheel" && role !== "blank";
    const colours = colour ? shadesOf(colour, role) : isPaper ? BARE : paints;
    return colours.map((each) => ({ material, colour: each }));
  }
  if (asked === "auto" && !region.material) return materials.map((each) => ({ material: each }));
  return isOpening(region) || role === "blank" ? [] : [{ material }];
}

/** Two walls that were coloured alike stay alike, and so do any two windows. */
const mustDiffer = (a: Region, b: Region): boolean =>
  a.role !== b.role ||
  (a.role === "paint"
    ? !a.colour || a.colour !== b.colour
    : ["wall", "roof", "block"].includes(a.role) && !a.colour && !b.colour);

/** Two regions of the same role are also neighbours if one is anywhere above the other, as a sail is above a hull. */
function areNeighbours(a: Box, b: Box, areOfAKind: boolean): boolean {
  const reach = NEAR * Math.sqrt(Math.min(areaOf(a), areaOf(b)));
  const [across, up] = [overlapX(a, b), overlapY(a, b)];
  return (across > reach && (areOfAKind || up > -reach)) || (across > -reach && up > reach);
}

/** The drawn colour, then shades to use if a neighbour looks the same: paler first for a window, and darker for the rest. */
function shadesOf(colour: Colour, role: Role): Colour[] {
  if (role === "paint" || role === "line") return [colour];
  const [darker, paler] = [
    [mix(colour, "#000000", 0.3), mix(colour, "#000000", 0.55)],
    [mix(colour, "#ffffff", 0.55), mix(colour, "#ffffff", 0.85)],
  ];
  return [colour, ...(role === "window" ? [...paler, ...darker] : [darker[0], ...paler, darker[1]])];
}

function looksLike(a: Tone, b: Tone): boolean {
  if (!a.colour || !b.colour) return a.material === b.material;
  const [first, second] = [a.colour, b.colour].map(rgbOf);
  return sum(first.map((value, channel) => (value - second[channel]) ** 2)) < ALIKE ** 2;
}
