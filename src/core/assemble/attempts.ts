// What is tried, in order, until something stands: the earlier structure, the five scales, and then plainer ways.

import { unbuildable } from "../base/errors.ts";
import { type Runner, survivors } from "../base/task.ts";
import { rectanglesOf } from "../model/kits.ts";
import type { BuildSettings } from "../model/options.ts";
import type { Sketch, Warning } from "../model/sketch.ts";
import { SCALES, type Structure } from "../model/structure.ts";
import { type Approach, briefOf, type Method, methodFor, type VariantSettings } from "./brief.ts";
import { type Attempt, isBuilt, isFlawless, ranked, rankOf, type Success } from "./ranking.ts";
import { steadyTask } from "./steady/index.ts";
import { tooFewBlocks } from "./stock/warnings.ts";
import { subjectOf } from "./subject.ts";
import { tablesOf } from "./tables.ts";
import { variantTask, withinSupplies } from "./variant.ts";

const SIMPLIFIED: Warning = {
  code: "simplified",
  detail:
    "No scale gave a structure that stands, so the drawing was built on a coarse grid, where its proportions are " +
    "rough. A higher effort, or sturdier supports in the drawing, may do better.",
};

/** A change of zoom changes every block, so a fresh start must cost this much less, in each method's own units, to be worth it. */
const WORTH_A_FRESH_START: Readonly<Record<Method, number>> = { fit: 0.4, tile: 0.009 };
/** The blocks in a structure that is just recognisable. */
const FEW_BLOCKS = 30;
const PLAINEST: Approach = { method: "tile", rescue: true };

export async function bestAttempt(
  sketch: Sketch,
  settings: VariantSettings,
  { scale, previous }: Pick<BuildSettings, "scale" | "previous">,
  run: Runner,
): Promise<{ best: Success; tried: Attempt[] }> {
  const { kit, maxBlocks, stock } = settings;
  const subject = subjectOf(sketch);
  const method = methodFor(subject, settings);
  const brief = { rectangles: subject.rectangles, method, settings };
  const attempt = async (
    scales: readonly Structure["scale"][],
    changes?: Partial<Approach>,
    supplied = settings,
  ): Promise<Attempt[]> => {
    const own = briefOf(subject, supplied, { method, ...changes });
    const requests = scales.map((each) => ({ brief: own, scale: each }));
    const detail = "None of the scales could be built just now. Try again shortly.";
    const outcomes = survivors(await run(variantTask, requests), "all_variants_failed", detail);
    const attempts = outcomes.map(
      (outcome, index): Attempt => ({ scale: scales[index], ...(outcome ?? { status: "failed" }) }),
    );
    return ranked(attempts, own, run);
  };
  const refusal = async (): Promise<Error> => {
    if (stock) {
      const plenty = { ...settings, stock: undefined, maxBlocks: FEW_BLOCKS };
      const [small] = await attempt(["min"], PLAINEST, plenty);
      return tooFewBlocks(isBuilt(small) ? small.structure.blocks : [], stock, kit);
    }
    return maxBlocks
      ? unbuildable(
          "not_enough_blocks",
          `Nothing that stands could be made of this sketch in ${maxBlocks} blocks. Raise maxBlocks.`,
        )
      : unbuildable("cannot_stand", "Nothing that stands could be made of this sketch with this kit.");
  };
  if (rectanglesOf(tablesOf(settings).kit).length === 0) throw await refusal();

  // An earlier answer is only a hint, so nothing is lost if its task is.
  const [hint] = previous && !sketch.grid ? await run(steadyTask, [{ subject, previous, settings, scale }]) : [];
  const { built, isFinal } = hint?.status === "fulfilled" ? hint.value : {};
  const [steady] = built
    ? await ranked([{ ...withinSupplies(built, brief), scale: built.structure.scale }], brief, run)
    : [];
  if (isFinal && isFlawless(steady)) return { best: steady, tried: [steady] };

  // A line drawing has a scale of its own. The other five are tried only if that fails, or if one is asked for.
  const onGrid = sketch.grid && !scale && kit !== "studs" ? await attempt(["grid"]) : [];
  const scales = scale ? [scale] : SCALES;
  let tried = onGrid.some(isFlawless) ? onGrid : await ranked([...(await attempt(scales)), ...onGrid], brief, run);
  if (isBuilt(steady) && rankOf(steady) <= rankOf(tried[0]) + WORTH_A_FRESH_START[method])
    tried = [steady, ...tried.filter((other) => other.scale !== steady.scale)];
  // Fewer blocks than were drawn can still fill their outline.
  if (!isBuilt(tried[0]) && (maxBlocks || stock) && method === "fit")
    tried = (await attempt(scales, { method: "tile" })).map((each) => ({ ...each, isShortOfStock: true }));
  if (!isBuilt(tried[0]) && method === "fit") tried = [...(await attempt(scales, { rescue: true })), ...onGrid];
  if (isBuilt(tried[0])) return { best: tried[0], tried };

  let [coarse] = method === "fit" ? await attempt([scale ?? "max"], { ...PLAINEST, keepsPieces: true }) : [];
  if (!isBuilt(coarse)) [coarse] = await attempt([scale ?? "max"], PLAINEST);
  if (!isBuilt(coarse)) throw await refusal();
  return { best: { ...coarse, warnings: [SIMPLIFIED, ...coarse.warnings] }, tried };
}
