import { cheapest, groupBy } from "../../base/lists.ts";
import { greatest, range, sum } from "../../base/numbers.ts";
import { addendsOf, type Sum } from "../masonry/sums.ts";
import type { Beam } from "./frame.ts";
import { type Lattice, type Member, postsOf } from "./grid.ts";
import type { PostTable } from "./post.ts";
import { COST, ROUNDING } from "./tolerances.ts";

/** A plank in its place: its centre, in cells. */
export interface Placed {
  readonly size: number;
  readonly upright: boolean;
  readonly x: number;
  readonly y: number;
  readonly member: Member;
}

/** A post in column `x`, as drawn from row `start` up to row `end`. */
interface Post {
  readonly x: number;
  readonly start: number;
  readonly end: number;
}

/**
 * Builds a frame from the ground up. Planks are not whole cells long, so each beam goes at the height that its posts
 * reach with the fewest; `drift` is the cost of each cell by which that misses the drawn row. Everything is laid above
 * the skyline of what went before, so nothing overlaps.
 */
export function raiseFrame(
  grid: Lattice,
  beams: readonly (readonly Beam[])[],
  lengths: readonly number[],
  table: PostTable,
  drift: number,
): Placed[] {
  const placed: Placed[] = [];
  const skyline = grid[0].map(() => 0);
  const postsEndingAt: Post[][] = range(grid.length + 1).map(() => []);
  for (const x of skyline.keys())
    for (const { start, end } of postsOf(grid, x)) postsEndingAt[end].push({ x, start, end });

  function erect({ x, start, end }: Post, planks: Sum): void {
    let risen = 0;
    for (const size of addendsOf(planks).sort((a, b) => lengths[b] - lengths[a])) {
      const middle = risen + lengths[size] / 2;
      const member = grid[start + Math.floor((middle / planks.total) * (end - start))][x] as Member;
      placed.push({ size, upright: true, x: x + 0.5, y: skyline[x] + middle, member });
      risen += lengths[size];
    }
    skyline[x] += risen;
  }

  function levelOf({ start, end }: Beam, y: number, posts: readonly Post[], neighbour: number | undefined): number {
    const floor = greatest(skyline.slice(start, end));
    if (y === 0 || grid[y - 1].slice(start, end).some((cell) => cell?.kind === "beam")) return floor;
    const alike = groupBy(posts, ({ x, start }) => `${start} ${skyline[x]}`).map((group) => ({
      base: skyline[group[0].x],
      height: y - group[0].start,
      count: group.length,
    }));
    const costAt = (level: number): number =>
      sum(
        alike.map(
          ({ base, height, count }) =>
            count * (table.under(level - base).cost + COST.misfit * Math.abs(level - base - height)),
        ),
      ) +
      drift * posts.length * Math.abs(level - y) +
      (neighbour === undefined || Math.abs(level - neighbour) < ROUNDING ? 0 : COST.uneven);
    const levels = alike.flatMap(({ base, height }) => table.near(height).map(({ total }) => base + total));
    return cheapest(new Set(levels.filter((level) => level >= floor)), costAt) ?? floor;
  }

  for (const [y, ending] of postsEndingAt.entries()) {
    const row = beams[y] ?? [];
    const carried = row.map(({ start, end }) => ending.filter(({ x }) => x >= start && x < end));
    const bearing = new Set(carried.flat());
    for (const post of ending.filter((post) => !bearing.has(post))) {
      const continued = grid[y]?.[post.x] !== undefined;
      erect(post, table.about(post.end - post.start, COST.misfit + (continued ? drift : 0)));
    }

    let level: number | undefined;
    for (const [index, beam] of row.entries()) {
      level = levelOf(beam, y, carried[index], level);
      for (const post of carried[index]) erect(post, table.under(level - skyline[post.x]).post);
      for (const { size, left, right } of beam.planks) {
        const x = (left + right) / 2;
        placed.push({ size, upright: false, x, y: level + 0.5, member: grid[y][Math.floor(x)] ?? beam.member });
      }
      skyline.fill(level + 1, beam.start, beam.end);
    }
  }
  return placed;
}
