import { analyse } from "../../analyse/index.ts";
import { boundsOf, boxOfRectangle, centreX } from "../../geometry/box.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { boxOfBlock, movedBy } from "../../model/structure.ts";
import type { Built } from "../brief.ts";
import { type Draft, finish, joinDrafts, renumbered } from "../finish/index.ts";
import { addProps } from "../finish/props.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import { appraise } from "./scales.ts";
import { type Problem, search } from "./search.ts";

// Builds a large sketch in districts: groups of buildings with gaps between them. Among hundreds of rectangles some
// building nearly always falls, and when built separately it does not fail the rest.

/** With fewer rectangles than this, a district would drift away from the scale of the others. */
const LEAST_RECTANGLES = 30;

type District = (Rectangle & { readonly number: number })[];

/** A district that falls is tried smaller, which shortens its spans. */
const SHRINKS = [1, 0.85, 0.7];

/** Builds each district by itself, all near one scale. Gives nothing if there is only one, or if any falls. */
export function buildByDistrict(whole: Problem, scale: number, catalogue: Catalogue): Built | undefined {
  const districts = districtsOf(whole.rectangles);
  if (districts.length === 1) return undefined;

  const perSketchUnit = scale / whole.plan.thickness;
  const built: Built[] = [];
  for (const rectangles of districts) {
    const plan = analyse(rectangles);
    let best: Built | undefined;
    for (const shapes of new Set([catalogue, catalogue.flat])) {
      for (const shrink of SHRINKS) {
        const zoom = shrink * perSketchUnit;
        best ??= search({ ...whole, rectangles, plan, zoom }, appraise(zoom * plan.thickness, plan, shapes));
      }
    }
    if (!best) return undefined;
    built.push(best);
  }
  const draft = joinDistricts(districts, built, perSketchUnit, catalogue.tolerances.unit);
  return finish(draft, addProps(draft.blocks, catalogue), whole.scale, whole.rectangles, catalogue.tolerances);
}

/** Cuts a sketch, from left to right, at gaps that nothing crosses. */
function districtsOf(rectangles: readonly Rectangle[]): District[] {
  const districts: District[] = [[]];
  const sorted = rectangles.map((drawn, number) => ({ ...drawn, number })).sort((a, b) => a.x - b.x);
  let reached = -Infinity;
  for (const [rank, drawn] of sorted.entries()) {
    const isFull = Math.min(districts[districts.length - 1].length, sorted.length - rank) >= LEAST_RECTANGLES;
    if (isFull && drawn.x > reached) districts.push([]);
    districts[districts.length - 1].push(drawn);
    reached = Math.max(reached, drawn.x + drawn.width);
  }
  return districts;
}

/** Puts each district where it was drawn, but at least `room` from the last. `scale` is kit units per sketch unit. */
function joinDistricts(districts: readonly District[], built: readonly Built[], scale: number, room: number): Draft {
  const origin = districts[0][0].x;
  let reached = -Infinity;
  const drafts = districts.map((district, index) => {
    const { structure, warnings } = built[index];
    const { left, right } = boundsOf(structure.blocks.map(boxOfBlock));
    const shift = Math.max(scale * (centreX(boundsOf(district.map(boxOfRectangle))) - origin), reached + room - left);
    reached = shift + right;
    const sources = district.map(({ number }) => number);
    return { blocks: renumbered(structure.blocks, sources).map((block) => movedBy(block, shift)), warnings };
  });
  return { ...joinDrafts(drafts), zoom: scale };
}
