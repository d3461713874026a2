import { isExact, nearPairs, normalise, sloppinessOf } from "../analyse/drawing.ts";
import { repairDrawing } from "../analyse/index.ts";
import { reachOf, restingGraph } from "../analyse/resting.ts";
import { addProps } from "../assemble/finish/props.ts";
import { tablesOf } from "../assemble/tables.ts";
import { cheapest } from "../base/lists.ts";
import { clamp, round } from "../base/numbers.ts";
import type { Kit } from "../model/kits.ts";
import type { Rectangle } from "../model/sketch.ts";
import type { Block } from "../model/structure.ts";
import { marginOf } from "../physics/statics/lever.ts";
import { placementFault } from "../physics/statics/placement.ts";
import { type Imbalance, qualitativeImbalance } from "../physics/statics/qualitative.ts";
import { fallingBody } from "../physics/statics/statics.ts";
import {
  type Body,
  contactLeft,
  contactRight,
  type Side,
  supportGraph,
  supportGraphOf,
  supportLeft,
  supportRight,
} from "../physics/statics/support-graph.ts";
import { tolerancesFor } from "../physics/statics/tolerances.ts";
import { inferKit } from "./kit.ts";

export interface Tipping {
  /** The index of the highest block that is unbalanced. */
  readonly block: number;
  /** The point on its underside about which it tips. */
  readonly point: { readonly x: number; readonly y: number };
  readonly side: Side;
  /** Set if nothing at all is under it. */
  readonly floating?: true;
}

/** Whether something stands. Points and supports are in the space that the question was asked in. */
export interface Verdict<Support = Block> {
  readonly stable: boolean;
  /** The tilt of the ground, in degrees, that it is proved to withstand. 0 where statics proves none. */
  readonly margin: number;
  readonly tipping?: Tipping;
  /** What to add to make it stand. Empty if it does, or if no support fits. */
  readonly supports: readonly Support[];
}

/** Judges blocks that are placed exactly, in world space. `supportKit` has no say in the verdict. */
export function judgeBlocks(blocks: readonly Block[], supportKit?: Kit): Verdict {
  const kit = inferKit(blocks);
  const tolerances = tolerancesFor(kit);
  const fault = placementFault(blocks, tolerances);
  if (fault) throw fault;
  const { bodies } = supportGraphOf(blocks, tolerances);
  const imbalance = imbalanceAmong(bodies);
  if (!imbalance) return { stable: true, margin: marginOf(bodies, blocks), supports: [] };

  const mended = addProps(blocks, tablesOf({ kit: supportKit ?? kit }).catalogue).blocks;
  const isMended = !placementFault(mended, tolerances) && !fallingBody(supportGraphOf(mended, tolerances).bodies);
  const supports = mended
    .slice(blocks.length)
    .map((block) => ({ ...block, x: round(block.x, 9), y: round(block.y, 9) }));
  const tipping = tippingOf(imbalance, { x: round(imbalance.x, 9), y: round(pivotHeight(imbalance), 9) });
  return { stable: false, margin: 0, tipping, supports: isMended ? supports : [] };
}

/** The height of the foot that a body tips about. */
function pivotHeight({ body, x }: Imbalance): number {
  const nearest = cheapest(body.supports, (contact) => Math.max(contactLeft(contact) - x, x - contactRight(contact)));
  return (nearest?.foot ?? body).bottom;
}

/** The tolerances for a drawing whose blocks meet edge to edge, in thicknesses of a typical one. */
const EXACT_DRAWING = { gap: 0.05, sliver: 1e-3 };

/** Judges a drawing, in sketch space. If it is a rough one, the gaps that people leave between blocks are allowed for. */
export function judgeRectangles(rectangles: readonly Rectangle[]): Verdict<Rectangle> {
  const { bodies, toSketch } = normalise(rectangles);
  const pairs = nearPairs(bodies);
  const sloppiness = sloppinessOf(pairs);
  const exact = isExact(pairs);
  const graph = exact ? supportGraph(bodies, EXACT_DRAWING) : restingGraph(bodies, pairs, sloppiness);
  const imbalance = imbalanceAmong(graph.bodies);
  if (!imbalance) return { stable: true, margin: marginOf(graph.bodies, rectangles), supports: [] };

  const { x, body } = imbalance;
  const pivot = toSketch({ left: x, right: x, bottom: body.bottom, top: body.bottom });
  const tipping = tippingOf(imbalance, { x: pivot.x, y: pivot.y });
  const supports = repairDrawing(graph, exact ? EXACT_DRAWING.gap : reachOf(sloppiness), true).map((support) =>
    toSketch(support.body),
  );
  return { stable: false, margin: 0, tipping, supports };
}

/** The qualitative test takes quadratic time, so past this many bodies only the lever rule is used to name the place. */
const MOST_FOR_QUALITATIVE = 500;

/** Exact statics decides whether anything falls. The paper's qualitative test names the place, if it finds one. */
function imbalanceAmong(bodies: readonly Body[]): Imbalance | undefined {
  const body = fallingBody(bodies);
  if (!body) return undefined;
  if (body.supports.length === 0) return { body, x: body.x, side: "left" };
  const x = clamp(body.resultant, supportLeft(body), supportRight(body));
  const found = bodies.length <= MOST_FOR_QUALITATIVE ? qualitativeImbalance(bodies) : undefined;
  return found ?? { body, x, side: body.resultant < x ? "left" : "right" };
}

function tippingOf({ body, side }: Imbalance, point: Tipping["point"]): Tipping {
  return { block: body.index, point, side, ...(body.supports.length === 0 && { floating: true }) };
}
