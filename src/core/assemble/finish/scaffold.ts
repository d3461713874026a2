// A child has two hands. Where an overhang needs more counterweights than the other hand can hold, it gets a temporary
// support until they are in place.

import { range } from "../../base/numbers.ts";
import type { Rectangle } from "../../model/sketch.ts";
import type { Block } from "../../model/structure.ts";
import { marginOf } from "../../physics/statics/lever.ts";
import { buildingSteps } from "../../physics/statics/steps.ts";
import { supportGraphOf } from "../../physics/statics/support-graph.ts";
import { failedTrial, staysPut } from "../../physics/statics/trials.ts";
import type { Built } from "../brief.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import { propsFor } from "./props.ts";
import { placeOfRectangles } from "./warnings.ts";

const HANDS = 2;
/** Each round props one overhang. */
const ROUNDS = 12;

export const needsMoreHands = (step: readonly number[]): boolean => step.length > HANDS;

/** The same structure with temporary supports, so that two hands are enough for every step. Nothing, if no support fits. */
export function scaffolded(
  { structure, warnings, ...rest }: Built,
  rectangles: readonly Rectangle[],
  catalogue: Catalogue,
): Built | undefined {
  const { tolerances } = catalogue;
  const blocks = [...structure.blocks];
  const held: number[] = [];
  let { steps = [] } = structure;
  for (let round = 0; steps.some(needsMoreHands); round++) {
    const [, ...toCome] = steps.slice(steps.findIndex(needsMoreHands)).flat();
    const halfBuilt = { slope: 0, inset: 2 * tolerances.edge, absent: new Set(toCome) };
    const props = round < ROUNDS ? propsFor(blocks, supportGraphOf(blocks, tolerances), halfBuilt, catalogue) : [];
    if (props.length === 0) return undefined;
    blocks.push(...props.flatMap((prop) => prop.blocks).map((block): Block => ({ ...block, temporary: true })));
    held.push(...props.flatMap(({ under }) => under ?? []));
    steps = buildingSteps(blocks, tolerances);
  }
  const { bodies } = supportGraphOf(blocks, tolerances);
  if (failedTrial(bodies, tolerances) || !staysPut(bodies, tolerances)) return undefined;
  const warning = {
    code: "support_added",
    detail: "These blocks hold an overhang while it is built. They can be slid out at the end.",
    place: placeOfRectangles(held.length > 0 ? held : range(rectangles.length), rectangles),
    blocks: range(blocks.length).slice(structure.blocks.length),
  };
  const margin = Math.min(structure.margin, marginOf(bodies, blocks));
  return { ...rest, structure: { ...structure, blocks, steps, margin }, warnings: [...warnings, warning] };
}
