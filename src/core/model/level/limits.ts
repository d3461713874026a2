/** Limits on one level, each set well above real use. Exceeding one gives an error that names it. */
export const LEVEL_LIMITS = {
  birds: 100,
  /** Attributes on one element of a level file. */
  attributes: 32,
  /** Characters in one name or attribute. */
  text: 1000,
  /** No coordinate, size or angle is larger. Box2D's single precision is about a millimetre there. */
  distance: 10_000,
  /** Objects in a level that is simulated. */
  simulated: 2000,
  /** Pairs of objects whose boxes meet, in a level that is simulated. A solid wall has four for each block. */
  neighbours: 12_000,
} as const;

/** What one evolution may hold. Every input and every state is checked against these. */
export const EVOLUTION_LIMITS = {
  birds: 10,
  /** The most that the `blocks` option may ask for. */
  blocks: 200,
  /** Blocks in the stacks of any one level. There is room to overshoot the largest order. */
  evolvedBlocks: 250,
  stacks: 40,
  /** Blocks in one stack, where a composed block counts as one. */
  genes: 16,
  population: 200,
  generations: 50,
  sketches: 3,
  /** Blocks in all the planted sketches, and rectangles in those that have still to be built. */
  plantedBlocks: 150,
  /** The height of a planted sketch, and the width of them all. */
  plantedSide: 30,
  /** Places for a pig that are kept for each planted sketch. */
  perches: 12,
  warnings: 20,
  /** The length of a state as sent, and of its unpacked JSON. Each limit is several times the largest real size. */
  stateCharacters: 1_000_000,
  stateBytes: 4_000_000,
} as const;
