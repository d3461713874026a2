// The tolerances of reading by paint. Both of its grids are laid over the drawing, so a length in cells is a share of it.

/** Finding the subject on the page. */
export const SILHOUETTE = {
  /** Cells along the longer side of all that is drawn. */
  cells: 320,

  /** In cells: half of each width of gap that is tried. */
  gaps: [1, 3, 7, 14],
  /** In cells: how far an outline may lie from the ink and still count as drawn. */
  reach: 2,
  /** What a reading loses of its score for each cell of gap that it closes, and gains by leaving out the grass. */
  guesswork: 0.012,
  mown: 1.2,
  /** What a reading keeps of its score if it relies on faint marks. */
  doubt: 0.88,
  /** What the floor, or an edge of the page, counts for against a line that is drawn. */
  implied: 0.5,
  /** Another body is part of the subject only if it fills this much of its hull or is this square, and has this share of the main one's area. */
  smooth: 0.88,
  peer: 0.07,
  /** Readings whose areas differ by less than this share are one reading. */
  alike: 0.04,
  /** The tangent within which a floor is level. */
  floor: 0.45,
  /** The share of a room that must be drawn on for it to be a house's, and the least width of that and clearance above it. */
  furnished: 0.005,
  headroom: 0.08,
  /** Against the side of a square as large as a body: half the width of a neck that parts it from another. */
  neck: 0.075,
  /** Shares of a body's height: its foot, which need not be drawn, and the band in which grass grows. */
  foot: 0.08,
  ground: 0.2,
  /** Shares of a body's size: half the width of the thinnest thing on it that is no line, and the longest. */
  thinnest: 0.012,
  attachment: 0.4,
  /** The same for half the width of the thinnest wall. */
  stout: 0.05,
  /** How far past its sides a thing on a body may reach, as a share of its size. */
  eaves: 0.15,
  /** Grass covers this much of a row of the page, and its tips this much. It grows no higher than this share of the page. */
  grass: 0.7,
  tips: 0.5,
  meadow: 0.4,
  /** In cells: the least area of a faint mark, thickened by one cell, that is more than noise. */
  faint: 40,
  /** Against the subject: the side of a square as large as the least mark that is listed as scenery. */
  scenery: 0.05,
  /** A frame spans this much of the page each way, and what it frames at least this much. */
  frame: 0.8,
  framed: 0.35,
  /** How many marks, bodies, candidates for the subject and attachments are looked at, the largest first. */
  marks: 4,
  bodies: 12,
  rivals: 3,
  attachments: 12,
} as const;

/** Dividing the subject into patches. Tones and colours are out of 255. */
export const PATCHES = {
  /** Cells along the longer side of the subject: about five to the smallest block. */
  cells: 128,
  /** In cells: half the width of the broadest line. Anything broader is paint. */
  line: 3,
  /** A line is darker than the paint beside it by this much, and by this share of the paint's own tone. */
  contrast: 22,
  grain: 0.4,
  /** The step in tone, across two cells, at which one paint ends and another begins. */
  step: 50,
  /** In cells: half the width of the widest gap in a line that still parts two large patches. */
  gap: 5,
  /** Two patches are one if less than this share of their border is drawn, and they are alike. */
  drawn: 0.68,
  /** A fainter mark may be a line, but colours nothing in. */
  faint: 25,
  /** Two patches with no line between them are told apart by this many times as fine an eye for colour. */
  keenness: 1.8,
  /** With this share of its cells marked, a patch is coloured in. */
  coloured: 0.55,
  /** Shares of the subject's area: a crumb, the least stripe of colour, the largest pane or tile, and the largest doorway. */
  crumb: 0.005,
  stripe: 0.015,
  pane: 0.045,
  doorway: 0.25,

  /** A door or a window fills this much of its box, is at most this slender, and has this much of its top and sides in the open. */
  compact: 0.45,
  slender: 3.5,
  exposed: 0.3,
  /** It must fill this much more of its box for each share of the subject that it takes, and this much less if it is painted. */
  strictness: 2,
  painted: 0.15,
  /** In cells: a black or grey patch that is smaller is only lines that have run together. */
  blot: 350,
  /** A patch that fills less of its box is a band, and no pane. The broadest outline is this share of the subject. */
  band: 0.35,
  broadest: 1 / 8,
  /** The eaves are where the subject, from the top down, first has this share of its width. */
  eaves: 0.88,
  /** In cells: how far an outline may stray from its patch. */
  smoothing: 1.7,
} as const;
