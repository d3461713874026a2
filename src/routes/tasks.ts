// All the work that a route may send out. What is left to the request itself is to check, forward, rank and answer.

import * as z from "zod";
import { ASSEMBLY_TASKS } from "../core/assemble/index.ts";
import { LIMITS } from "../core/base/limits.ts";
import { callTask, type Task } from "../core/base/task.ts";
import { EVOLUTION_TASKS } from "../core/game/evolve/index.ts";
import { levelTask, playtestLevel } from "../core/game/index.ts";
import { blockSchema } from "../core/model/block-schema.ts";
import { playtestOptionsSchema } from "../core/model/level/options.ts";
import { readOptionsSchema } from "../core/model/options.ts";
import { readTask } from "../core/pipeline.ts";
import { RENDERERS, type Renderable, type Rendering } from "../core/render/index.ts";
import { renderReading } from "../core/render/reading.ts";
import { completionTask } from "../core/suggest/index.ts";
import { judgeStability, stabilityOptionsSchema } from "../core/verdict/index.ts";

export const overlayTask = callTask("overlay", readOptionsSchema, renderReading);
export const stabilityTask = callTask("stability", stabilityOptionsSchema, judgeStability);
export const playtestTask = callTask("playtest", playtestOptionsSchema, playtestLevel);

const withBlocks = z.object({ blocks: z.array(blockSchema).max(LIMITS.blocks) });
const hasBlocks = (subject: unknown): boolean => withBlocks.safeParse(subject).success;

export const renderTask: Task<{ format: Rendering; subject: Renderable }, string | Uint8Array> = {
  name: "render",
  input: z.strictObject({
    format: z.enum(Object.keys(RENDERERS) as Rendering[]),
    subject: z.custom<Renderable>(hasBlocks, "Expected a structure or a level"),
  }),
  run: ({ format, subject }) => RENDERERS[format](subject),
};

export const TASKS: readonly Task<unknown, unknown>[] = [
  readTask,
  overlayTask,
  ...ASSEMBLY_TASKS,
  completionTask,
  stabilityTask,
  playtestTask,
  levelTask,
  ...EVOLUTION_TASKS,
  renderTask,
];
