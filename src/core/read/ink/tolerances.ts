// The tolerances of finding ink. Lengths are shares of the picture or counted in tiles, and darkness is a share of
// the paper's brightness or of the pen's, so that none depends on the resolution or the exposure.

/** Tiles along the picture's longer side. A tile is wider than a pen line, yet small enough that the light is even within it. */
export const TILES = 96;

export const PAPER = {
  /** Out of 255: a difference in brightness up to this may be noise, however dark the area. */
  noise: 5,
  /** Out of 255: the channels must diverge by more than this for a change of hue not to be noise. */
  hueNoise: 16,
  /** Light changes by less than this share from tile to tile, and its hue by half as much. A larger change is an edge. */
  step: 0.08,
  /** The most that a shadow changes the paper's hue, as a share of a channel. A lamp may change it twice as much. */
  tint: 0.2,
  /** No shadow leaves less of the light than this. */
  shade: 0.3,
  /** The least share of a picture, or of its border, that counts as a broad part of it. */
  broad: 0.12,
} as const;

export const SHEET = {
  /** How well four straight edges must match a sheet's outline, as intersection over union. */
  fit: 0.92,
  /** In tiles: how much of an edge must be in view to fix its direction. */
  edgeTiles: 8,
  /** In tiles: how far an edge may stray from straight. */
  curl: 0.3,
  /** In tiles: how much is trimmed off each edge. */
  trim: 1.5,
  /** In tiles: how far from an edge a tile must be to show nothing of it. */
  clearance: 2.5,
  /** The share of a drawing that may seem to lie beyond its sheet. */
  stray: 0.03,
  /** That of a phone's main camera, in diagonals of the picture. It is needed to tell a foreshortened side from a short one. */
  focalLength: 0.65,
  /** In degrees. Paper that is seen at a lower angle stretches too far to be laid flat. */
  grazing: 15,
} as const;

export const PEN = {
  /** The pen's darkness is taken from the tile at this rank, darkest first, so that one blot does not set it. */
  tiles: 24,
  /** Out of 255. With nothing darker than this, the page is blank. */
  faintest: 10,
  /** Marks lighter than this share of the pen are smudges, erasures and show-through. */
  smudge: 0.2,
  /** A line at least this share of the pen's darkness may have been drawn with it, as rows of bricks are, and not printed. */
  alike: 0.75,
  /** The share of all contrast that must be in lines for a picture to count as drawn with a pen. */
  lines: 0.2,
  /** In pixels: how far the blur of a line reaches. Its edge is at half of the darkest within this reach. */
  blur: 2,
  /** The darkness that a mark is given for each level by which its hue differs from the paper's. */
  hue: 1.5,
} as const;

export const DEBRIS = {
  /** A mark that spans no more than this share of the picture is a speck. */
  speck: 0.008,
  /** A speck is the grain of a crayon if other marks take up this share of the tiles around it. */
  grain: 0.06,
} as const;

export const PATTERN = {
  /** In tiles: the side of a patch that is large enough to hold part of any printed pattern. */
  patch: 8,
  /** This share counts as the whole page, allowing for a margin. A drawing covers less. */
  whole: 0.92,
  /** Rules must cover this share of the page, and each must run this share of the way across it. */
  most: 0.7,
  /** The darkest pattern, as a share of the pen's darkness, that a threshold can separate from the pen. */
  darkest: 0.45,
  /** How much a pattern varies over the page, as a factor. */
  spread: 1.3,
  fewestRules: 5,
  /** Where a rule holds this many times its usual ink, the pen has been there. */
  overdrawn: 1.5,
  /** A pixel more than this many times as dark as its rule is the pen's. */
  penRatio: 1.7,
} as const;

export const TILT = {
  /** In degrees: the largest tilt that is corrected, 10° for the page plus the drawing's own lean. Also bounds a stroke's lean. */
  greatest: 13,
  /** In degrees: less tilt is ignored, since a hand draws this far off level on a straight page. */
  least: 1.6,
  /** In degrees: how far a hand may slant its level strokes from the ground. */
  slant: 3,
  /** In degrees: how far a hand slants its upright strokes from square, as it does in writing. */
  shear: 5,
  /** `square` is the share of all lines that must be at right angles, and `eachAxis` the share that each direction needs. */
  square: 0.75,
  eachAxis: 0.04,
  /** With this share of its lines square, a drawing may be one of blocks. */
  mostlySquare: 0.6,
  /** The most pixels in a rotated page. Only a long strip exceeds this, as rotating can enlarge it a hundredfold. */
  pixels: 4_000_000,
} as const;
