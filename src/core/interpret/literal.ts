// The interpretation that takes a drawing as it is: its lines, its paint and the paper that they enclose.

import { connectedComponents } from "../base/lists.ts";
import { greatest } from "../base/numbers.ts";
import { bandAlong } from "../geometry/band.ts";
import { type Box, boundsOf, gapBetween, longSide } from "../geometry/box.ts";
import { areaWithin, boxAround, boxContains, closed, encloses, type Path, type Ring } from "../geometry/polygon.ts";
import { rgbOf } from "../model/colour.ts";
import { boundsOfStrokes, type Stroke } from "../model/media.ts";
import { extentOf, type Region, type SubjectChoice } from "../model/sketch.ts";
import type { Drawn } from "../read/drawn.ts";
import type { Findings } from "./findings.ts";

/** The pen width where the input gives none, as a share of the drawing's size. */
const PEN = 1 / 80;

/** Out of 255: a pen that is paler than this in every channel is white. */
const WHITE = 225;

/** A mark is a stray if its gap from the rest is over both `own` × its own size and `rest` × the size of the largest group. */
const STRAY_GAP = { own: 3, rest: 0.2 };
/** A building's marks may lie outside its bounds by this share of its size. */
const MARGIN = 0.05;
/** Looking for strays takes quadratic time, so it is skipped with more marks than this. */
const MOST_MARKS = 400;

/** The drawing as it is, less any strays. This makes no guess at what it shows. */
export function literally({ marks, blanks }: Drawn, subject: SubjectChoice): Findings {
  const strays =
    subject === "all" || marks.length > MOST_MARKS ? [] : straysAmong(marks.map(({ points }) => boxAround(points)));
  const isKept = (path: Path): boolean => !strays.some((stray) => gapBetween(stray, boxAround(path)) <= 0);
  return {
    regions: regionsOf(
      marks.filter(({ points }) => isKept(points)),
      blanks().filter(isKept),
    ),
    strays,
  };
}

/** Replaces a building's regions with the marks and blanks that were drawn there. Scenery is still left out. */
export function withDrawnLines(building: Findings, { marks, blanks }: Drawn): Findings {
  const bounds = extentOf(building.regions);
  const isInBuilding = (path: Path): boolean =>
    2 * path.filter((point) => boxContains(bounds, point, MARGIN * longSide(bounds))).length > path.length;
  return {
    ...building,
    blocks: undefined,
    regions: regionsOf(
      marks.filter(({ points }) => isInBuilding(points)),
      blanks().filter(isInBuilding),
    ),
  };
}

/** Marks far from the rest, such as a page number or a smudge. Building one would shrink the drawing, and need a tall post. */
function straysAmong(boxes: readonly Box[]): Box[] {
  if (boxes.length < 2) return [];
  const near = (STRAY_GAP.rest / 4) * greatest(boxes.map(longSide));
  const things = connectedComponents(boxes, (box) => boxes.filter((other) => gapBetween(box, other) <= near)).map(
    boundsOf,
  );
  const size = greatest(things.map(longSide));
  const kept = connectedComponents(
    things.toSorted((a, b) => longSide(b) - longSide(a)),
    (thing) =>
      things.filter(
        (other) => gapBetween(thing, other) <= Math.max(STRAY_GAP.own * longSide(other), STRAY_GAP.rest * size),
      ),
  )[0];
  return size > 0 ? things.filter((thing) => !kept.includes(thing)) : [];
}

/** From back to front. */
function regionsOf(marks: readonly Stroke[], blanks: readonly Ring[]): Region[] {
  const pen = PEN * longSide(boundsOfStrokes(marks));
  const regionsOfMark = ({ points, filled, width, colour, material }: Stroke): Region[] => {
    // A white line would not show against the white blanks that it encloses, so it gets the colour of a plain pen.
    const isLost = blanks.length > 0 && colour && Math.min(...rgbOf(colour)) > WHITE;
    if (!filled)
      return [
        { outline: bandAlong(points, width || pen), role: "line", colour: isLost ? undefined : colour, material },
      ];
    const edge: Region[] = width ? [{ outline: bandAlong(closed(points), width), role: "line", material }] : [];
    return points.length > 2 ? [{ outline: points, role: "paint", colour, material }, ...edge] : edge;
  };
  const regions = marks.flatMap(regionsOfMark);
  // Outlines have no holes, so a blank goes over the paint that surrounds it.
  for (const outline of blanks.filter(({ length }) => length > 2)) {
    const area = areaWithin(outline);
    const isAround = (other: Region): boolean =>
      other.role !== "line" &&
      areaWithin(other.outline) > area &&
      2 * outline.filter((corner) => encloses([other.outline], corner)).length > outline.length;
    regions.splice(regions.findLastIndex(isAround) + 1, 0, { outline, role: "blank" });
  }
  return regions;
}
