import { sum } from "../../core/base/numbers.ts";
import { distance, type Point, type Ring, signedArea } from "../../core/geometry/polygon.ts";
import type { Region } from "../../core/model/sketch.ts";
import { type Areas, areasOf, indexAt, indexTapped, isBuilt, isLine, sizeOf } from "./areas.ts";
import { areSame, CELL, isTraced, type Mark, marksOfKind, type Paint, type TapMark } from "./drawing.ts";
import { around, cornersOf, holds, moved, pointsOf, touches } from "./geometry.ts";
import { dependants, looped, rubInk, rubShapes, tidied } from "./removal.ts";

/** The sheet as it would be if the pointer were released now. */
export interface Draft {
  readonly marks: readonly Mark[];
  readonly selected?: readonly Mark[];
  readonly marquee?: Ring;
  /** In place of `marks`, for a change that is not shown on the way. */
  onRelease?(): readonly Mark[];
}

interface Press extends Draft {
  readonly start: Point;
  /** How near counts as touching. A shorter drag is a tap. */
  readonly reach: number;
  readonly paint: Paint;
  /** What was last read in the ink. */
  readonly read: Areas;
}

/** From a press, a function of where the pointer goes next. Tools know nothing of the DOM. */
type Tool = (press: Press) => (point: Point) => Draft;

/** Closer points add nothing to the line but length to the share link. */
const POINT_SPACING = 4;

const whole = ([x, y]: Point): Point => [Math.round(x), Math.round(y)];

/** An area with this share of all that is built is the body of a picture. */
const BODY = 1 / 4;

/** A tap builds scenery, and leaves out a lesser part of a picture. Anywhere else it makes a dot, such as an eye. */
const pen: Tool = (press) => {
  const { marks, start, reach, paint } = press;
  const region = regionAt(press);
  const isSwitch = region && (!isBuilt(region) || (isTraced(press) && !isBody(region, press)));
  const dot: Mark = { kind: "stroke", points: [whole(start)], ...paint };
  const tapped = isSwitch ? withTap(press, { built: !isBuilt(region) }) : [...marks, dot];
  let points = [whole(start)];
  let isTap = true;
  return (point) => {
    if (distance(point, points[points.length - 1]) >= POINT_SPACING) points = [...points, whole(point)];
    isTap &&= distance(point, start) < Math.max(POINT_SPACING, isSwitch ? reach : 0);
    return isTap ? { marks, onRelease: () => tapped } : { marks: [...marks, { kind: "stroke", points, ...paint }] };
  };
};

function isBody(region: Region, { marks, read }: Press): boolean {
  const areaOf = ({ outline }: Region): number => Math.abs(signedArea(outline));
  const whole = sum(areasOf(marks, read).regions.filter(isBuilt).map(areaOf));
  return !isLine(region) && region.role !== "roof" && areaOf(region) > BODY * whole;
}

const rectangle: Tool =
  ({ marks, start, paint }) =>
  (point) => {
    const box = around([whole(start), whole(point)]);
    const isFlat = Math.min(box.width, box.height) < POINT_SPACING;
    return { marks: isFlat ? marks : [...marks, { kind: "rectangle", ...box, ...paint }] };
  };

const line: Tool =
  ({ marks, start, paint }) =>
  (point) => {
    const isLevel = Math.abs(point[0] - start[0]) >= Math.abs(point[1] - start[1]);
    const ends: Point[] = [start, isLevel ? [point[0], start[1]] : [start[0], point[1]]];
    const { x, y, width, height } = around(
      ends.map(([x, y]) => [Math.floor(x / CELL) * CELL, Math.floor(y / CELL) * CELL]),
    );
    return { marks: [...marks, { kind: "line", x, y, width: width + CELL, height: height + CELL, ...paint }] };
  };

/** Ink lies on top: a rub that meets any spares the picture and the shapes under it. */
const eraser: Tool = ({ marks, start, reach, read }) => {
  const trail = [start];
  let inked = marks;
  return (point) => {
    inked = rubInk(inked, [trail[trail.length - 1], point], reach);
    trail.push(point);
    const left = areSame(inked, marks) ? rubShapes(marks, read, trail, reach) : inked;
    return { marks: left, onRelease: () => tidied(marks, left, read) };
  };
};

/** Drags what is under the pointer, with the rest of its selection; on bare paper, draws a marquee. */
const select: Tool = ({ marks, selected = [], start, reach, read }) => {
  const grabbed = marks.findLast((mark) => touches(mark, start, reach));
  const inSelection = selected.length > 0 && holds(around(selected.flatMap(pointsOf)), start);
  const held = grabbed && !selected.includes(grabbed) ? [grabbed] : grabbed || inSelection ? selected : [];
  if (held.length === 0) {
    return (point) => {
      const marquee = around([start, point]);
      const isInside = (mark: Mark): boolean => mark.kind !== "tap" && pointsOf(mark).every((at) => holds(marquee, at));
      return { marks, marquee: cornersOf(marquee), selected: marks.filter(isInside) };
    };
  }
  const carried = [
    ...held,
    ...dependants(
      marks,
      marks.filter((mark) => !held.includes(mark)),
      read,
    ),
  ];
  const step = marksOfKind(held, "line").length > 0 ? CELL : 1;
  return (point) => {
    const [dx, dy] = [0, 1].map((axis) => Math.round((point[axis] - start[axis]) / step) * step);
    if (dx === 0 && dy === 0) return { marks, selected: held };
    const copies = new Map(carried.map((mark) => [mark, moved(mark, [dx, dy])]));
    const copyOf = (mark: Mark): Mark => copies.get(mark) ?? mark;
    return { marks: marks.map(copyOf), selected: held.map(copyOf) };
  };
};

/** Gives the pen's colour or material to the region under the pointer. */
const fill: Tool = (press) => {
  const { material, colour } = press.paint;
  const marks = regionAt(press) ? withTap(press, { material, colour }) : press.marks;
  return () => ({ marks });
};

/** Leaves out the region under the pointer, or builds the scenery or the room. On a picture, a drag loops what to build. */
const correct: Tool = (press) => {
  const { marks, start, reach, read, paint } = press;
  const room = areasOf(marks, read).rooms.findLast((each) => holds(each, start));
  const region = regionAt(press);
  let corrected = marks;
  if (room) corrected = [...marks.filter((mark) => mark !== room), { ...room, ...paint, kind: "block" }];
  else if (region) corrected = withTap(press, { built: !isBuilt(region) });
  let loop: Ring = [];
  return (point) => {
    loop = [...loop, point];
    const isLoop = isTraced(press) && loop.some((each) => distance(each, start) > 2 * reach);
    return isLoop
      ? { marks, marquee: loop, onRelease: () => looped(marks, read, loop) }
      : { marks, onRelease: () => corrected };
  };
};

function regionAt({ marks, read, start }: Press): Region | undefined {
  const { regions } = areasOf(marks, read);
  return regions[indexAt(regions, whole(start))];
}

/** A region has one tap at most, which holds all that was changed about it. */
function withTap({ marks, read, start }: Press, change: Partial<TapMark>): Mark[] {
  const { regions } = areasOf(marks, read);
  const index = indexAt(regions, whole(start));
  const earlier = marksOfKind(marks, "tap").findLast((tap) => indexTapped(regions, tap) === index);
  const tap: TapMark = { ...earlier, ...change, kind: "tap", at: whole(start), size: sizeOf(regions[index]) };
  return [...marks.filter((mark) => mark !== earlier), tap];
}

export const TOOLS = { pen, fill, eraser, rectangle, line, select, correct } as const;
export type ToolName = keyof typeof TOOLS;
