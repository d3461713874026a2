// Chooses the planks of one horizontal line of a line drawing.

import { cheapest } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import { bricksOf, lastBrickOf, layRow, type Prefix } from "../lay/row.ts";
import { BEAM, COST, ROUNDING, STEPS } from "./tolerances.ts";

/** A beam with what is around it. Places along it are in cells from its left end. */
export interface BeamSite {
  /** For each cell, the height of the empty space beneath it: 0 where it is supported. */
  readonly drops: readonly number[];
  /** For each cell, the weight that stands on it, in cells. */
  readonly loads: readonly number[];
  /** How far it may grow to the left and to the right. */
  readonly room: readonly [left: number, right: number];
}

export interface Plank {
  /** An index into the kit's plank lengths. */
  readonly size: number;
  readonly left: number;
  readonly right: number;
}

/**
 * Covers a beam with the fewest planks, as a shortest path along it. Every joint lies over a
 * support, and the end planks balance; `props` are the cells that need a new support for that. If it is `cautious`,
 * no load is left on an overhang, even where another would balance it.
 */
export function coverBeam(
  site: BeamSite,
  lengths: readonly number[],
  cautious: boolean,
): { planks: Plank[]; props: number[] } | undefined {
  const length = site.drops.length;
  const origin = Math.floor(site.room[0] * STEPS);
  const placeOf = (step: number): number => (step - origin) / STEPS;
  const steps = origin + Math.floor((length + site.room[1]) * STEPS);
  const isStart = (step: number): boolean => placeOf(step) <= BEAM.shortfall;
  const isEnd = (step: number): boolean => placeOf(step) >= length - BEAM.shortfall;
  const bricks = lengths
    .map((long, size) => ({ size, long, columns: Math.ceil(long * STEPS - ROUNDING) }))
    .sort((a, b) => a.columns - b.columns);
  type Brick = (typeof bricks)[number];
  const plankOf = ({ size, long }: Brick, step: number): Plank => ({
    size,
    left: placeOf(step),
    right: placeOf(step) + long,
  });

  /** The cells to prop if a plank starts at `step`, and the cost of its joint and ends. Undefined if it cannot go there. */
  function needsOf(brick: Brick, step: number, before: Prefix<Brick>): { props: number[]; cost: number } | undefined {
    const [plank, previous, last] = [plankOf(brick, step), lastBrickOf(before), isEnd(step + brick.columns)];
    if (plank.right < 2 * BEAM.bearing || (previous ? isStart(step) : !isStart(step))) return undefined;
    const joint = previous
      ? jointAt(site, placeOf(previous.end), plank.left)
      : { props: [], cost: endCost(site, 0, -plank.left) };
    const props = !previous || last ? propsToBalance(site, plank, [!previous, last], cautious) : [];
    const cost = joint.cost + (last ? endCost(site, length - 1, plank.right - length) : 0);
    return props && { props: [...joint.props, ...props], cost };
  }

  const links = layRow<Brick>({
    length: steps,
    bricks,
    mostSteps: (step) => (isEnd(step) ? 0 : steps),
    price: () => 1,
    support(brick, step, before) {
      const needs = needsOf(brick, step, before);
      return needs ? needs.cost + propCost(site, needs.props) : Infinity;
    },
    gap(step, before) {
      const previous = lastBrickOf(before);
      if (!previous) return isStart(step + 1) ? 0 : Infinity;
      return !isEnd(step + 1) && step - previous.end < BEAM.gape * STEPS ? COST.misfit / STEPS : Infinity;
    },
  });
  const laid = bricksOf(cheapest(links, (link) => (link?.brick && isEnd(link.end) ? link.cost : Infinity)));
  if (laid.length === 0) return undefined;
  const planks = laid.map(({ brick, at }) => plankOf(brick, at));
  return {
    // Rounding may leave a plank's end a hair past the step at which the next starts.
    planks: planks.map((plank, index) => ({
      ...plank,
      right: Math.min(plank.right, planks[index + 1]?.left ?? Infinity),
    })),
    props: [...new Set(laid.flatMap(({ brick, at, before }) => needsOf(brick, at, before)?.props ?? []))],
  };
}

/** The cost of an end that reaches `beyond` the drawn one. The square shares a misfit evenly between the two ends. */
function endCost({ drops, loads }: BeamSite, cell: number, beyond: number): number {
  const slight = Math.min(BEAM.extension, BEAM.extensionShare * drops.length);
  const rate = beyond > 0 ? COST.extension / slight : -(loads[cell] > 0 ? COST.misfitUnderLoad : COST.misfit);
  return rate * beyond + beyond ** 2 / 100;
}

function jointAt({ drops }: BeamSite, end: number, start: number): { props: number[]; cost: number } {
  const first = Math.max(0, Math.floor(end - BEAM.bearing));
  const last = Math.min(drops.length - 1, Math.floor(start + BEAM.bearing));
  const props: number[] = [];
  for (let cell = first; cell <= last; cell++) if (drops[cell] > 0) props.push(cell);
  const onPost = drops[first - 1] > 0 || drops[last + 1] > 0;
  const offCentre = onPost ? Math.abs(end + start - (first + last + 1)) / 2 : 0;
  return { props, cost: COST.offCentre * offCentre };
}

const propCost = ({ drops, loads }: BeamSite, props: readonly number[]): number =>
  props.reduce(
    (cost, cell) => cost + COST.prop + COST.propHeight * drops[cell] + (loads[cell] > 0 ? 0 : COST.strayProp),
    0,
  );

/** The props that keep a plank from tipping at its `free` ends, which are those that do not lie on a joint. */
function propsToBalance(
  site: BeamSite,
  { left, right }: Plank,
  free: readonly [left: boolean, right: boolean],
  cautious: boolean,
): number[] | undefined {
  const { drops, loads } = site;
  const from = Math.max(0, Math.floor(left + BEAM.bearing));
  const cells = range(Math.min(drops.length, Math.ceil(right - BEAM.bearing)) - from).map((offset) => from + offset);
  let weight = right - left;
  let moment = (weight * (left + right)) / 2;
  for (const cell of cells) {
    const [start, end] = [Math.max(left, cell), Math.min(right, cell + 1)];
    weight += loads[cell] * (end - start);
    moment += (loads[cell] * (end - start) * (start + end)) / 2;
  }
  const burdens = [moment / weight, ...cells.filter((cell) => cautious && loads[cell] > 0).map((cell) => cell + 0.5)];

  const outward = [
    cells.filter((cell) => cell + BEAM.margin <= Math.min(...burdens)),
    cells.filter((cell) => cell + 1 - BEAM.margin >= Math.max(...burdens)).reverse(),
  ].filter((_, side) => free[side]);
  const holders = outward.map((candidates) => cheapest(candidates, (cell) => drops[cell]));
  return holders.every((cell) => cell !== undefined) ? holders.filter((cell) => drops[cell] > 0) : undefined;
}
