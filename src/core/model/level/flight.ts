// The ballistics of a bird, from the sling to its first impact.

import { cosSin, degreesOf, range, round } from "../../base/numbers.ts";
import type { Position, Shot } from "./level.ts";
import { pouchOf } from "./outlines.ts";

export const STEP_SECONDS = 0.02;
export const GRAVITY = 9.81;
export const BIRD_GRAVITY_SCALE = 0.48;
/** The launch speed of any bird when the sling is drawn fully, which is one unit back. */
const TOP_SPEED = 10;
const FALL = GRAVITY * BIRD_GRAVITY_SCALE;
/** The launch point depends on the angle, which depends on the launch point. This many iterations settle both. */
const AIMING_ROUNDS = 4;

export type Arc = "low" | "high";

export function launchOf(slingshot: Position, { angle, power }: Shot): { position: Position; velocity: Position } {
  const pouch = pouchOf(slingshot);
  const [x, y] = cosSin(angle).map((share) => power * share);
  return { position: { x: pouch.x - x, y: pouch.y - y }, velocity: { x: TOP_SPEED * x, y: TOP_SPEED * y } };
}

/** Where the bird is after each step, if it meets nothing. Box2D's steps fall a little faster than a parabola. */
export function flightPath(slingshot: Position, shot: Shot, seconds: number): Position[] {
  const { position, velocity } = launchOf(slingshot, shot);
  return range(Math.round(seconds / STEP_SECONDS) + 1).map((step) => {
    const time = step * STEP_SECONDS;
    return {
      x: position.x + velocity.x * time,
      y: position.y + velocity.y * time - (FALL * time * (time + STEP_SECONDS)) / 2,
    };
  });
}

/** The shot that passes through a target and the time that it takes, or nothing if the target is out of reach. */
export function aimAt(
  slingshot: Position,
  target: Position,
  arc: Arc,
  power = 1,
): { shot: Shot; seconds: number } | undefined {
  const speedSquared = (TOP_SPEED * power) ** 2;
  let [angle, seconds] = [0, 0];
  for (let pass = 0; pass < AIMING_ROUNDS; pass++) {
    const start = pass === 0 ? pouchOf(slingshot) : launchOf(slingshot, { angle, power }).position;
    const across = target.x - start.x;
    const up = target.y - start.y + (FALL * STEP_SECONDS * seconds) / 2;
    const discriminant = speedSquared ** 2 - FALL * (FALL * across ** 2 + 2 * up * speedSquared);
    if (discriminant < 0 || across === 0 || power <= 0) return undefined;
    const radians = Math.atan2(speedSquared + (arc === "high" ? 1 : -1) * Math.sqrt(discriminant), FALL * across);
    angle = degreesOf(radians);
    seconds = across / (TOP_SPEED * power * Math.cos(radians));
  }
  return { shot: { angle: round(angle, 2), power }, seconds };
}

/** The least power, in steps of 0.001, that reaches a target. It is 1 if the target is out of reach. */
export function leastPower(slingshot: Position, target: Position): number {
  let reaching = 1000;
  for (let step = 512; step >= 1; step /= 2)
    if (aimAt(slingshot, target, "high", (reaching - step) / 1000)) reaching -= step;
  return reaching / 1000;
}

export const isInReach = (slingshot: Position, target: Position): boolean =>
  aimAt(slingshot, target, "low") !== undefined;
