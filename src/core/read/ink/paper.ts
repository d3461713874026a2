// Estimates the colour that the bare paper has in each tile, under the light that falls there.

import { cheapest } from "../../base/lists.ts";
import { clamp } from "../../base/numbers.ts";
import type { Rgb } from "../../model/colour.ts";
import type { Picture } from "../../model/media.ts";
import type { SheetEdges } from "./edges.ts";
import { findSheet } from "./sheet.ts";
import {
  brightnessOf,
  hueGap,
  isSameSurface,
  palenessOf,
  rgbAt,
  type Surface,
  stepIn,
  surfacesOf,
  usualColour,
} from "./surfaces.ts";
import type { Planes, TileStats } from "./survey.ts";
import { dilate, flagsOf, flood, isOnBorder, levelAmong, neighbourOf, quantile } from "./tiles.ts";
import { PAPER, PATTERN, PEN, SHEET } from "./tolerances.ts";

export const WHITE: Rgb = [255, 255, 255];

/** Bit flags for a tile's ground: it could be the paper in other light; its hue is off by no more than its brightness explains. */
const [MAY_BE_PAPER, UNTINTED] = [1, 2];

/** What a drawing lies on. */
export interface Paper {
  readonly colour: Rgb;
  /** The colour that each tile would have with nothing drawn on it, in the light that it has. */
  readonly levels: Planes;
  /** 1 for the tiles that are off the page, or under something that reaches onto it. */
  readonly hidden: Uint8Array;
  readonly edges: SheetEdges;
}

/** Light makes white paper warmer or cooler, up to a point, but neither green nor pink. */
export const isDyed = ([red, green, blue]: Rgb): boolean =>
  hueGap([red, green, blue], WHITE) > 2 * PAPER.tint || Math.abs(green - (red + blue) / 2) > PAPER.step * green;

/** The paper is the sheet, or else the palest surface on the border, plus any surface that is the same paper in other light. */
export function findPaper(picture: Picture, tiles: TileStats): Paper {
  const { ground } = tiles;
  const step = stepIn(tiles);
  const surfaces = surfacesOf(tiles, step);
  const sheet = findSheet(picture, tiles, surfaces);
  const hidden = new Uint8Array(tiles.low.length);
  if (sheet) {
    const isOff = (tile: number): boolean => sheet.depths[tile] < SHEET.trim;
    const own = flagsOf(tiles, sheet.surface);
    // Hide any surface that crosses the sheet's edge, such as a thumb. Nothing that was drawn can cross it.
    for (const surface of surfaces) {
      const crossesEdge =
        !surface.some((tile) => own[tile]) && surface.some((tile) => sheet.depths[tile] < -SHEET.trim);
      if (crossesEdge) for (const tile of surface) hidden[tile] = Number(sheet.depths[tile] > 0);
    }
    hidden.set(dilate(tiles, dilate(tiles, hidden)).map((flag, tile) => flag | Number(isOff(tile))));
  }
  const edges = sheet?.edges ?? [];
  const seen = sheet ? largestIn(surfaces, flagsOf(tiles, sheet.surface)) : palestInFrame(tiles, surfaces);
  if (!seen) return { colour: WHITE, levels: WHITE.map((level) => hidden.map(() => level)), hidden, edges };

  const colour = usualColour(ground, seen);
  const likeness = likenessTo(tiles, colour);
  const isBare = new Uint8Array(hidden.length);
  const claim = (tile: number): boolean =>
    !isBare[tile] && !hidden[tile] && (likeness[tile] & MAY_BE_PAPER) > 0 && ++isBare[tile] > 0;
  const bare = seen.filter(claim);
  const lit = extrapolate(tiles, bare, colour, likeness);
  const nearHidden = dilate(tiles, dilate(tiles, hidden));
  const isNearEdge = (tile: number): boolean => nearHidden[tile] > 0 || isOnBorder(tiles, tile, 3);
  const isShadow = shadowTest(tiles, hidden, colour);
  const others = surfaces.filter((surface) => !surface.some((tile) => isBare[tile]));
  const shadows = others.filter((surface) => surface.some(isNearEdge) && isShadow(surface));
  const shades = shadows.map((surface) => usualColour(ground, surface));
  const isAlike = (surface: Surface): boolean =>
    2 * surface.filter((tile) => isSameSurface(rgbAt(ground, tile), rgbAt(lit, tile), step)).length > surface.length ||
    shades.some((shade) => isSameSurface(shade, rgbAt(ground, surface[0]), 0));
  const all = bare.concat([...shadows, ...others.filter(isAlike)].flat().filter(claim));
  // A shadow's blurred rim belongs to no surface. Unlike the rim of paint, it is brighter than the (shaded) paper beside it.
  const isRim = new Uint8Array(hidden.length).fill(1);
  for (const surface of surfaces) for (const tile of surface) isRim[tile] = 0;
  const paleness = (tile: number): number => palenessOf(rgbAt(ground, tile));
  flood(tiles, all, isRim, (tile, from) => paleness(tile) >= paleness(from) - PAPER.noise / 2 && claim(tile));
  return {
    colour,
    levels: all.length === bare.length ? lit : extrapolate(tiles, all, colour, likeness),
    hidden,
    edges,
  };
}

/** The `MAY_BE_PAPER` and `UNTINTED` flags of each tile, from comparing its ground with the paper's colour. */
function likenessTo({ ground }: TileStats, paper: Rgb): Uint8Array {
  const likeness = new Uint8Array(ground[0].length);
  const bright = brightnessOf(paper);
  for (let tile = 0; tile < likeness.length; tile++) {
    const rgb = rgbAt(ground, tile);
    const gap = hueGap(rgb, paper);
    if (gap < PAPER.tint && brightnessOf(rgb) >= PAPER.shade * bright) likeness[tile] = MAY_BE_PAPER;
    if (gap < (PAPER.step + Math.abs(1 - brightnessOf(rgb) / bright)) / 2) likeness[tile] |= UNTINTED;
  }
  return likeness;
}

/** The surface with the most tiles in `area`. */
function largestIn(surfaces: readonly Surface[], area: Uint8Array): Surface | undefined {
  return cheapest(surfaces, (surface) => -surface.filter((tile) => area[tile]).length);
}

/** Whether a tile is in the frame: the top, left or right border. The bottom is excluded, since the subject may stand on it. */
const isInFrame = ({ columns }: TileStats, tile: number): boolean => tile < columns || (tile + 1) % columns < 2;

/** The palest surfaces in the frame, of which the subject may leave only the corners bare. Undefined if no paper is in view. */
function palestInFrame(tiles: TileStats, surfaces: readonly Surface[]): Surface | undefined {
  const { ground, lines } = tiles;
  const isFrame = (tile: number): boolean => isInFrame(tiles, tile);
  const paleness = (tile: number): number => palenessOf(rgbAt(ground, tile));
  const framed = surfaces.map((surface) => surface.filter(isFrame));
  const frame = framed.flat().sort((a, b) => paleness(b) - paleness(a));
  if (frame.length === 0) return undefined;
  const palest = rgbAt(ground, frame[Math.floor(PAPER.broad * frame.length)]);
  if (hueGap(palest, WHITE) > PAPER.tint && levelAmong(lines, frame) > 128) return undefined;
  const isSeed = (tile: number): boolean => isSameSurface(rgbAt(ground, tile), palest, 0);
  return ([] as number[]).concat(...surfaces.filter((_, index) => framed[index].some(isSeed)));
}

/** Makes a test for shadows. A shadow dims the paper without colouring it, has no outline, and is paler than the drawing. */
function shadowTest(tiles: TileStats, hidden: Uint8Array, paper: Rgb): (surface: Surface) => boolean {
  const { ground, contrast, isPhoto } = tiles;
  const lines = dilate(tiles, tiles.lines);
  const shown = contrast.slice();
  for (let tile = 0; tile < shown.length; tile++) if (hidden[tile]) shown[tile] = 0;
  const boldest = quantile(shown, 1 - PEN.tiles / shown.length);
  return (surface) => {
    const colour = usualColour(ground, surface);
    const depth = 255 * (1 - brightnessOf(colour) / brightnessOf(paper));
    if (hueGap(colour, paper) > PAPER.tint || !(tiles.pen || (isPhoto && depth < PEN.alike * boldest))) return false;
    const own = flagsOf(tiles, surface);
    const boundary: number[] = [];
    for (const tile of surface)
      for (let side = 0; side < 4; side++)
        if (!own[neighbourOf(tiles, tile, side)]) boundary.push(neighbourOf(tiles, tile, side));
    return levelAmong(lines, boundary) < boldest / 2;
  };
}

/**
 * Extrapolates the colour of the unmarked tiles under the paint and the desk. Near marks, the ground is only a rough guide
 * to the paper's brightness: crayon tints it, and a camera's sharpening lightens it.
 */
function extrapolate(tiles: TileStats, bare: readonly number[], colour: Rgb, likeness: Uint8Array): Planes {
  const { ground, lines } = tiles;
  if (bare.length === 0) return colour.map((level) => lines.map(() => level));
  const nearLine = dilate(tiles, lines);
  const usual = PATTERN.spread * levelAmong(nearLine, bare, 1 / 3) + PEN.faintest;
  const unknown = new Uint8Array(lines.length).fill(1);
  const clear: number[] = [];
  for (const tile of bare) {
    // Away from the frame, the paper's hue changes only with its light.
    if (nearLine[tile] >= usual || !(likeness[tile] & UNTINTED || clear.length === 0 || isInFrame(tiles, tile)))
      continue;
    clear.push(tile);
    unknown[tile] = 0;
  }
  const isBare = flagsOf(tiles, bare);
  const [reds, greens, blues] = ground.map((own) => own.slice());
  flood(tiles, clear, unknown, (tile) => {
    let red = 0;
    let green = 0;
    let blue = 0;
    let count = 0;
    for (let side = 0; side < 4; side++) {
      const other = neighbourOf(tiles, tile, side);
      if (unknown[other]) continue;
      red += reds[other];
      green += greens[other];
      blue += blues[other];
      count++;
    }
    const carried = Math.max(red, green, blue, 1);
    const own = Math.max(reds[tile], greens[tile], blues[tile]);
    const gain = (isBare[tile] ? clamp(carried / count, (1 - PAPER.step) * own, own) : carried / count) / carried;
    reds[tile] = red * gain + 0.5;
    greens[tile] = green * gain + 0.5;
    blues[tile] = blue * gain + 0.5;
    return true;
  });
  return [reds, greens, blues];
}
