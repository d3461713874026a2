import { renderSvg } from "../../render/index.ts";
import { counted } from "../../render/words.ts";
import type { Warning } from "../../sketch.ts";
import type { Playtest } from "../level.ts";
import type { EvolutionResult, EvolvedLevel } from "../results.ts";
import { CHALLENGE_WORK, gameWorkOf } from "./budget.ts";
import { decode, withBirds } from "./decode.ts";
import { type Champion, type Evolution, generationOf, isDone } from "./evolution.ts";
import { fitnessOf, termsOf } from "./fitness.ts";
import { writeState } from "./state.ts";

export async function resultOf(evolution: Evolution): Promise<EvolutionResult> {
  if (!evolution.best) throw new Error("Every step simulates a level, so there is a best one.");
  const done = isDone(evolution);
  const best = await evolvedLevel(evolution, evolution.best, done);
  return {
    done,
    state: writeState(evolution),
    generation: generationOf(evolution),
    best,
    history: [...evolution.earlier, best.fitness],
    warnings: [...evolution.warnings, ...(done ? warningsOf(best, evolution) : [])],
    svg: renderSvg(best.level),
  };
}

/** A level that was won keeps only the birds that it took. The last is played again, so its proof is never hearsay. */
async function evolvedLevel(
  evolution: Evolution,
  { genotype, evaluation }: Champion,
  isLast: boolean,
): Promise<EvolvedLevel> {
  const { atRest, shots, pigsLeft } = evaluation;
  const cleared = pigsLeft === 0 && shots.length > 0;
  const spare = evolution.order.difficulty === "easy" ? 1 : 0;
  const level = withBirds(decode(genotype, evolution.plants), cleared ? shots.length + spare : genotype.birds);
  const recalled: Playtest = { atRest, cleared, shots, outcome: cleared ? "won" : "not_shown_winnable", pigsLeft };
  if (!isLast) return { ...scored(evaluation), level, playtest: recalled };

  const { check } = await import("./simulate.ts");
  const { playtest, movement } = check(level, shots, Math.max(CHALLENGE_WORK, gameWorkOf(genotype, evolution)));
  return { ...scored({ ...playtest, movement }), level, playtest };

  function scored(shown: typeof evaluation): Pick<EvolvedLevel, "fitness" | "terms"> {
    return { fitness: fitnessOf(genotype, shown, evolution), terms: termsOf(genotype, shown, evolution) };
  }
}

function warningsOf({ terms, level, playtest }: EvolvedLevel, { order }: Evolution): Warning[] {
  const warnings: Warning[] = [];
  const wayOut = "Try another seed, a larger population or more generations.";
  if (terms.birds + terms.blocks > 0) {
    const found = `has ${counted(level.blocks.length, "block")} and took ${counted(playtest.shots.length, "bird")}`;
    const detail = `The best level ${found}, where ${order.blocks} and ${order.birds} were ordered. ${wayOut}`;
    warnings.push({ code: "order_missed", detail });
  }
  if (!playtest.atRest)
    warnings.push({ code: "not_at_rest", detail: `The level moves before the first shot. ${wayOut}` });
  if (playtest.outcome !== "won") {
    warnings.push({ code: "not_shown_winnable", detail: `The level is not shown to be winnable. ${wayOut}` });
  }
  return warnings;
}
