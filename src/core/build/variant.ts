import * as z from "zod";
import { analyse, type Plan } from "../analyse/index.ts";
import { type BuildSettings, buildOptionsSchema, type Effort } from "../options.ts";
import { createRandom, type Random } from "../random.ts";
import { SKETCH_FORMS } from "../read/input.ts";
import type { Rectangle } from "../sketch.ts";
import { SCALES, type Scale } from "../structure.ts";
import type { Task } from "../task.ts";
import { assemble } from "./assemble.ts";
import { type Catalogue, catalogueOf } from "./catalogue.ts";
import { ShapeFinder } from "./closest.ts";
import { type Built, finish } from "./finish.ts";
import { resolveKit } from "./kits.ts";
import { Layout } from "./layout.ts";
import { learnFrom } from "./learn.ts";
import { CHOICES, refine } from "./refine.ts";
import { paperScale, type Start, scalesNear } from "./scales.ts";
import { selectShapes } from "./select.ts";
import { relaxationsOf } from "./warnings.ts";

export interface VariantRequest {
  readonly rectangles: readonly Rectangle[];
  readonly settings: BuildSettings & { readonly scale: Scale };
}

export type VariantOutcome =
  ({ readonly status: "built" } & Built) | { readonly status: "infeasible" | "out_of_budget" };

interface Budget {
  /** How many scales are appraised, and from how many of them a search is made. */
  readonly scales: number;
  readonly searches: number;
  /** For each search: its rounds, and how many changes of shape it tries in each. */
  readonly rounds: number;
  readonly moves: number;
  /** How often a search may go on after its blocks turn out to fall. */
  readonly retries: number;
}

const BUDGETS: Record<Effort, Budget> = globalThis.T?.budgets ?? {
  low: { scales: 3, searches: 1, rounds: 2, moves: 25, retries: 1 },
  normal: { scales: 9, searches: 1, rounds: 24, moves: 80, retries: 3 },
  high: { scales: 15, searches: 6, rounds: 64, moves: 120, retries: 5 },
};

/** Builds a sketch at one of the five scales. */
export function buildVariant({ rectangles, settings }: VariantRequest): VariantOutcome {
  const catalogue = catalogueOf(resolveKit(settings.kit));
  const budget = BUDGETS[settings.effort];
  const materials = rectangles.map(({ material }) => material ?? settings.material);
  const random = createRandom(settings.seed, SCALES.indexOf(settings.scale));
  const plan = analyse(rectangles);
  const starts = scalesNear(paperScale(settings.scale, plan, catalogue), budget.scales, plan, catalogue);

  let best: Built | undefined;
  for (const start of starts.slice(0, budget.searches)) {
    for (const layout of layoutsFrom(start, plan, catalogue, budget, random)) {
      const assembly = assemble(layout, materials);
      const draft = { ...assembly, warnings: relaxationsOf(layout, rectangles) };
      const built = finish(draft, settings.scale, rectangles, catalogue);
      globalThis.T?.spy?.(layout, draft, built, settings.scale, start);
      if (built && built.cost < (best?.cost ?? Infinity)) best = built;
      if (built?.structure.blocks.length === assembly.blocks.length || !learnFrom(assembly, layout)) break;
    }
  }
  return best ? { status: "built", ...best } : { status: "infeasible" };
}

/** Selects and refines shapes, and then refines them again, briefly, each time that more is asked for. */
function* layoutsFrom(
  start: Start,
  plan: Plan,
  catalogue: Catalogue,
  budget: Budget,
  random: Random,
): Generator<Layout> {
  const layout = new Layout(plan, catalogue, start.scale);
  const finder = new ShapeFinder(catalogue, start.prices);
  for (const group of layout.groups) group.choices = finder.closest(group.target, CHOICES);
  selectShapes(layout, finder, start.scale, budget.rounds * plan.boxes.length);
  for (let retry = 0; retry <= budget.retries; retry++) {
    refine(layout, finder, { ...budget, from: retry === 0 ? 0 : 0.8 }, random);
    yield layout;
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
