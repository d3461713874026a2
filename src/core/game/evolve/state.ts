// A state is its version, a dot, and deflated JSON in base64url. It is not signed, so nothing in it is trusted.

import * as z from "zod";
import { malformed, overLimit, SketchstackError } from "../../base/errors.ts";
import { validate } from "../../base/validate.ts";
import { packText, unpackText } from "../../formats/packing.ts";
import { shotsSchema } from "../../model/level/json.ts";
import { EVOLUTION_LIMITS } from "../../model/level/limits.ts";
import { orderSchema } from "../../model/level/options.ts";
import { genotypeSchema, hasPlantings, specSchema } from "./genotype.ts";

/** Version 1 was played with shrunken colliders, and simulated every level whose fitness could decide a tournament. */
const VERSION = 2;
const REMEDY = "Send the `state` of the last answer just as it came, or start again without one.";
/** The most levels that are played in a generation. Of those with a good forecast, about one in four comes out as ordered. */
export const MOST_PLAYED = 8;
/** The prior for `tally`: the agent's average over random levels, weighted as a few games. */
export const FIRST_TALLY = { birds: 8, pigs: 10 };

/** No fitness or count of pigs comes near this bound. */
const amount = z.number().min(0).max(1e6);

/** The input of the first step: the options that were given, and the planted sketches. */
export type FirstStep = z.output<typeof firstStepSchema>;
export const firstStepSchema = z.strictObject({
  asked: orderSchema.partial(),
  plants: specSchema.shape.plants,
  warnings: z.array(z.strictObject({ code: z.string(), detail: z.string() })).max(EVOLUTION_LIMITS.warnings),
});

export type State = z.output<typeof stateSchema>;
export const stateSchema = specSchema
  .extend({
    population: z.array(genotypeSchema).max(EVOLUTION_LIMITS.population),
    /** The indices in `population` of the levels that are still to be played, in order. */
    awaited: z.array(z.int().min(0)).max(MOST_PLAYED).default([]),
    /** The birds shot and the pigs destroyed, over all games. */
    tally: z.strictObject({ birds: amount.min(1), pigs: amount.min(1) }).default(FIRST_TALLY),
    /** The key and the fitness of each level that has been played. */
    cache: z.array(z.tuple([z.int(), amount])).max(EVOLUTION_LIMITS.population * EVOLUTION_LIMITS.generations),
    /** The best fitness in each generation before this one. */
    earlier: z.array(amount).max(EVOLUTION_LIMITS.generations),
    best: z.strictObject({
      genotype: genotypeSchema,
      evaluation: z.strictObject({ atRest: z.boolean(), movement: amount, shots: shotsSchema, pigsLeft: amount.int() }),
      generation: z.int().min(1),
    }),
    /** Warnings about the sketches, kept so that the last answer has them too. */
    warnings: firstStepSchema.shape.warnings,
  })
  .refine(({ population, order }) => population.length === order.population, "The population is not as ordered")
  .refine(({ population, awaited }) => awaited.every((place) => place in population), "An awaited level is missing")
  .refine(({ earlier, order }) => earlier.length < order.generations, "It is past its last generation")
  .refine(({ earlier, best }) => best.generation <= earlier.length + 1, "The best level is from a later generation")
  .refine(({ best }) => best.evaluation.shots.length <= best.genotype.birds, "There are more shots than birds")
  .refine((state) => state.cache.length <= state.order.population * (state.earlier.length + 1), "The cache is too long")
  .refine(
    (state) => hasPlantings([...state.population, state.best.genotype], state),
    "A level does not match the sketches",
  );

/** A state, except that there is no best level until the first has been played. */
export type Evolution = Omit<State, "best"> & Partial<Pick<State, "best">>;

export const writeState = (state: State): string => `${VERSION}.${packText(JSON.stringify(state))}`;

/** `isOutdated` means that the state is of an older version, whose best level was played under other rules. */
export function readState(state: string): { evolution: State; isOutdated: boolean } {
  if (state.length > EVOLUTION_LIMITS.stateCharacters) throw tooLarge();
  const [, version, packed] = /^(\d{1,6})\.([\w-]+)$/.exec(state.trim()) ?? [];
  if (!packed) throw invalid("This is not the state of an evolution.");
  if (Number(version) < 1 || Number(version) > VERSION) {
    const cause = `The state is of version ${version}, and this release reads up to version ${VERSION}.`;
    throw malformed("unknown_state_version", `${cause} Use the release that made it, or start again without it.`);
  }
  const json = unpacked(packed);
  try {
    return { evolution: validate(stateSchema, json, "invalid_state"), isOutdated: Number(version) < VERSION };
  } catch (error) {
    throw error instanceof SketchstackError ? invalid(`The state has been changed. ${error.detail}`) : error;
  }
}

function unpacked(packed: string): unknown {
  try {
    const text = unpackText(packed, EVOLUTION_LIMITS.stateBytes);
    if (text !== undefined) return JSON.parse(text);
  } catch {
    throw invalid("The state is damaged or cut short.");
  }
  throw tooLarge();
}

const invalid = (cause: string): Error => malformed("invalid_state", `${cause} ${REMEDY}`);
const tooLarge = (): Error => overLimit("state_too_large", `The state is larger than any evolution's. ${REMEDY}`);
