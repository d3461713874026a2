import { round } from "../../core/base/numbers.ts";
import { bandAlong, centreLineOf, widthOfBand } from "../../core/geometry/band.ts";
import { overlapX, overlapY } from "../../core/geometry/box.ts";
import { CellSet } from "../../core/geometry/cell-set.ts";
import {
  areaWithin,
  boxAround,
  closed,
  encloses,
  lengthOf,
  lerp,
  type Path,
  type Point,
  type Ring,
  simplify,
  simplifyRing,
  spansAt,
} from "../../core/geometry/polygon.ts";
import { type Region, ringsOf } from "../../core/model/sketch.ts";
import { isLine, isSubject } from "./areas.ts";
import { GRID_STEP } from "./drawing.ts";
import { rectangleAround, roundedPath, subdivided } from "./geometry.ts";

// Clips lines and regions against a stencil.

/** Any number of shapes, which may overlap. Each is an outline and its holes. */
type Stencil = readonly (readonly Ring[])[];
type Side = "inside" | "outside";

/** The precision of a cut, in sheet units. It is coarser for a shape that would need more than `MOST_STEPS` samples. */
const GRAIN = 2;
const MOST_STEPS = 500;
/** In sheet units: a leftover line shorter than this, or a leftover area thinner than this, is dropped. */
const SLIVER = GRID_STEP / 2;

/** The stretches of a path where `isKept` holds. If nothing is cut, the only stretch is `path` itself. */
export function clipPath(path: Path, isKept: (point: Point) => boolean): Path[] {
  const stretches: Point[][] = [[]];
  for (const point of subdivided(path, (length) => Math.min(MOST_STEPS, Math.ceil(length / GRAIN)))) {
    if (isKept(point)) stretches[stretches.length - 1].push(point);
    else stretches.push([]);
  }
  if (stretches.length === 1) return [path];
  return stretches.filter((each) => lengthOf(each) >= SLIVER).map((each) => roundedPath(simplify(each, 0.01), 1));
}

/** The parts of a region on one side of a stencil. If nothing is cut, the only part is `region` itself. */
export function clipRegion<R extends Region>(region: R, side: Side, stencil: Stencil): R[] {
  const { outline } = region;
  const bounds = boxAround(outline);
  const near = stencil.filter(
    ([ring]) => overlapX(bounds, boxAround(ring)) > 0 && overlapY(bounds, boxAround(ring)) > 0,
  );
  if (near.length === 0) return side === "outside" ? [region] : [];
  const { y, width, height } = rectangleAround(outline);
  const grain = Math.max(GRAIN, Math.max(width, height) / MOST_STEPS);
  const cutter = rasterise(near, grain, y, y + height);
  if (isLine(region)) {
    const centre = centreLineOf(outline);
    const kept = clipPath(centre, ([x, y]) => cutter.has([x / grain, y / grain]) === (side === "inside"));
    if (kept[0] === centre) return [region];
    return kept.map((path) => ({ ...region, outline: roundedPath(bandAlong(path, widthOfBand(outline)), 1) }));
  }
  const area = rasterise([ringsOf(region)], grain, y, y + height);
  const { cells } = area;
  area.keep(side, cutter);
  if (area.cells === cells) return [region];
  const rings = area.rings
    .map((ring) => simplifyRing(ring, 1).map(([x, y]): Point => [round(x * grain, 1), round(y * grain, 1)]))
    .filter((ring) => 2 * areaWithin(ring) > SLIVER * lengthOf(closed(ring)));
  const outersOf = (ring: Ring): Ring[] =>
    rings.filter((other) => other !== ring && encloses([other], lerp(ring[0], ring[1], 0.5)));
  return rings
    .filter((ring) => outersOf(ring).length % 2 === 0)
    .map((outline) => {
      const depth = outersOf(outline).length;
      const holes = rings.filter((ring) => outersOf(ring).length === depth + 1 && outersOf(ring).includes(outline));
      return { ...region, outline, holes: holes.length > 0 ? holes : undefined };
    });
}

/** Rasterises a stencil between `top` and `bottom`, in cells of side `grain`. */
function rasterise(stencil: Stencil, grain: number, top: number, bottom: number): CellSet {
  const area = new CellSet();
  for (const rings of stencil) {
    const { y, height } = rectangleAround(rings[0]);
    for (let row = Math.floor(Math.max(top, y) / grain); row * grain <= Math.min(bottom, y + height); row++) {
      for (const span of spansAt(rings, (row + 0.5) * grain)) {
        const [from, to] = span.map((x) => Math.round(x / grain));
        if (to > from) area.add(row, from, to);
      }
    }
  }
  return area;
}

/** Cuts each area of scenery out of the regions behind it. Lines of scenery are not cut out, as they would leave slits. */
export const withSceneryCutOut = (regions: readonly Region[]): Region[] =>
  regions.flatMap((region, index) => {
    const inFront = regions.slice(index + 1).filter((each) => !isSubject(each) && !isLine(each));
    return isSubject(region) ? clipRegion(region, "outside", inFront.map(ringsOf)) : region;
  });
