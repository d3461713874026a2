import { regionOf } from "../../assemble/subject.ts";
import { cheapest, groupBy } from "../../base/lists.ts";
import { greatest } from "../../base/numbers.ts";
import { CellSet } from "../../geometry/cell-set.ts";
import { encloses, type Point, type Ring, simplifyRing } from "../../geometry/polygon.ts";
import { isBuilding, type Polygon, type Rectangle, type Region, type Sketch } from "../../model/sketch.ts";

/** The sketch with rectangles added. The page grows only right and down, so that what was drawn keeps its coordinates. */
export function extended(sketch: Sketch, added: readonly Rectangle[], shapes?: readonly Region[]): Sketch {
  const { regions } = sketch;
  return {
    ...sketch,
    width: greatest([sketch.width, ...added.map(({ x, width }) => x + width)]),
    height: greatest([sketch.height, ...added.map(({ y, height }) => y + height)]),
    rectangles: [...sketch.rectangles, ...added],
    ...(regions && { regions: [...regions, ...(shapes ?? regionsFor(added, sketch.rectangles, regions))] }),
  };
}

/** Each added rectangle takes the role and colour of the drawn one nearest in size. Matching ones merge, except blocks. */
function regionsFor(added: readonly Rectangle[], drawn: readonly Rectangle[], regions: readonly Region[]): Region[] {
  // If the drawing is not a building, add only paint: one wall would make it a building, and it would be straightened.
  const structural = regions.filter((region) => isBuilding([region]));
  const solids = structural.length > 0 ? structural : regions.filter(({ role }) => role === "paint");
  const looks = added.map((rectangle) => {
    const unlikeness = (it: Rectangle): number =>
      Math.abs(it.width - rectangle.width) + Math.abs(it.height - rectangle.height);
    const { x, y, width, height } = cheapest(drawn, unlikeness) ?? rectangle;
    const model = solids.findLast(({ outline }) => encloses([outline], [x + width / 2, y + height / 2]));
    const { role = solids[0]?.role ?? "paint", colour } = model ?? {};
    const { material } = rectangle;
    return { rectangle, look: { role, ...(colour && { colour }), ...(material && { material }) } };
  });
  return groupBy(looks, (each) => (each.look.role === "block" ? each : JSON.stringify(each.look))).flatMap((same) =>
    unionOf(same.map(({ rectangle }) => rectangle)).map((polygon) => ({ ...polygon, ...same[0].look })),
  );
}

/** Coordinates that agree to this many significant digits are treated as equal, since they differ only by rounding. */
const DIGITS = 9;
/** The tolerance for dropping collinear points, in cells. Any true corner deviates by more. */
const STRAIGHT = 1e-6;

/** Merges rectangles into polygons, on the grid that the rectangles' own sides make. */
function unionOf(rectangles: readonly Rectangle[]): Polygon[] {
  if (rectangles.length === 1) return [{ outline: regionOf(rectangles[0]).outline }];
  const sides = rectangles.map(({ x, y, width, height }) =>
    [x, y, x + width, y + height].map((it) => Number(it.toPrecision(DIGITS))),
  );
  const [xs, ys] = [0, 1].map((axis) =>
    [...new Set(sides.flatMap((it) => [it[axis], it[axis + 2]]))].sort((a, b) => a - b),
  );
  const area = new CellSet();
  for (const [left, top, right, bottom] of sides) {
    for (let row = ys.indexOf(top); ys[row] < bottom; row++) area.add(row, xs.indexOf(left), xs.indexOf(right));
  }
  const rings = area.rings.map((ring) => simplifyRing(ring, STRAIGHT)).filter((ring) => ring.length > 2);
  // A ring starts at its top left corner, so the cell there lies inside it.
  const isIn = (outer: Ring, [[x, y]]: Ring): boolean => encloses([outer], [x + 0.5, y + 0.5]);
  const isHole = ([[x, y]]: Ring): boolean => !area.has([x, y]);
  const placed = (ring: Ring): Point[] => ring.map(([column, row]) => [xs[column], ys[row]]);
  return rings
    .filter((ring) => !isHole(ring))
    .map((ring) => ({ outline: placed(ring), holes: rings.filter((it) => isHole(it) && isIn(ring, it)).map(placed) }));
}
