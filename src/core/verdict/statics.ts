import { isExact, nearPairs, normalise, sloppinessOf } from "../analyse/drawing.ts";
import { addDrawingSupports } from "../analyse/index.ts";
import { reachOf, restingGraph } from "../analyse/resting.ts";
import { addProps } from "../assemble/finish/props.ts";
import { tablesOf } from "../assemble/tables.ts";
import { cheapest } from "../base/lists.ts";
import { clamp, round } from "../base/numbers.ts";
import type { Kit } from "../model/kits.ts";
import type { Position } from "../model/level/level.ts";
import type { StabilityResult, Tipping } from "../model/level/results.ts";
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
  supportGraph,
  supportGraphOf,
  supportLeft,
  supportRight,
} from "../physics/statics/support-graph.ts";
import { tolerancesFor } from "../physics/statics/tolerances.ts";
import { inferKit } from "./kit.ts";

/** Judges blocks that are placed exactly, in world space. `supportKit` has no say in whether they stand. */
export function judgeBlocks(blocks: readonly Block[], supportKit?: Kit): StabilityResult {
  const kit = inferKit(blocks);
  const tolerances = tolerancesFor(kit);
  const fault = placementFault(blocks, tolerances);
  if (fault) throw fault;
  const { bodies } = supportGraphOf(blocks, tolerances);
  const imbalance = imbalanceAmong(bodies);
  if (!imbalance) return stands(marginOf(bodies, blocks));

  // The pivot is at the height of the contact that is nearest to the tipping point.
  const { body, x } = imbalance;
  const nearest = cheapest(body.supports, (contact) => Math.max(contactLeft(contact) - x, x - contactRight(contact)));
  const pivot = { x: round(x, 9), y: round((nearest?.foot ?? body).bottom, 9) };
  return falls(tippingOf(imbalance, pivot), supportsFor(blocks, supportKit ?? kit));
}

/** The blocks of a kit that make some others stand, or none if no such blocks are found. */
export function supportsFor(blocks: readonly Block[], kit: Kit): Block[] {
  const tolerances = tolerancesFor(inferKit(blocks));
  const mended = addProps(blocks, tablesOf({ kit }).catalogue).blocks;
  if (placementFault(mended, tolerances) || fallingBody(supportGraphOf(mended, tolerances).bodies)) return [];
  return mended.slice(blocks.length).map((block) => ({ ...block, x: round(block.x, 9), y: round(block.y, 9) }));
}

/** The tolerances for a drawing whose blocks meet edge to edge. The unit is the thickness of a typical block. */
const EXACT_DRAWING = { gap: 0.05, sliver: 1e-3 };

/** Judges a drawing, in sketch space. If it is a rough one, the gaps that people leave between blocks are allowed for. */
export function judgeRectangles(rectangles: readonly Rectangle[]): StabilityResult {
  const { bodies, toSketch } = normalise(rectangles);
  const pairs = nearPairs(bodies);
  const sloppiness = sloppinessOf(pairs);
  const exact = isExact(pairs);
  const graph = exact ? supportGraph(bodies, EXACT_DRAWING) : restingGraph(bodies, pairs, sloppiness);
  const imbalance = imbalanceAmong(graph.bodies);
  if (!imbalance) return stands(marginOf(graph.bodies, rectangles));

  const { x, body } = imbalance;
  // This comes first, since the supports change the graph.
  const tipping = tippingOf(imbalance, toSketch({ left: x, right: x, bottom: body.bottom, top: body.bottom }));
  const added = addDrawingSupports(graph, exact ? EXACT_DRAWING.gap : reachOf(sloppiness), true);
  const supports = added.map((support) => toSketch(support.body));
  return falls(tipping, supports);
}

/** The qualitative test takes quadratic time, so past this many bodies only the lever rule is used to name the place. */
const MOST_FOR_QUALITATIVE = 500;

/** Exact statics decides whether anything falls. The sketch paper's qualitative test says where, if it finds a place. */
function imbalanceAmong(bodies: readonly Body[]): Imbalance | undefined {
  const body = fallingBody(bodies);
  if (!body) return undefined;
  if (body.supports.length === 0) return { body, x: body.x, side: "left" };
  const x = clamp(body.resultant, supportLeft(body), supportRight(body));
  const found = bodies.length <= MOST_FOR_QUALITATIVE ? qualitativeImbalance(bodies) : undefined;
  return found ?? { body, x, side: body.resultant < x ? "left" : "right" };
}

function stands(margin: number): StabilityResult {
  return { stable: true, margin, supports: [], method: "statics", warnings: [] };
}

function falls(tipping: Tipping, supports: StabilityResult["supports"]): StabilityResult {
  return { stable: false, margin: 0, tipping, supports, method: "statics", warnings: [] };
}

function tippingOf({ body, side }: Imbalance, { x, y }: Position): Tipping {
  return { block: body.index, point: { x, y }, side, ...(body.supports.length === 0 && { floating: true }) };
}
