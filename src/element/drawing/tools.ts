import { range } from "../../core/base/numbers.ts";
import { distance, encloses, type Point } from "../../core/geometry/polygon.ts";
import type { Rectangle, Region } from "../../core/model/sketch.ts";
import { type Areas, areasOf, indexAt, isBuilt, isLine, ON_LINE } from "./areas.ts";
import { CELL, isTraced, type Mark, marksOfKind, type Paint, type TapMark } from "./drawing.ts";
import { around, holds, isBlank, moved, pointsOf, touches } from "./geometry.ts";

/** The sheet as it would be if the pointer were released now. */
export interface Draft {
  readonly marks: readonly Mark[];
  readonly selected?: readonly Mark[];
  readonly marquee?: Rectangle;
  /** In place of `marks`, for a change that is not shown while it may yet become a stroke. */
  readonly onRelease?: readonly Mark[];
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

/**
 * A tap on scenery, or on a part of a picture, changes whether that is built. Within a shape it makes a dot, such as an
 * eye, and on bare paper nothing.
 */
const pen: Tool = (press) => {
  const { marks, start, reach, paint } = press;
  const region = regionAt(press);
  const isSwitch = region && (!isBuilt(region) || isTraced(press));
  const isWithin = region && !isLine(region) && encloses([region.outline], start);
  const dotted: readonly Mark[] = isWithin ? [...marks, { kind: "stroke", points: [whole(start)], ...paint }] : marks;
  const tapped = isSwitch ? withTap(press, { built: !isBuilt(region) }) : dotted;
  let points = [whole(start)];
  let isTap = true;
  return (point) => {
    if (distance(point, points[points.length - 1]) >= POINT_SPACING) points = [...points, whole(point)];
    isTap &&= distance(point, start) < Math.max(POINT_SPACING, isSwitch ? reach : 0);
    return isTap ? { marks, onRelease: tapped } : { marks: [...marks, { kind: "stroke", points, ...paint }] };
  };
};

const rectangle: Tool =
  ({ marks, start, paint }) =>
  (point) => {
    const box = around([whole(start), whole(point)]);
    const isFlat = Math.min(box.width, box.height) < POINT_SPACING;
    return { marks: isFlat ? marks : [...marks, { kind: "rectangle", ...box, ...paint }] };
  };

const line: Tool =
  ({ marks, start, paint: { material } }) =>
  (point) => {
    const isLevel = Math.abs(point[0] - start[0]) >= Math.abs(point[1] - start[1]);
    const ends: Point[] = [start, isLevel ? [point[0], start[1]] : [start[0], point[1]]];
    const { x, y, width, height } = around(
      ends.map(([x, y]) => [Math.floor(x / CELL) * CELL, Math.floor(y / CELL) * CELL]),
    );
    return { marks: [...marks, { kind: "line", x, y, width: width + CELL, height: height + CELL, material }] };
  };

const eraser: Tool = ({ marks, start, reach }) => {
  let [left, [x, y]] = [marks, start];
  return (point) => {
    // A quick sweep reports points far apart, so fill in those between.
    const steps = Math.ceil(distance([x, y], point) / reach) + 1;
    const sweep = range(steps).map(
      (step): Point => [point[0] + ((x - point[0]) * step) / steps, point[1] + ((y - point[1]) * step) / steps],
    );
    const rubbed = left.filter((mark) => sweep.some((each) => touches(mark, each, reach)));
    if (rubbed.length > 0) left = without(left, rubbed);
    [x, y] = point;
    return { marks: left };
  };
};

/** A tap cannot be seen, so it goes with the marks around it. */
function tapsAmong(marks: readonly Mark[], some: readonly Mark[]): Mark[] {
  const bounds = around(some.flatMap(pointsOf));
  return marksOfKind(marks, "tap").filter(
    ({ at }) => holds(bounds, at) || some.some((mark) => touches(mark, at, ON_LINE)),
  );
}

/** A picture's enclosed paper has lost its outline when this share of its corners have. */
const OPENED = 0.25;

/** The enclosed paper that is open without some marks. */
function blanksWithin(marks: readonly Mark[], some: readonly Mark[]): Mark[] {
  const others = marks.filter((mark) => !some.includes(mark));
  const isBy = (each: readonly Mark[], corner: Point): boolean => each.some((mark) => touches(mark, corner, ON_LINE));
  return others.filter(isBlank).filter((blank) => {
    const corners = pointsOf(blank);
    return corners.filter((corner) => isBy(some, corner) && !isBy(others, corner)).length >= OPENED * corners.length;
  });
}

export function without(marks: readonly Mark[], unwanted: readonly Mark[]): Mark[] {
  const gone = new Set([...unwanted, ...blanksWithin(marks, unwanted), ...tapsAmong(marks, unwanted)]);
  const left = marks.filter((mark) => !gone.has(mark));
  return left.every(({ kind }) => kind === "tap") ? [] : left;
}

/** Drags what is under the pointer, with the rest of its selection; on bare paper, draws a marquee. */
const select: Tool = ({ marks, selected = [], start, reach }) => {
  const grabbed = marks.findLast((mark) => touches(mark, start, reach));
  const inSelection = selected.length > 0 && holds(around(selected.flatMap(pointsOf)), start);
  const held = grabbed && !selected.includes(grabbed) ? [grabbed] : grabbed || inSelection ? selected : [];
  if (held.length === 0) {
    return (point) => {
      const marquee = around([start, point]);
      const isInside = (mark: Mark): boolean => mark.kind !== "tap" && pointsOf(mark).every((at) => holds(marquee, at));
      return { marks, marquee, selected: marks.filter(isInside) };
    };
  }
  const carried = [...held, ...blanksWithin(marks, held), ...tapsAmong(marks, held)];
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

/** Leaves out the region under the pointer, or builds the scenery or the room. */
const correct: Tool = (press) => {
  const { marks, start, read, paint } = press;
  const room = areasOf(marks, read).rooms.findLast((each) => holds(each, start));
  const region = regionAt(press);
  let corrected = marks;
  if (room) corrected = [...marks.filter((mark) => mark !== room), { ...room, ...paint, kind: "block" }];
  else if (region) corrected = withTap(press, { built: !isBuilt(region) });
  return () => ({ marks: corrected });
};

function regionAt({ marks, read, start }: Press): Region | undefined {
  const { regions } = areasOf(marks, read);
  return regions[indexAt(regions, whole(start))];
}

/** A region has one tap at most, which holds all that was changed about it. */
function withTap({ marks, read, start }: Press, change: Partial<TapMark>): Mark[] {
  const { regions } = areasOf(marks, read);
  const index = indexAt(regions, whole(start));
  const earlier = marksOfKind(marks, "tap").findLast(({ at }) => indexAt(regions, at) === index);
  return [...marks.filter((mark) => mark !== earlier), { ...earlier, ...change, kind: "tap", at: whole(start) }];
}

export const TOOLS = { pen, fill, eraser, rectangle, line, select, correct } as const;
export type ToolName = keyof typeof TOOLS;
