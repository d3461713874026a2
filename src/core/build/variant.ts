import * as z from "zod";
import { analyse, type Plan } from "../analyse/index.ts";
import { buildOptionsSchema } from "../options.ts";
import { SKETCH_FORMS } from "../read/input.ts";
import type { Rectangle } from "../sketch.ts";
import type { Task } from "../task.ts";
import { attempt, bestOf, type Commission } from "./attempts.ts";
import { type Catalogue, catalogueOf } from "./catalogue.ts";
import { buildByDistrict } from "./districts.ts";
import type { Built } from "./finish.ts";
import { resolveKit } from "./kits.ts";
import { type Start, scalesNear } from "./scales.ts";
import { budgetFor } from "./search.ts";

export type VariantRequest = Pick<Commission, "rectangles" | "settings">;

export type VariantOutcome =
  ({ readonly status: "built" } & Built) | { readonly status: "infeasible" | "out_of_budget" };

/** A retry mends a fault or two, which will not save a structure of more pieces than this. */
const MOST_TO_RETRY = 300;

let latest: { readonly rectangles: readonly Rectangle[]; readonly plan: Plan } | undefined;

/** The five variants of a sketch mostly run one after another in one isolate, so they can share its analysis. */
function planOf(rectangles: readonly Rectangle[]): Plan {
  const same = ({ x, y, width, height }: Rectangle, index: number): boolean => {
    const other = latest?.rectangles[index];
    return x === other?.x && y === other.y && width === other.width && height === other.height;
  };
  if (rectangles.length !== latest?.rectangles.length || !rectangles.every(same)) {
    latest = { rectangles: rectangles.map((drawn) => ({ ...drawn })), plan: analyse(rectangles) };
  }
  return latest.plan;
}

/** Builds a sketch at one of the five scales. */
function buildVariant({ rectangles, settings }: VariantRequest): VariantOutcome {
  const catalogue = catalogueOf(resolveKit(settings.kit));
  const plan = planOf(rectangles);
  const budget = budgetFor(settings.effort, plan.boxes.length);
  const commission = { rectangles, plan, settings, budget };
  const startsFor = (shapes: Catalogue): Start[] =>
    scalesNear(settings.scale, budget.scales, plan, shapes).slice(0, budget.searches);

  const starts = startsFor(catalogue);
  const whole = plan.boxes.length > MOST_TO_RETRY ? { ...commission, budget: { ...budget, retries: 0 } } : commission;
  const attempts = attempt(whole, starts, catalogue);
  let best = bestOf(attempts) ?? buildByDistrict(commission, starts[0].scale, catalogue);

  // Bricks laid flat are the longest and their heights add up exactly, so they suit masses and mend most failures.
  const suitsFlat = settings.effort !== "low" && plan.mass === 1 && whole === commission;
  if (catalogue.flat !== catalogue && (suitsFlat || !best)) {
    attempts.push(...attempt(whole, startsFor(catalogue.flat), catalogue.flat));
    best = bestOf(attempts) ?? best;
  }
  if (best) return { status: "built", ...best };
  return { status: attempts.at(-1)?.learnt ? "out_of_budget" : "infeasible" };
}

export const variantTask: Task<VariantRequest, VariantOutcome> = {
  name: "variant",
  input: z.strictObject({
    rectangles: SKETCH_FORMS.rectangles.shape.rectangles.min(1),
    settings: buildOptionsSchema.required({ scale: true }),
  }),
  run: buildVariant,
};
