import { unbuildable } from "../base/errors.ts";
import { type Runner, survivors } from "../base/task.ts";
import { openStock } from "../formats/stock.ts";
import { rectanglesOf } from "../model/kits.ts";
import type { BuildSettings } from "../model/options.ts";
import { partsOf } from "../model/parts.ts";
import type { Sketch, Warning } from "../model/sketch.ts";
import { type BuildResult, SCALES, type Structure, type Variant } from "../model/structure.ts";
import { buildingSteps } from "../physics/statics/steps.ts";
import { tolerancesFor } from "../physics/statics/tolerances.ts";
import type { Built } from "./finish.ts";
import { steadyTask } from "./steady/index.ts";
import { shortageOf } from "./stock/allot.ts";
import { kitOf } from "./stock/kit.ts";
import { namesOf, partsSkipped, shortOfBlocks } from "./stock/warnings.ts";
import { type Method, methodFor, subjectOf } from "./subject.ts";
import type { VariantSettings } from "./variant.ts";
import { type VariantOutcome, type VariantRequest, variantTask, withinMeans } from "./variant.ts";

export const ASSEMBLY_TASKS = [variantTask, steadyTask];

type Attempt = { readonly scale: Structure["scale"] } & (VariantOutcome | { readonly status: "failed" });

/** Builds a sketch at each scale, and ranks the results. */
export async function assemble(
  sketch: Sketch,
  settings: BuildSettings,
  run: Runner,
): Promise<Omit<BuildResult, "sketch" | "svg">> {
  const { effort, seed, material, kit, maxBlocks } = settings;
  const { stock, skipped } = settings.stock === undefined ? { skipped: 0 } : openStock(settings.stock, kit);
  const { best, tried } = await bestVariant(sketch, { effort, seed, material, kit, maxBlocks, stock }, settings, run);
  const { blocks } = best.structure;
  const steps = best.structure.steps ?? buildingSteps(blocks, tolerancesFor(rectanglesOf(kitOf({ kit, stock }))));
  const variants = tried.map(variantOf);
  const isCramped = best.isCramped || tried.some((attempt) => isBuilt(attempt) && attempt.isCramped);
  return {
    structure: { ...best.structure, parts: partsOf(blocks), steps },
    variants,
    warnings: [
      ...(skipped > 0 ? [partsSkipped(skipped)] : []),
      ...(isCramped && best.shortage ? [shortOfBlocks(best.shortage, kit)] : []),
      ...best.warnings,
      ...failures(variants),
    ],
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

/** The blocks in a structure that is just recognisable. */
const SMALL = 30;

async function bestVariant(
  sketch: Sketch,
  settings: VariantSettings,
  { scale, previous }: BuildSettings,
  run: Runner,
): Promise<{ best: Built; tried: Attempt[] }> {
  const { kit, maxBlocks, stock } = settings;
  const subject = subjectOf(sketch);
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

  /** Says what the smallest structure in the whole kit would take. */
  const tooFewBlocks = async (): Promise<Error> => {
    const [small] = await attempt(["min"], {
      method: "tile",
      rescue: true,
      settings: { ...settings, stock: undefined, maxBlocks: SMALL },
    });
    const lacking = isBuilt(small)
      ? shortageOf(
          small.structure.blocks.map((block) => ({ ...block, colour: undefined })),
          stock ?? [],
        )
      : [];
    const advice = lacking[0]?.count > 0 ? `These would help most: ${namesOf(lacking, kit)}` : "Add more small blocks";
    return unbuildable(
      "not_enough_blocks",
      `Nothing that stands could be made of this sketch from the stock. ${advice}.`,
    );
  };
  if (stock && rectanglesOf(kitOf(settings)).length === 0) throw await tooFewBlocks();

  // An earlier answer is only a hint, so nothing is lost if its task is.
  const [hint] = previous && !sketch.grid ? await run(steadyTask, [{ subject, previous, settings, scale }]) : [];
  const { built, isFinal } = hint?.status === "fulfilled" ? hint.value : {};
  const kept = built && withinMeans(built, method, settings);
  const steady = kept?.status === "built" && { ...kept, scale: kept.structure.scale };
  if (steady && isFinal) return { best: steady, tried: [steady] };

  // A line drawing has a scale of its own. The other five are tried only if that fails, or if one is asked for.
  const onGrid = sketch.grid && !scale && kit !== "studs" ? await attempt(["grid"]) : [];
  const scales = scale ? [scale] : SCALES;
  let tried = onGrid.some(isBuilt) ? onGrid : [...(await attempt(scales)), ...onGrid];
  if (steady && steady.cost <= costOf(tried[0]) + WORTH_A_FRESH_START[method]) {
    tried = [steady, ...tried.filter((other) => other.scale !== steady.scale)];
  }
  // Fewer blocks than were drawn can still fill their outline.
  const isLimited = maxBlocks !== undefined || stock !== undefined;
  if (!isBuilt(tried[0]) && isLimited && method === "fit")
    tried = (await attempt(scales, { method: "tile" })).map((each) => ({ ...each, isCramped: true }));
  if (!isBuilt(tried[0]) && method === "fit") tried = [...(await attempt(scales, { rescue: true })), ...onGrid];
  if (isBuilt(tried[0])) return { best: tried[0], tried };

  const [coarse] = await attempt([scale ?? "max"], { method: "tile", rescue: true });
  if (isBuilt(coarse)) return { best: { ...coarse, warnings: [SIMPLIFIED, ...coarse.warnings] }, tried };
  if (stock) throw await tooFewBlocks();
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
