import { type Ring, simplifyRing } from "../geometry/polygon.ts";
import type { Stroke } from "../model/media.ts";
import type { Mask } from "./mask.ts";

/** The marks on a page, before any interpretation. In sketch space, with y up. */
export interface Drawn {
  /** Lines by their centres, and painted areas by their outlines, from back to front. A dot is a line of one point. */
  readonly marks: readonly Stroke[];
  /** The bare paper that the marks enclose. Computed on demand, since it is needed only to build the drawing as it is. */
  blanks(): readonly Ring[];
  /** Whether its colours are even, as a computer's are and a crayon's are not. */
  readonly isFlat: boolean;
}

/** Cells along the longer side of a drawing. The smallest block spans four or five of them. Lengths below are in cells. */
export const CELLS = 144;
/** Half of the widest gap in an outline that still encloses something. */
export const GAP = 4;
/** How far an outline or a centre line may stray from its cells. */
export const SMOOTHING = 1.1;
/** The most areas that are kept of one colour, largest first. */
export const MOST_AREAS = 60;

export const outlineOf = (part: Mask): Ring => simplifyRing(part.outline(), SMOOTHING);

/** The bare areas that marks enclose, each extended slightly under them. The mask needs an empty margin wider than `GAP`. */
export function blanksAmong(marks: Mask): Ring[] {
  const enclosed = (gap: number): Mask => {
    const walls = marks.dilate(gap);
    return walls.fillHoles().without(walls).dilate(gap);
  };
  return enclosed(GAP)
    .or(enclosed(1))
    .without(marks.dilate(1))
    .components(MOST_AREAS, GAP)
    .map((part) => outlineOf(part.dilate(2)));
}
