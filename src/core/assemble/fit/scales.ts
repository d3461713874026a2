import type { Plan } from "../../analyse/index.ts";
import { exp, geometricallyBetween, log } from "../../base/exponential.ts";
import { LIMITS } from "../../base/limits.ts";
import { greatest, least, mean, median, range, sum } from "../../base/numbers.ts";
import { areaOf, areaOfSize, heightOf, sideLengths, widthOf } from "../../geometry/box.ts";
import { brickArea, type Kit } from "../../model/kits.ts";
import { SCALES, type Scale } from "../../model/structure.ts";
import { costOfBlocks, ERROR_FLOOR } from "../finish/cost.ts";
import { ratioError } from "../finish/similarity.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import { ShapeFinder } from "./closest.ts";
import { ampleScale, costOfSize, type ErrorPrices, pricesAt, weightsFor } from "./prices.ts";

// Block scaling: section II-E of the sketch paper.

/** The paper's five scales each match one statistic of the drawn sides to the same of the kit's sides. */
const STATISTICS: Record<Scale, (sides: readonly number[]) => number> = {
  max: greatest,
  min: least,
  midrange: (sides) => (least(sides) + greatest(sides)) / 2,
  mean,
  median,
};

/** Kit units for each unit of the plan. */
export function paperScales(plan: Plan, kit: Kit): { name: Scale; factor: number }[] {
  const drawn = plan.boxes.slice(0, plan.drawn).flatMap((box) => [widthOf(box), heightOf(box)]);
  const real = sideLengths(kit);
  return SCALES.map((name) => ({ name, factor: STATISTICS[name](real) / STATISTICS[name](drawn) }));
}

/** A scale to start a search from, and what errors are likely to cost there. */
export interface StartingScale {
  readonly catalogue: Catalogue;
  readonly scale: number;
  readonly prices: ErrorPrices;
  readonly expectedCost: number;
}

/** Scales up to this factor from the paper's are tried. */
const RANGE = 1.35;
/** The least factor between two of the five. */
const APART = 1.06;
/** A scale is judged on at most `SAMPLE` pieces. Fewer scales lie farther apart, so `SAMPLE_PER_SCALE` for each is enough. */
const SAMPLE = 32;
const SAMPLE_PER_SCALE = 6;
/** A start whose scale is `within` this share of one already taken adds little, so it is charged `cost` more. */
const TAKEN = { within: 0.04, cost: 0.2 };
/** The errors of a typical hand-drawn sketch, which set the prices until the real ones are known. */
const TYPICAL = { ratio: 0.15, area: 12, position: 12 };

/** The starts, most promising first. `behind` is how much more the first is expected to cost than the best of any scale. */
interface Starts {
  readonly starts: readonly StartingScale[];
  readonly behind: number;
}

/**
 * Some starts near one of the paper's five scales: those at which the kit has the closest shapes. The five bands
 * overlap, so `count` starts are appraised in each, and neighbours share them.
 */
export function startsNear(wanted: Scale, plan: Plan, catalogues: readonly Catalogue[], count: number): Starts {
  const bands = bandsOf(plan, catalogues[0]);
  const sample = Math.min(SAMPLE, SAMPLE_PER_SCALE * count);
  const starts = bands.flatMap(({ low, high }, rank) =>
    range(count).flatMap((index) => {
      const scale = geometricallyBetween(low, high, (index + (rank + 0.5) / bands.length) / count);
      return catalogues.map((catalogue) => appraise(scale, plan, catalogue, sample));
    }),
  );
  const near = bands.map(({ name, low, high }) => ({
    name,
    own: starts.filter(({ scale }) => scale >= low && scale <= high),
  }));

  // The band with the best start chooses first, and the others keep away from what is taken.
  const taken: StartingScale[] = [];
  const costOf = (start: StartingScale): number =>
    start.expectedCost +
    TAKEN.cost *
      taken.filter(
        (other) => other.catalogue === start.catalogue && Math.abs(other.scale / start.scale - 1) < TAKEN.within,
      ).length;
  for (const { own } of near.sort((a, b) => least(a.own.map(costOf)) - least(b.own.map(costOf)))) {
    taken.push(own.sort((a, b) => costOf(a) - costOf(b))[0]);
  }
  const own = near.find(({ name }) => name === wanted)?.own ?? [];
  return { starts: own, behind: own[0].expectedCost - least(taken.map(({ expectedCost }) => expectedCost)) };
}

/** The starts for a fixed scale, capped at the largest that the kit can make. The five variants then differ only by chance. */
export const startsAt = (scale: number, plan: Plan, catalogues: readonly Catalogue[]): Starts => ({
  starts: catalogues.map((catalogue) => appraise(Math.min(scale, largestScale(plan, catalogue)), plan, catalogue)),
  behind: 0,
});

/**
 * The range to search around each of the paper's scales. Those often nearly coincide, so they are first moved apart,
 * and each range reaches only as far as the next scale.
 */
function bandsOf(plan: Plan, catalogue: Catalogue): { name: Scale; low: number; high: number }[] {
  const order = paperScales(plan, catalogue.kit).sort((a, b) => a.factor - b.factor);
  const logs = order.map(({ factor }) => log(factor));
  const apart = log(APART);
  const centres = logs.map((_, rank) => {
    const pushed = logs.map((each, other) => each + (rank - other) * apart);
    return (greatest(pushed.slice(0, rank + 1)) + least(pushed.slice(rank))) / 2;
  });
  const ample = plan.mass * ampleScale(plan, catalogue.kit);
  const largest = largestScale(plan, catalogue);
  return order.map(({ name }, rank) => {
    const [below = -Infinity, centre, above = Infinity] = [rank - 1, rank, rank + 1].map((index) => centres[index]);
    const from = exp(centre - Math.min(log(RANGE), centre - below));
    const to = exp(centre + Math.min(log(RANGE), above - centre));
    const high = Math.min(Math.max(to, ample * RANGE), largest);
    return { name, low: Math.min(from, (high * from) / to), high };
  });
}

/** No piece may outgrow the largest composite, and masonry is kept to a few blocks for each piece or a few hundred. */
function largestScale({ boxes }: Plan, catalogue: Catalogue): number {
  const blocks = Math.min(LIMITS.blocks / 3, 300 + 2 * boxes.length);
  return Math.min(
    catalogue.widest / greatest(boxes.map(widthOf)),
    catalogue.tallest / greatest(boxes.map(heightOf)),
    Math.sqrt((blocks * brickArea(catalogue.kit)) / sum(boxes.map(areaOf))),
  );
}

/** Judges a scale on a `sample` of the pieces. */
export function appraise(scale: number, plan: Plan, catalogue: Catalogue, sample = SAMPLE): StartingScale {
  const weights = weightsFor(plan);
  const count = Math.min(sample, plan.drawn);
  const targets = range(count).map((rank) => {
    const index = Math.floor((rank * plan.drawn) / count);
    const box = plan.boxes[index];
    const span = scale * plan.spans[index] + catalogue.tolerances.bearing;
    return { width: scale * widthOf(box), height: scale * heightOf(box), span, solid: plan.sliced[index] };
  });
  const meanArea = mean(targets.map(areaOfSize));
  const finder = new ShapeFinder(
    catalogue,
    pricesAt({ ...TYPICAL, meanArea }, Math.max(1, meanArea / brickArea(catalogue.kit)), weights),
    1,
  );

  let [ratio, area, blocks, unbridged] = [0, 0, 0, 0];
  for (const target of targets) {
    const [shape] = finder.closest(target);
    ratio += ratioError(target.width, target.height, shape.width, shape.height) / count;
    area += (100 * Math.abs(target.width * target.height - shape.width * shape.height)) / meanArea / count;
    blocks += shape.blocks / count;
    // In a mass, even a span that the bricks can bridge is a risk, as it carries so much.
    const strain = (target.span - catalogue.tolerances.bearing) / shape.lintel;
    unbridged += shape.lintel < target.span ? 1 : plan.mass * strain * strain;
  }
  // One opening that no brick can bridge spoils a structure, so those are counted among all the pieces.
  const longest = greatest(sideLengths(catalogue.kit));
  const tooWide = plan.spans.filter((span) => scale * span + catalogue.tolerances.bearing > longest).length;
  unbridged = Math.max(unbridged, tooWide);
  // The position error is not known yet. It grows with the other two, so they are weighted up to stand in for it.
  const errors = 1.3 * log((ratio + ERROR_FLOOR.ratio) * (area + ERROR_FLOOR.area));
  const size = costOfSize(scale, plan, catalogue.kit);
  return {
    catalogue,
    scale,
    prices: pricesAt({ ratio, area, position: area, meanArea }, blocks, weights),
    expectedCost: errors + size + costOfBlocks(blocks, weights) + (1 + plan.mass) * log(1 + unbridged),
  };
}
