// What to change in a plan, when the model that was laid from it comes apart or needs too much of its grip.

import { cheapest } from "../../base/lists.ts";
import { mean, range, sum } from "../../base/numbers.ts";
import { Partition } from "../../base/partition.ts";
import type { Piece } from "../../model/studs/piece.ts";
import type { StrainedJoint } from "../../physics/studs/clamp.ts";
import { type Joint, TABLE } from "../../physics/studs/joints.ts";
import { STRAIN_LIMIT } from "../../physics/studs/soundness.ts";
import { AIR, SUPPORT } from "../target/grid.ts";
import { gridOfTiles, type Placement } from "../target/tiles.ts";
import { isStacked, WELD, type WeldedGrid } from "./join.ts";

/** A joint at over `excess` times the strain limit is first offered a prop, of at most `pieces` times that ratio in height. */
const PROP = { excess: 2.2, pieces: 2.5 };

/** A joint under this share of the worst strain waits, since mending the others often relieves it. */
const URGENT_SHARE = 0.5;

/**
 * Adds welds so that the model holds together. Stacked cells are always joined, so the welds must form a spanning tree
 * over the stacks. The tree keeps what the tiles already join, and takes the cheapest seams for the rest. Where a weld
 * was broken because no brick is long enough, a second brick is laid over the seam.
 */
export function weld({ grid, welds }: WeldedGrid, tiles: readonly Placement[]): void {
  const { columns } = grid;
  const built = gridOfTiles(tiles);
  const cells = range(grid.cells.length).filter((at) => built.at(at % columns, Math.floor(at / columns)) !== AIR);
  const solid = new Set(cells);
  const parts = new Partition(grid.cells.length + 1);
  for (const at of cells)
    if (at < columns || solid.has(at - columns)) parts.join(at, at < columns ? grid.cells.length : at - columns);
  const joins = (at: number): boolean => {
    const isNew = parts.find(at) !== parts.find(at + 1);
    parts.join(at, at + 1);
    return isNew;
  };
  const inner = tiles.flatMap(({ tile, x, y }) => range(tile.columns - 1).map((column) => y * columns + x + column));
  for (const at of inner.sort((a, b) => welds.cells[b] - welds.cells[a]))
    if (joins(at)) welds.cells[at] ||= WELD.wanted;

  const costOf = (at: number): number =>
    Number(grid.cells[at] !== grid.cells[at + 1]) + 2 * Number(welds.cells[at] === WELD.needed);
  for (const at of cells.filter((cell) => solid.has(cell + 1)).sort((a, b) => costOf(a) - costOf(b))) {
    if (!joins(at)) continue;
    const airCellsAt = (cell: number): number =>
      Number(grid.cells[cell] === AIR) + Number(grid.cells[cell + 1] === AIR);
    const isThin = !isStacked(grid, at) || !isStacked(grid, at + 1);
    const splice =
      welds.cells[at] === WELD.needed || (isThin && welds.cells[at] === WELD.wanted)
        ? cheapest(
            [at - columns, at + columns].filter((cell) => cell in grid.cells),
            airCellsAt,
          )
        : at;
    if (splice === undefined) continue;
    for (const cell of [splice, splice + 1]) grid.cells[cell] ||= grid.cells[at];
    welds.cells[at] = 0;
    welds.cells[splice] = WELD.needed;
  }
}

/** Props up what the worst joint carries, or else widens the worst joints. False if it can do neither. */
export function relieve(
  plan: WeldedGrid,
  strained: readonly StrainedJoint[],
  pieces: readonly Piece[],
  joints: readonly Joint[],
  tiles: readonly Placement[],
): boolean {
  const over = strained.filter(({ upper, lower, strain }) => strain > STRAIN_LIMIT && tiles[upper] && lower !== TABLE);
  const worst = cheapest(over, ({ strain }) => -strain);
  if (!worst) return false;
  const excess = worst.strain / STRAIN_LIMIT;
  const propped = (most: number): boolean =>
    prop(
      plan,
      worst,
      carriedBy(worst, pieces, joints).flatMap((index) => tiles[index] ?? []),
      most,
    );
  return (
    (excess > PROP.excess && propped(PROP.pieces * excess)) ||
    over.filter(
      (joint) =>
        joint.strain >= URGENT_SHARE * worst.strain && widen(plan, joint, tiles[joint.upper], tiles[joint.lower]),
    ).length > 0 ||
    propped(Infinity)
  );
}

/** The pieces that would fall without a joint. None would if it lies on a loop. */
function carriedBy({ lower, upper }: Joint, pieces: readonly Piece[], joints: readonly Joint[]): number[] {
  const parts = new Partition(pieces.length);
  for (const joint of joints) if (joint.lower !== lower || joint.upper !== upper) parts.join(joint.lower, joint.upper);
  const standing = parts.find(pieces.length - 1);
  return range(pieces.length).filter((index) => parts.find(index) !== standing);
}

/** Stands a prop of clear pieces under the `carried` tiles, far enough out to bear their weight, if it takes at most `most` pieces. */
function prop({ grid }: WeldedGrid, joint: Joint, carried: readonly Placement[], most: number): boolean {
  if (carried.length === 0) return false;
  const inside = new Set(
    carried.flatMap(({ tile, x, y }) => range(tile.columns).map((column) => y * grid.columns + x + column)),
  );
  const pivot = joint.x + joint.width / 2;
  const arm = mean([...inside].map((at) => (at % grid.columns) + 0.5)) - pivot;
  const dropOf = (at: number): number => grid.dropFrom(at % grid.columns, Math.floor(at / grid.columns));
  const top = cheapest(inside, (at) => {
    const [drop, out] = [dropOf(at), ((at % grid.columns) + 0.5 - pivot) / arm];
    const helps = drop > 0 && drop <= most && out > 0.6 && !inside.has(at - (drop + 1) * grid.columns);
    return helps ? drop + Math.abs(out - 1) : Infinity;
  });
  if (top === undefined) return false;
  const drop = dropOf(top);
  grid.fill(SUPPORT, top % grid.columns, Math.floor(top / grid.columns) - drop, 1, drop);
  return true;
}

/** Makes two tiles overlap by one more cell, on the side where that changes the picture least, unless that has been tried. */
function widen(
  { grid, welds }: WeldedGrid,
  { x, width, side }: StrainedJoint,
  upper: Placement,
  lower?: Placement,
): boolean {
  const pair = lower ? [upper, lower] : [upper];
  const isTried = (column: number): boolean =>
    pair.every(
      ({ y }) =>
        grid.at(column, y) !== AIR && welds.every(Math.min(column, x), y, width, 1, (weld) => weld === WELD.needed),
    );
  const column = cheapest(side === "left" ? [x - 1, x + width] : [x + width, x - 1], (at) =>
    at < 1 || at > grid.columns - 2 || isTried(at)
      ? Infinity
      : sum(pair.map(({ y, tone }) => (grid.at(at, y) === tone ? 0 : grid.at(at, y) === AIR ? 1 : 1.5))),
  );
  if (column === undefined) return false;
  for (const { y, tone } of pair) {
    if (grid.at(column, y) === AIR) grid.fill(tone, column, y);
    welds.fill(WELD.needed, Math.min(column, x), y, width, 1);
  }
  return true;
}
