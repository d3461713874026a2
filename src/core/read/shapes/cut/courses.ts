import { type Box, boundsOf, heightOf, widthOf } from "../../../geometry/box.ts";
import { between, boxAround, type Ring, type Segment, type Span, spansAt } from "../../../geometry/polygon.ts";
import { clamp, range } from "../../../numbers.ts";
import { type Gauge, gapBetween, grown } from "../drawing.ts";
import { COURSES } from "../tolerances.ts";
import { isSlanted, levelsOf, sidesOf } from "./rectilinear.ts";
import { align, type Course, type Level, merge, snap, stack, subtract } from "./spans.ts";

/** The parts of a drawing that rectangles can only approach. */
export interface Freeform {
  /** Each is an outline with its holes. */
  readonly shapes: readonly (readonly Ring[])[];
  readonly sticks: readonly Segment[];
  /** How thick a stick is built. */
  readonly stick: number;
}

/** Lays slopes, curves and sticks as stepped courses that share their edges and fit around `blocks`. */
export function layCourses({ shapes, sticks, stick }: Freeform, blocks: readonly Box[], gauge: Gauge): Box[] {
  if (shapes.length + sticks.length === 0) return [];
  const sides = sidesOf(shapes.flat());
  const extent = boxAround([...sides, ...sticks].flat());
  const near = blocks.filter((box) => gapBetween(box, extent) < stick);
  const grain = Math.min(COURSES.grain * gauge.size, stick);
  const room = roomFor(gauge, stick);
  const anchors = align(
    [
      ...levelsOf(sides, 0),
      ...near.flatMap(({ left, right }) => [left, right].map((at) => ({ at, weight: Infinity }))),
    ],
    grain / 2,
  );

  const heights = heightsOf(sides, { shapes, sticks, stick }, near, extent, room, grain, gauge);
  const courses: Course[] = [];
  for (const [index, top] of heights.slice(1).entries()) {
    const bottom = heights[index];
    const middle = (bottom + top) / 2;
    const beneath = courses.at(-1)?.spans.flat() ?? [];
    const settle = (x: number): number => snap(x, beneath, grain * COURSES.step) ?? snap(x, anchors, grain / 2) ?? x;
    const drawn = [
      ...shapes.flatMap((rings) => spansAt(rings, middle)).map((span) => widened(span, grain, room)),
      ...sticks.flatMap((segment) =>
        stickSpans(
          segment,
          index === 0 ? -Infinity : bottom,
          index === heights.length - 2 ? Infinity : top,
          top - bottom,
          stick,
          room,
        ),
      ),
    ];
    const taken = near
      .filter((box) => box.bottom < middle && middle < box.top)
      .map(({ left, right }): Span => [left, right]);
    const spans = merge(
      merge(drawn, grain * COURSES.gap).map(([left, right]): Span => {
        const settled: Span = [settle(left), settle(right)];
        return settled[1] - settled[0] < grain * 0.9 ? [left, right] : settled;
      }),
      0,
    )
      .flatMap((span) => subtract(span, taken))
      .filter(([left, right]) => right - left > grain * COURSES.gap);
    courses.push({ bottom, top, spans });
  }
  return stack(withFlatBase(courses, gauge));
}

/** The bounds within which thin things are thickened, so that the drawing keeps its proportions. */
function roomFor({ bounds, pen }: Gauge, stick: number): Box {
  const { left, right, bottom, top } = grown(bounds, pen / 2);
  return { left, right: Math.max(right, left + stick), bottom, top: Math.max(top, bottom + stick) };
}

function widened([left, right]: Span, width: number, room: Box): Span {
  if (right - left >= width) return [left, right];
  const from = clamp((left + right - width) / 2, room.left, room.right - width);
  return [from, from + width];
}

/** The joints between courses: level with what is flat, and evenly spaced between. */
function heightsOf(
  sides: readonly Segment[],
  { sticks, stick }: Freeform,
  blocks: readonly Box[],
  extent: Box,
  room: Box,
  grain: number,
  gauge: Gauge,
): number[] {
  const beams = levelsOf(sticks, 1).flatMap(({ at, weight }): Level[] => {
    const bottom = clamp(at - stick / 2, room.bottom, room.top - stick);
    return [bottom, bottom + stick].map((edge) => ({ at: edge, weight }));
  });
  const faces = blocks.flatMap((box) => [box.bottom, box.top].map((at) => ({ at, weight: gauge.size + widthOf(box) })));
  const ends = [extent.bottom, extent.top].map((at) => ({ at, weight: 0 }));
  const aligned = align([...levelsOf(sides, 1), ...beams, ...faces, ...ends], grain * 0.999);
  const joints = aligned.length > 1 ? aligned : [room.bottom, room.top];
  const course = Math.max(heightOf(gauge.bounds) / COURSES.count, grain);
  return joints.flatMap((top, index) => {
    if (index === 0) return [top];
    const rise = top - joints[index - 1];
    const count = Math.max(1, Math.min(Math.round(rise / course), Math.floor(rise / grain)));
    return range(count).map((step) => top - (rise * (count - 1 - step)) / count);
  });
}

/** What a stick covers of one course. One that only grazes the course is left to the next. */
function stickSpans([a, b]: Segment, bottom: number, top: number, height: number, stick: number, room: Box): Span[] {
  const [low, high] = a[1] < b[1] ? [a, b] : [b, a];
  const [from, to] = [Math.max(low[1], bottom), Math.min(high[1], top)];
  const rise = high[1] - low[1];
  if (from > to || low[1] === top) return [];
  const xs = rise === 0 ? [a[0], b[0]] : [from, to].map((y) => between(low, high, (y - low[1]) / rise)[0]);
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  if (to - from < COURSES.graze * height && right - left < stick) return [];
  return [widened([Math.max(room.left, left - stick / 2), Math.min(room.right, right + stick / 2)], stick, room)];
}

/** A base that was drawn sloping or rounded would stand on a point, so what is just above the ground is carried down. */
function withFlatBase(courses: readonly Course[], { bounds }: Gauge): Course[] {
  const based = [...courses];
  for (let index = courses.length - 2; index >= 0; index--) {
    const { top, spans } = courses[index];
    if (top > bounds.bottom + COURSES.base * heightOf(bounds)) continue;
    const carried = based[index + 1].spans.filter(([left, right]) => {
      const under = spans.filter(([from, to]) => from < right && to > left);
      return under.length === 0 || (under.length === 1 && under[0][1] - under[0][0] > COURSES.foot * (right - left));
    });
    based[index] = { ...courses[index], spans: merge([...spans, ...carried], 0) };
  }
  return based;
}
