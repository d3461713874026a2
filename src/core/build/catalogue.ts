import { greatest, sum } from "../numbers.ts";
import { cheapest, firstIndex } from "../search.ts";
import { type Tolerances, tolerancesFor } from "../stability/tolerances.ts";
import { type Course, coursesOf, jointRoom, ordersOf } from "./courses.ts";
import { isHollow, KITS, type Kit } from "./kits.ts";
import { fewestParts, partsOf, roundSums, type Sum } from "./sums.ts";

/** A block shape in the paper's sense: one kit block, or a composite of courses. */
export interface Shape {
  readonly width: number;
  readonly height: number;
  /** From the bottom up. */
  readonly courses: readonly Course[];
  /** The number of blocks in it, counting twice those that cannot be bonded. */
  readonly blocks: number;
  /** The longest brick that its bottom row could hold, or Infinity if that row is a single brick. */
  readonly reach: number;
  /** The same for the course whose bricks are shortest. */
  readonly grip: number;
  readonly hollow: boolean;
  /** The widths of the bricks in its bottom row, in each order, if they are few enough to list. */
  readonly baseRows: readonly (readonly number[])[];
}

/** The largest composite, in kit thicknesses. */
const WIDEST = 220;
const TALLEST = 80;
/** Lengths are told apart to this many steps for each thickness: hundredths, in Science Birds. */
const STEPS = 22;
/** A size within this many steps of one that takes fewer blocks is used only where a height must be matched. */
const ROUNDING_STEPS = 6;
/** A wall of more planks on end than this is a fence, not masonry. */
const PALISADE = 4;

/** Every shape that a kit can make. There are too many to list, so each height is worked out on first use. */
export class Catalogue {
  readonly kit: Kit;
  readonly tolerances: Tolerances;
  readonly courses: readonly Course[];
  readonly widest: number;
  readonly tallest: number;
  readonly step: number;
  /** The heights, in steps, that take few courses. */
  readonly roundHeights: readonly number[];
  private readonly hollows: readonly Shape[];
  private readonly widths: readonly number[];
  /** For each course, the fewest courses no taller than it that make each height. */
  private readonly stacks: readonly (readonly (Sum | undefined)[])[];
  /** For each course, its best row for each of `widths`. */
  private readonly rows: ReadonlyMap<Course, readonly (Sum | undefined)[]>;
  private readonly shapes = new Map<number, readonly Shape[]>();

  private flatOnly?: Catalogue;

  constructor(kit: Kit, isFlat = false) {
    this.kit = kit;
    this.tolerances = tolerancesFor(kit);
    const { unit } = this.tolerances;
    const longest = greatest(kit.flatMap(({ width, height }) => [width, height]));
    this.widest = Math.max(WIDEST * unit, 3 * longest);
    this.tallest = Math.max(TALLEST * unit, 2 * longest);
    this.step = unit / STEPS;
    const hollow = kit.every(isHollow) ? [] : kit.filter(isHollow);
    this.courses = coursesOf(
      kit.filter((shape) => !hollow.includes(shape)),
      this.widest,
      this.step,
    ).slice(0, isFlat ? 1 : undefined);
    this.hollows = coursesOf(isFlat ? [] : hollow, longest, this.step).map(hollowShape);

    const heights = this.courses.map(({ height }) => height);
    this.stacks = heights.map((_, last) => fewestParts(heights.slice(0, last + 1), this.tallest, this.step));
    // A course of the thinnest bricks under a round height makes a lintel, so that height is on offer too.
    const round = roundSums(this.stacks[heights.length - 1], ROUNDING_STEPS).map(({ total }) => this.stepsIn(total));
    const lone = this.hollows.map(({ height }) => this.stepsIn(height));
    this.roundHeights = [...new Set([...lone, ...round.flatMap((steps) => [steps, steps + STEPS])])].sort(
      (a, b) => a - b,
    );

    this.widths = this.roundWidths();
    this.rows = new Map(this.courses.map((course) => [course, this.widths.map((width) => this.row(course, width))]));
  }

  /** The shapes that are made of the thinnest course alone. */
  get flat(): Catalogue {
    this.flatOnly ??= this.courses.length > 1 ? new Catalogue(this.kit, true) : this;
    return this.flatOnly;
  }

  stepsIn(length: number): number {
    return Math.round(length / this.step);
  }

  /** The shapes that are so many steps high, narrowest first. */
  ofHeight(steps: number): readonly Shape[] {
    if (steps < 1 || steps >= this.stacks[0].length) return [];
    let shapes = this.shapes.get(steps);
    if (!shapes) {
      const lone = this.hollows.filter(({ height }) => this.stepsIn(height) === steps);
      shapes = [...lone, ...this.compose(this.stacksOf(steps))].sort((a, b) => a.width - b.width);
      this.shapes.set(steps, shapes);
    }
    return shapes;
  }

  /** Calls back with the shapes of one height that are nearest in width, `count` to each side. */
  around(steps: number, width: number, count: number, visit: (shape: Shape) => void): void {
    const shapes = this.ofHeight(steps);
    const middle = firstIndex(shapes, (shape) => shape.width >= width);
    for (let i = Math.max(0, middle - count); i < Math.min(shapes.length, middle + count); i++) visit(shapes[i]);
  }

  /** The row of the fewest bricks that fills a width. */
  row({ rows }: Course, width: number): Sum | undefined {
    const { unit, rounding } = this.tolerances;
    const narrowest = Math.max(0, this.stepsIn(width - jointRoom(width, unit)));
    const fitting = rows.slice(narrowest, this.stepsIn(width) + 1).reverse();
    return cheapest(fitting, (row) => (row && row.total <= width + rounding ? row.count : Infinity));
  }

  /** The widths that take few bricks. Wide composites need no fine choice, so there they thin out. */
  private roundWidths(): number[] {
    const rows = this.courses.flatMap((course) => roundSums(course.rows, ROUNDING_STEPS));
    const kept: number[] = [];
    for (const { total, count } of rows.sort((a, b) => a.total - b.total)) {
      const spacing = count <= 3 ? this.tolerances.rounding : Math.max(this.tolerances.unit / 4, total / 80);
      if (total - (kept.at(-1) ?? 0) > spacing) kept.push(total);
    }
    return kept;
  }

  /** Ways to reach a height: with tall courses or only low ones, with or without a lintel. Long bricks go lowest. */
  private stacksOf(steps: number): Course[][] {
    const found = new Map<string, number[]>();
    for (const stacks of this.stacks) {
      const [plain, overLintel] = [stacks[steps], stacks[steps - STEPS]];
      for (const parts of [plain && partsOf(plain), overLintel && [0, ...partsOf(overLintel)]]) {
        if (parts) found.set(String(parts.sort((a, b) => a - b)), parts);
      }
    }
    return [...found.values()].map((parts) => parts.map((part) => this.courses[part]));
  }

  /** For each width, the composite of the fewest blocks, and those with the longest bricks if they are others. */
  private compose(stacks: readonly (readonly Course[])[]): Shape[] {
    const shapes: Shape[] = [];
    for (let index = 0; index < this.widths.length; index++) {
      const made = stacks.flatMap((courses) => this.composite(courses, index) ?? []);
      made.sort((a, b) => a.blocks - b.blocks);
      const strongest = [cheapest(made, ({ reach }) => -reach), cheapest(made, ({ grip }) => -grip)];
      for (const shape of new Set([made[0], ...strongest])) if (shape) shapes.push(shape);
    }
    return shapes;
  }

  private composite(courses: readonly Course[], widthIndex: number): Shape | undefined {
    const width = this.widths[widthIndex];
    let [blocks, widestRow, reach, grip] = [0, 0, 0, Infinity];
    for (const course of courses) {
      const row = this.rows.get(course)?.[widthIndex];
      if (!row) return undefined;
      const longest = course.bricks.findLast((brick) => brick.width <= row.total)?.width ?? 0;
      if (row.count > PALISADE && course.height > 2 * longest && 2 * width > course.height) return undefined;
      const bonds = course.bricks.length > 1 && longest > course.height;
      blocks += row.count * (bonds || row.count === 1 || row.count * courses.length === 2 ? 1 : 2);
      widestRow = Math.max(widestRow, row.total);
      reach ||= row.count === 1 ? Infinity : longest;
      if (row.count > 1) grip = Math.min(grip, longest);
    }
    // If the same rows also make a narrower shape, that one is listed instead.
    if (widestRow <= (this.widths[widthIndex - 1] ?? 0)) return undefined;
    const baseRows = ordersOf(courses[0], this.rows.get(courses[0])?.[widthIndex]);
    const height = sum(courses.map((course) => course.height));
    return { width, height, courses, blocks, reach, grip, hollow: false, baseRows };
  }
}

function hollowShape(course: Course): Shape {
  const [{ width }] = course.bricks;
  const { height } = course;
  return { width, height, courses: [course], blocks: 1, reach: Infinity, grip: Infinity, hollow: true, baseRows: [] };
}

const builtIn = new Map<Kit, Catalogue>();
let latest: Catalogue | undefined;

/** Keeps the catalogues of the built-in kits, and of the latest other, which its five variants share. */
export function catalogueOf(kit: Kit): Catalogue {
  if (Object.values(KITS).includes(kit)) {
    const catalogue = builtIn.get(kit) ?? new Catalogue(kit);
    builtIn.set(kit, catalogue);
    return catalogue;
  }
  if (!latest || JSON.stringify(latest.kit) !== JSON.stringify(kit)) latest = new Catalogue(structuredClone(kit));
  return latest;
}
