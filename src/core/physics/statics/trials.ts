// The checks that a structure of loose blocks must pass before it is returned.

import { type Conditions, firstUnbalanced } from "./lever.ts";
import { leansIntoGaps, settlement } from "./settling.ts";
import type { Body } from "./support-graph.ts";
import { deflection, leansUnderLoad } from "./sway.ts";
import { LEAST_MARGIN, slopeOf, type Tolerances } from "./tolerances.ts";

/** What drops into a gap gains speed, and swings this many times as far as the gap alone would take it. */
const SWING = 6;
/** Leaning moves loads, which adds to the leaning. It is iterated `SWAYS` times, or until it changes by under `CONVERGED`. */
const SWAYS = 3;
const CONVERGED = slopeOf(LEAST_MARGIN / 5);

/** True if a structure that passes the trials also comes to rest close to where it was built. */
export const staysPut = (bodies: readonly Body[], { unit, settling }: Tolerances): boolean =>
  settlement(bodies) + deflection(bodies, unit) <= settling;

/** Movement from a closing gap is this many times as likely to cause a fall as the same movement from a joint that gives. */
const GAP_WEIGHT = 3;

/** The doubt: the estimated movement, with gaps weighted by `GAP_WEIGHT`, as a share of the movement that is allowed. */
export const doubtAbout = (bodies: readonly Body[], { unit, settling }: Tolerances): number =>
  (GAP_WEIGHT * settlement(bodies) + deflection(bodies, unit)) / settling;

/**
 * The first trial that a structure fails, if any. It must stand on ground tilted by the least margin to either side,
 * and then with its blocks leaning as gaps close and joints give.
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
      if (leans.every((lean, index) => Math.abs(lean - trial.leans[index]) < CONVERGED)) break;
    }
  }
  return undefined;
}
