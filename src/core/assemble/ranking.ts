import type { Runner } from "../base/task.ts";
import { isOfGame } from "../model/kits.ts";
import type { Structure } from "../model/structure.ts";
import { buildingSteps } from "../physics/statics/steps.ts";
import { foresee } from "./confirm.ts";
import { catalogueOf } from "./masonry/catalogue.ts";
import { isAwkward, scaffolded } from "./scaffold.ts";
import { kitOf } from "./stock/kit.ts";
import { type VariantOutcome, type VariantRequest, withinMeans } from "./variant.ts";

/** How one scale fared. */
export type Attempt = { readonly scale: Structure["scale"] } & (VariantOutcome | { readonly status: "failed" });
export type Success = Extract<Attempt, { status: "built" }>;

/** What all the attempts were asked for. */
type Brief = Pick<VariantRequest, "subject" | "method" | "settings">;

export const isBuilt = (attempt: Attempt | undefined): attempt is Success => attempt?.status === "built";
export const costOf = (attempt: Attempt): number => (isBuilt(attempt) ? attempt.cost : Number.MAX_VALUE);

/** In each method's own units: for each block of a temporary support, and for sagging or taking more than two hands. */
const COST = { scaffold: { fit: 0.2, tile: 0.003 }, flawed: 100 };

/** Built, and neither sagging nor taking more than two hands. */
export const isFlawless = (attempt: Attempt | undefined): attempt is Success =>
  isBuilt(attempt) && attempt.cost < COST.flawed / 2;

/** The best comes first, with its steps, and is sure to stand. Only the attempts that might be the best are looked into. */
export async function ranked(attempts: readonly Attempt[], brief: Brief, run: Runner): Promise<Attempt[]> {
  const [first, ...others] = attempts.toSorted((a, b) => costOf(a) - costOf(b));
  if (!isBuilt(first) || first.structure.steps) return [first, ...others];
  const fate = await foresee(first, run);
  const checked: Attempt =
    fate === "still" || fate === "sags"
      ? withSteps({ ...first, cost: first.cost + (fate === "sags" ? COST.flawed : 0) }, brief)
      : { scale: first.scale, status: fate ? "infeasible" : "failed" };
  return ranked([checked, ...others], brief, run);
}

function withSteps(attempt: Success, { subject, method, settings }: Brief): Success {
  const catalogue = catalogueOf(kitOf(settings));
  const { structure, cost, shortage } = attempt;
  const plain = {
    ...attempt,
    structure: { ...structure, steps: buildingSteps(structure.blocks, catalogue.tolerances) },
  };
  // Nobody holds the game's blocks.
  if (isOfGame(settings.kit) || !plain.structure.steps.some(isAwkward)) return plain;
  const propped = scaffolded(plain, subject.rectangles, catalogue);
  const outcome = propped && withinMeans(propped, method, settings);
  if (outcome?.status !== "built") return { ...plain, cost: cost + COST.flawed };
  const added = outcome.structure.blocks.length - structure.blocks.length;
  return { ...attempt, ...outcome, shortage, cost: cost + COST.scaffold[method] * added };
}
