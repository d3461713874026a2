import * as z from "zod";
import { MATERIALS } from "../material.ts";
import { type BuildOptions, buildOptionsSchema, type Effort, effortSchema, seedSchema } from "../options.ts";
import { shotsSchema } from "./json.ts";
import { BIRDS, type Bird, type Shot } from "./level.ts";
import { EVOLUTION_LIMITS } from "./limits.ts";

export const DIFFICULTIES = ["easy", "normal", "hard"] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

const MATERIAL_SCHEMES = ["keep", "layered", "mixed", ...MATERIALS] as const;
export type MaterialScheme = (typeof MATERIAL_SCHEMES)[number];

export interface LevelOptions extends BuildOptions {
  /** How many pigs the level has. Without it, a level keeps its own, and a structure gets some to suit its size. */
  readonly pigs?: number;
  /** How many crates of TNT, likewise. */
  readonly tnt?: number;
  /** How many birds, or exactly which. Without it, as many as the player needed, plus the spare ones for the `difficulty`. */
  readonly birds?: number | readonly Bird[];
  /** `easy` gives two spare birds, `normal` one and `hard` none. Harder levels have more and bigger pigs. Default `normal`. */
  readonly difficulty?: Difficulty;
  /** `layered` is stone below, then wood, then ice. `mixed` varies by piece. Default `keep`. */
  readonly materials?: MaterialScheme;
}

export interface PlaytestOptions {
  /** The shots to play, for a level that is sent as a file: a list, or its JSON text. */
  readonly shots?: readonly Shot[] | string;
  /** How many shots the player may try. Default `normal`. */
  readonly effort?: Effort;
  /** Default 0. */
  readonly seed?: number;
}

export interface EvolutionOptions {
  /** How many birds it should take to win, from 1 to 10. Default 1. */
  readonly birds?: number;
  /** How many blocks the level should have, up to 200. Default 25 more than were planted. */
  readonly blocks?: number;
  /** `easy` gives a spare bird. With `hard`, a stronger player must also fail to win with fewer birds. Default `normal`. */
  readonly difficulty?: Difficulty;
  /** Default 0. */
  readonly seed?: number;
  /** Levels in each generation. Default 100. */
  readonly population?: number;
  /** It stops after this many generations. Default 25. */
  readonly generations?: number;
  /** It stops after this many generations without a better level. Default 10. */
  readonly patience?: number;
  /** Levels that compete to be each parent. Default 2. */
  readonly tournamentSize?: number;
  /** The chance that two parents are crossed. Default 0.95. */
  readonly crossoverRate?: number;
  /** The chance that a child is mutated. Default 0.1. */
  readonly mutationRate?: number;
  /** How much work one step does. The level that comes out does not depend on it. Default `normal`. */
  readonly effort?: Effort;
}

const MOST_ORDERED = 20;
const count = (least: number, most: number): z.ZodInt => z.int().min(least).max(most);
const difficulty = z.enum(DIFFICULTIES);

export const levelOptionsSchema = buildOptionsSchema.extend({
  pigs: count(1, MOST_ORDERED)
    .optional()
    .describe("How many pigs. Without it, a level keeps its own, and a structure gets some to suit its size."),
  tnt: count(0, MOST_ORDERED).optional().describe("How many crates of TNT, likewise."),
  birds: z
    .union([count(1, MOST_ORDERED), z.array(z.enum(BIRDS)).min(1).max(MOST_ORDERED).readonly()], {
      error: `Expected a number of birds, or a list of ${BIRDS.join(", ")}`,
    })
    .optional()
    .describe("How many birds, or exactly which. Without it, as many as the player needed, plus the spare ones."),
  difficulty: difficulty
    .default("normal")
    .describe("`easy` spares two birds, `normal` one and `hard` none. Harder levels have more and bigger pigs."),
  materials: z
    .enum(MATERIAL_SCHEMES)
    .default("keep")
    .describe("`layered` is stone below, then wood, then ice. `mixed` varies by piece."),
}) satisfies z.ZodType<unknown, LevelOptions>;

export type LevelSettings = z.output<typeof levelOptionsSchema>;

export const playtestOptionsSchema = z.strictObject({
  shots: z
    .union([shotsSchema, z.string()])
    .optional()
    .describe("The shots to play, for a level that is sent as a file: a list, or its JSON text."),
  effort: effortSchema,
  seed: seedSchema,
}) satisfies z.ZodType<unknown, PlaytestOptions>;

/** The "order": the targets and settings of an evolution. It is fixed at the start, and kept in the state. */
export const orderSchema = z.strictObject({
  birds: count(1, EVOLUTION_LIMITS.birds).describe("How many birds it should take to win. Default 1."),
  blocks: count(1, EVOLUTION_LIMITS.blocks).describe(
    "How many blocks the level should have. Default 25 more than were planted.",
  ),
  difficulty: difficulty.describe(
    "`easy` spares a bird. With `hard`, the stronger player must need the birds too. Default `normal`.",
  ),
  seed: z.int().describe("Selects among repeatable results. Default 0."),
  population: count(2, EVOLUTION_LIMITS.population).describe("Levels in each generation. Default 100."),
  generations: count(1, EVOLUTION_LIMITS.generations).describe("It stops after this many generations. Default 25."),
  patience: count(1, EVOLUTION_LIMITS.generations).describe(
    "It stops after this many generations without a better level. Default 10.",
  ),
  tournamentSize: count(1, 8).describe("Levels that compete to be each parent. Default 2."),
  crossoverRate: z.number().min(0).max(1).describe("The chance that two parents are crossed. Default 0.95."),
  mutationRate: z.number().min(0).max(1).describe("The chance that a child is mutated. Default 0.1."),
});

export type EvolutionOrder = z.output<typeof orderSchema>;

export const evolutionOptionsSchema = orderSchema.partial().extend({
  effort: effortSchema.describe("How much work one request does. The level that comes out does not depend on it."),
}) satisfies z.ZodType<unknown, EvolutionOptions>;

export type EvolutionSettings = z.output<typeof evolutionOptionsSchema>;
