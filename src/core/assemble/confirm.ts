// Statics proves that a structure is balanced, but only estimates how far it settles. A thin margin is confirmed in Box2D.

import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import type { Runner, Task } from "../base/task.ts";
import { blockSchema } from "../model/block-schema.ts";
import type { Block } from "../model/structure.ts";
import { type Fate, fateOf } from "../physics/dynamics/drift.ts";
import type { Built } from "./finish.ts";

export const confirmTask: Task<readonly Block[], Fate> = {
  name: "confirm",
  input: z
    .array(blockSchema.required({ width: true, height: true }))
    .min(1)
    .max(LIMITS.blocks),
  run: fateOf,
};

/** Nothing, if its task is lost. */
export async function foresee({ structure, isInDoubt }: Built, run: Runner): Promise<Fate | undefined> {
  const [trial] = isInDoubt ? await run(confirmTask, [structure.blocks]) : [];
  return !trial ? "still" : trial.status === "fulfilled" ? trial.value : undefined;
}
