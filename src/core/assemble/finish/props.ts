// Adds supports under the blocks of a fitted structure that would fall.

import { cheapest, groupBy } from "../../base/lists.ts";
import { sum } from "../../base/numbers.ts";
import { areaOfSize } from "../../geometry/box.ts";
import { asLoose } from "../../model/material.ts";
import type { Block } from "../../model/structure.ts";
import { type Conditions, firstUnbalanced, LEVEL_GROUND, unbalancedAmong } from "../../physics/statics/lever.ts";
import { addSupports, type PropSource } from "../../physics/statics/repair.ts";
import { type Side, type SupportGraph, supportGraphOf } from "../../physics/statics/support-graph.ts";
import { failedTrial } from "../../physics/statics/trials.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import type { Composite } from "../masonry/composite.ts";
import { Mason } from "../masonry/mason.ts";

/** Blocks that were not drawn, and why they were added. */
export interface Prop {
  readonly blocks: readonly Block[];
  /** The sketch rectangle that it holds up, and the side to which that would have tipped. */
  readonly under: number | null;
  readonly side?: Side;
}

export interface Propped {
  /** The blocks as given, then those of the props. */
  readonly blocks: readonly Block[];
  readonly props: readonly Prop[];
  readonly graph: SupportGraph;
  /** The blocks that still fail a trial. It stands if there are none. */
  readonly unbalanced: readonly Block[];
  /** The trial that they fail. */
  readonly failed?: Conditions;
}

/** The most rounds of each repair. A prop loads what it stands on, and trimming one brick may unbalance another. */
const ROUNDS = { props: 8, trims: 3 };
/** With more unbalanced blocks than this, props would be slow to find and would bury the drawing. */
export const MOST_FAULTY = 150;
/** The tallest prop, in its own widths. A taller one would topple by itself. */
const SLENDEREST = 14;
/** A prop's load sinks into any gap above it, so the widest gap adds this many times the prop's blocks to its cost. */
const GAP_COST = 10;
/** The share of a piece's area that trimming must leave, for it to pass for what was drawn. */
const LEAST_KEPT = 0.6;

/** Props up, with blocks from the kit, whatever would fall or stands on a knife edge. With 0 `rounds`, it only checks. */
export function addProps(given: readonly Block[], catalogue: Catalogue, rounds = ROUNDS.props): Propped {
  const { tolerances } = catalogue;
  const blocks = [...given];
  const props: Prop[] = [];
  for (let round = 0; ; round++) {
    const graph = supportGraphOf(blocks, tolerances);
    const failed = failedTrial(graph.bodies, tolerances);
    if (!failed) return { blocks, props, graph, unbalanced: [] };
    const unbalanced = unbalancedAmong(graph.bodies, failed).map(({ index }) => blocks[index]);
    if (round === rounds || unbalanced.length > MOST_FAULTY) return { blocks, props, graph, unbalanced, failed };

    // What falls even on level ground goes first, as its props may be all that is needed.
    const conditions = round === 0 && firstUnbalanced(graph.bodies, LEVEL_GROUND) ? LEVEL_GROUND : failed;
    const added = propsFor(blocks, graph, conditions, catalogue);
    if (added.length === 0) return { blocks, props, graph, unbalanced, failed };
    blocks.push(...added.flatMap((prop) => prop.blocks));
    props.push(...added);
  }
}

/** A prop for each block that is unbalanced in some conditions, where one fits. They join the graph. */
export function propsFor(
  blocks: readonly Block[],
  graph: SupportGraph,
  conditions: Conditions,
  catalogue: Catalogue,
): Prop[] {
  return addSupports(graph, propSourceOf(catalogue), { ...conditions, leeway: () => 0 }).map(
    ({ prop: stack, body, under, side }) => {
      const { material, source } = blocks[under.index];
      const mason = new Mason(catalogue);
      mason.lay({ shape: stack, x: body.x, bottom: body.bottom, material: asLoose(material), source: null });
      return { blocks: mason.blocks, under: source, side };
    },
  );
}

/** Like `addProps`, but where no prop fits under the loose end of a composite, that brick is left out. */
export function propOrTrim(given: readonly Block[], catalogue: Catalogue): Propped {
  const spare = new Map<Block["source"], number>();
  for (const piece of groupBy(given, ({ source }) => source)) {
    if (piece[0].source !== null) spare.set(piece[0].source, (1 - LEAST_KEPT) * sum(piece.map(areaOfSize)));
  }

  let [blocks, propped] = [given, addProps(given, catalogue)];
  for (let round = 0; round < ROUNDS.trims && propped.unbalanced.length <= MOST_FAULTY; round++) {
    const loose = new Set<Block>();
    for (const block of propped.unbalanced) {
      const left = (spare.get(block.source) ?? 0) - areaOfSize(block);
      if (left < 0) continue;
      spare.set(block.source, left);
      loose.add(block);
    }
    if (loose.size === 0) break;
    blocks = blocks.filter((block) => !loose.has(block));
    propped = addProps(blocks, catalogue);
  }
  return propped;
}

function propSourceOf(catalogue: Catalogue): PropSource<Composite> {
  const { unit, gap, rounding } = catalogue.tolerances;
  const narrowest = catalogue.courses[0].bricks[0].width;
  return {
    widths: [...new Set([unit, narrowest, 2 * narrowest, 4 * narrowest])],
    fit({ width, height }) {
      const stacks: Composite[] = [];
      for (let steps = catalogue.stepsIn(height); steps >= catalogue.stepsIn(height - gap); steps--) {
        stacks.push(...catalogue.around(steps, catalogue.placeOf(width + rounding)));
      }
      return cheapest(stacks, (stack) => {
        const short = height - stack.height;
        const fits = !stack.hollow && short > -rounding && short <= gap && stack.width <= width + rounding;
        return fits && stack.height <= SLENDEREST * stack.width
          ? stack.blocks * (1 + (GAP_COST * short) / gap)
          : Infinity;
      });
    },
  };
}
