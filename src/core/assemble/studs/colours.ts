import { range } from "../../base/numbers.ts";
import { bandAlong } from "../../geometry/band.ts";
import { areaOf } from "../../geometry/box.ts";
import { boxAround, closed } from "../../geometry/polygon.ts";
import type { Colour, Material } from "../../model/material.ts";
import type { Region } from "../../model/sketch.ts";
import { longSide, ringsOf } from "../../read/plane.ts";
import { type Colouring, colouringOf } from "../colouring.ts";
import { matchColours } from "../palette.ts";
import { extentOf } from "../target/overlay.ts";
import { anyColoured, type Tone, tonesOf } from "../tones.ts";

/** What stands for a drawn block's material, which bricks do not have. */
const MATERIAL_COLOURS: Readonly<Record<Material, Colour>> = { wood: "#d7ba8c", stone: "#969696", ice: "#68c3e2" };
const PAPER = "#f4f4f4";
const PENCIL = "#1b2a34";
/** The width of an outline, as a share of the drawing. It is built one stud thick in any case. */
const PEN = 1 / 200;

/** Each region in a real colour. A drawing that has no colours is left in pencil on white, unless it is to be coloured in. */
export function inBrickColours(drawn: readonly Region[], isColouredIn: boolean, palette: readonly Colour[]): Colouring {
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

  // Paper goes first, so that a pale pen keeps apart from it, and then the largest.
  const sizeOf = (index: number): number =>
    regions[index].role === "blank" ? Infinity : areaOf(boxAround(regions[index].outline));
  const order = range(regions.length).sort((a, b) => sizeOf(b) - sizeOf(a) || 0);
  const matches = matchColours(
    order.flatMap((index) => tones[index]?.colour ?? []),
    palette,
  );
  const bricks = new Map([...matches].map(([drawn, colour]): [Colour, Tone] => [drawn, { material: "wood", colour }]));
  return { regions, tones: tones.map((tone) => bricks.get(tone?.colour ?? PAPER)) };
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
