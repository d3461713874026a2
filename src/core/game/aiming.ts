// Proposes shots for the player to try, by ballistics alone.

import { firstIndex } from "../base/lists.ts";
import { range, round } from "../base/numbers.ts";
import type { Random } from "../base/random.ts";
import { type Box, centreX, centreY, heightOf, overlapX, widthOf } from "../geometry/box.ts";
import { type Arc, aimAt, flightPath, leastPower, STEP_SECONDS } from "../model/level/flight.ts";
import type { Bird, Level, Position, Shot } from "../model/level/level.ts";
import { BIRD_SIZES, boxesOf } from "../model/level/outlines.ts";

type Pull = readonly [Arc, power: number | "least"];
type Target = { readonly box: Box; readonly worth: number };

/**
 * The arcs and powers to try. Less power gives arcs between the flat one and the steep one. At the least power that
 * reaches a target the two arcs coincide, and a small error in the angle hardly changes where the bird lands.
 */
// biome-ignore format: a table
const PULLS: readonly Pull[] = [["low", 1], ["high", 1], ["low", 0.85], ["high", "least"]];
/** A target's score, where each block in the way costs 1. `forgiving` is a bonus for a shot at the least power. */
const WORTH = { pig: 3, tnt: 2.5, support: 1, forgiving: 1 };
/** The most targets of each kind, so that a crowded level takes no longer to plan for. */
const MOST_TARGETS = 8;
/** A block within this horizontal distance of a pig may hold up its floor or its roof. */
const SUPPORT_REACH = 1;
/** A platform in the way counts as this many blocks. */
const PLATFORM_BLOCKS = 5;
/** The white bird passes this high over its target. */
const BOMBING_HEIGHT = 2.5;
/** Seconds before the first impact at which a bird is tapped. A black bird is not: it does more damage by its fuse. */
const TAP_LEAD: Readonly<Partial<Record<Bird, number>>> = { blue: 0.2, yellow: 0.12 };
/** How far the aim may stray from the centre of a target, for each unit of `looseness`. */
const SCATTER = 0.25;
/** The ranges of random, unaimed shots. They find the bounces and rolls that aiming does not. */
const UNAIMED = { angle: [-10, 85], power: [0.4, 1], tap: [0.2, 2.5] } as const;

/**
 * Shots for the next bird, most promising first: aimed ones, by how little is in their way, and then random ones.
 * `looseness` scatters the aim, so that asking again gives other shots.
 */
export function* candidateShots(level: Level, count: number, looseness: number, random: Random): Generator<Shot> {
  const boxes = boxesOf(level);
  const stray = (): number => SCATTER * looseness * random.between(-1, 1);
  const targets = targetsIn(level, boxes);
  const mostAimed = looseness > 0 ? Math.ceil(count / 2) : count;
  // With scatter, one target is worth aiming at several times, since a shot may just miss its cover.
  const passes = looseness > 0 && targets.length > 0 ? Math.ceil(mostAimed / (PULLS.length * targets.length)) : 1;
  const [bird] = level.birds;

  /** The shot at a target, and its score: the target's worth less the obstacles on the way. */
  function plan({ box: target, worth }: Target, [arc, pull]: Pull): { shot: Shot; score: number } | undefined {
    const point = { x: centreX(target) + stray(), y: centreY(target) + stray() };
    if (bird === "white") point.y += BOMBING_HEIGHT;
    const aim = aimAt(level.slingshot, point, arc, pull === "least" ? leastPower(level.slingshot, point) : pull);
    if (!aim) return undefined;
    const path = flightPath(level.slingshot, aim.shot, aim.seconds);
    let [score, firstImpact] = [worth + (pull === "least" ? WORTH.forgiving : 0), path.length - 1];
    for (const [index, box] of boxes.entries()) {
      const step = stepInto(path, box, BIRD_SIZES[bird].height / 2);
      firstImpact = Math.min(firstImpact, step);
      if (step === Infinity || box === target) continue;
      score -= index < boxes.length - level.platforms.length ? 1 : PLATFORM_BLOCKS;
    }
    const lead = TAP_LEAD[bird];
    const tap = bird === "white" ? aim.seconds : lead && firstImpact * STEP_SECONDS - lead;
    return { shot: tap && tap > 0 ? { ...aim.shot, tap: round(tap, 2) } : aim.shot, score };
  }

  const aimed = range(passes)
    .flatMap(() => targets.flatMap((target) => PULLS.flatMap((pull) => plan(target, pull) ?? [])))
    .map(({ shot, score }) => ({ shot, score: score + random.next() }))
    .sort((a, b) => b.score - a.score)
    .slice(0, mostAimed);
  for (const { shot } of aimed) yield shot;
  for (let given = aimed.length; given < count; given++) yield unaimedShot(bird, random);
}

/** The pigs, the TNT, and the most slender of the blocks that may hold up a pig. `boxes` is `boxesOf(level)`. */
function targetsIn({ blocks, pigs, tnt }: Level, boxes: readonly Box[]): Target[] {
  const firstCrate = blocks.length + pigs.length;
  const nearest = (list: Box[]): Box[] => list.sort((a, b) => a.left - b.left).slice(0, MOST_TARGETS);
  const slenderness = (box: Box): number => heightOf(box) / widthOf(box);
  const pigBoxes = nearest(boxes.slice(blocks.length, firstCrate));
  const supports = boxes
    .slice(0, blocks.length)
    .filter((box) => pigBoxes.some((pig) => box.bottom < centreY(pig) && overlapX(box, pig) > -SUPPORT_REACH))
    .sort((a, b) => slenderness(b) - slenderness(a))
    .slice(0, MOST_TARGETS);
  return [
    ...pigBoxes.map((box) => ({ box, worth: WORTH.pig })),
    ...nearest(boxes.slice(firstCrate, firstCrate + tnt.length)).map((box) => ({ box, worth: WORTH.tnt })),
    ...supports.map((box) => ({ box, worth: WORTH.support })),
  ];
}

/** The step at which a bird flying to the right first touches a box, or Infinity if it never does. */
function stepInto(path: readonly Position[], box: Box, radius: number): number {
  for (let step = firstIndex(path, ({ x }) => x >= box.left - radius); path[step]?.x <= box.right + radius; step++) {
    if (path[step].y >= box.bottom - radius && path[step].y <= box.top + radius) return step;
  }
  return Infinity;
}

function unaimedShot(bird: Bird, random: Random): Shot {
  const draw = ([low, high]: readonly [number, number]): number => round(random.between(low, high), 2);
  const shot = { angle: draw(UNAIMED.angle), power: draw(UNAIMED.power) };
  return bird === "red" ? shot : { ...shot, tap: draw(UNAIMED.tap) };
}
