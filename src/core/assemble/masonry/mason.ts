// Turns composites into blocks, choosing each row's bricks so that they are balanced and break the joints below.

import { cheapest } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import type { Material } from "../../model/material.ts";
import type { Block } from "../../model/structure.ts";
import { bricksOf, layRow } from "../lay/row.ts";
import type { Catalogue } from "./catalogue.ts";
import { type Brick, type Composite, type Course, jointRoom } from "./composite.ts";
import { type Ledge, Skyline } from "./skyline.ts";
import { addendsOf } from "./sums.ts";

/** One composite to be laid. */
export interface Laying {
  readonly shape: Pick<Composite, "width" | "courses">;
  /** Its centre. */
  readonly x: number;
  /** Its underside, unless something is in the way. By default it is dropped. */
  readonly bottom?: number;
  /** Lay from right to left, so that mirrored pieces get mirrored joints. */
  readonly mirrored?: boolean;
  readonly material: Material;
  readonly source: number | null;
}

/** What a row's faults cost, in bricks. */
const COST = {
  /** A brick whose centre is not over its supports. */
  falling: 40,
  /** A brick whose centre is over nothing firm: it loads the tip of an overhang. */
  teetering: 4,
  /** A joint right above another. */
  straightJoint: 1.3,
};
/** Lays composites, from the bottom up, as kit blocks that never overlap. */
export class Mason {
  readonly blocks: Block[] = [];
  private readonly catalogue: Catalogue;
  private readonly skyline: Skyline;

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
    this.skyline = new Skyline(catalogue.tolerances.rounding);
  }

  lay(placement: Laying): void {
    const { width, courses } = placement.shape;
    for (const [index, course] of courses.entries()) {
      const landing = this.skyline.landing(placement.x - width / 2, placement.x + width / 2);
      this.layCourse(placement, course, index === 0 ? Math.max(landing, placement.bottom ?? 0) : landing);
    }
  }

  private layCourse({ shape: { width }, x, mirrored, material, source }: Laying, course: Course, level: number): void {
    const { gap } = this.catalogue.tolerances;
    const direction = mirrored ? -1 : 1;
    const start = x - (direction * width) / 2;
    const bed = this.skyline.under(x - width / 2, x + width / 2).filter(({ top }) => top >= level - gap);
    const row = this.chooseRow(course, width, start, direction, bed);

    const joint = (width - sum(row.map((part) => course.bricks[part].width))) / Math.max(1, row.length - 1);
    let along = row.length === 1 ? joint / 2 : 0;
    for (const part of row) {
      const brick = course.bricks[part];
      const centre = start + direction * (along + brick.width / 2);
      const y = this.place(brick, course, centre, level, bed) + course.height / 2;
      const { name, width, height } = brick.shape;
      this.blocks.push({ shape: name, material, x: centre, y, width, height, rotation: brick.rotation, source });
      along += brick.width + joint;
    }
  }

  /** Rests a brick on its highest support, and returns its underside. Over a void it stays at `level`, to be propped later. */
  private place(brick: Brick, course: Course, x: number, level: number, bed: readonly Ledge[]): number {
    const [left, right] = [x - brick.width / 2, x + brick.width / 2];
    const landing = this.skyline.landing(left, right);
    const bottom = landing >= level - this.catalogue.tolerances.gap ? landing : level;
    const [firmLeft, firmRight] = firmSpan(bed, left, right);
    const isHeld = firmLeft < firmRight;
    const top = bottom + course.height;
    this.skyline.cover({ left, right, top, firmLeft: isHeld ? firmLeft : left, firmRight: isHeld ? firmRight : right });
    return bottom;
  }

  /**
   * The row that best sits on its bed and staggers its joints. Of two partial rows that end at the same place only the
   * cheaper is extended, which prunes every row that the paper calls dominated.
   */
  private chooseRow(course: Course, width: number, start: number, direction: number, bed: readonly Ledge[]): number[] {
    const { catalogue } = this;
    const fewest = catalogue.row(course, width);
    if (!fewest) throw new Error(`No row of height ${course.height} is ${width} wide.`);
    if (fewest.count === 1) return [fewest.part];

    const { unit, rounding } = catalogue.tolerances;
    const enough = Math.min(fewest.total, width - jointRoom(width, unit));
    const bricks = course.bricks.map((brick, part) => ({
      part,
      width: brick.width,
      columns: catalogue.stepsIn(brick.width),
    }));
    const placeOf = (steps: number): number => start + direction * steps * catalogue.step;
    const links = layRow({
      length: catalogue.stepsIn(width),
      bricks,
      price: () => 1,
      support({ columns }, at) {
        const isLast = (at + columns) * catalogue.step >= enough - rounding;
        return (
          brickCost(bed, placeOf(at), placeOf(at + columns), unit) +
          (isLast ? 0 : jointCost(bed, placeOf(at + columns), unit))
        );
      },
    });
    // Widths are rounded to steps, so the true length of each row has yet to be found.
    const rows = links.slice(Math.max(1, catalogue.stepsIn(enough) - 1)).flatMap((link) => {
      const laid = bricksOf(link).map(({ brick }) => brick);
      const total = sum(laid.map((brick) => brick.width));
      const fits = link && total >= enough - rounding && total <= width + rounding;
      return fits ? [{ parts: laid.map(({ part }) => part), cost: link.cost + (width - total) / unit }] : [];
    });
    return cheapest(rows, ({ cost }) => cost)?.parts ?? addendsOf(fewest);
  }
}

/** From the first firm point of a bed between `left` and `right` to the last. */
function firmSpan(bed: readonly Ledge[], left: number, right: number): [left: number, right: number] {
  let first = Infinity;
  let last = -Infinity;
  for (const ledge of bed) {
    const from = Math.max(left, ledge.left, ledge.firmLeft);
    const to = Math.min(right, ledge.right, ledge.firmRight);
    if (from >= to) continue;
    first = Math.min(first, from);
    last = Math.max(last, to);
  }
  return [first, last];
}

function brickCost(bed: readonly Ledge[], from: number, to: number, unit: number): number {
  // Joints open a little once the row is chosen, so a brick must not count on its very ends.
  const left = Math.min(from, to) + unit / 5;
  const right = Math.max(from, to) - unit / 5;
  const centre = (left + right) / 2;
  const [firmLeft, firmRight] = firmSpan(bed, left, right);
  const clearance = Math.min(centre - firmLeft, firmRight - centre);
  // Even a brick that is balanced is better off with its centre well inside.
  if (clearance > unit / 5) return Math.max(0, 1 - clearance / ((right - left) / 4));
  const heldLeft = bed.some((ledge) => ledge.right > left && ledge.left < centre);
  const heldRight = bed.some((ledge) => ledge.left < right && ledge.right > centre);
  return 1 + (heldLeft && heldRight ? COST.teetering : COST.falling) - Math.max(clearance, -2 * unit) / unit;
}

function jointCost(bed: readonly Ledge[], x: number, unit: number): number {
  const covered = bed.some(({ left, right }) => left < x - unit / 2 && right > x + unit / 2);
  return covered ? 0 : COST.straightJoint;
}
