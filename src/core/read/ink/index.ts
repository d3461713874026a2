import { unbuildable } from "../../base/errors.ts";
import type { Rgb } from "../../model/colour.ts";
import type { Bitmap, Ink, Picture } from "../../model/media.ts";
import { IDENTITY, type Matrix, type Warning } from "../../model/sketch.ts";
import { type Extent, extentOfRuns, runsOf } from "../runs.ts";
import { clearDebris } from "./debris.ts";
import { measureMarks, takeFaint, threshold } from "./marks.ts";
import { type Foreground, foregroundOf } from "./page.ts";
import { frontalView } from "./perspective.ts";
import { eraseFolds, eraseRules } from "./rules.ts";
import { findTilt } from "./tilt.ts";
import { PATTERN, PEN, TILES, TILT } from "./tolerances.ts";
import { inProjection, multiply, turnedBy, warp } from "./warp.ts";

/** The ink mask, with everything else that reading needs from the picture. Positions are in cells of the mask. */
export interface Page extends Ink {
  /** The bounding box of all the ink. */
  readonly extent: Extent;
  /** The bounds of the paper, which may cut the drawing off. */
  readonly edges: Extent;
  /** The darkness of each cell, out of 255. */
  readonly darkness: Uint8Array;
  /** The darkness of the marks that are too light for the mask. */
  faint(): Uint8Array;
  /** Whether most lines are level or upright. */
  readonly isSquare: boolean;
  /** Reasons to doubt that what was found is the drawing. */
  readonly warnings: readonly Warning[];

  /** The colour of a cell, as it would look on white paper in white light. */
  colourAt(x: number, y: number): Rgb;
}

/** Turns any picture of a drawing into what a clean, straight scan of it would give. */
export function findInk(picture: Picture): Page {
  const flat = foregroundOf(picture);
  const { kind, edges } = flat;
  // Correct perspective only if every edge is straight throughout. A partly straight edge may belong to two sheets.
  const frontal = edges.every((edge) => !edge || edge.isCut) ? frontalView(flat.marks, edges) : undefined;
  const ruled = eraseRules(frontal ? measureMarks(warp(flat.marks, frontal)) : flat.marks);
  const marks = kind === "photo" ? eraseFolds(ruled) : ruled;
  const faint = takeFaint(marks);
  if (kind === "textured") faint.grey.fill(0);
  const isAtEdge = frontal ? inProjection(frontal.matrix, flat.isAtEdge) : flat.isAtEdge;
  if (marks.pen < PEN.faintest || !clearDebris(marks, { kind, isAtEdge })) {
    throw unbuildable(
      "blank_page",
      "The picture shows no drawing. Draw with a darker pen, or take it in better light.",
    );
  }

  const { tilt, isSquare } = findTilt(marks);
  const view = turnedBy(marks, tilt);
  const turned = tilt !== 0 && view.width * view.height <= TILT.pixels ? view : undefined;
  const level = turned ? warp(marks, turned) : marks;
  const toPicture = multiply(frontal?.matrix ?? IDENTITY, turned?.matrix ?? IDENTITY);
  const colourAt = inProjection(toPicture, flat.colourAt);
  const runs = runsOf(level);
  const { width, height } = level;
  const [mask, extent] = [threshold(level), extentOfRuns(runs, width)];
  let levelFaint: Uint8Array | undefined;
  return {
    width,
    height,
    mask,
    cell: picture.reduction,
    transform: enlarge(toPicture, picture.reduction),
    extent,
    edges: { left: 0, top: 0, right: width, bottom: height },
    darkness: level.grey,
    faint: () => (levelFaint ??= (turned ? warp(faint, turned) : faint).grey),
    isSquare,
    warnings: warningsAbout({ width, height, grey: mask }, extent, kind),
    colourAt: (column, row) => colourAt(column + 0.5, row + 0.5),
  };
}

/** Ink that was painted from a vector file is clean and straight already. */
export function pageOfInk(ink: Ink): Page {
  const { width, height, mask, colours } = ink;
  const colourAt = (x: number, y: number): Rgb => {
    if (!colours) return [0, 0, 0];
    const at =
      3 * (Math.floor((y * colours.height) / height) * colours.width + Math.floor((x * colours.width) / width));
    return [colours.rgb[at], colours.rgb[at + 1], colours.rgb[at + 2]];
  };
  return {
    ...ink,
    extent: extentOfRuns(runsOf({ width, height, grey: mask }), width),
    edges: { left: -width, top: -height, right: 2 * width, bottom: 2 * height },
    darkness: mask,
    faint: () => new Uint8Array(mask.length),
    isSquare: true,
    warnings: [],
    colourAt,
  };
}

/** The same mapping, between spaces that are both `factor` times as large. */
const enlarge = ([[a, b, c], [d, e, f], [g, h, i]]: Matrix, factor: number): Matrix => [
  [a, b, c * factor],
  [d, e, f * factor],
  [g / factor, h / factor, i],
];

const PAGE_FILLED: Warning = {
  code: "page_filled",
  detail:
    "Nearly the whole page was read as drawn, so the paper may be built too. " +
    "Leave bare paper all round the drawing, and photograph it alone on a darker table.",
};

const NOT_A_DRAWING: Warning = {
  code: "not_a_drawing",
  detail:
    "This looks like a photograph of a scene, with no paper in it. " +
    "Draw the thing on plain paper and photograph that, or cut it out onto a transparent background.",
};

/** Warns if the marks leave no bare paper around them: they form a solid slab, or a scene that runs out of the frame. */
function warningsAbout({ width, height, grey: mask }: Bitmap, extent: Extent, kind: Foreground["kind"]): Warning[] {
  if (kind === "cut-out") return [];
  const shareOf = (left: number, top: number, right: number, bottom: number): number => {
    const step = Math.ceil(Math.max(width, height) / TILES);
    let [marked, all] = [0, 0];
    for (let y = top; y < bottom; y += step)
      for (let x = left; x < right; x += step, all++) marked += mask[y * width + x];
    return marked / all;
  };
  const whole = shareOf(0, 0, width, height);
  const sides = [shareOf(0, 0, 1, height), shareOf(width - 1, 0, width, height), shareOf(0, height - 1, width, height)];
  if (kind === "photo" && whole > 1 / 3 && sides.every((share) => share > 1 / 3)) return [NOT_A_DRAWING];
  const isSlab =
    kind === "photo" && whole > 1 / 3 && shareOf(extent.left, extent.top, extent.right, extent.bottom) > PATTERN.whole;
  return isSlab || whole > PATTERN.whole ? [PAGE_FILLED] : [];
}
