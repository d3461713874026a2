/** What one request may ask for. Each is set above real use; past one, the answer is a 413 that names it. */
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
  /** Corners in the outline of one block. Checking one takes the square of this. */
  corners: 64,
  /** A kit's longest side over its shortest. Tables of composites grow with it. */
  kitSpread: 100,
  /** Blocks in one structure, whether built or sent. */
  blocks: 10_000,
  /** A stock's rows, and its length as text. */
  stockRows: 20_000,
  stockBytes: 8 * 1024 * 1024,
} as const;
