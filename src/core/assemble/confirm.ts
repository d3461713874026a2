// Statics proves that a structure is balanced, but only estimates how far it settles. A thin margin is confirmed in Box2D.
import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import type { Task } from "../base/task.ts";
import { blockSchema } from "../model/block-schema.ts";
import type { Block } from "../model/structure.ts";
import { comesToRest } from "../physics/dynamics/drift.ts";

export const confirmTask: Task<readonly Block[], boolean> = {
  name: "confirm",
  input: z
    .array(blockSchema.required({ width: true, height: true }))
    .min(1)
    .max(LIMITS.blocks),
  run: comesToRest,
};
