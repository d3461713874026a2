// Separates what is drawn from what it lies on: paper, a blackboard, or a transparent background.

import { isColoured, type Rgb } from "../../model/colour.ts";
import type { Picture } from "../../model/media.ts";
import { Mask } from "../mask.ts";
import { darknessOf } from "./darkness.ts";
import { borderOf, type SheetEdges, tileDepths } from "./edges.ts";
import { isDithered, type Marks, measureMarks } from "./marks.ts";
import { findPaper, isDyed, type Paper } from "./paper.ts";
import { blurred, inverted, rgbOfPixel } from "./pixels.ts";
import { faintEdges } from "./sheet.ts";
import { brightnessOf, palenessOf } from "./surfaces.ts";
import { type TileStats, tileStatsOf } from "./survey.ts";
import { dilate, middleOfTile, quantile, tileAt, tilesWhere, tilingOf } from "./tiles.ts";
import { PAPER, PATTERN, PEN, SHEET } from "./tolerances.ts";

const PURE_WHITE = 255 - PAPER.noise;

/** What is drawn on a page, with the paper, the light and the desk taken out. */
export interface Foreground {
  readonly marks: Marks;
  /** The edges of the sheet. */
  readonly edges: SheetEdges;
  /** A cut-out has a transparent background in place of paper. On a textured page, faint marks cannot be told from the texture. */
  readonly kind: "photo" | "screen" | "cut-out" | "textured";
  /** Whether a point is at or beyond the edge of the visible paper. */
  isAtEdge(x: number, y: number): boolean;
  /** The colour at a point, as it would look on white paper in white light. */
  colourAt(x: number, y: number): Rgb;
}

export function foregroundOf(picture: Picture): Foreground {
  const { opacity } = picture;
  if (opacity && !isPage(picture, opacity)) return cutOut(picture, opacity);
  const flat = onPaper(picture);
  const { pen, pattern } = flat.marks;
  if (opacity && pen < PEN.faintest) return cutOut(picture, opacity);
  const isDotted = isDithered(flat.marks);
  if (!isDotted && pattern <= Math.max(PATTERN.darkest * pen, 255 * PAPER.shade)) return flat;
  // Blurring fades a texture that is finer than the pen. One that does not fade is part of the drawing.
  const far = onPaper(blurred(picture));
  const isSeparable = far.marks.pattern > 0 && far.marks.pattern < PATTERN.darkest * far.marks.pen;
  return isDotted || isSeparable ? { ...far, kind: "textured" } : flat;
}

/** Whether the opaque part of a picture is a sheet of paper: one broad piece with four straight sides. */
function isPage(picture: Picture, opacity: Uint8Array): boolean {
  const grid = tilingOf(picture);
  const opaque = tilesWhere(grid, (tile) => {
    const [x, y] = middleOfTile(grid, tile);
    return opacity[Math.floor(y) * picture.width + Math.floor(x)] > 255 * PEN.smudge;
  });
  const share = opaque.length / (grid.columns * grid.rows);
  if (share < PAPER.broad || share > 1 - SHEET.stray) return share > PAPER.broad;
  const { within, edges } = borderOf({ ...picture, grey: opacity, colours: undefined }, grid, opaque);
  const depths = tileDepths(grid, edges ?? []);
  const isWithin = (tile: number): boolean => depths[tile] > 0;
  const least = (1 - SHEET.stray) * Math.max(within.length, tilesWhere(grid, isWithin).length);
  return opaque.filter(isWithin).length > least;
}

/** Takes every opaque pixel as a mark. Even white gets half darkness: enough to be kept, while a dark line still stands out. */
function cutOut(picture: Picture, opacity: Uint8Array): Foreground {
  const { width, height, grey } = picture;
  const darkness = new Uint8Array(opacity.length);
  for (let at = 0; at < darkness.length; at++)
    if (opacity[at] > PAPER.noise) darkness[at] = Math.max((opacity[at] + 1) >> 1, 255 - grey[at]);
  for (const at of enclosedWhite(picture, opacity)) darkness[at] = grey[at] < PURE_WHITE ? 255 - grey[at] : 0;
  // A semi-transparent fringe is blended with the paper, or with black by some editors, so use the most opaque pixel nearby.
  const colourAt = (x: number, y: number): Rgb => {
    let [best, most] = [[x, y], opacity[Math.floor(y) * width + Math.floor(x)] ?? 0];
    for (let row = y - PEN.blur; row <= y + PEN.blur && most < 255; row++)
      for (let column = Math.max(x - PEN.blur, x % 1); column <= x + PEN.blur && column < width; column++) {
        const level = opacity[Math.floor(row) * width + Math.floor(column)];
        if (level > most) [best, most] = [[column, row], level];
      }
    return rgbOfPixel(picture, best[0], best[1]);
  };
  const marks = measureMarks({ width, height, grey: darkness });
  return { marks: { ...marks, cover: 0, pattern: 0 }, edges: [], kind: "cut-out", isAtEdge: () => false, colourAt };
}

/** The pixels of white areas inside an outline, which look like paper, and the pixels where they blend into the line. */
function enclosedWhite({ width, height, grey }: Picture, opacity: Uint8Array): Int32Array {
  const [white, clear] = [new Mask(width, height), new Mask(width, height)];
  const maskAt = (at: number): Mask | undefined =>
    grey[at] < PURE_WHITE ? undefined : opacity[at] === 255 ? white : clear;
  for (let y = 0; y < height; y++) {
    for (let left = 0, right = 1; left < width; left = right++) {
      const mask = maskAt(y * width + left);
      while (right < width && maskAt(y * width + right) === mask) right++;
      mask?.addRun(y, left, right);
    }
  }
  const enclosed = white.without(white.touching(clear.dilate(1))).dilate(1);
  return enclosed.and(white.blank().addBox({ left: 0, right: width, top: 0, bottom: height })).cells(width);
}

/** Separates the marks from an opaque background. A picture of light marks on a dark ground is inverted first. */
function onPaper(picture: Picture): Foreground {
  const tiles = tileStatsOf(picture);
  const paper = findPaper(picture, tiles);
  const dim = 255 * PAPER.shade;
  const isDark = brightnessOf(paper.colour) < dim || (tiles.pen && palenessOf(paper.colour) < 128);
  // Black paper is too noisy to show as a surface, except in the negative.
  const mayBeDark = tiles.isPhoto && paper.edges.length === 0 && quantile(tiles.high, 2 * PAPER.broad) < dim;
  if (tiles.pen === "dark" || !(isDark || mayBeDark)) return lifted(picture, tiles, paper);
  const negative = inverted(picture);
  const opposite = tileStatsOf(negative);
  const board = findPaper(negative, opposite);
  if (!isDark && board.edges.length === 0) return lifted(picture, tiles, paper);
  const flat = lifted(negative, opposite, board);
  const isChalk = tiles.pen || tiles.isPhoto || !picture.colours;
  // Coloured marks keep their colours. White chalk becomes a black pen.
  const colourAt = (x: number, y: number): Rgb => {
    const rgb = rgbOfPixel(picture, x, y);
    return isChalk && !isColoured(rgb) ? flat.colourAt(x, y) : rgb;
  };
  return { ...flat, colourAt };
}

/** Separates the marks from paper whose colour is already known. */
function lifted(picture: Picture, tiles: TileStats, paper: Paper): Foreground {
  let { edges, hidden } = paper;
  let marks = measureMarks(darknessOf(picture, tiles, paper));
  const faint = tiles.isPhoto && marks.cover < PATTERN.most ? faintEdges(marks, tiles.size, marks.pen) : [];
  if (faint.some(Boolean)) {
    const depths = tileDepths(tiles, faint);
    hidden = hidden.map((flag, tile) => flag | Number(depths[tile] < SHEET.trim));
    marks = measureMarks(darknessOf(picture, tiles, { ...paper, hidden }));
    if (faint.every(Boolean)) edges = faint;
  }
  const nearEdge = dilate(tiles, hidden);
  const keepsHue = isDyed(paper.colour);
  return {
    marks,
    edges,
    kind: tiles.isPhoto ? "photo" : "screen",
    isAtEdge: (x, y) =>
      Math.min(x, y, picture.width - x, picture.height - y) < PEN.blur || nearEdge[tileAt(tiles, x, y)] > 0,
    colourAt(x, y) {
      const rgb = rgbOfPixel(picture, x, y);
      // Dyed paper does not show the colour of the light, so there is no white balance to apply.
      if (keepsHue) return rgb;
      const tile = tileAt(tiles, x, y);
      const red = rgb[0] / Math.max(1, paper.levels[0][tile]);
      const green = rgb[1] / Math.max(1, paper.levels[1][tile]);
      const blue = rgb[2] / Math.max(1, paper.levels[2][tile]);
      // Paint may be brighter than the estimate of the paper under it, so scale it to be no brighter than white.
      const light = 255 / Math.max(red, green, blue, 1);
      return [red * light, green * light, blue * light];
    },
  };
}
