import { analyse } from "../../analyse/index.ts";
import { boundsOf, boxOfRectangle, centreX } from "../../geometry/box.ts";
import type { Rectangle, Warning } from "../../model/sketch.ts";
import { type Block, boxOfBlock } from "../../model/structure.ts";
import { type Built, type Draft, finish } from "../finish.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import { appraise } from "./scales.ts";
import { type Problem, search } from "./search.ts";

// Among hundreds of rectangles some building nearly always falls. Built apart, it need not take the rest with it.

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
  return finish(draft, whole.settings.scale, whole.rectangles, catalogue);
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

/** Puts what was built for each district where it was drawn, or as near as leaves `room`. `scale` is for sketch units. */
function joinDistricts(districts: readonly District[], built: readonly Built[], scale: number, room: number): Draft {
  const blocks: Block[] = [];
  const warnings: Warning[] = [];
  const origin = districts[0][0].x;
  let reached = -Infinity;
  for (const [index, district] of districts.entries()) {
    const own = built[index].structure.blocks;
    const { left, right } = boundsOf(own.map(boxOfBlock));
    const shift = Math.max(scale * (centreX(boundsOf(district.map(boxOfRectangle))) - origin), reached + room - left);
    reached = shift + right;
    for (const warning of built[index].warnings) {
      warnings.push(
        warning.blocks ? { ...warning, blocks: warning.blocks.map((block) => block + blocks.length) } : warning,
      );
    }
    for (const block of own) {
      blocks.push({
        ...block,
        x: block.x + shift,
        source: block.source === null ? null : district[block.source].number,
      });
    }
  }
  return { blocks, warnings, zoom: scale };
}
