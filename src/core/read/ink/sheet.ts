// Decides which surface of a picture, if any, is a sheet of paper on something else.

import { cheapest } from "../../base/lists.ts";
import { range } from "../../base/numbers.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Rgb } from "../../model/colour.ts";
import type { Bitmap, Picture } from "../../model/media.ts";
import { borderOf, fitEdge, type SheetEdges, SIDES, tileDepths } from "./edges.ts";
import { axesOf } from "./pixels.ts";
import { brightnessOf, isStep, palenessOf, rgbAt, type Surface, surfacesOf, usualColour } from "./surfaces.ts";
import type { Survey } from "./survey.ts";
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
export function findSheet(picture: Picture, tiles: Survey, surfaces: readonly Surface[]): Sheet | undefined {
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

function sheetOf(picture: Picture, tiles: Survey, surface: Surface): Sheet | undefined {
  const { ground, low, lows, contrast, isPhoto } = tiles;
  const reach = surface.filter((tile) => isOnBorder(tiles, tile)).length / (2 * (tiles.columns + tiles.rows));
  if (reach > 1 - PAPER.broad) return undefined;
  const { within, edges } = borderOf(picture, tiles, surface);
  const isSurrounded = reach < 2 * PAPER.broad;
  const inView = edges?.filter(Boolean).length ?? 0;
  // In a digital drawing, straight edges may belong to painted shapes. Two opposite ones are more likely bars of padding.
  const isLetterboxed = inView === 2 && Boolean(edges?.[0]) === Boolean(edges?.[2]);
  if (!(isPhoto || tiles.pen || isLetterboxed)) return undefined;
  if (!(edges || (isPhoto && isSurrounded)) || 3 * surface.length < within.length) return undefined;
  const depths = edges ? tileDepths(tiles, edges) : depthsIn(tiles, within);
  const band = (from: number, to: number): number[] =>
    tilesWhere(tiles, (tile) => depths[tile] > from * SHEET.clearance && depths[tile] <= to * SHEET.clearance);
  const [inside, beyond] = [band(1, Infinity), band(edges ? -3 : -Infinity, -1.6)];
  const paper = usualColour(ground, surface);

  // Beyond a drawn line, however broad, it is light again. Beyond a sheet's edge it is not, unless the sheet lies on a mat.
  const isSeen = beyond.length >= SHEET.edgeTiles;
  // A pattern on all sides is a tablecloth, but on one side only it may be the paper's own rules.
  const darkerPart = (some: Surface): Rgb =>
    (isSurrounded ? lows : ground).map((levels) => levelAmong(levels, some, 1 / 3));
  const lighter = isSeen ? Math.min(levelAmong(low, surface), levelAmong(low, beyond, 1 / 3)) : 0;
  const isBordered = levelAmong(low, band(-1, 0)) < PEN.alike * lighter;
  const isOnMat = isBordered && isPhoto && edges?.every((edge) => edge?.isCut);
  if (!isOnMat && (isBordered || levelAmong(low, band(-0.4, 0.2)) < lighter / 2)) return undefined;
  const [own, desk] = [darkerPart(surface), darkerPart(isOnMat || !isSeen ? band(-1, 0) : beyond)];
  if (isStep(own, desk, edges ? PAPER.step / 2 : PAPER.tint)) return undefined;
  const isPaler = palenessOf(own) > palenessOf(desk);
  if (isPaler ? !(isSeen || isPhoto || isLetterboxed) : inView < 2 || !(isPhoto || (tiles.pen && isSeen)))
    return undefined;

  // The lit side of a shadow and a painted wall have straight edges too, but only a sheet holds the whole drawing.
  const sheet = { surface, edges: edges ?? [], depths };
  const pen = levelAmong(contrast, inside, 1 - PEN.tiles / inside.length);
  if (pen < 2 * Math.max(PEN.faintest, levelAmong(contrast, inside, 0.1)))
    return isPhoto && isPaler && inView === 4 ? sheet : undefined;
  const drawn = (some: Surface): number => some.filter((tile) => contrast[tile] > PEN.alike * pen).length;
  const few = SHEET.stray * drawn(inside);
  const lit = band(-Infinity, -1).filter(
    (tile) => brightnessOf(rgbAt(ground, tile)) > PAPER.shade * brightnessOf(paper),
  );
  const isSure = (inView > 2 || isSurrounded) && (isPaler || tiles.pen);
  return (!isOnMat && drawn(lit) < few) || (isSure && drawn(band(1, 2)) < few) ? sheet : undefined;
}

/** Each tile's signed distance from the outline of `within`, by breadth-first search. For a sheet without straight edges. */
function depthsIn(tiles: Survey, within: Surface): Float32Array {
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
