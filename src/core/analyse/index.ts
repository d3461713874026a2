import type { Box, Size } from "../geometry/box.ts";
import type { Rectangle } from "../model/sketch.ts";
import { type AddedSupport, addSupports } from "../physics/statics/repair.ts";
import { type Side, type SupportGraph, spanOf } from "../physics/statics/support-graph.ts";
import { nearPairs, normalise, type Pair, sloppinessOf } from "./drawing.ts";
import { type HeightGroups, heightGroups } from "./height-groups.ts";
import { lowerFloating, reachOf, restingGraph, restOnNearMisses } from "./resting.ts";
import { type Seams, seamsOf } from "./seams.ts";
import { shapeGroups } from "./shape-groups.ts";
import { symmetries, type Twins } from "./symmetry.ts";

// Sections II-B and II-C of Stephenson, Renz, Ge and Zhang, "Generating Stable, Building Block Structures from
// Sketches": the support graph, added supports, and height and shape groups. Lengths are in typical thicknesses.

/** What a structure must keep of a sketch, at any scale. Pieces are named by their index in `boxes`. */
export interface Plan extends HeightGroups, Seams {
  /** The unit of its lengths, in sketch space: the thickness of a typical rectangle. */
  readonly thickness: number;
  /** The drawn rectangles, in order, and then the supports that they need. `drawn` counts the former. */
  readonly boxes: readonly Box[];
  readonly drawn: number;
  /** For each drawn rectangle, the longest beam that it needs in its underside. */
  readonly spans: readonly number[];
  /** Why each support is there: the rectangle that it holds up, and the side to which that would have tipped. */
  readonly supports: readonly { readonly under: number; readonly side?: Side }[];
  /** The rectangles of each cluster that was drawn in mid-air, and has been lowered. */
  readonly lowered: readonly (readonly number[])[];
  readonly shapeGroups: readonly (readonly number[])[];
  readonly symmetries: readonly (readonly Twins[])[];
  /** Pieces that could run into each other. If `beside`, they are to be kept apart sideways. */
  readonly neighbours: readonly { readonly left: number; readonly right: number; readonly beside: boolean }[];
}

/** A block off balance by less than this share of its width, or than the widest contact gap, is moved and not propped. */
const NUDGE = 0.2;
/** In typical thicknesses. */
const SUPPORT_WIDTH = 0.6;

/** `nudge` is the share of its width by which a block may be off balance, and still get no support. With 0, one is
 * given even to a block that only just balances. */
export function analyse(rectangles: readonly Rectangle[], nudge = NUDGE): Plan {
  const { bodies: drawn, thickness } = normalise(rectangles);
  const asDrawn = nearPairs(drawn);
  const sloppiness = sloppinessOf(asDrawn);
  const lowered = lowerFloating(drawn, asDrawn, reachOf(sloppiness));
  const pairs = lowered.length > 0 ? nearPairs(drawn) : asDrawn;
  const graph = restingGraph(drawn, pairs, sloppiness);
  const mirrors = symmetries(drawn, sloppiness);
  const groups = shapeGroups(drawn, mirrors.flat(), sloppiness);
  const seams = seamsOf(drawn);
  // From here on bodies may be lengthened, and a structure is compared with what was drawn.
  const boxes = drawn.map(boxOf);
  restOnNearMisses(graph, pairs, reachOf(sloppiness));
  const supports = addDrawingSupports(graph, reachOf(sloppiness), nudge === 0, nudge);

  const bodies = [...drawn, ...supports.map(({ body }) => body)];
  const heights = heightGroups(bodies);
  return {
    ...heights,
    ...seams,
    thickness,
    boxes: [...boxes, ...supports.map(({ body }) => boxOf(body))],
    drawn: drawn.length,
    spans: drawn.map(spanOf),
    supports: supports.map(({ under, side }) => ({ under: under.index, side })),
    lowered: lowered.map((cluster) => cluster.map(({ index }) => index)),
    shapeGroups: [...groups, ...supports.map(({ body }) => [body.index])],
    symmetries: mirrors,
    neighbours: neighboursAmong(supports.length > 0 ? nearPairs(bodies) : pairs, heights),
  };
}

/**
 * Adds supports to the graph under what would fall, and returns them. A gap no higher than `reach` becomes a contact,
 * since the two blocks were meant to touch. With `propAll`, even a block that only just balances is propped. Otherwise
 * it may be off balance by `nudge` of its width.
 */
export function addDrawingSupports(
  graph: SupportGraph,
  reach: number,
  propAll: boolean,
  nudge = NUDGE,
): AddedSupport<Size>[] {
  return addSupports(
    graph,
    { widths: [SUPPORT_WIDTH], fit: (space) => space, closes: reach },
    {
      slope: 0,
      inset: propAll ? SUPPORT_WIDTH / 4 : 0,
      leeway: ({ width }) => (propAll ? 0 : Math.max(nudge * width, reach)),
    },
  );
}

const boxOf = ({ left, right, bottom, top }: Box): Box => ({ left, right, bottom, top });

function neighboursAmong(pairs: readonly Pair[], { floors, ceilings }: HeightGroups): Plan["neighbours"] {
  return pairs
    .filter(({ lower, upper }) => ceilings[lower.index] !== floors[upper.index])
    .map(({ lower, upper, across, stacked }) => {
      const [left, right] = (lower.x - upper.x || lower.index - upper.index) < 0 ? [lower, upper] : [upper, lower];
      return {
        left: left.index,
        right: right.index,
        beside: !stacked || across < Math.min(lower.width, upper.width) / 4,
      };
    });
}
