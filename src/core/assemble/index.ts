import { unbuildable } from "../base/errors.ts";
import { type Runner, survivors } from "../base/task.ts";
import { rectanglesOf, resolveKit } from "../model/kits.ts";
import type { BuildSettings } from "../model/options.ts";
import { partsOf } from "../model/parts.ts";
import type { Sketch, Warning } from "../model/sketch.ts";
import { type BuildResult, SCALES, type Structure, type Variant } from "../model/structure.ts";
import { buildingSteps } from "../physics/statics/steps.ts";
import { tolerancesFor } from "../physics/statics/tolerances.ts";
import type { Built } from "./finish.ts";
import { steadyTask } from "./steady/index.ts";
import { type Method, methodFor, subjectOf } from "./subject.ts";
import { isWithinBudget, type VariantOutcome, type VariantRequest, variantTask } from "./variant.ts";

export const ASSEMBLY_TASKS = [variantTask, steadyTask];

type Attempt = { readonly scale: Structure["scale"] } & (VariantOutcome | { readonly status: "failed" });

/** Builds a sketch at each scale, and ranks the results. */
export async function assemble(
  sketch: Sketch,
  settings: BuildSettings,
  run: Runner,
): Promise<Omit<BuildResult, "sketch" | "svg">> {
  const { best, tried } = await bestVariant(sketch, settings, run);
  const { blocks } = best.structure;
  const steps = best.structure.steps ?? buildingSteps(blocks, tolerancesFor(rectanglesOf(resolveKit(settings.kit))));
  const variants = tried.map(variantOf);
  return {
    structure: { ...best.structure, parts: partsOf(blocks), steps },
    variants,
    warnings: [...best.warnings, ...failures(variants)],
  };
}

const SIMPLIFIED: Warning = {
  code: "simplified",
  detail:
    "No scale gave a structure that stands, so the drawing was built on a coarse grid, where small rectangles may " +
    "have no block. A higher effort, or sturdier supports in the drawing, may do better.",
};

/** A change of zoom changes every block, so a fresh start must cost this much less, in each method's own units, to be worth it. */
const WORTH_A_FRESH_START: Readonly<Record<Method, number>> = { fit: 0.4, tile: 0.009 };

async function bestVariant(
  sketch: Sketch,
  all: BuildSettings,
  run: Runner,
): Promise<{ best: Built; tried: Attempt[] }> {
  const { effort, seed, material, kit, maxBlocks, scale, previous } = all;
  const [subject, settings] = [subjectOf(sketch), { effort, seed, material, kit, maxBlocks }];
  const method = methodFor(subject, settings);
  const attempt = async (
    scales: readonly Structure["scale"][],
    changes?: Partial<VariantRequest>,
  ): Promise<Attempt[]> => {
    const requests = scales.map((each) => ({ subject, method, scale: each, settings, ...changes }));
    const detail = "None of the scales could be built just now. Try again shortly.";
    const outcomes = survivors(await run(variantTask, requests), "all_variants_failed", detail);
    return rank(outcomes.map((outcome, index) => ({ scale: scales[index], ...(outcome ?? { status: "failed" }) })));
  };

  // An earlier answer is only a hint, so nothing is lost if its task is.
  const [hint] = previous && !sketch.grid ? await run(steadyTask, [{ subject, previous, settings, scale }]) : [];
  const { built, isFinal } = hint?.status === "fulfilled" ? hint.value : {};
  const steady =
    built && isWithinBudget(built, settings) && ({ ...built, scale: built.structure.scale, status: "built" } as const);
  if (steady && isFinal) return { best: steady, tried: [steady] };

  // A line drawing has a scale of its own. The other five are tried only if that fails, or if one is asked for.
  const onGrid = sketch.grid && !scale && kit !== "studs" ? await attempt(["grid"]) : [];
  const scales = scale ? [scale] : SCALES;
  let tried = onGrid.some(isBuilt) ? onGrid : [...(await attempt(scales)), ...onGrid];
  if (steady && steady.cost <= costOf(tried[0]) + WORTH_A_FRESH_START[method]) {
    tried = [steady, ...tried.filter((other) => other.scale !== steady.scale)];
  }
  // Fewer blocks than were drawn can still fill their outline.
  if (!isBuilt(tried[0]) && maxBlocks !== undefined && method === "fit")
    tried = await attempt(scales, { method: "tile" });
  if (!isBuilt(tried[0]) && method === "fit") tried = [...(await attempt(scales, { rescue: true })), ...onGrid];
  if (isBuilt(tried[0])) return { best: tried[0], tried };

  const [coarse] = await attempt([scale ?? "max"], { method: "tile", rescue: true });
  if (isBuilt(coarse)) return { best: { ...coarse, warnings: [SIMPLIFIED, ...coarse.warnings] }, tried };
  if (maxBlocks !== undefined)
    throw unbuildable(
      "not_enough_blocks",
      `Nothing that stands could be made of this sketch in ${maxBlocks} blocks. Raise maxBlocks.`,
    );
  throw unbuildable("cannot_stand", "Nothing that stands could be made of this sketch with this kit.");
}

const isBuilt = (attempt: Attempt): attempt is Extract<Attempt, { status: "built" }> => attempt.status === "built";
const costOf = (attempt: Attempt): number => (isBuilt(attempt) ? attempt.cost : Number.MAX_VALUE);
const rank = (attempts: Attempt[]): Attempt[] => attempts.sort((a, b) => costOf(a) - costOf(b));

function variantOf(attempt: Attempt): Variant {
  const { scale, status } = attempt;
  return status === "built" ? { scale, status, score: attempt.structure.similarity.score } : { scale, status };
}

function failures(variants: readonly Variant[]): Warning[] {
  return variants
    .filter(({ status }) => status === "failed")
    .map(({ scale }) => ({
      code: "variant_failed",
      detail: `The ${scale} scale failed, so this is the best of the rest.`,
    }));
}
