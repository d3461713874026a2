// Estimates how blocks sink and lean as the small gaps under them close.

import { firstUnbalanced, LEVEL_GROUND } from "./lever.ts";
import { type Body, contactLeft, contactRight, GROUND } from "./support-graph.ts";

/** How a body moves as it settles. `rise` is at the centre of its underside, and negative if it sinks. `shift` is sideways. */
export interface Displacement {
  readonly rise: number;
  readonly shift: number;
  /** The slope of its underside: positive if the right side is higher. */
  readonly tilt: number;
}

export const UNMOVED: Displacement = { rise: 0, shift: 0, tilt: 0 };

interface Foothold {
  readonly x: number;
  readonly rise: number;
  readonly shift: number;
}

/**
 * The farthest that any corner moves as the small gaps that count as contacts close. A block that tips into a gap
 * swings all that stands on it, so a gap that is harmless under a roof can be too much under a tower.
 */
export function settlement(bodies: readonly Body[]): number {
  const poses = settledPoses(bodies);
  let farthest = 0;
  for (const body of bodies) {
    const pose = poses[body.index];
    const sideways = Math.max(Math.abs(pose.shift), Math.abs(pose.shift - pose.tilt * body.height));
    const downward = Math.abs(pose.rise) + Math.abs(pose.tilt) * Math.max(body.x - body.left, body.right - body.x);
    farthest = Math.max(farthest, Math.sqrt(sideways ** 2 + downward ** 2));
  }
  return farthest;
}

/** How far each body leans to the right, by index, once the gaps have closed. */
export const leansIntoGaps = (bodies: readonly Body[]): number[] => settledPoses(bodies).map(({ tilt }) => -tilt);

function settledPoses(bodies: readonly Body[]): Displacement[] {
  const hasGap = ({ supports }: Body): boolean =>
    supports.some(({ foot, seat }) => foot.bottom - seat.top > 1e-9 * foot.bottom);
  if (!bodies.some(hasGap)) return bodies.map(() => UNMOVED);
  firstUnbalanced(bodies, LEVEL_GROUND);
  const poses: Displacement[] = [];
  for (const body of bodies) poses[body.index] = poseOn(footholds(body, poses), body);
  return poses;
}

function footholds(body: Body, poses: readonly Displacement[]): Foothold[] {
  const points: Foothold[] = [];
  for (const contact of body.supports) {
    const { lower, foot, seat } = contact;
    const gap = foot.bottom - seat.top;
    for (const x of [contactLeft(contact), contactRight(contact)]) {
      if (lower.index === GROUND) points.push({ x, rise: -gap, shift: 0 });
      else {
        const { rise, shift, tilt } = poses[lower.index];
        points.push({ x, rise: rise + tilt * (x - lower.x) - gap, shift: shift - tilt * (seat.top - lower.bottom) });
      }
    }
  }
  return points;
}

function poseOn(points: readonly Foothold[], body: Body): Displacement {
  const resting = restingOn(points, body.resultant);
  if (!resting) return UNMOVED;
  const { left, right, tilt } = resting;
  return { rise: left.rise + tilt * (body.x - left.x), shift: (left.shift + right.shift) / 2, tilt };
}

/** A body comes to rest on the pair of footholds, one to each side of its resultant, that holds it highest. */
export function restingOn<Point extends Omit<Foothold, "shift">>(
  points: readonly Point[],
  resultant: number,
): { left: Point; right: Point; tilt: number } | undefined {
  let highest = -Infinity;
  let resting: ReturnType<typeof restingOn<Point>>;
  for (const left of points) {
    for (const right of points) {
      if (left.x > resultant || right.x <= resultant) continue;
      const tilt = (right.rise - left.rise) / (right.x - left.x);
      const held = left.rise + tilt * (resultant - left.x);
      if (held <= highest) continue;
      highest = held;
      resting = { left, right, tilt };
    }
  }
  return resting;
}
