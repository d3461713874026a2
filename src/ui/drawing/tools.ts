// The drawing tools: what a tap or a drag with each does to the marks.

import { sum } from "../../core/base/numbers.ts";
import { areaWithin, distance, type Point, type Ring, rectangleRing } from "../../core/geometry/polygon.ts";
import type { Region } from "../../core/model/sketch.ts";
import { type Areas, correctedAreas, indexAt, indexTapped, isLine, isSubject, meanSideOf } from "./areas.ts";
import { areSame, GRID_STEP, isTraced, marksOfKind, type PadMark, type PenStyle, type TapMark } from "./drawing.ts";
import { movedMark, pointsOf, rectangleAround, rectangleHolds, touches } from "./geometry.ts";
import { eraseShapes, eraseStrokes, keepInLoop, orphanedMarks, withoutOrphans } from "./removal.ts";

/** The sheet as it would be if the pointer were released now. */
export interface PadDraft {
  readonly marks: readonly PadMark[];
  readonly selected?: readonly PadMark[];
  readonly marquee?: Ring;
  /** If given, its result is committed in place of `marks`. It is for changes that are not previewed during the drag. */
  onRelease?(): readonly PadMark[];
}

interface Press extends PadDraft {
  readonly start: Point;
  /** The hit radius, in sheet units. A drag shorter than this is a tap. */
  readonly reach: number;
  readonly paint: PenStyle;
  /** What was last read in the ink. */
  readonly read: Areas;
}

/** Takes a press, and returns a function that gives the draft for each next position. Tools do not use the DOM. */
type Tool = (press: Press) => (point: Point) => PadDraft;

/** In sheet units. Points any closer would not improve the line, and would lengthen the share link. */
const POINT_SPACING = 4;

const whole = ([x, y]: Point): Point => [Math.round(x), Math.round(y)];

/** A region with more than this fraction of the built area is the body of a picture. */
const BODY_SHARE = 1 / 4;

/** A tap builds scenery, or leaves out a part of a picture other than its body. Elsewhere it makes a dot, such as an eye. */
const pen: Tool = (press) => {
  const { marks, start, reach, paint } = press;
  const region = regionAt(press);
  const isToggle = region && (!isSubject(region) || (isTraced(press) && !isBody(region, press)));
  const dot: PadMark = { kind: "stroke", points: [whole(start)], ...paint };
  const tapped = isToggle ? withTap(press, { built: !isSubject(region) }) : [...marks, dot];
  let points = [whole(start)];
  let isTap = true;
  return (point) => {
    if (distance(point, points[points.length - 1]) >= POINT_SPACING) points = [...points, whole(point)];
    isTap &&= distance(point, start) < Math.max(POINT_SPACING, isToggle ? reach : 0);
    return isTap ? { marks, onRelease: () => tapped } : { marks: [...marks, { kind: "stroke", points, ...paint }] };
  };
};

function isBody(region: Region, { marks, read }: Press): boolean {
  const built = correctedAreas(marks, read).regions.filter(isSubject);
  const total = sum(built.map(({ outline }) => areaWithin(outline)));
  return !isLine(region) && region.role !== "roof" && areaWithin(region.outline) > BODY_SHARE * total;
}

const rectangle: Tool =
  ({ marks, start, paint }) =>
  (point) => {
    const box = rectangleAround([whole(start), whole(point)]);
    const isFlat = Math.min(box.width, box.height) < POINT_SPACING;
    return { marks: isFlat ? marks : [...marks, { kind: "rectangle", ...box, ...paint }] };
  };

const line: Tool =
  ({ marks, start, paint }) =>
  (point) => {
    const isLevel = Math.abs(point[0] - start[0]) >= Math.abs(point[1] - start[1]);
    const ends: Point[] = [start, isLevel ? [point[0], start[1]] : [start[0], point[1]]];
    const snap = (length: number): number => Math.floor(length / GRID_STEP) * GRID_STEP;
    const { x, y, width, height } = rectangleAround(ends.map(([x, y]) => [snap(x), snap(y)]));
    return {
      marks: [...marks, { kind: "line", x, y, width: width + GRID_STEP, height: height + GRID_STEP, ...paint }],
    };
  };

/** A drag that touches a pen stroke erases only strokes, and not the picture or the shapes under them. */
const eraser: Tool = ({ marks, start, reach, read }) => {
  const trail = [start];
  let inked = marks;
  return (point) => {
    inked = eraseStrokes(inked, [trail[trail.length - 1], point], reach);
    trail.push(point);
    const left = areSame(inked, marks) ? eraseShapes(marks, read, trail, reach) : inked;
    return { marks: left, onRelease: () => withoutOrphans(marks, left, read) };
  };
};

/** Drags what is under the pointer, with the rest of its selection; on bare paper, draws a marquee. */
const select: Tool = ({ marks, selected = [], start, reach, read }) => {
  const grabbed = marks.findLast((mark) => touches(mark, start, reach));
  const inSelection = selected.length > 0 && rectangleHolds(rectangleAround(selected.flatMap(pointsOf)), start);
  const held = grabbed && !selected.includes(grabbed) ? [grabbed] : grabbed || inSelection ? selected : [];
  if (held.length === 0) {
    return (point) => {
      const marquee = rectangleAround([start, point]);
      const isInside = (mark: PadMark): boolean =>
        mark.kind !== "tap" && pointsOf(mark).every((at) => rectangleHolds(marquee, at));
      return { marks, marquee: rectangleRing(marquee), selected: marks.filter(isInside) };
    };
  }
  const others = marks.filter((mark) => !held.includes(mark));
  const carried = [...held, ...orphanedMarks(marks, others, read)];
  const step = marksOfKind(held, "line").length > 0 ? GRID_STEP : 1;
  return (point) => {
    const [dx, dy] = [0, 1].map((axis) => Math.round((point[axis] - start[axis]) / step) * step);
    if (dx === 0 && dy === 0) return { marks, selected: held };
    const copies = new Map(carried.map((mark) => [mark, movedMark(mark, [dx, dy])]));
    const copyOf = (mark: PadMark): PadMark => copies.get(mark) ?? mark;
    return { marks: marks.map(copyOf), selected: held.map(copyOf) };
  };
};

/** Gives the pen's colour or material to the region under the pointer. */
const fill: Tool = (press) => {
  const { material, colour } = press.paint;
  const marks = regionAt(press) ? withTap(press, { material, colour }) : press.marks;
  return () => ({ marks });
};

/** A tap toggles whether a region is built, or fills a room. On a picture, a drag draws a loop around what to build. */
const correct: Tool = (press) => {
  const { marks, start, reach, read, paint } = press;
  const room = correctedAreas(marks, read).rooms.findLast((each) => rectangleHolds(each, start));
  const region = regionAt(press);
  let corrected = marks;
  if (room) corrected = [...marks.filter((mark) => mark !== room), { ...room, ...paint, kind: "block" }];
  else if (region) corrected = withTap(press, { built: !isSubject(region) });
  let loop: Ring = [];
  return (point) => {
    loop = [...loop, point];
    const isLoop = isTraced(press) && loop.some((each) => distance(each, start) > 2 * reach);
    return isLoop
      ? { marks, marquee: loop, onRelease: () => keepInLoop(marks, read, loop) }
      : { marks, onRelease: () => corrected };
  };
};

function regionAt({ marks, read, start }: Press): Region | undefined {
  const { regions } = correctedAreas(marks, read);
  return regions[indexAt(regions, whole(start))];
}

/** Records a change to the pressed region. A region has at most one tap, so an earlier one is merged into the new. */
function withTap({ marks, read, start }: Press, change: Partial<TapMark>): PadMark[] {
  const { regions } = correctedAreas(marks, read);
  const index = indexAt(regions, whole(start));
  const earlier = marksOfKind(marks, "tap").findLast((tap) => indexTapped(regions, tap) === index);
  const tap: TapMark = { ...earlier, ...change, kind: "tap", at: whole(start), size: meanSideOf(regions[index]) };
  return [...marks.filter((mark) => mark !== earlier), tap];
}

export const TOOLS = { pen, fill, eraser, rectangle, line, select, correct } as const;
export type ToolName = keyof typeof TOOLS;
