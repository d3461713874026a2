import { log } from "../../base/exponential.ts";
import { sum } from "../../base/numbers.ts";
import { areaOf } from "../../geometry/box.ts";
import type { Material } from "../../model/material.ts";
import type { Warning } from "../../model/sketch.ts";
import type { Draft } from "../finish/index.ts";
import type { Prop } from "../finish/props.ts";
import { type Numbered, nameRectangles, placeOfRectangles } from "../finish/warnings.ts";
import { Mason } from "../masonry/mason.ts";
import type { Layout } from "./layout.ts";
import type { PlanPiece } from "./piece.ts";
import { costOfSize, weightsFor } from "./prices.ts";
import { stepsBeside } from "./requirements.ts";

/** The cost of steps in edges that were drawn straight, per total step length over the square root of the structure's area. */
const STEP_COST = 1.25;

/** Multiplies the logarithm of the number of supports. Their area is charged elsewhere, but even a thin shim shows. */
const PROP_COST = 0.5;

export interface Laid extends Draft {
  /** The piece that each block is part of. */
  readonly owners: readonly PlanPiece[];
}

/** Turns the pieces of a layout into blocks. `fallback` is for rectangles that have no material of their own. */
export function layBlocks(layout: Layout, rectangles: readonly Numbered[], fallback: Material): Laid {
  const { plan, pieces } = layout;
  const mirrored = new Set(plan.symmetries.flat().flatMap(({ left, right }) => (left === right ? [] : right)));
  const mason = new Mason(layout.catalogue);
  const props: Prop[] = [];
  const owners: PlanPiece[] = [];
  for (const piece of pieces.toSorted((a, b) => a.bottom - b.bottom || a.index - b.index)) {
    const { index, shape, x } = piece;
    const support = index < plan.drawn ? undefined : plan.supports[index - plan.drawn];
    const material = rectangles[support?.under ?? index].material ?? fallback;
    mason.lay({ shape, x, mirrored: mirrored.has(index), material, source: support ? null : index });
    if (support) props.push({ ...support, blocks: mason.blocks.slice(owners.length) });
    while (owners.length < mason.blocks.length) owners.push(piece);
  }
  const area = sum(pieces.map(({ weight }) => weight));
  const scale = Math.sqrt(area / sum(plan.boxes.map(areaOf)));
  const steps = sum(pieces.map(stepsBeside)) / Math.sqrt(area);
  const extraCost =
    STEP_COST * steps + PROP_COST * log(1 + props.length) + costOfSize(scale, plan, layout.catalogue.kit);
  const warnings = relaxationsOf(layout, rectangles);
  return {
    blocks: mason.blocks,
    props,
    owners,
    warnings,
    weights: weightsFor(plan),
    extraCost,
    zoom: significant(scale / plan.thickness),
  };
}

const significant = (value: number): number => Number(value.toPrecision(6));

/** Warnings for the requirements of its plan that a layout does not meet. */
function relaxationsOf(layout: Layout, rectangles: readonly Numbered[]): Warning[] {
  const { plan, pieces, tolerances } = layout;
  const warn = (code: string, members: readonly number[], what: string): Warning => ({
    code,
    detail: `${nameRectangles(members, rectangles)} ${what}.`,
    place: placeOfRectangles(members, rectangles),
  });
  const unlike = plan.shapeGroups.filter((members) =>
    members.some((i) => pieces[i].shape !== pieces[members[0]].shape),
  );
  const parted = plan.rests.filter(({ lower, upper }) => {
    const [below, above] = [pieces[lower], pieces[upper]];
    if (!below || Math.max(lower, upper) >= plan.drawn) return false;
    return above.bottom - below.top > tolerances.gap || below.right <= above.left || above.right <= below.left;
  });
  return [
    ...plan.lowered.map((members) => warn("shape_lowered", members, "hung in mid-air and had to be lowered")),
    ...unlike.map((members) =>
      warn("shape_group_relaxed", members, "were drawn alike, but must differ in height to meet"),
    ),
    ...parted.map(({ lower, upper }) => warn("contact_lost", [lower, upper], "were drawn touching, but do not meet")),
  ];
}
