// Statics proves that a structure is balanced, but only estimates how far it settles. A thin margin is confirmed in Box2D.

import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import type { Runner, Task } from "../base/task.ts";
import { blockSchema } from "../model/block-schema.ts";
import type { Block } from "../model/structure.ts";
import { type Fate, fateOf } from "../physics/dynamics/drift.ts";
import { supportGraphOf } from "../physics/statics/support-graph.ts";
import type { Tolerances } from "../physics/statics/tolerances.ts";
import { doubtAbout } from "../physics/statics/trials.ts";
import type { Built } from "./finish.ts";
import type { Method } from "./subject.ts";

export const confirmTask: Task<readonly Block[], Fate> = {
  name: "confirm",
  input: z
    .array(blockSchema.required({ width: true, height: true }))
    .min(1)
    .max(LIMITS.blocks),
  run: fateOf,
};

/**
 * Up to this doubt, and from this margin in degrees, statics is trusted. A tiling keeps its loads well inside their
 * supports, and has passed a further trial, of rocking.
 */
const TRUSTED: Readonly<Record<Method, { doubt: number; margin: number }>> = {
  fit: { doubt: 0.4, margin: 4 },
  tile: { doubt: 0.7, margin: 0 },
};

/** Nothing, if its task is lost. */
export async function foresee(
  { structure }: Built,
  method: Method,
  tolerances: Tolerances,
  run: Runner,
): Promise<Fate | undefined> {
  const { blocks, margin } = structure;
  const doubt = doubtAbout(supportGraphOf(blocks, tolerances).bodies, tolerances);
  if (doubt < TRUSTED[method].doubt && margin >= TRUSTED[method].margin) return "still";
  const [trial] = await run(confirmTask, [blocks]);
  return trial.status === "fulfilled" ? trial.value : undefined;
}
