// Erases what runs straight across a page without having been drawn: printed rules and folds.

import { median, radiansOf, range } from "../../base/numbers.ts";
import { bestAligned, type Scatter, scatterOf, slopesAround } from "./alignment.ts";
import { clearPale } from "./debris.ts";
import { type Marks, measureMarks, sampleOutline } from "./marks.ts";
import { axesOf } from "./pixels.ts";
import { quantile } from "./tiles.ts";
import { PATTERN, PEN, TILES, TILT } from "./tolerances.ts";

/** The number of points at which a line is sampled. */
const PROBES = 40;
/** Enough points to show the slope of the rules on any page. */
const POINTS = 3000;

/** Parallel tracks across the page, one pixel apart. */
interface Tracks {
  readonly count: number;
  readonly length: number;
  /** The index of a pixel, or −1 off the page. */
  pixel(track: number, along: number): number;
}

/** A straight line across the page, on the tracks from `first` to `last`. */
interface Rule {
  readonly first: number;
  readonly last: number;
  /** Its typical darkness: `peak` is that of its darkest track, and `weight` the sum over all its tracks. */
  readonly peak: number;
  readonly weight: number;
  readonly edgeToEdge: boolean;
}

/** The lines in one direction. */
interface Ruling {
  readonly slope: number;
  readonly tracks: Tracks;
  readonly rules: readonly Rule[];
  readonly printed: boolean;
}

/** Erases the lines of ruled and squared paper, except where the pen crosses or follows them. */
export function eraseRules(marks: Marks): Marks {
  if (marks.cover < PATTERN.most) return marks;
  const outline = sampleOutline(marks, 0, POINTS);
  const survey = (upright: boolean, slope: number): Ruling => {
    const tracks = tracksOf(marks, upright, slope);
    const rules = findRules(marks, tracks);
    return { slope, tracks, rules, printed: arePrinted(rules, marks.pen) };
  };
  const found = [false, true].map((upright) => survey(upright, slopeOfRules(scatterOf(outline, marks, upright))));
  const ruled = found.find(({ printed }) => printed);
  if (!ruled) return marks;
  // A single margin line gives too few points to find its slope, so it is taken to be perpendicular to the rules.
  const directions = found.map((ruling, axis) => (ruling.printed ? ruling : survey(axis === 1, -ruled.slope)));

  const grey = marks.grey.slice();
  const [peak, weight] = [median(ruled.rules.map(({ peak }) => peak)), median(ruled.rules.map(({ weight }) => weight))];
  for (const { tracks, rules, printed } of directions) {
    for (const rule of rules) {
      // A margin, or every fifth line of graph paper, may be bolder than the rest.
      const bold = looksPrinted(rule, marks.pen) && rule.weight > weight;
      if (bold) erase(grey, tracks, { ...rule, peak: Math.max(peak, rule.peak) });
      else if (printed || looksPrinted(rule, marks.pen)) erase(grey, tracks, { ...rule, peak, weight });
    }
  }
  // Crossings and noise leave specks, which may be twice as dark as a rule.
  clearPale({ ...marks, grey }, Math.min(PATTERN.spread * PATTERN.penRatio * peak, PEN.alike * marks.pen));
  return measureMarks({ ...marks, grey });
}

/** Erases folds: thin, straight lines that run from edge to edge and are much paler than the pen. */
export function eraseFolds(marks: Marks): Marks {
  const { grey, pen } = marks;
  const floor = (PEN.smudge * pen) / 2;
  const isPale = (at: number): boolean => grey[at] > floor && grey[at] < pen / 2;
  const folds = [false, true].flatMap((upright) => {
    // A quick exit: most pages have no pale mark in both margins.
    const [length, breadth, alongStride, acrossStride] = axesOf(marks, upright);
    const isCrossed = (share: number): boolean => {
      const first =
        Math.floor(share * length) * alongStride + Math.floor(((1 - PATTERN.most) * breadth) / 2) * acrossStride;
      for (let track = 0; track + 1 <= PATTERN.most * breadth; track++)
        if (isPale(first + track * acrossStride)) return true;
      return false;
    };
    if (![1 - PATTERN.whole, PATTERN.whole].every(isCrossed)) return [];
    const outline = sampleOutline(marks, floor, POINTS / 4).filter(isPale);
    const tracks = tracksOf(marks, upright, slopeOfRules(scatterOf(outline, marks, upright)));
    return findRules(marks, tracks)
      .filter(
        ({ first, last, peak, edgeToEdge }) =>
          edgeToEdge && peak < pen / 2 && last - first < (3 * tracks.length) / TILES,
      )
      .map((rule) => ({ tracks, rule }));
  });
  for (const { tracks, rule } of folds) erase(grey, tracks, rule);
  return folds.length > 0 ? measureMarks(marks) : marks;
}

/** A coarse-to-fine search. In each round, the bands are as wide as a line could drift between two of the slopes tried. */
function slopeOfRules(scatter: Scatter): number {
  let [best, reach] = [0, Math.tan(radiansOf(TILT.greatest))];
  for (const steps of [30, 4, 3]) {
    best = bestAligned(scatter, slopesAround(best, reach, steps), Math.max(1.5, (reach * scatter.length) / steps / 2));
    reach /= steps;
  }
  return best;
}

function tracksOf(marks: Marks, upright: boolean, slope: number): Tracks {
  const [length, breadth, alongStride, acrossStride] = axesOf(marks, upright);
  const shifts = new Int32Array(length).map((_, along) => Math.round(slope * along - Math.max(0, slope * length)));
  return {
    count: breadth + Math.ceil(Math.abs(slope) * length),
    length,
    pixel(track, along) {
      const across = track + shifts[along];
      return across >= 0 && across < breadth ? along * alongStride + across * acrossStride : -1;
    },
  };
}

function findRules({ grey }: Marks, { count, length, pixel }: Tracks): Rule[] {
  const probes = range(PROBES).map((probe) => Math.floor(((probe + 0.5) * length) / PROBES));
  const darkness = (track: number, along: number): number => {
    const at = pixel(track, along);
    return at < 0 ? 0 : grey[at];
  };
  const isLine = (track: number): boolean => {
    let places = 0;
    let missed = 0;
    for (const along of probes) {
      if (pixel(track, along) < 0) continue;
      places++;
      const isMarked = darkness(track - 1, along) || darkness(track, along) || darkness(track + 1, along);
      if (!isMarked && ++missed > (1 - PATTERN.most) * PROBES + 1) return false;
    }
    return places > 1 && places - missed >= PATTERN.most * places;
  };

  const rules: Rule[] = [];
  for (let first = 0; first < count; first++) {
    let end = first;
    while (end < count && isLine(end)) end++;
    if (end === first) continue;
    const peaks: number[] = [];
    const totals: number[] = [];
    for (const along of probes) {
      if (pixel((first + end) >> 1, along) < 0) continue;
      let peak = 0;
      let total = 0;
      for (let track = first; track < end; track++) {
        peak = Math.max(peak, darkness(track, along));
        total += darkness(track, along);
      }
      peaks.push(peak);
      totals.push(total);
    }
    rules.push({
      first,
      last: end - 1,
      peak: typicalOf(peaks),
      weight: typicalOf(totals),
      edgeToEdge: quantile(peaks, 1 - PATTERN.whole) > 0,
    });
    first = end;
  }
  return rules;
}

/** The typical value of a rule's samples where the pen has not drawn over it, even if the pen follows most of its length. */
function typicalOf(measures: readonly number[]): number {
  const lightest = new Int32Array(measures).sort()[Math.ceil((1 - PATTERN.whole) * measures.length)];
  return Math.min(median(measures), lightest ? PATTERN.spread * lightest : Infinity);
}

const looksPrinted = ({ peak, edgeToEdge }: Rule, pen: number): boolean =>
  peak < PEN.alike * pen || (edgeToEdge && peak <= 128);

/** Printed lines are many and evenly spaced. So are the courses of a wall, but those are as dark as the pen. */
function arePrinted(rules: readonly Rule[], pen: number): boolean {
  if (rules.length < PATTERN.fewestRules) return false;
  const most = <T>(items: readonly T[], test: (item: T) => boolean): boolean =>
    2 * items.filter(test).length > items.length;
  const gaps = rules
    .slice(1)
    .map(({ first, last }, index) => (first + last - rules[index].first - rules[index].last) / 2);
  const spacing = median(gaps);
  return (
    most(gaps, (gap) => Math.abs(gap - spacing) <= Math.max(1, ((PATTERN.spread - 1) / 2) * spacing)) &&
    most(rules, (rule) => looksPrinted(rule, pen))
  );
}

function erase(grey: Uint8Array, { length, pixel }: Tracks, { first, last, peak, weight }: Rule): void {
  for (let along = 0; along < length; along++) {
    let total = 0;
    let darkest = 0;
    for (let track = first - 1; track <= last + 1; track++) {
      const at = pixel(track, along);
      if (at < 0) continue;
      total += grey[at];
      darkest = Math.max(darkest, grey[at]);
    }
    // A pen that is no darker than the rule only makes it wider. The two cannot be separated, so both are kept.
    const overdrawn = total > PATTERN.overdrawn * weight;
    if (overdrawn && darkest <= PATTERN.penRatio * peak) continue;
    const ceiling = (overdrawn ? PATTERN.spread : PATTERN.penRatio) * peak;
    for (let track = first - 1; track <= last + 1; track++) {
      const at = pixel(track, along);
      if (at >= 0 && grey[at] <= ceiling) grey[at] = 0;
    }
  }
}
