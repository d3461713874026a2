// Colours a drawing in the colours that studded bricks are made in.

import { bandAlong } from "../../geometry/band.ts";
import { longSide } from "../../geometry/box.ts";
import { closed } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import type { Material } from "../../model/material.ts";
import { extentOf, type Region, ringsOf } from "../../model/sketch.ts";
import type { Stock } from "../../model/stock.ts";
import { CLEAR, STUD_COLOURS } from "../../model/studs/colours.ts";
import { colouringOf } from "./index.ts";
import { type Colouring, inPalette, type Palette, paletteOf, type Tone } from "./palette.ts";
import { anyColoured, tonesOf } from "./tones.ts";

/** Bricks are all plastic, so a drawn block's material is shown by a colour. */
const MATERIAL_COLOURS: Readonly<Record<Material, Colour>> = { wood: "#d7ba8c", stone: "#969696", ice: "#68c3e2" };
const PAPER = "#f4f4f4";
const PENCIL = "#1b2a34";
/** The width of an outline, as a share of the drawing. It is built one stud thick in any case. */
const PEN = 1 / 200;

const PALETTE: Palette = STUD_COLOURS.filter((colour) => colour !== CLEAR).map(({ hex }, rank) => ({
  colour: hex,
  rarity: 0.3 * rank,
}));

/** Each region in a real colour. A drawing that has no colours is left in pencil on white, unless it is to be coloured in. */
export function inBrickColours(drawn: readonly Region[], isColouredIn: boolean, stock?: Stock): Colouring {
  const painted = drawn.map((region) => ({
    ...region,
    colour: region.colour ?? (region.material && MATERIAL_COLOURS[region.material]),
  }));
  const look = { kit: "toy", material: "wood" } as const;
  const isPlain =
    !isColouredIn && !anyColoured(painted) && !painted.some(({ role }) => role === "block" || role === "paint");
  const { regions, tones } = isPlain
    ? inPencil(painted)
    : isColouredIn
      ? colouringOf(painted, look)
      : { regions: painted, tones: tonesOf(painted, look) };
  const bricks = tones.map((tone): Tone => ({ material: "wood", colour: tone?.colour ?? PAPER }));
  const opaque = stock?.filter(({ colour }) => colour !== CLEAR.hex) ?? [];
  const isLimited = opaque.length > 0 && opaque.every(({ colour }) => colour);
  return inPalette({ regions, tones: bricks }, isLimited ? paletteOf(opaque) : PALETTE, isLimited);
}

/** The parts of a building become paper, with a line round each. */
function inPencil(drawn: readonly Region[]): Colouring {
  const pen = PEN * longSide(extentOf(drawn));
  const regions = drawn.flatMap((region): Region[] =>
    region.role === "line" || region.role === "blank"
      ? [region]
      : [
          { ...region, role: "blank" },
          ...ringsOf(region).map((ring): Region => ({ outline: bandAlong(closed(ring), pen), role: "line" })),
        ],
  );
  return {
    regions,
    tones: regions.map(({ role, colour }) => ({
      material: "wood",
      colour: role === "line" ? (colour ?? PENCIL) : PAPER,
    })),
  };
}
