// Builds the user's sketches, and makes fixed stacks of them for an evolution to breed around.

import * as z from "zod";
import { overLimit, SketchstackError, unbuildable } from "../../base/errors.ts";
import { round, sum } from "../../base/numbers.ts";
import { callTask, type Runner, runOne } from "../../base/task.ts";
import { has, parseIfJson } from "../../formats/level/open.ts";
import { boundsOf, centreX, widthOf } from "../../geometry/box.ts";
import type { SketchInput } from "../../model/input.ts";
import { readBlocks } from "../../model/level/json.ts";
import type { Level, Pig } from "../../model/level/level.ts";
import { EVOLUTION_LIMITS } from "../../model/level/limits.ts";
import { boxesOf } from "../../model/level/outlines.ts";
import { PLACE_DECIMALS } from "../../model/level/stage.ts";
import { buildOptionsSchema } from "../../model/options.ts";
import type { Warning } from "../../model/sketch.ts";
import type { BuildResult } from "../../model/structure.ts";
import { isAtRest } from "../../physics/dynamics/rest.ts";
import { stageAtRest } from "../../physics/gaps.ts";
import { buildReading, readWith } from "../../pipeline.ts";
import { clash, type Place, placesFor } from "../places.ts";
import { shiftAll } from "./decode.ts";
import { isHeap, type Plant, plantedBlocks, specSchema } from "./genotype.ts";
import type { FirstStep } from "./state.ts";

/** A sketch with more rectangles is built at one scale and low effort, so that planting takes no longer than other steps. */
const MANY_RECTANGLES = 50;

/** Builds each sketch as `buildStructure` would, and plants it. */
export async function plantSketches(sketches: unknown[], run: Runner): Promise<Omit<FirstStep, "asked">> {
  const plants: Plant[] = [];
  const warnings: Warning[] = [];
  for (const [index, sketch] of sketches.entries()) {
    const named = (detail: string): string => `sketches[${index}]: ${detail}`;
    try {
      const given = parseIfJson(sketch);
      const built = has(given, "blocks") ? { structure: given, warnings: [] } : await build(given, plants, run);
      const input = { blocks: built.structure.blocks };
      plants.push(await runOne(run, plantTask, { input, options: { planted: plants } }));
      warnings.push(...built.warnings.map(({ code, detail }) => ({ code, detail: named(detail) })));
    } catch (error) {
      if (!(error instanceof SketchstackError)) throw error;
      throw new SketchstackError(error.status, error.code, named(error.detail));
    }
  }
  return { plants, warnings: warnings.slice(0, EVOLUTION_LIMITS.warnings) };
}

async function build(input: unknown, planted: readonly Plant[], run: Runner): Promise<BuildResult> {
  const reading = await readWith(input as SketchInput, {}, run);
  // Each rectangle takes a block at least, so a sketch that is too large need not be built to find that out.
  checkCount(reading.sketch.rectangles.length, planted);
  const isLarge = reading.sketch.rectangles.length > MANY_RECTANGLES;
  return buildReading(reading, buildOptionsSchema.parse(isLarge ? { effort: "low", scale: "mean" } : {}), run);
}

export const plantTask = callTask("plant", z.strictObject({ planted: specSchema.shape.plants }), plantOf);

async function plantOf(input: unknown, { planted }: { readonly planted: readonly Plant[] }): Promise<Plant> {
  const given = readBlocks(input);
  checkCount(given.length, planted);
  const staged = stageAtRest(given);
  const bounds = boundsOf(boxesOf(staged));
  const [width, height] = [round(widthOf(bounds), PLACE_DECIMALS), round(bounds.top, PLACE_DECIMALS)];
  if (Math.max(height, width + sum(planted.map((plant) => plant.width))) > EVOLUTION_LIMITS.plantedSide) {
    const cause = `Planted sketches may be ${EVOLUTION_LIMITS.plantedSide} units high and as wide in all`;
    throw tooLarge(`${cause}, and this one is ${width} × ${height}.`);
  }
  if (isHeap(staged.blocks))
    throw unbuildable("cannot_stand", "Too many of these blocks overlap. Look for blocks that are in the same place.");
  if (!isAtRest(staged))
    throw unbuildable("cannot_stand", "These blocks do not stand. A stability check says what gives way.");
  const blocks = shiftAll(staged.blocks, -centreX(bounds)).map(({ extra: _, ...block }) => block);
  return { blocks, perches: shiftAll(perchesIn(staged), -centreX(bounds)), width, height };
}

/** Places for a small pig, apart from each other and best sheltered first. */
function perchesIn(level: Level): Pig[] {
  const chosen: Place[] = [];
  for (const place of placesFor(level, "small").sort((a, b) => b.shelter - a.shelter)) {
    if (place.isInStructure && !chosen.some((other) => clash(place, other))) chosen.push(place);
  }
  return chosen.slice(0, EVOLUTION_LIMITS.perches).map(({ x, y }) => ({ size: "small", x, y, rotation: 0 }));
}

function checkCount(blocks: number, planted: readonly Plant[]): void {
  const total = blocks + plantedBlocks(planted);
  if (total <= EVOLUTION_LIMITS.plantedBlocks) return;
  throw tooLarge(`At most ${EVOLUTION_LIMITS.plantedBlocks} blocks can be planted, and this makes ${total} or more.`);
}

const tooLarge = (cause: string): Error => overLimit("too_much_planted", `${cause} Plant fewer or simpler sketches.`);
