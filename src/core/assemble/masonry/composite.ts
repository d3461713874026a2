import { groupBy } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import type { KitShape } from "../../model/kit-shapes.ts";
import type { Kit } from "../../model/kits.ts";
import { addendsOf, fewestParts, type Sum } from "./sums.ts";

// Composite blocks: section II-D of Stephenson, Renz, Ge and Zhang, "Generating Stable, Building Block Structures from
// Sketches".

/** A kit shape as it lies: flat, or turned on end. */
export interface Brick {
  readonly shape: KitShape;
  readonly rotation: 0 | 90;
  readonly width: number;
}

/** The bricks of one height, which can lie side by side in one course of a composite. */
export interface Course {
  readonly height: number;
  /** Narrowest first. */
  readonly bricks: readonly Brick[];
  /** For each width, the row of the fewest bricks. A row with more joints for the same width is dominated. */
  readonly rows: readonly (Sum | undefined)[];
}

/** Sorts a kit's shapes, each both ways up, into courses by height, lowest first. */
export function coursesOf(kit: Kit, widest: number, step: number): Course[] {
  const bricks = kit.flatMap((shape) => {
    const flat = { shape, rotation: 0, width: shape.width, height: shape.height } as const;
    const onEnd = { shape, rotation: 90, width: shape.height, height: shape.width } as const;
    return shape.width === shape.height ? [flat] : [flat, onEnd];
  });
  bricks.sort((a, b) => a.height - b.height || a.width - b.width);
  return groupBy(bricks, ({ height }) => height).map((group) => {
    const widths = group.map(({ width }) => width);
    return { height: group[0].height, bricks: group, rows: fewestParts(widths, widest, step) };
  });
}

/** Every ordering of the brick widths in a row of up to three bricks. None for a longer row, which has too many. */
function ordersOf({ bricks }: Course, row: Sum | undefined): number[][] {
  if (!row || row.count > 3) return [];
  const widths = addendsOf(row).map((part) => bricks[part].width);
  const turns = widths.map((_, first) => [...widths.slice(first), ...widths.slice(0, first)]);
  return groupBy([...turns, ...turns.map((turn) => turn.toReversed())], String).map(([order]) => order);
}

/** How much narrower than its composite a row may be: too little to show, once it is shared among its joints. */
export const jointRoom = (width: number, unit: number): number => Math.min(0.1 * unit + 0.015 * width, 0.4 * unit);

/** A size that the kit can make, of one block or of courses of them: a block shape, in the paper's words. */
export interface Composite {
  readonly width: number;
  readonly height: number;
  /** From the bottom up. */
  readonly courses: readonly Course[];
  /** The number of blocks in it, counting twice those that cannot be bonded. */
  readonly blocks: number;
  /** The longest brick that its bottom row could hold, or Infinity if that row is a single brick. */
  readonly lintel: number;
  /** The least such length over all its courses, which limits how far it can overhang. */
  readonly corbel: number;
  readonly hollow: boolean;
  /** The widths of the bricks in its bottom row, in each order, if they are few enough to list. */
  readonly baseRows: readonly (readonly number[])[];
}

/** A wall of more planks on end than this is a fence, not masonry. */
const MOST_ON_END = 4;
/** Where the kit allows a bond, a joint runs straight through at most this many courses. */
const UNBONDED = 4;

/** Stacks courses into a composite. Undefined if a course has no row, the bond is poor, or the rows also fit `narrower`. */
export function compositeOf(
  courses: readonly Course[],
  rowOf: (course: Course) => Sum | undefined,
  width: number,
  narrower: number,
): Composite | undefined {
  let [blocks, widestRow, lintel, corbel] = [0, 0, 0, Infinity];
  for (let first = 0, end = 0; first < courses.length; first = end) {
    const course = courses[first];
    while (courses[end] === course) end++;
    const row = rowOf(course);
    if (!row) return undefined;
    const longest = course.bricks.findLast((brick) => brick.width <= row.total)?.width ?? 0;
    if (row.count > MOST_ON_END && course.height > 2 * longest && 2 * width > course.height) return undefined;
    // A row of like bricks has its joints in the same places whichever way round it is laid.
    const staggers = courses.length <= 2 || addendsOf(row).some((part) => part !== row.part);
    if (!staggers && row.count > 1 && course.bricks.length > 1 && courses.length > UNBONDED) return undefined;
    const bonds = staggers && course.bricks.length > 1 && longest > course.height;
    blocks += (end - first) * row.count * (bonds || row.count === 1 || row.count * courses.length === 2 ? 1 : 2);
    widestRow = Math.max(widestRow, row.total);
    lintel ||= row.count === 1 ? Infinity : longest;
    if (row.count > 1) corbel = Math.min(corbel, longest);
  }
  if (widestRow <= narrower) return undefined;
  const baseRows = ordersOf(courses[0], rowOf(courses[0]));
  const height = sum(courses.map((course) => course.height));
  return { width, height, courses, blocks, lintel, corbel, hollow: false, baseRows };
}

export function hollowComposite(course: Course): Composite {
  const [{ width }] = course.bricks;
  const { height } = course;
  return {
    width,
    height,
    courses: [course],
    blocks: 1,
    lintel: Infinity,
    corbel: Infinity,
    hollow: true,
    baseRows: [],
  };
}
