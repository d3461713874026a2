import * as z from "zod";
import { analyse, type Plan } from "../analyse/index.ts";
import { type BuildSettings, buildOptionsSchema } from "../options.ts";
import { createRandom } from "../random.ts";
import { SKETCH_FORMS } from "../read/input.ts";
import { cheapest } from "../search.ts";
import type { Rectangle } from "../sketch.ts";
import { SCALES, type Scale } from "../structure.ts";
import type { Task } from "../task.ts";
import { assemble } from "./assemble.ts";
import { type Catalogue, catalogueOf } from "./catalogue.ts";
import { type Built, finish } from "./finish.ts";
import { resolveKit } from "./kits.ts";
import { learnFrom } from "./learn.ts";
import { weightsFor } from "./objective.ts";
import { paperScale, scalesNear } from "./scales.ts";
import { budgetFor, searchFrom } from "./search.ts";
import { relaxationsOf } from "./warnings.ts";

export interface VariantRequest {
  readonly rectangles: readonly Rectangle[];
  readonly settings: BuildSettings & { readonly scale: Scale };
}

export type VariantOutcome =
  ({ readonly status: "built" } & Built) | { readonly status: "infeasible" | "out_of_budget" };

/** Builds a sketch at one of the five scales. */
function buildVariant(request: VariantRequest): VariantOutcome {
  const { kit, effort } = request.settings;
  const catalogue = catalogueOf(resolveKit(kit));
  const plan = analyse(request.rectangles);
  const attempts = [...attemptsWith(catalogue, plan, request)];

  // Bricks laid flat are the longest and their heights add up exactly, so they suit masses and mend most failures.
  const suitsFlat = effort !== "low" && plan.mass > 0.5;
  if (catalogue.flat !== catalogue && (suitsFlat || !attempts.some(({ built }) => built))) {
    attempts.push(...attemptsWith(catalogue.flat, plan, request));
  }

  const best = cheapest(attempts, ({ built }) => built?.cost ?? Infinity)?.built;
  if (best) return { status: "built", ...best };
  return { status: attempts.at(-1)?.learnt ? "out_of_budget" : "infeasible" };
}

interface Attempt {
  readonly built?: Built;
  /** True if something went wrong that a further search could try to avoid. */
  readonly learnt: boolean;
}

function* attemptsWith(catalogue: Catalogue, plan: Plan, { rectangles, settings }: VariantRequest): Generator<Attempt> {
  const budget = budgetFor(settings.effort, plan.boxes.length);
  const materials = rectangles.map(({ material }) => material ?? settings.material);
  const random = createRandom(settings.seed, SCALES.indexOf(settings.scale));
  const starts = scalesNear(paperScale(settings.scale, plan, catalogue), budget.scales, plan, catalogue);
  for (const start of starts.slice(0, budget.searches)) {
    for (const layout of searchFrom(start, plan, catalogue, budget, random)) {
      const assembly = assemble(layout, materials);
      const draft = { ...assembly, warnings: relaxationsOf(layout, rectangles), weights: weightsFor(plan) };
      const built = finish(draft, settings.scale, rectangles, catalogue);
      const stoodAsLaid = built?.structure.blocks.length === assembly.blocks.length;
      const learnt = !stoodAsLaid && learnFrom(assembly, layout);
      yield { built, learnt };
      if (!learnt) break;
    }
  }
}

export const variantTask: Task<VariantRequest, VariantOutcome> = {
  name: "variant",
  input: z.strictObject({
    rectangles: SKETCH_FORMS.rectangles.shape.rectangles.min(1),
    settings: buildOptionsSchema.required({ scale: true }),
  }),
  run: buildVariant,
};
