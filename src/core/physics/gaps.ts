// Box2D holds resting polygons a little apart, and the game's colliders are full size. So blocks that are placed flush
// are pushed apart on the first step, which can topple them. This works out where they would lie at rest.

import { firstIndex } from "../base/lists.ts";
import { clamp, degreesOf } from "../base/numbers.ts";
import { centreY, overlapX } from "../geometry/box.ts";
import { KITS } from "../model/kits.ts";
import { type Level, type LevelObjects, mapObjects, type Pose } from "../model/level/level.ts";
import { PIG_SHAPES, pigOutline, placeOutline, SKIN, TNT_SIZE, withGameOutline } from "../model/level/outlines.ts";
import { roundedPose, stageBlocks } from "../model/level/stage.ts";
import type { Block } from "../model/structure.ts";
import type { Body } from "./statics/body.ts";
import { LEVEL_GROUND, unbalancedAmong } from "./statics/lever.ts";
import { placementFault } from "./statics/placement.ts";
import { restingOn } from "./statics/settling.ts";
import {
  contactLeft,
  contactRight,
  GROUND,
  type Solid,
  supportGraphOf,
  supportLeft,
  supportRight,
} from "./statics/support-graph.ts";
import { tolerancesFor } from "./statics/tolerances.ts";

const TOLERANCES = tolerancesFor(KITS["science-birds"]);
/** A joint narrower than this has not been opened. */
const TIGHT = (2 * SKIN) / 3;
/** Objects further apart than this, horizontally or vertically, cannot come to touch when they are moved. */
const NEAR = 0.6;
/** Iterations of `spread`. Each carries a shift at least one block further. */
const ROUNDS = 20;

/** An object, its neighbours and how it is to move: its centre goes up by `rise` and right by `shift`. `tilt` is a slope. */
interface Move {
  readonly body: Body;
  readonly isFixed: boolean;
  readonly beneath: Move[];
  readonly toRight: Move[];
  rise: number;
  shift: number;
  tilt: number;
}

/** Sets a structure before a slingshot, so that it is at rest as the game loads it. */
export const stageAtRest = (blocks: readonly Block[]): Level => stageBlocks(openJoints(stageBlocks(blocks)).blocks);

/**
 * Opens a gap at every joint between axis-aligned objects. Where two supports then differ in height, what they
 * carry is tilted. The objects come back unchanged if all have gaps already, or if any overlap.
 */
export function openJoints<Objects extends LevelObjects>(objects: Objects): Objects {
  const square = <Item extends Pose>(items: readonly Item[]): Item[] =>
    items.filter(({ rotation }) => rotation % 90 === 0);
  const loose = new Map<Pose, Solid>();
  for (const block of square(objects.blocks)) loose.set(block, withGameOutline(block));
  for (const pig of square(objects.pigs))
    loose.set(pig, { ...pig, ...PIG_SHAPES[pig.size], outline: placeOutline(pigOutline(pig.size), pig) });
  for (const crate of square(objects.tnt)) loose.set(crate, { ...crate, ...TNT_SIZE });
  if (placementFault([...loose.values()], TOLERANCES)) return objects;
  const { bodies } = supportGraphOf([...loose.values(), ...square(objects.platforms)], TOLERANCES);
  const moves = movesOf(bodies, loose.size);
  if (!moves.some(isTight)) return objects;

  unbalancedAmong(bodies, LEVEL_GROUND);
  for (const { index } of bodies) lift(moves[index]);
  spread(moves);
  const moveOf = new Map([...loose.keys()].map((item, index) => [item, moves[index]]));
  return mapObjects(objects, (item) => {
    const move = moveOf.get(item);
    if (!move) return item;
    const [x, y] = [item.x + move.shift, item.y + riseAt(move, item.x)];
    return { ...item, ...roundedPose({ x, y, rotation: item.rotation + degreesOf(move.tilt) }) };
  });
}

/** A `Move` for each body, by its index, with its neighbours filled in. Those from `firstFixed` on are platforms. */
function movesOf(bodies: readonly Body[], firstFixed: number): Move[] {
  const moves: Move[] = [];
  for (const body of bodies) {
    const isFixed = body.index >= firstFixed;
    moves[body.index] = { body, isFixed, beneath: [], toRight: [], rise: 0, shift: 0, tilt: 0 };
  }
  const fromLeft = moves.toSorted((a, b) => a.body.left - b.body.left);
  for (const [rank, move] of fromLeft.entries()) {
    const { body } = move;
    const end = firstIndex(fromLeft, (each) => each.body.left > body.right + NEAR);
    for (const other of fromLeft.slice(rank + 1, end)) {
      const [over, under] = [other.body.bottom - body.top, body.bottom - other.body.top];
      if (Math.max(over, under) > NEAR || (move.isFixed && other.isFixed)) continue;
      if (overlapX(body, other.body) <= TOLERANCES.sliver) move.toRight.push(other);
      else if (over >= -TOLERANCES.gap) other.beneath.push(move);
      else if (under >= -TOLERANCES.gap) move.beneath.push(other);
      else if (other.body.left >= body.right - TOLERANCES.gap) move.toRight.push(other);
    }
  }
  return moves;
}

const isTight = ({ body, isFixed, toRight }: Move): boolean =>
  !isFixed &&
  (body.supports.some(({ foot, seat }) => foot.bottom - seat.top < TIGHT) ||
    toRight.some(
      ({ body: other }) => other.left - body.right < TIGHT && other.bottom < body.top && body.bottom < other.top,
    ));

const riseAt = ({ body, rise, tilt }: Move, x: number): number => rise + tilt * (x - body.x);
const shiftAt = ({ body, tilt }: Move, y: number): number => -tilt * (y - centreY(body));

/** Lays a body on what is beneath it. One that would tip off its supports is left to do so in the game. */
function lift(move: Move): void {
  const { body } = move;
  if (move.isFixed || body.supports.length === 0) return;
  const footholds = [body.left, body.right].map((x) => ({ x, rise: SKIN - body.bottom }));
  for (const under of move.beneath) {
    for (const x of [Math.max(body.left, under.body.left), Math.min(body.right, under.body.right)])
      footholds.push({ x, rise: SKIN + under.body.top + riseAt(under, x) - body.bottom });
  }
  const inset = TOLERANCES.sliver / 2;
  const resting = restingOn(footholds, clamp(body.resultant, supportLeft(body) + inset, supportRight(body) - inset));
  if (!resting) return;
  move.tilt = resting.tilt;
  move.rise = resting.left.rise + resting.tilt * (body.x - resting.left.x);
}

/** Moves neighbours apart, while each body stays as near as it can to its place on its supports and under its loads. */
function spread(moves: readonly Move[]): void {
  const loose = moves.filter(({ isFixed }) => !isFixed).sort((a, b) => a.body.bottom - b.body.bottom);
  const gaps = moves
    .toSorted((a, b) => a.body.left - b.body.left)
    .flatMap((left) =>
      left.toRight.map((right) => ({ left: left.body.index, right: right.body.index, by: separationOf(left, right) })),
    )
    .filter(({ by }) => by > -NEAR);
  const springs = loose.map((move) => springsOf(move, moves));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [rank, move] of loose.entries()) {
      let [pull, total] = [0, 0];
      for (const { other, offset, stiffness } of springs[rank]) {
        pull += stiffness * (other.shift + offset);
        total += stiffness;
      }
      if (total > 0) move.shift = pull / total;
    }
    // Pushing all to the right opens every gap, and so does pushing all to the left. So does the mean of the two.
    const pushedRight = moves.map(({ shift }) => shift);
    const pushedLeft = [...pushedRight];
    for (const { left, right, by } of gaps) pushedRight[right] = Math.max(pushedRight[right], pushedRight[left] + by);
    for (const { left, right, by } of gaps.toReversed())
      pushedLeft[left] = Math.min(pushedLeft[left], pushedLeft[right] - by);
    for (const move of loose) move.shift = (pushedRight[move.body.index] + pushedLeft[move.body.index]) / 2;
  }
}

/**
 * A spring to each body that this one touches above or below. It is relaxed when this shift is the other's plus `offset`.
 * A narrow contact is easily lost, so its spring is stiffer. The ground is wide enough for any shift, and has no spring.
 */
function springsOf(move: Move, moves: readonly Move[]): { other: Move; offset: number; stiffness: number }[] {
  const { supports, loads } = move.body;
  return [...supports.filter(({ lower }) => lower.index !== GROUND), ...loads].map((contact) => {
    const other = moves[(contact.upper === move.body ? contact.lower : contact.upper).index];
    const offset = shiftAt(other, contact.seat.top) - shiftAt(move, contact.seat.top);
    return { other, offset, stiffness: 1 / (contactRight(contact) - contactLeft(contact)) ** 2 };
  });
}

/** How much further than its left neighbour a body must shift, once both have been lifted. */
function separationOf(left: Move, right: Move): number {
  const rises = [riseAt(left, left.body.right), riseAt(right, right.body.left)];
  const low = Math.max(left.body.bottom + rises[0], right.body.bottom + rises[1]);
  const high = Math.min(left.body.top + rises[0], right.body.top + rises[1]);
  if (low - high > TIGHT) return -Infinity;
  const leaning = Math.max(...[low, high].map((y) => shiftAt(left, y - left.rise) - shiftAt(right, y - right.rise)));
  return SKIN + leaning - (right.body.left - left.body.right);
}
