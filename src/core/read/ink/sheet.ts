// Decides which surface of a picture, if any, is a sheet of paper on something else.

import { cheapest } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Rgb } from "../../model/colour.ts";
import type { Bitmap, Picture } from "../../model/media.ts";
import { borderOf, fitEdge, type SheetEdges, SIDES, tileDepths } from "./edges.ts";
import { axesOf } from "./pixels.ts";
import { brightnessOf, isSameSurface, palenessOf, rgbAt, type Surface, surfacesOf, usualColour } from "./surfaces.ts";
import type { TileStats } from "./survey.ts";
import { erode, flagsOf, flood, isOnBorder, levelAmong, tilesWhere } from "./tiles.ts";
import { PAPER, PEN, SHEET } from "./tolerances.ts";

/** A sheet of paper with something else showing beside it: a desk, padding, or another sheet. */
export interface Sheet {
  readonly surface: Surface;
  /** None if it is torn or curled. */
  readonly edges: SheetEdges;
  /** How many tiles inside its outline each tile lies; negative outside. */
  readonly depths: Float32Array;
}

/** The innermost broad surface that holds the drawing and is not itself drawn. */
export function findSheet(picture: Picture, tiles: TileStats, surfaces: readonly Surface[]): Sheet | undefined {
  const among = (all: readonly Surface[]): Sheet | undefined =>
    cheapest(
      all
        .filter(({ length }) => length >= PAPER.broad * tiles.low.length && length < tiles.low.length)
        .flatMap((surface) => sheetOf(picture, tiles, surface) ?? []),
      ({ depths }) => tilesWhere(tiles, (tile) => depths[tile] > 0).length,
    );
  const found = among(surfaces);
  if (found || !tiles.isPhoto) return found;
  // The pale parts of a patterned tablecloth merge with the sheet, so try again without the tiles of high contrast.
  const isBusy = (tile: number): boolean => tiles.contrast[tile] > 255 * PEN.smudge;
  const border = tilesWhere(tiles, (tile) => isOnBorder(tiles, tile));
  if (2 * border.filter(isBusy).length > border.length) return among(surfacesOf(tiles, PAPER.step, isBusy));
  // A hard shadow can split a sheet in two, so try again, splitting only at the largest changes of colour.
  const isWhole = surfaces.some(({ length }) => length > SHEET.fit * tiles.low.length);
  return isWhole ? undefined : among(surfacesOf(tiles, (1 - PAPER.shade) / 2));
}

/** A broad surface with an outline, which may be a sheet. */
interface Candidate extends Sheet {
  /** How many of its straight edges are in view. */
  readonly inView: number;
  /** Whether it hardly touches the picture's border. */
  readonly isSurrounded: boolean;
  /** Whether its only edges are two opposite ones, as between bars of padding. */
  readonly isLetterboxed: boolean;
  /** The tiles between two depths inside its outline, measured in `SHEET.clearance`. */
  band(from: number, to: number): number[];
}

/** How a candidate differs from what lies around it. */
interface Backdrop {
  readonly isPaler: boolean;
  readonly isOnMat: boolean;
}

function sheetOf(picture: Picture, tiles: TileStats, surface: Surface): Sheet | undefined {
  const candidate = candidateOf(picture, tiles, surface);
  const backdrop = candidate && backdropOf(tiles, candidate);
  return backdrop && holdsDrawing(tiles, candidate, backdrop) ? candidate : undefined;
}

function candidateOf(picture: Picture, tiles: TileStats, surface: Surface): Candidate | undefined {
  const reach = surface.filter((tile) => isOnBorder(tiles, tile)).length / (2 * (tiles.columns + tiles.rows));
  if (reach > 1 - PAPER.broad) return undefined;
  const { within, edges = [] } = borderOf(picture, tiles, surface);
  const isSurrounded = reach < 2 * PAPER.broad;
  const inView = edges.filter(Boolean).length;
  const isLetterboxed = inView === 2 && Boolean(edges[0]) === Boolean(edges[2]);
  // In a digital drawing, other straight edges may belong to painted shapes.
  if (!(tiles.isPhoto || tiles.pen || isLetterboxed)) return undefined;
  if (!(inView > 0 || (tiles.isPhoto && isSurrounded)) || 3 * surface.length < within.length) return undefined;
  const depths = inView > 0 ? tileDepths(tiles, edges) : depthsIn(tiles, within);
  const band = (from: number, to: number): number[] =>
    tilesWhere(tiles, (tile) => depths[tile] > from * SHEET.clearance && depths[tile] <= to * SHEET.clearance);
  return { surface, edges, depths, inView, isSurrounded, isLetterboxed, band };
}

/** Undefined if the outline is only a drawn line, or if what lies beyond it is the same paper. */
function backdropOf({ ground, low, lows, isPhoto, pen }: TileStats, candidate: Candidate): Backdrop | undefined {
  const { surface, edges, inView, isSurrounded, isLetterboxed, band } = candidate;
  const [rim, beyond] = [band(-1, 0), band(inView > 0 ? -3 : -Infinity, -1.6)];
  const isSeen = beyond.length >= SHEET.edgeTiles;
  // Beyond a drawn line, however broad, it is light again. Beyond a sheet's edge it is not, unless the sheet lies on a mat.
  const lighter = isSeen ? Math.min(levelAmong(low, surface), levelAmong(low, beyond, 1 / 3)) : 0;
  const isBordered = levelAmong(low, rim) < PEN.alike * lighter;
  const isOnMat = isBordered && isPhoto && inView === 4 && edges.every((edge) => edge?.isCut);
  if (!isOnMat && (isBordered || levelAmong(low, band(-0.4, 0.2)) < lighter / 2)) return undefined;

  // A pattern on all sides is a tablecloth, but on one side only it may be the paper's own rules.
  const darkerPart = (some: Surface): Rgb =>
    (isSurrounded ? lows : ground).map((levels) => levelAmong(levels, some, 1 / 3));
  const [own, desk] = [darkerPart(surface), darkerPart(isOnMat || !isSeen ? rim : beyond)];
  if (isSameSurface(own, desk, inView > 0 ? PAPER.step / 2 : PAPER.tint)) return undefined;
  // Paper is usually paler than what it lies on, so a darker sheet takes more evidence.
  const isPaler = palenessOf(own) > palenessOf(desk);
  const isEvident = isPaler ? isSeen || isPhoto || isLetterboxed : inView >= 2 && (isPhoto || (pen && isSeen));
  return isEvident ? { isPaler, isOnMat } : undefined;
}

/** The lit side of a shadow and a painted wall have straight edges too, but only a sheet holds the whole drawing. */
function holdsDrawing(tiles: TileStats, candidate: Candidate, { isPaler, isOnMat }: Backdrop): boolean {
  const { ground, contrast } = tiles;
  const { surface, inView, isSurrounded, band } = candidate;
  const inside = band(1, Infinity);
  const pen = levelAmong(contrast, inside, 1 - PEN.tiles / inside.length);
  const isBlank = pen < 2 * Math.max(PEN.faintest, levelAmong(contrast, inside, 0.1));
  if (isBlank) return tiles.isPhoto && isPaler && inView === 4;

  const drawn = (some: Surface): number => some.filter((tile) => contrast[tile] > PEN.alike * pen).length;
  const few = SHEET.stray * drawn(inside);
  const dimmest = PAPER.shade * brightnessOf(usualColour(ground, surface));
  const litOutside = band(-Infinity, -1).filter((tile) => brightnessOf(rgbAt(ground, tile)) > dimmest);
  const isSure = (inView > 2 || isSurrounded) && (isPaler || tiles.pen !== undefined);
  return (!isOnMat && drawn(litOutside) < few) || (isSure && drawn(band(1, 2)) < few);
}

/** Each tile's signed distance from the outline of `within`, by breadth-first search. For a sheet without straight edges. */
function depthsIn(tiles: TileStats, within: Surface): Float32Array {
  const isWithin = flagsOf(tiles, within);
  const isInner = erode(tiles, isWithin);
  const depths = new Float32Array(isWithin.length).fill(Infinity);
  const free = new Uint8Array(isWithin.length).fill(1);
  const rim = within.filter((tile) => !isInner[tile]);
  for (const tile of rim) depths[tile] = free[tile] = 0;
  flood(tiles, rim, free, (tile, from) => {
    depths[tile] = depths[from] + (isWithin[tile] ? 1 : -1);
    return true;
  });
  return depths;
}

/**
 * Finds the edges of a sheet on a background of the same colour. Only their shadows show: long, straight lines that are
 * paler than the pen, with all other marks well inside them.
 */
export function faintEdges(page: Bitmap, size: number, pen: number): SheetEdges {
  return SIDES.map(({ upright, outward }) => {
    const [length, breadth, alongStride, outStride] = axesOf(page, upright);
    const firsts = range(length / size / 2).flatMap((ray) => {
      const along = 2 * ray * size + size;
      const start = along * alongStride + (outward < 0 ? 0 : (breadth - 1) * outStride);
      const levelAt = (depth: number): number => page.grey[start - outward * depth * outStride];
      let depth = 0;
      while (2 * depth < breadth && levelAt(depth) === 0) depth++;
      if (2 * depth >= breadth) return [];
      const clearance = Math.ceil(SHEET.clearance * size);
      let isHairline = true;
      for (let step = 0; step < 2 * clearance && isHairline; step++)
        isHairline = levelAt(depth + step) < (step < clearance ? PEN.alike : PEN.smudge) * pen;
      const point: Point = [along, outward < 0 ? depth : breadth - 1 - depth];
      return [{ point, isHairline }];
    });
    const points = firsts.filter(({ isHairline }) => isHairline).map(({ point }) => point);
    const edge = fitEdge(points, size, Math.max(length / size / 2, 2 * firsts.length) / 3);
    const depthOf = ([along, out]: Point): number => (edge ? outward * (edge.offset + edge.slope * along - out) : 0);
    const depths = firsts.filter(({ isHairline }) => !isHairline).map(({ point }) => depthOf(point) / size);
    const near = depths.filter((depth) => depth < SHEET.clearance);
    return near.length <= PAPER.broad * firsts.length && near.every((depth) => depth > -1) ? edge : undefined;
  });
}
