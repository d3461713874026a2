// The checks that a structure of loose blocks must pass before it is returned.

import { type Conditions, firstUnbalanced } from "./lever.ts";
import { leansIntoGaps, settlement } from "./settling.ts";
import type { Body } from "./support-graph.ts";
import { deflection, leansUnderLoad } from "./sway.ts";
import { LEAST_MARGIN, slopeOf, type Tolerances } from "./tolerances.ts";

/** What drops into a gap gains speed, and swings this many times as far as the gap alone would take it. */
const SWING = 6;
/** Leaning moves loads, which makes for more leaning. It is followed this many times, or until it grows by less than `STILL`. */
const SWAYS = 3;
const STILL = slopeOf(LEAST_MARGIN / 5);

/** True if a structure that passes the trials also comes to rest close to where it was built. */
export const staysPut = (bodies: readonly Body[], { unit, settling }: Tolerances): boolean =>
  settlement(bodies) + deflection(bodies, unit) <= settling;

/** A gap is this many times as likely to bring a structure down as a joint that gives as far. */
const JOLT = 3;

/** How little a structure's estimated settling can be trusted, as a share of what is allowed. */
export const doubtAbout = (bodies: readonly Body[], { unit, settling }: Tolerances): number =>
  (JOLT * settlement(bodies) + deflection(bodies, unit)) / settling;

/**
 * The first trial that a structure fails, if any. It must withstand the least margin to either side, and then, to be
 * more than an ideal, the leaning of its blocks as gaps close and joints give.
 */
export function failedTrial(bodies: readonly Body[], { edge, unit }: Tolerances): Conditions | undefined {
  const slopes = [-slopeOf(LEAST_MARGIN), slopeOf(LEAST_MARGIN)];
  const tilted = slopes.map((slope) => ({ slope, inset: edge })).find((tilt) => firstUnbalanced(bodies, tilt));
  if (tilted) return tilted;

  const swings = leansIntoGaps(bodies).map((lean) => SWING * lean);
  for (const slope of slopes) {
    let leans = swings;
    for (let sway = 0; sway <= SWAYS; sway++) {
      const trial = { slope: slope / 2, inset: edge, leans };
      if (firstUnbalanced(bodies, trial)) return trial;
      if (sway === SWAYS) break;
      leans = leansUnderLoad(bodies, unit).map((lean, index) => lean + swings[index]);
      if (leans.every((lean, index) => Math.abs(lean - trial.leans[index]) < STILL)) break;
    }
  }
  return undefined;
}
