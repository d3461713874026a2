// Orders the attempts, and makes sure of the best: it is simulated if its margin is thin, and given its steps.

import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import type { Runner, Task } from "../base/task.ts";
import { blockSchema } from "../model/block-schema.ts";
import { isOfGame } from "../model/kits.ts";
import type { Block, Structure } from "../model/structure.ts";
import { type Fate, fateOf } from "../physics/dynamics/drift.ts";
import { buildingSteps } from "../physics/statics/steps.ts";
import type { Brief, VariantOutcome } from "./brief.ts";
import { needsMoreHands, scaffolded } from "./finish/scaffold.ts";
import { tablesOf } from "./tables.ts";
import { withinSupplies } from "./variant.ts";

/** How one scale fared. */
export type Attempt = { readonly scale: Structure["scale"] } & (VariantOutcome | { readonly status: "failed" });
export type Success = Extract<Attempt, { status: "built" }>;

type Asked = Pick<Brief, "rectangles" | "method" | "settings">;

/** `scaffold` is for each block of a temporary support, in each method's own units. `flawed` outweighs any other cost. */
const COST = { scaffold: { fit: 0.2, tile: 0.003 }, flawed: 100 };

export const isBuilt = (attempt: Attempt | undefined): attempt is Success => attempt?.status === "built";
export const isFlawless = (attempt: Attempt | undefined): attempt is Success => isBuilt(attempt) && !attempt.isFlawed;

/** The lower, the better. */
export const rankOf = (attempt: Attempt): number =>
  isBuilt(attempt) ? attempt.cost + (attempt.isFlawed ? COST.flawed : 0) : Number.MAX_VALUE;

/** Sorts the attempts, best first. Only one that reaches first place is simulated, if in doubt, and given its steps. */
export async function ranked(attempts: readonly Attempt[], asked: Asked, run: Runner): Promise<Attempt[]> {
  const [first, ...others] = attempts.toSorted((a, b) => rankOf(a) - rankOf(b));
  if (!isBuilt(first) || first.structure.steps) return [first, ...others];
  const confirmed = first.isInDoubt ? await simulated(first, run) : first;
  return ranked([isBuilt(confirmed) ? withSteps(confirmed, asked) : confirmed, ...others], asked, run);
}

/** Statics proves that a structure is balanced, but only estimates how far it settles. Box2D shows that. */
export const confirmTask: Task<readonly Block[], Fate> = {
  name: "confirm",
  input: z
    .array(blockSchema.required({ width: true, height: true }))
    .min(1)
    .max(LIMITS.blocks),
  run: fateOf,
};

async function simulated(attempt: Success, run: Runner): Promise<Attempt> {
  const [fate] = await run(confirmTask, [attempt.structure.blocks]);
  if (fate.status === "rejected") return { scale: attempt.scale, status: "failed" };
  if (fate.value === "falls") return { scale: attempt.scale, status: "infeasible" };
  return { ...attempt, isFlawed: fate.value === "sags" };
}

function withSteps(attempt: Success, asked: Asked): Success {
  const tables = tablesOf(asked.settings);
  const { structure, cost, shortage } = attempt;
  const steps = buildingSteps(structure.blocks, tables.tolerances);
  const plain = { ...attempt, structure: { ...structure, steps } };
  // The game's blocks are not built by hand.
  if (isOfGame(asked.settings.kit) || !steps.some(needsMoreHands)) return plain;
  const propped = scaffolded(plain, asked.rectangles, tables.catalogue);
  const outcome = propped && withinSupplies(propped, asked);
  if (outcome?.status !== "built") return { ...plain, isFlawed: true };
  const added = outcome.structure.blocks.length - structure.blocks.length;
  return { ...attempt, ...outcome, shortage, cost: cost + COST.scaffold[asked.method] * added };
}
