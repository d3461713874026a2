import { median, range } from "../../numbers.ts";
import { type Marks, surveyMarks } from "./marks.ts";
import { slopeOfRuling } from "./ruling.ts";
import { quantile } from "./tiles.ts";
import { RULES } from "./tolerances.ts";

/** Places along a line at which it is tested. */
const PROBES = 40;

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
  /** Its usual darkness, at its darkest track and summed over them all. */
  readonly peak: number;
  readonly weight: number;
  readonly edgeToEdge: boolean;
}

/** Erases the lines of ruled and squared paper, except where the pen crosses or follows them. */
export function eraseRules(marks: Marks): Marks {
  if (marks.pattern === 0) return marks;
  const directions = [false, true].map((upright) => {
    const tracks = tracksOf(marks, upright);
    const rules = findRules(marks, tracks);
    return { tracks, rules, printed: arePrinted(rules, marks.pen) };
  });
  if (!directions.some(({ printed }) => printed)) return marks;

  const grey = marks.grey.slice();
  for (const { tracks, rules, printed } of directions) {
    const usual = median(rules.map(({ weight }) => weight));
    // Across the ruling there may be a lone margin line.
    for (const rule of rules.filter(({ edgeToEdge, peak }) => printed || (edgeToEdge && peak <= RULES.darkest))) {
      erase(grey, tracks, rule.edgeToEdge && rule.peak <= RULES.darkest ? rule : { ...rule, weight: usual });
    }
  }
  return surveyMarks({ ...marks, grey });
}

function tracksOf(marks: Marks, upright: boolean): Tracks {
  const { width, height } = marks;
  const slope = slopeOfRuling(marks, upright);
  const [length, breadth, alongStride, acrossStride] = upright ? [height, width, width, 1] : [width, height, 1, width];
  const shifts = Int32Array.from(range(length), (along) => Math.round(slope * along - Math.max(0, slope * length)));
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
  const onPage = (track: number): number[] => probes.filter((along) => pixel(track, along) >= 0);
  const isLine = (track: number): boolean => {
    const places = onPage(track);
    const marked = places.filter(
      (along) => darkness(track - 1, along) || darkness(track, along) || darkness(track + 1, along),
    );
    return places.length > 1 && marked.length >= RULES.length * places.length;
  };

  const rules: Rule[] = [];
  for (let first = 0; first < count; first++) {
    let end = first;
    while (end < count && isLine(end)) end++;
    if (end === first) continue;
    const sections = onPage((first + end) >> 1).map((along) =>
      range(end - first).map((step) => darkness(first + step, along)),
    );
    const peaks = sections.map((section) => Math.max(...section));
    const weight = median(sections.map((section) => section.reduce((a, b) => a + b)));
    rules.push({
      first,
      last: end - 1,
      peak: median(peaks),
      weight,
      edgeToEdge: quantile(peaks, 1 - RULES.edgeToEdge) > 0,
    });
    first = end;
  }
  return rules;
}

/** Printed lines are many and evenly spaced. So are the courses of a wall, but those are as dark as the pen. */
function arePrinted(rules: readonly Rule[], pen: number): boolean {
  if (rules.length < RULES.fewest) return false;
  const most = <T>(items: readonly T[], test: (item: T) => boolean): boolean =>
    2 * items.filter(test).length > items.length;
  const gaps = rules
    .slice(1)
    .map(({ first, last }, index) => (first + last - rules[index].first - rules[index].last) / 2);
  const spacing = median(gaps);
  return (
    most(gaps, (gap) => Math.abs(gap - spacing) <= Math.max(1, RULES.spacing * spacing)) &&
    most(rules, ({ peak, edgeToEdge }) => peak < RULES.likePen * pen || (edgeToEdge && peak <= RULES.darkest))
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
    // Beside a pen that is plainly darker, the rule can still be told from it.
    const beside = darkest > 2 * RULES.overdrawn * peak ? RULES.overdrawn * peak : 0;
    const ceiling = total <= RULES.overdrawn * weight ? RULES.overdrawn * 2 * peak : beside;
    for (let track = first - 1; track <= last + 1; track++) {
      const at = pixel(track, along);
      if (at >= 0 && grey[at] <= ceiling) grey[at] = 0;
    }
  }
}
