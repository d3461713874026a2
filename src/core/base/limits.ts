/** Limits on one request, each set above real use. Exceeding one gives an error that names it, usually a 413. */
export const LIMITS = {
  bodyBytes: 25 * 1024 * 1024,
  pixels: 64_000_000,
  rectangles: 2000,
  points: 200_000,
  /** Cells along either side of a line drawing. */
  gridSide: 200,
  /** Levels of nesting in JSON, SVG and level XML. */
  depth: 64,
  kitShapes: 32,
  /** Corners in the outline of one block. The check for self-crossing is quadratic in this. */
  corners: 64,
  /** A kit's longest side over its shortest. Tables of composites grow with it. */
  kitSpread: 100,
  /** Blocks in one structure, whether built or sent. */
  blocks: 10_000,
  /** Rows in a stock, and bytes in one that is sent as text. */
  stockRows: 20_000,
  stockBytes: 8 * 1024 * 1024,
} as const;
