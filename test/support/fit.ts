// Drawn blocks as the paper's method builds them, one scale at a time.
import { briefOf } from "../../src/core/assemble/brief.ts";
import { buildVariant } from "../../src/core/assemble/variant.ts";
import { cheapest } from "../../src/core/base/lists.ts";
import { boundsOf } from "../../src/core/geometry/box.ts";
import { SCALES } from "../../src/core/model/structure.ts";
import { edgesOf } from "./invariants.ts";

export function fitOne(rectangles, { scale = "mean", effort = "normal", ...approach } = {}) {
  const settings = { effort, seed: 0, material: "wood", kit: "science-birds" };
  return buildVariant(briefOf({ rectangles, regions: [] }, settings, { method: "fit", ...approach }), scale);
}

export const fitAll = (rectangles) => SCALES.map((scale) => fitOne(rectangles, { scale }));
export const bestOf = (outcomes) => cheapest(outcomes, ({ cost = Infinity }) => cost);
export const fitBest = (rectangles) => bestOf(fitAll(rectangles));

/** The box round each rectangle's blocks, by its index. */
export function piecesOf({ blocks }) {
  const pieces = [];
  for (const [source, own] of Map.groupBy(blocks, ({ source }) => source))
    if (source !== null) pieces[source] = boundsOf(own.map(edgesOf));
  return pieces;
}
