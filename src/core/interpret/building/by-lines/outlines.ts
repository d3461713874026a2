import type { Spend } from "../../../base/budget.ts";
import { clamp } from "../../../base/numbers.ts";
import { type Box, longSide } from "../../../geometry/box.ts";
import { segmentsOf } from "../../../geometry/polygon.ts";
import type { Stroke } from "../../../model/media.ts";
import { type Gauge, gaugeOf } from "../../../read/linework/drawing.ts";
import { limbsOf, trim } from "../../../read/linework/graph/limbs.ts";
import { mends } from "../../../read/linework/graph/mend.ts";
import {
  boxOfNodes,
  type Graph,
  type Link,
  nodesOf,
  piecesOf,
  planarise,
} from "../../../read/linework/graph/planar.ts";
import { EXACT } from "../../rectilinear.ts";
import { rests } from "./eaves.ts";
import { footings, groundLine } from "./ground.ts";

const LINES = {
  /** In pen widths: what thinning leaves at the corners of a thick line. */
  burr: 2,
  /** A loose end shorter than this is an overshoot. */
  twig: 1 / 30,
};

/** The lines as a planar graph in which every outline that was meant to be closed is closed, and the marks that are too small to be in it. */
export function closeOutlines(
  lines: readonly Stroke[],
  weld: number,
  whole: Gauge,
  spend: Spend,
): { graph: Graph; gauge: Gauge; lost: Box[] } {
  const exact = EXACT * whole.size;
  const add = (graph: Graph, links: readonly Link[]): Graph =>
    links.length > 0 ? planarise([...graph, ...links], exact, spend) : graph;
  const measure = (graph: Graph): Gauge => gaugeOf(boxOfNodes(nodesOf(graph)), whole.pen);

  const links = lines.flatMap(({ points, material, colour, filled }) =>
    segmentsOf(points).map(([from, to]) => ({ from, to, origin: { material, colour: filled ? undefined : colour } })),
  );
  // Welding moves lines a little, which can make new crossings.
  const joined = planarise(weld > exact ? planarise(links, weld, spend) : links, exact, spend);
  const pieces = piecesOf(joined);
  const drawn = trim(
    joined,
    whole,
    clamp(LINES.burr * whole.pen, (LINES.twig * whole.size) / 2, LINES.twig * whole.size),
  );

  const ground = groundLine(drawn, measure(drawn));
  for (const edge of ground) edge.origin = edge.twin.origin = { ground: "drawn" };
  const mend = (graph: Graph): Graph => {
    const eaves = limbsOf(graph, whole).flatMap((limb) => rests(limb, graph, whole, spend));
    return trim(add(graph, [...mends(graph, whole, spend), ...eaves]), whole, LINES.twig * whole.size);
  };
  // Trimming a hook can lay bare the end of the line that it was on.
  const mended = mend(mend(drawn));

  const standing = mended.filter(({ origin }) => !origin.ground);
  const gauge = measure(standing);
  const left = new Set(nodesOf(mended).map(({ at }) => String(at)));
  const lost = pieces
    .filter((nodes) => !nodes.some(({ at }) => left.has(String(at))))
    .map(boxOfNodes)
    .filter((box) => longSide(box) > LINES.burr * whole.pen);
  return { graph: ground.length > 0 ? mended : add(mended, footings(mended, gauge, spend)), gauge, lost };
}
