// Lengths are in cells. Costs are in planks: a cost of 1 is as bad as one more plank.

/** Lengths are rounded to this many steps per cell, which makes a step 0.01 in Science Birds. */
export const STEPS = 22;
/** Lengths that differ by less differ only by the rounding of floating point. */
export const ROUNDING = 1e-6;

export const BEAM = {
  /** The paper's ε: how far a beam may be extended where that saves a plank. */
  extension: 3,
  /** A second limit, as a share of the beam's length, since three cells is a large change to a short beam. */
  extensionShare: 0.25,
  /** No plank is a whole number of cells long, so an end may be short by `shortfall`, and a joint open by `gape`. */
  shortfall: 0.4,
  gape: 0.5,
  /** The least length of plank that lies on a support. */
  bearing: 0.25,
  /** How far inside its outermost support a plank's burden must fall. */
  margin: 0.3,
} as const;

export const POST = {
  /** How much longer or shorter than drawn a post may be. */
  tolerance: 0.5,
} as const;

export const COST = {
  /** For the greatest extension: just under one plank, so that it is worth making to save one. */
  extension: 0.9,
  /** For each cell by which a line is longer or shorter than drawn. `misfitUnderLoad` applies if a load is on the missing part. */
  misfit: 0.6,
  misfitUnderLoad: 2,
  /** For each cell by which a joint misses the middle of a post. */
  offCentre: 0.4,
  /** `prop` is for a post that was not drawn, and `propHeight` for each cell of its height. */
  prop: 3.5,
  propHeight: 0.25,
  /** For a prop that does not continue a post above it. */
  strayProp: 0.5,
  /** For the widest gap that still counts as a contact. It tilts all that stands above. */
  gap: 3,
  /** For a post that does not reach its beam. */
  unmet: 50,
  /** For two beams that were drawn on one row and are built at different heights. */
  uneven: 1.5,
} as const;
