import { CLEAR } from "../../model/studs/colours.ts";
import { BRICK } from "../../model/studs/parts.ts";
import { COLOURS_BY_HEX, type Piece } from "../../model/studs/piece.ts";
import { jointsOf, looseOf } from "../../physics/studs/joints.ts";
import { stepsOf } from "../../physics/studs/steps.ts";
import { STRAIN_LIMIT, strainsOf } from "../../physics/studs/strains.ts";
import { TILT_LIMIT, tiltOf } from "../../physics/studs/tilt.ts";
import type { Prices } from "../courses.ts";
import { layCourses } from "../courses.ts";
import { SUPPORT } from "../grid.ts";
import type { Target } from "../target/index.ts";
import type { Overlay } from "../target/overlay.ts";
import type { Placement } from "../tiles.ts";
import { BRICKS, type StudTile } from "./bricks.ts";
import { Clutch } from "./clutch.ts";
import { joinedUp } from "./join.ts";
import { relieve, weld } from "./mend.ts";
import { STAND, standFor } from "./stand.ts";

/** A sound model. Its x is in the grid's columns. */
export interface Model {
  readonly pieces: readonly Piece[];
  readonly steps: number[][];
  readonly placements: readonly Placement[];
}

/** The column that is at x = 0 in world space. */
export const middleOf = ({ grid }: Target): number => grid.columns >> 1;

/** How often a model is mended and laid again. */
const MENDS = 14;
/** The fewest pieces in a stand. */
const LEAST_STAND = 3;

const STAND_COLOUR = "#969696";

/** Lays a target, and mends it until it is sound. Gives only the number of pieces if that is over the budget. */
export function modelOf(target: Target, overlay: Overlay, prices: Prices, budget: number): Model | number | undefined {
  const plan = joinedUp(target.grid, target.weights);
  for (let mends = 0; mends <= MENDS; mends++) {
    const placements = layCourses({ ...target, grid: plan.grid }, overlay.tones, BRICKS, prices, new Clutch(plan));
    if (placements.length + LEAST_STAND > budget) return placements.length + LEAST_STAND + 1;
    if (!placements.some(({ y }) => y === 0)) return undefined;
    const picture = placements.map(({ tile, x, y, tone }): Piece => {
      const { part, turn } = tile as StudTile;
      const colour = COLOURS_BY_HEX.get(overlay.tones[tone - 1]?.colour ?? "") ?? CLEAR;
      return { part, turn, colour, x, y: STAND + BRICK * y, z: 0, source: tone === SUPPORT ? null : 0 };
    });
    const stand = standFor(picture, COLOURS_BY_HEX.get(STAND_COLOUR) ?? CLEAR);
    if (!stand) return undefined;
    const pieces = [...picture, ...stand];
    if (pieces.length > budget) return pieces.length;

    const joints = jointsOf(pieces);
    if (looseOf(pieces, joints).length > 0) {
      weld(plan, placements);
      continue;
    }
    const { strain, joints: strained } = strainsOf(pieces, joints);
    const order = strain <= STRAIN_LIMIT ? stepsOf(pieces, joints) : undefined;
    if (order && "steps" in order)
      return tiltOf(pieces).degrees >= TILT_LIMIT ? { pieces, steps: order.steps, placements } : undefined;
    if (!relieve(plan, order?.joint ? [order.joint] : strained, pieces, joints, placements)) break;
  }
  return undefined;
}

/** The steps of some pieces, if they make a sound model. */
export function stepsIfSound(pieces: readonly Piece[]): number[][] | undefined {
  const joints = jointsOf(pieces);
  const holds =
    looseOf(pieces, joints).length === 0 &&
    strainsOf(pieces, joints).strain <= STRAIN_LIMIT &&
    tiltOf(pieces).degrees >= TILT_LIMIT;
  const order = holds ? stepsOf(pieces, joints) : undefined;
  return order && "steps" in order ? order.steps : undefined;
}
