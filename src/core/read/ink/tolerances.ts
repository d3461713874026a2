// The tolerances of finding ink. Lengths are shares of the picture or counted in tiles, and darkness is a share of
// the paper's brightness or of the pen's, so that none depends on the resolution or the exposure.

/** Along the longer side: wider than a pen line, yet narrow enough that the light barely changes within one. */
export const TILES = 96;

export const PAPER = {
  /** Levels that may be noise, however dark the place. */
  noise: 5,
  /** Levels by which the channels must part for a difference in colour to be more than noise. */
  hueNoise: 16,
  /** Light fades by less than this from tile to tile, and its hue by half as much. More is the edge of something. */
  step: 0.08,
  /** The most that a shadow changes the paper's hue, as a share of a channel. A lamp may change it twice as much. */
  tint: 0.2,
  /** No shadow leaves less of the light than this. */
  shade: 0.3,
  /** The least share of a picture, or of its border, that counts as a broad part of it. */
  broad: 0.12,
} as const;

export const SHEET = {
  /** How well four straight edges must match its outline, as intersection over union. */
  fit: 0.92,
  /** The tiles of an edge that must be in view to fix its direction. */
  edgeTiles: 8,
  /** In tiles: how far an edge may stray from straight. */
  curl: 0.3,
  /** In tiles: how much is trimmed off each edge. */
  trim: 1.5,
  /** In tiles: how far from an edge a tile must be to show nothing of it. */
  clearance: 2.5,
  /** The share of a drawing that may seem to lie beyond its sheet. */
  stray: 0.03,
  /** A phone's main camera, in diagonals of the picture. It tells a foreshortened side from a short one. */
  focalLength: 0.65,
  /** In degrees. Paper that is seen at a lower angle stretches too far to be laid flat. */
  grazing: 15,
} as const;

export const PEN = {
  /** The pen's darkness is that of its darkest this many tiles, so that a blot does not set it. */
  tiles: 24,
  /** Out of 255. With nothing darker than this, the page is blank. */
  faintest: 10,
  /** Marks lighter than this share of the pen are smudges, erasures and show-through. */
  smudge: 0.2,
  /** Lines as dark as this share of the pen may be drawn, like the courses of a wall. */
  alike: 0.75,
  /** The share of all contrast that must be in lines for a picture to count as drawn with a pen. */
  lines: 0.2,
  /** In pixels: how far the blur of a line reaches. Its edge is at half of the darkest within this reach. */
  blur: 2,
  /** How dark a mark counts for each level by which its hue differs from the paper's. */
  hue: 1.5,
} as const;

export const DEBRIS = {
  /** A mark that spans no more than this share of the picture is a speck. */
  speck: 0.008,
  /** A speck is the grain of a crayon if other marks take up this share of the tiles around it. */
  grain: 0.06,
} as const;

export const PATTERN = {
  /** In tiles: the side of a patch that holds some of any printed pattern. */
  patch: 8,
  /** The share of the page that is all of it but a margin. A drawing leaves more than the rest bare. */
  whole: 0.92,
  /** The share of the page, and of their way across it, that rules must cover. */
  most: 0.7,
  /** The darkest pattern, as a share of the pen, that brightness alone can part from it. */
  darkest: 0.45,
  /** How much a pattern varies over the page, as a factor. */
  spread: 1.3,
  fewestRules: 5,
  /** Where a rule holds this many times its usual ink, the pen has been there. */
  overdrawn: 1.5,
  /** A pixel more than this many times as dark as its rule is the pen's. */
  outshone: 1.7,
} as const;

export const TILT = {
  /** In degrees: the 10° that is promised, and the lean of the drawing itself. No line strays further from its course. */
  greatest: 13,
  /** In degrees. A hand draws this far off level on a straight page. */
  least: 1.6,
  /** In degrees: how far a hand may slant its level strokes from the ground. */
  slant: 3,
  /** In degrees: how far a hand slants its upright strokes from square, as it does in writing. */
  shear: 5,
  /** The share of all lines that must be square to each other, and that each of the two directions must have. */
  square: 0.75,
  eachAxis: 0.04,
  /** With this share of its lines square, a drawing may be one of blocks. */
  mostlySquare: 0.6,
  /** The most that a turned page may have. Only a long strip would have more, and up to a hundred times its own. */
  pixels: 4_000_000,
} as const;
