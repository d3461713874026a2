// Leaves a level alone before the first shot, to see whether it is at rest and where it ends up.

import { overLimit } from "../../base/errors.ts";
import { greatest, round, sum } from "../../base/numbers.ts";
import { distance, type Ring } from "../../geometry/polygon.ts";
import { FILE_GROUND } from "../../model/level/file-format.ts";
import { type Level, magnitude, mapObjects, type Pose } from "../../model/level/level.ts";
import { placeOutline, SKIN } from "../../model/level/outlines.ts";
import { reframe, roundedPose } from "../../model/level/stage.ts";
import { type Warning, warnIf } from "../../model/sketch.ts";
import { openJoints } from "../gaps.ts";
import { type Breakable, type Meter, Simulation, stepsIn } from "./simulation.ts";

/** How far a corner may move in a level at rest. Settling stays under this, and a falling stack soon exceeds it. */
const DRIFT_LIMIT = 0.1;
/** An object has fallen if it ends up more than `distance` from its start, or turned by more than `degrees`. */
const FALLEN = { distance: 0.3, degrees: 10 };
/** Box2D's own threshold: a body slower than this is about to sleep. */
const SLEEP_SPEED = 0.01;
const LONGEST_WAIT = stepsIn(10);
/** Tanager measures movement ten times a second. */
export const CHECK_STEPS = stepsIn(0.1);
/** In contacts solved: enough for a solid wall of 1,000 blocks to sleep, or for 400 to collapse for all of `LONGEST_WAIT`. */
const MOST_WORK = 400_000;

export interface Settling {
  /** Nothing broke, and nothing moved further than a settling stack does. */
  readonly atRest: boolean;
  /** Tanager's measure of stability: the speeds of all objects, summed over every check. */
  readonly movement: number;
  /** The first object to move or break, and where it was by then. */
  readonly first?: Breakable & { readonly pose: Pose };
}

export interface SettleOptions {
  /** Stops as soon as the level is seen not to be at rest. */
  readonly untilMoved?: boolean;
  /** A level that takes more work than this counts as not at rest. */
  readonly mostWork?: number;
}

/** Leaves a level alone until it sleeps, or for ten seconds. */
export function settle(simulation: Simulation, { untilMoved, mostWork }: SettleOptions = {}): Settling {
  const { level, world, breakables, meter } = simulation;
  const all = [...breakables];
  const deadline = meter.work + (mostWork ?? MOST_WORK);
  let movement = 0;
  let first: Settling["first"];
  while (simulation.steps < LONGEST_WAIT && !simulation.isAsleep && !(first && untilMoved)) {
    if (meter.work > deadline) {
      if (first || mostWork !== undefined) return { atRest: false, movement, first };
      throw overLimit("level_too_large", "The level is too large to simulate until it rests. Use fewer blocks.");
    }
    for (let step = 0; step < CHECK_STEPS; step++) simulation.step();
    simulation.removeStrays();
    const awake = [...breakables].filter(([body]) => world.isAwake(body));
    movement += sum(awake.map(([body]) => magnitude(world.velocityOf(body))).filter((speed) => speed >= SLEEP_SPEED));
    if (first) continue;
    const drifts = awake.map(([body, { outline, list, index }]) =>
      greatest(cornerMoves(outline, level[list][index], world.poseOf(body))),
    );
    const moved = greatest(drifts) > DRIFT_LIMIT && awake[drifts.indexOf(greatest(drifts))];
    const broken = all.find(([body]) => !breakables.has(body))?.[1];
    if (moved) first = { ...moved[1], pose: world.poseOf(moved[0]) };
    else if (broken) first = { ...broken, pose: level[broken.list][broken.index] };
  }
  return { atRest: !first, movement, first };
}

export const isAtRest = (level: Level, meter?: Meter): boolean =>
  settle(new Simulation(level, meter), { untilMoved: true }).atRest;

/** How far each corner of an outline moves from one pose to another. */
export function cornerMoves(outline: Ring, from: Pose, to: Pose): number[] {
  const after = placeOutline(outline, to);
  return placeOutline(outline, from).map((corner, index) => distance(corner, after[index]));
}

/**
 * Makes the smallest change that leaves a level at rest: none, or gaps at its joints, or the poses that its objects
 * settle into. A level that falls comes back unchanged.
 */
export function broughtToRest(level: Level, meter?: Meter): Level {
  const loose = openJoints(level);
  if (loose !== level && isAtRest(level, meter)) return level;
  const simulation = new Simulation(loose, meter);
  if (settle(simulation).atRest) return reframe(loose, level);
  const settled = mapObjects(simulation.levelNow(), (object) => ({ ...object, ...roundedPose(object) }));
  return isStanding(settled, loose) && isAtRest(settled, meter) ? reframe(settled, level) : level;
}

/** True if nothing has broken or fallen. */
export function isStanding(now: Level, before: Level): boolean {
  const [ends, starts] = [now, before].map(({ blocks, pigs, tnt }): Pose[] => [...blocks, ...pigs, ...tnt]);
  const hasStayed = ({ x, y, rotation }: Pose, index: number): boolean =>
    Math.max(Math.abs(x - starts[index].x), Math.abs(y - starts[index].y)) <= FALLEN.distance &&
    Math.abs(rotation - starts[index].rotation) <= FALLEN.degrees;
  return ends.length === starts.length && ends.every(hasStayed);
}

/** Names the object that keeps a level from being at rest. */
export function warnOfUnrest(level: Level, { atRest, first }: Settling): Warning[] {
  if (!first) return warnIf(!atRest, "not_at_rest", "The level does not come to rest before the first shot.");
  const { list, index, pose } = first;
  const start = level[list][index];
  const name = "shape" in start ? start.shape : "size" in start ? `${start.size} pig` : "crate";
  const [across, up] = [pose.x - start.x, pose.y - start.y];
  const verb = up > Math.abs(across) ? "is pushed up" : -up > Math.abs(across) ? "drops" : across ? "shifts" : "breaks";
  const place = `(${round(start.x, 2)}, ${round(start.y, 2)}), at y = ${round(start.y + FILE_GROUND, 2)} in a level file,`;
  const cause = up > Math.abs(across) ? ` Leave ${SKIN} of room under it, and under all that it stands on.` : "";
  const detail = `The level moves before the first shot: ${list}[${index}], the ${name} at ${place} ${verb}.${cause}`;
  return [{ code: "not_at_rest", detail, ...(list === "blocks" && { blocks: [index] }) }];
}
