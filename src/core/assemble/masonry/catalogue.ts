import { cheapest, firstIndex } from "../../base/lists.ts";
import { greatest } from "../../base/numbers.ts";
import { sideLengths } from "../../geometry/box.ts";
import { isHollow, type Kit } from "../../model/kits.ts";
import { type Tolerances, tolerancesFor } from "../../physics/statics/tolerances.ts";
import { type Composite, type Course, compositeOf, coursesOf, hollowComposite, jointRoom } from "./composite.ts";
import { addendsOf, fewestParts, type Sum, simplestSums } from "./sums.ts";

/** The shapes of one height. */
interface Shelf {
  readonly lone: readonly Composite[];
  readonly stacks: readonly (readonly Course[])[];
  /** Caches for `shapesOn` and `around`, indexed by position in `widths`. */
  readonly byWidth: (readonly Composite[] | undefined)[];
  readonly around: (readonly Composite[] | undefined)[];
}

/** The most cache entries that are kept from one request to the next: a few megabytes. */
const MOST_KEPT = 20_000;
/** `NEAREST` shapes are offered to each side of a width. Long bricks differ more in size, so `FARTHEST` are scanned for them. */
const NEAREST = 3;
const FARTHEST = 9;
/** The largest composite, in kit thicknesses. */
const WIDEST = 220;
const TALLEST = 80;
/** Lengths are rounded to this many steps per kit thickness, which makes a step 0.01 in Science Birds. */
const STEPS = 22;
/** A size within this many steps of one that takes fewer blocks is used only where a height must be matched. */
const ROUNDING_STEPS = 6;

/** Every shape that a kit can make. There are too many to list, so each size is worked out on first use. */
export class Catalogue {
  /** Only the kit's rectangles. */
  readonly kit: Kit;
  readonly tolerances: Tolerances;
  readonly courses: readonly Course[];
  readonly widest: number;
  readonly tallest: number;
  readonly step: number;
  /** The heights, in steps, that take few courses. */
  readonly simpleHeights: readonly number[];
  private readonly hollows: readonly Composite[];
  private readonly widths: readonly number[];
  /** For each course, the fewest courses no taller than it that make each height. */
  private readonly stacks: readonly (readonly (Sum | undefined)[])[];
  /** For each course, its best row for each of `widths`. */
  private readonly rows: ReadonlyMap<Course, readonly (Sum | undefined)[]>;
  private readonly shelves: (Shelf | undefined)[];
  private composed = 0;

  private flatOnly?: Catalogue;

  constructor(kit: Kit, isFlat = false) {
    this.kit = kit;
    this.tolerances = tolerancesFor(kit);
    const { unit } = this.tolerances;
    const longest = greatest(sideLengths(kit));
    this.widest = Math.max(WIDEST * unit, 3 * longest);
    this.tallest = Math.max(TALLEST * unit, 2 * longest);
    this.step = unit / STEPS;
    const hollow = kit.every(isHollow) ? [] : kit.filter(isHollow);
    this.courses = coursesOf(
      kit.filter((shape) => !hollow.includes(shape)),
      this.widest,
      this.step,
    ).slice(0, isFlat ? 1 : undefined);
    this.hollows = coursesOf(isFlat ? [] : hollow, longest, this.step).map(hollowComposite);

    const heights = this.courses.map(({ height }) => height);
    this.stacks = heights.map((_, last) => fewestParts(heights.slice(0, last + 1), this.tallest, this.step));
    // A course of the thinnest bricks under a round height makes a lintel, so that height is on offer too.
    const round = simplestSums(this.stacks[heights.length - 1], ROUNDING_STEPS).map(({ total }) => this.stepsIn(total));
    const lone = this.hollows.map(({ height }) => this.stepsIn(height));
    this.simpleHeights = [...new Set([...lone, ...round.flatMap((steps) => [steps, steps + STEPS])])].sort(
      (a, b) => a - b,
    );

    this.shelves = new Array(this.stacks[0].length);
    this.widths = this.simpleWidths();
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

  /** Where a width falls among those on offer. */
  placeOf(width: number): number {
    return firstIndex(this.widths, (other) => other >= width);
  }

  /** The shapes `steps` high that are nearest in width to `place`, on either side of it, fewest blocks first. */
  around(steps: number, place: number): readonly Composite[] {
    if (steps < 1 || steps >= this.stacks[0].length) return [];
    const shelf = this.shelfOf(steps);
    shelf.around[place] ??= [...shelf.lone, ...this.walk(shelf, place - 1, -1), ...this.walk(shelf, place, 1)].sort(
      (a, b) => a.blocks - b.blocks,
    );
    return shelf.around[place];
  }

  /** Empties the caches if they have grown large. Never call it during a search, which compares shapes by identity. */
  tidy(): void {
    if (this.flatOnly !== this) this.flatOnly?.tidy();
    if (this.composed < MOST_KEPT) return;
    this.shelves.fill(undefined);
    this.composed = 0;
  }

  /** The row of the fewest bricks that fills a width. */
  row({ rows }: Course, width: number): Sum | undefined {
    const { unit, rounding } = this.tolerances;
    const narrowest = Math.max(0, this.stepsIn(width - jointRoom(width, unit)));
    let fewest: Sum | undefined;
    for (let steps = Math.min(this.stepsIn(width), rows.length - 1); steps >= narrowest; steps--) {
      const row = rows[steps];
      if (row && row.total <= width + rounding && row.count < (fewest?.count ?? Infinity)) fewest = row;
    }
    return fewest;
  }

  /** The widths that take few bricks. Wide composites need no fine choice, so there they thin out. */
  private simpleWidths(): number[] {
    const rows = this.courses.flatMap((course) => simplestSums(course.rows, ROUNDING_STEPS));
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
      for (const parts of [plain && addendsOf(plain), overLintel && [0, ...addendsOf(overLintel)]]) {
        if (parts) found.set(String(parts.sort((a, b) => a - b)), parts);
      }
    }
    return [...found.values()].map((parts) => parts.map((part) => this.courses[part]));
  }

  private shelfOf(steps: number): Shelf {
    let shelf = this.shelves[steps];
    if (!shelf) {
      const places = this.widths.length + 1;
      const lone = this.hollows.filter(({ height }) => this.stepsIn(height) === steps);
      shelf = { lone, stacks: this.stacksOf(steps), byWidth: new Array(places), around: new Array(places) };
      this.shelves[steps] = shelf;
    }
    return shelf;
  }

  private walk(shelf: Shelf, from: number, step: number): Composite[] {
    const met: Composite[] = [];
    if (shelf.stacks.length === 0) return met;
    for (let index = from; index in this.widths && met.length < FARTHEST; index += step) {
      met.push(...this.shapesOn(shelf, index));
    }
    this.composed++;
    return met.filter(({ lintel }, rank) => rank < NEAREST || lintel === Infinity);
  }

  /** For one width: the composite of the fewest blocks, and those with the longest `lintel` and `corbel`. */
  private shapesOn({ stacks, byWidth }: Shelf, widthIndex: number): readonly Composite[] {
    const known = byWidth[widthIndex];
    if (known) return known;
    const [narrower = 0, width] = [this.widths[widthIndex - 1], this.widths[widthIndex]];
    const rowOf = (course: Course): Sum | undefined => this.rows.get(course)?.[widthIndex];
    const made = stacks.flatMap((courses) => compositeOf(courses, rowOf, width, narrower) ?? []);
    made.sort((a, b) => a.blocks - b.blocks);
    const best = [made[0], cheapest(made, ({ lintel }) => -lintel), cheapest(made, ({ corbel }) => -corbel)];
    const shapes = [...new Set(best)].filter((shape) => shape !== undefined);
    byWidth[widthIndex] = shapes;
    this.composed++;
    return shapes;
  }
}
