export const PEN = {
  widest: 1 / 16,
  barFill: 0.85,
  barAspect: 14,
  barThickness: 1 / 70,
  barShare: 0.6,
  deepest: 1.5,
  jaggedness: 1.2,
};
export const LINES = { exact: 1e-7, weld: 1 / 200, weldShare: 0.3, hook: 1 / 25, burr: 2, twig: 1 / 30 };
export const GAPS = {
  ahead: 0.4,
  beside: 1 / 25,
  farthestLine: 0.15,
  farthestTip: 0.35,
  facing: 0.35,
  abreast: 0.14,
  tipDiscount: 0.4,
  cone: 0.7,
};
export const GROUND = {
  lineBand: 0.12,
  level: 0.85,
  stickOut: 0.025,
  lineSpan: 0.7,
  waver: 0.02,
  clearance: 1e-3,
  shortestLeg: 1 / 14,
  near: 0.08,
  downward: 0.5,
  legStretch: 1.2,
  skylineSide: 0.2,
  skylineReach: 0.9,
  corner: 1 / 25,
};
export const ROUGH = {
  plankThickness: 1 / 22,
  plankAspect: 2,
  plankFill: 0.45,
  small: 1 / 9,
  large: 1 / 3,
  smallFill: 0.66,
  largeFill: 0.88,
  roofHeight: 1 / 14,
  taper: 0.62,
  dentPens: 1.5,
  dent: 1 / 25,
  dentShare: 0.3,
  tilt: 0.3,
};
export const LOOPS = { gap: 0.6, widestGap: 0.1, length: 1.3, undivided: 0.65 };
export const STRAYS = { apart: 0.08, speck: 1 / 25, speckShare: 0.25, largest: 0.35, blockLength: 0.15 };
export const SCRAPS = { sliver: 1 / 60, sliverShare: 0.28, strip: 1 / 22, scribble: 4 };
export const ROOMS = {
  exposure: 0.08,
  enclosed: 0.8,
  wall: 0.5,
  bearing: 0.25,
  lofty: 1.5,
  wider: 1.3,
  narrower: 0.7,
  grounded: 0.5,
};
export const OPENINGS = { within: 0.6, sky: 0.7 };
export const SHELTERS = {
  legRoom: 0.6,
  low: 0.25,
  tower: 1.25,
  roofTaper: 0.5,
  apex: 0.06,
  gable: 2.7,
  gableFill: 0.9,
  step: 1 / 16,
  slab: 0.35,
  eaves: 0.02,
};
export const SIDES = {
  flat: 0.36,
  upright: 0.42,
  drift: 1 / 25,
  driftShare: 0.22,
  bulge: 1 / 14,
  rounding: 0.45,
  align: 1 / 28,
  alignShare: 0.5,
  tidyFill: 0.85,
};
export const COURSES = {
  grain: 1 / 25,
  count: 12,
  step: 0.5,
  gap: 0.6,
  graze: 0.3,
  base: 0.14,
  foot: 0.25,
  stick: 1 / 20,
  shortestStick: 1 / 12,
};
