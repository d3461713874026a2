// Turns loose blocks into a result: checks that they stand, and works out their likeness, margin and cost.

import { log } from "../../base/exponential.ts";
import { groupBy } from "../../base/lists.ts";
import { round, sum } from "../../base/numbers.ts";
import { areaOfSize, boundsOf, boxOfRectangle, centreX } from "../../geometry/box.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Rectangle, Warning } from "../../model/sketch.ts";
import { type Block, boxOfBlock, type Similarity, type Structure } from "../../model/structure.ts";
import { marginOf } from "../../physics/statics/lever.ts";
import type { Tolerances } from "../../physics/statics/tolerances.ts";
import { doubtAbout, staysPut } from "../../physics/statics/trials.ts";
import type { Built } from "../brief.ts";
import { costOf, FOR_BLOCKS, type Weights } from "./cost.ts";
import type { Prop, Propped } from "./props.ts";
import { comparerFor, type Likeness } from "./similarity.ts";
import { piecesTrimmed, supportAdded } from "./warnings.ts";

/** Blocks that are meant to be a structure, with the supports among them and what was given up on the way. */
export interface Draft {
  readonly blocks: readonly Block[];
  readonly props?: readonly Prop[];
  readonly warnings?: readonly Warning[];
  /** The weights for its cost, which ranks it against other drafts. */
  readonly weights?: Weights;
  /** What it costs in ways that its blocks alone do not show. */
  readonly extraCost?: number;
  readonly zoom?: number;
  /** Set if its loads are known to lie well inside their supports, even as it rocks. */
  readonly isSturdy?: boolean;
}

/** Merges drafts that stand side by side into one. */
export function joinDrafts(drafts: readonly Pick<Draft, "blocks" | "warnings">[]): Draft {
  const [blocks, warnings]: [Block[], Warning[]] = [[], []];
  for (const draft of drafts) {
    for (const warning of draft.warnings ?? [])
      warnings.push(warning.blocks ? { ...warning, blocks: warning.blocks.map((at) => at + blocks.length) } : warning);
    blocks.push(...draft.blocks);
  }
  return { blocks, warnings };
}

/** The blocks that were built for a selection of rectangles, with the sources that they have in the whole sketch. */
export const renumbered = (blocks: readonly Block[], sources: readonly number[]): Block[] =>
  blocks.map((block) => ({ ...block, source: block.source === null ? null : sources[block.source] }));

/** In degrees: a smaller margin costs up to `COST.thinMargin`. `relaxation` is for warnings, and `repair` for props and trims. */
const AMPLE_MARGIN = 3;
const COST = { thinMargin: 0.3, relaxation: 0.15, repair: 1, doubt: 0.1 };
/**
 * A structure is simulated if its doubt is over `doubt` or, unless it is sturdy, its margin in degrees is under
 * `margin` plus `marginPerDoubt` times its doubt.
 */
const TRUSTED = { doubt: 0.7, margin: 3.5, marginPerDoubt: 6 };

/** Measures a draft after its props were added. Returns undefined unless it is proved to stand. */
export function finish(
  draft: Draft,
  { blocks, props, graph, unbalanced }: Propped,
  scale: Structure["scale"],
  rectangles: readonly Rectangle[],
  tolerances: Tolerances,
): Built | undefined {
  if (unbalanced.length > 0 || !staysPut(graph.bodies, tolerances)) return undefined;

  const { likeness, added, similarity } = similarityOf(blocks, rectangles);
  const margin = marginOf(graph.bodies, blocks);
  const doubt = doubtAbout(graph.bodies, tolerances);
  const isInDoubt =
    doubt > TRUSTED.doubt || (!draft.isSturdy && margin < TRUSTED.margin + TRUSTED.marginPerDoubt * doubt);
  const kept = new Set(blocks);
  const trims = piecesTrimmed(
    draft.blocks.filter((block) => !kept.has(block)),
    rectangles,
  );
  const repairs = props.length + trims.length;
  const warnings = [
    ...(draft.warnings ?? []),
    ...trims,
    ...[...(draft.props ?? []), ...props].map((prop) => supportAdded(prop, blocks, rectangles, tolerances.unit)),
  ];
  const { weights = FOR_BLOCKS } = draft;
  const cost =
    costOf(likeness, added, blocks.length / rectangles.length, weights) +
    (draft.extraCost ?? 0) +
    COST.repair * log(1 + repairs) +
    COST.thinMargin * Math.max(0, 1 - margin / AMPLE_MARGIN) +
    (isInDoubt ? COST.doubt : 0) +
    COST.relaxation * log(1 + warnings.length);
  const structure = {
    scale,
    ...(draft.zoom && { zoom: draft.zoom }),
    blocks: centred(blocks, tolerances.rounding),
    similarity,
    margin,
  };
  return { structure, warnings, isInDoubt, cost: round(cost, 6) };
}

/** The paper's score, and the measures that it comes from. */
export function similarityOf(
  blocks: readonly Block[],
  rectangles: readonly Rectangle[],
): { likeness: Likeness; added: number; similarity: Similarity } {
  const likeness = likenessOf(blocks, rectangles);
  const { ratio, area, position, meanArea } = likeness;
  const added = (100 * sum(blocks.filter(({ source }) => source === null).map(areaOfSize))) / meanArea;
  const similarity = {
    score: round(-(ratio * area * position) - added, 3),
    ratio: round(ratio, 5),
    area: round(area, 4),
    position: round(position, 4),
    added: round(added, 4),
  };
  return { likeness, added, similarity };
}

/** Compares each piece with its rectangle. One that has no block of its own, as under a roof, is left out. */
function likenessOf(blocks: readonly Block[], rectangles: readonly Rectangle[]): Likeness {
  const pieces = groupBy(blocks, ({ source }) => source)
    .flatMap((own) => (own[0].source === null ? [] : [{ source: own[0].source, box: boundsOf(own.map(boxOfBlock)) }]))
    .sort((a, b) => a.source - b.source);
  return comparerFor(pieces.map(({ source }) => boxOfRectangle(rectangles[source])))(pieces.map(({ box }) => box));
}

/** Centres a structure on x = 0, and drops the digits that are only rounding error. */
function centred(blocks: readonly Block[], rounding: number): Block[] {
  const middle = centreX(boundsOf(blocks.map(boxOfBlock)));
  const decimals = Math.ceil(-Math.log10(rounding)) + 2;
  const moved = ([x, y]: Point): Point => [round(x - middle, decimals), round(y, decimals)];
  return blocks.map((block) => {
    const [x, y] = moved([block.x, block.y]);
    return { ...block, x, y, ...(block.outline && { outline: block.outline.map(moved) }) };
  });
}
