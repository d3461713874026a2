import { round } from "../base/numbers.ts";
import type { Runner } from "../base/task.ts";
import { openStock } from "../formats/stock.ts";
import { boundsOf, heightOf, widthOf } from "../geometry/box.ts";
import { KIT_UNITS } from "../model/kits.ts";
import type { BuildSettings } from "../model/options.ts";
import { partsOf } from "../model/parts.ts";
import type { Sketch, Warning } from "../model/sketch.ts";
import { type BuildResult, boxOfBlock, type Variant } from "../model/structure.ts";
import { bestAttempt } from "./attempts.ts";
import { type Attempt, confirmTask, isBuilt } from "./ranking.ts";
import { steadyTask } from "./steady/index.ts";
import { partsSkipped, shortOfBlocks } from "./stock/warnings.ts";
import { variantTask } from "./variant.ts";

export const ASSEMBLY_TASKS = [variantTask, steadyTask, confirmTask];

/** Builds a sketch at each scale, and ranks the results. */
export async function assemble(
  sketch: Sketch,
  settings: BuildSettings,
  run: Runner,
): Promise<Omit<BuildResult, "sketch" | "svg">> {
  const { effort, seed, material, kit, maxBlocks } = settings;
  const { stock, skipped } = settings.stock === undefined ? { skipped: 0 } : openStock(settings.stock, kit);
  const { best, tried } = await bestAttempt(sketch, { effort, seed, material, kit, maxBlocks, stock }, settings, run);
  const { structure, shortage } = best;
  const bounds = boundsOf(structure.blocks.map(boxOfBlock));
  const size = { width: round(widthOf(bounds), 8), height: round(heightOf(bounds), 8) };
  const unit = typeof kit === "string" ? KIT_UNITS[kit] : undefined;
  const isShortOfStock = [best, ...tried].some((attempt) => isBuilt(attempt) && attempt.isShortOfStock);
  return {
    structure: { ...structure, size: structure.size ?? size, ...(unit && { unit }), parts: partsOf(structure.blocks) },
    variants: tried.map(variantOf),
    warnings: [
      ...(skipped > 0 ? [partsSkipped(skipped)] : []),
      ...(isShortOfStock && shortage ? [shortOfBlocks(shortage, kit)] : []),
      ...best.warnings,
      ...tried.filter(({ status }) => status === "failed").map(variantFailed),
    ],
  };
}

function variantOf(attempt: Attempt): Variant {
  const { scale, status } = attempt;
  return status === "built" ? { scale, status, score: attempt.structure.similarity.score } : { scale, status };
}

const variantFailed = ({ scale }: Attempt): Warning => ({
  code: "variant_failed",
  detail: `The ${scale} scale failed, so this is the best of the rest.`,
});
