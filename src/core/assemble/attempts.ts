// What is tried, in order, until something stands: the earlier structure, the five scales, and then plainer ways.

import { unbuildable } from "../base/errors.ts";
import { type Runner, survivingOutputs } from "../base/task.ts";
import { rectanglesOf } from "../model/kits.ts";
import type { BuildSettings } from "../model/options.ts";
import type { Sketch, Warning } from "../model/sketch.ts";
import { SCALES, type Structure } from "../model/structure.ts";
import { type Approach, type Brief, briefOf, type Method, methodFor, type VariantSettings } from "./brief.ts";
import { type Attempt, isBuilt, isFlawless, ranked, rankOf, type Success } from "./ranking.ts";
import { steadyTask } from "./steady/index.ts";
import { tooFewBlocks } from "./stock/warnings.ts";
import { type Subject, subjectOf } from "./subject.ts";
import { tablesOf } from "./tables.ts";
import { variantTask, withinSupplies } from "./variant.ts";

const SIMPLIFIED: Warning = {
  code: "simplified",
  detail:
    "No scale gave a structure that stands, so the drawing was built on a coarse grid, where its proportions are " +
    "rough. A higher effort, or sturdier supports in the drawing, may do better.",
};

/** A new zoom changes every block, so a fresh start wins only if it costs this much less, in each method's own units. */
const WORTH_A_FRESH_START: Readonly<Record<Method, number>> = { fit: 0.4, tile: 0.009 };
/** The number of blocks that makes a structure just recognisable. */
const FEW_BLOCKS = 30;
const PLAINEST: Approach = { method: "tile", rescue: true };

export async function bestAttempt(
  sketch: Sketch,
  settings: VariantSettings,
  { scale, previous }: Pick<BuildSettings, "scale" | "previous">,
  run: Runner,
): Promise<{ best: Success; tried: Attempt[] }> {
  const subject = subjectOf(sketch);
  if (rectanglesOf(tablesOf(settings).kit).length === 0) throw await refusal(subject, settings, run);
  const method = methodFor(subject, settings);
  const asked = { rectangles: subject.rectangles, method, settings };
  const attempt = (scales: readonly Structure["scale"][], changes?: Partial<Approach>): Promise<Attempt[]> =>
    atScales(briefOf(subject, settings, { method, ...changes }), scales, run);

  // An earlier answer is only a hint, so nothing is lost if its task is.
  const [hint] = previous && !sketch.grid ? await run(steadyTask, [{ subject, previous, settings, scale }]) : [];
  const { built, isFinal } = hint?.status === "fulfilled" ? hint.value : {};
  const [steady] = built
    ? await ranked([{ ...withinSupplies(built, asked), scale: built.structure.scale }], asked, run)
    : [];
  if (isFinal && isFlawless(steady)) return { best: steady, tried: [steady] };

  // A line drawing has a scale of its own. The other five are tried only if that fails, or if one is asked for.
  const onGrid = sketch.grid && !scale && settings.kit !== "studs" ? await attempt(["grid"]) : [];
  const scales = scale ? [scale] : SCALES;
  let tried = onGrid.some(isFlawless) ? onGrid : await ranked([...(await attempt(scales)), ...onGrid], asked, run);
  if (isBuilt(steady) && rankOf(steady) <= rankOf(tried[0]) + WORTH_A_FRESH_START[method])
    tried = [steady, ...tried.filter((other) => other.scale !== steady.scale)];
  // There may be too few blocks to give each rectangle a piece, and still enough to tile the outline.
  if (!isBuilt(tried[0]) && (settings.maxBlocks || settings.stock) && method === "fit")
    tried = (await attempt(scales, { method: "tile" })).map((each) => ({ ...each, isShortOfStock: true }));
  if (!isBuilt(tried[0]) && method === "fit") tried = [...(await attempt(scales, { rescue: true })), ...onGrid];
  if (isBuilt(tried[0])) return { best: tried[0], tried };

  let [coarse] = method === "fit" ? await attempt([scale ?? "max"], { ...PLAINEST, keepsPieces: true }) : [];
  if (!isBuilt(coarse)) [coarse] = await attempt([scale ?? "max"], PLAINEST);
  if (!isBuilt(coarse)) throw await refusal(subject, settings, run);
  return { best: { ...coarse, warnings: [SIMPLIFIED, ...coarse.warnings] }, tried };
}

/** Builds at some scales, each in a task of its own. The best comes first. */
async function atScales(brief: Brief, scales: readonly Structure["scale"][], run: Runner): Promise<Attempt[]> {
  const requests = scales.map((scale) => ({ brief, scale }));
  const detail = "None of the scales could be built just now. Try again shortly.";
  const attempts = survivingOutputs(await run(variantTask, requests), "all_variants_failed", detail).map(
    (outcome, index): Attempt => ({ scale: scales[index], ...(outcome ?? { status: "failed" }) }),
  );
  return ranked(attempts, brief, run);
}

/** The error when nothing stands. With a stock, a small structure is built without it, to tell which blocks would help. */
async function refusal(subject: Subject, settings: VariantSettings, run: Runner): Promise<Error> {
  const { kit, maxBlocks, stock } = settings;
  if (stock) {
    const plenty = { ...settings, stock: undefined, maxBlocks: FEW_BLOCKS };
    const [small] = await atScales(briefOf(subject, plenty, PLAINEST), ["min"], run);
    return tooFewBlocks(isBuilt(small) ? small.structure.blocks : [], stock, kit);
  }
  if (!maxBlocks) return unbuildable("cannot_stand", "Nothing that stands could be made of this sketch with this kit.");
  const detail = `Nothing that stands could be made of this sketch in ${maxBlocks} blocks. Raise maxBlocks.`;
  return unbuildable("not_enough_blocks", detail);
}
