// Where the level in Edit and Play comes from: the open level, a file, or the drawing's building.

import { readLevel } from "../../core/formats/level/read.ts";
import { writeLevel } from "../../core/formats/level/write.ts";
import type { Level, Shot } from "../../core/model/level/level.ts";
import { isGameBlock } from "../../core/model/level/outlines.ts";
import type { LevelResult } from "../../core/model/level/results.ts";
import type { Block } from "../../core/model/structure.ts";
import { stageAtRest } from "../../core/physics/gaps.ts";
import { renderPng } from "../../core/render/index.ts";
import type { Project } from "../../ui/saved/project.ts";
import type { App } from "../app.ts";
import { paintedLike, withSeams } from "./paint.ts";

/** A level, with shots that win it if any are known. */
export interface SolvedLevel {
  readonly level: Level;
  readonly solution?: readonly Shot[];
}

export function withSolution({ level, playtest }: Pick<LevelResult, "level" | "playtest">): SolvedLevel {
  return { level, solution: playtest.cleared ? playtest.shots : undefined };
}

/** A level in the form in which it is kept. */
export const asProject = ({ level, solution }: SolvedLevel): Project => ({
  marks: [],
  level: writeLevel(level),
  solution,
});

/**
 * Calls `show` now and whenever the level to show changes, passing a function that loads it. If no level is open, the
 * drawing's building becomes the open level. Returns a function that retries.
 */
export function followLevel(
  app: App,
  lifetime: AbortSignal,
  show: (source: (signal: AbortSignal) => Promise<SolvedLevel>) => void,
): () => void {
  const { level, studio, challenge } = app;
  async function source(signal: AbortSignal): Promise<SolvedLevel> {
    const { level: file, solution } = level.get();
    if (file) return { level: readLevel(file).level, solution };
    await app.whenBuilt();
    const { problem } = studio.build.get();
    if (problem) throw problem;
    const staged = { level: stageAtRest(await gameBlocks(app, signal)) };
    signal.throwIfAborted();
    level.open({ ...asProject(staged), isOfDrawing: true });
    return staged;
  }

  let followed: unknown;
  function update(): void {
    const [before, latest] = [followed, challenge.get() ?? (level.get().level || studio.build.get())];
    followed = latest;
    if (latest !== before) show(source);
  }
  for (const store of [challenge, level, studio.build]) store.watch(update, lifetime);
  return () => (followed === studio.build.get() && studio.build.get().problem ? studio.rebuild() : show(source));
}

/** The drawing in the game's blocks. If it was built in another kit, it is built again and painted to match. */
export async function gameBlocks({ client, studio }: App, signal: AbortSignal): Promise<readonly Block[]> {
  const built = studio.build.get().value;
  if (!built) return [];
  const { blocks } = built.result.structure;
  if (blocks.every(isGameBlock)) return blocks;
  const options = { kit: "science-birds-full", material: "auto", signal } as const;
  // Reuse the regions of the build that is shown, since the ink might be read differently a second time.
  const { regions = [] } = built.result.sketch;
  const body = regions.some(({ role }) => role !== "block") ? { regions: withSeams(regions) } : built.input.body;
  const { structure } = await client.buildStructure(body, options);
  return paintedLike(structure.blocks, blocks);
}

export async function openLevelFile(app: App, file: Blob): Promise<void> {
  app.level.open(asProject({ level: readLevel(new Uint8Array(await file.arrayBuffer())).level }));
  if (app.tab.get() !== "play") app.tab.set("edit");
}

/** Renders the text of a level file as a PNG. */
export const levelPng = (file: string): Blob => new Blob([renderPng(readLevel(file).level)], { type: "image/png" });
