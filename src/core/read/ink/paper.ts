import { clamp } from "../../base/numbers.ts";
import { cheapest } from "../../base/search.ts";
import type { Rgb } from "../../model/colour.ts";
import type { Picture } from "../../model/media.ts";
import type { Edges } from "./edges.ts";
import { findSheet } from "./sheet.ts";
import {
  brightnessOf,
  hueGap,
  isStep,
  palenessOf,
  rgbAt,
  type Surface,
  stepIn,
  surfacesOf,
  usualColour,
} from "./surfaces.ts";
import type { Planes, Survey } from "./survey.ts";
import { dilate, eachNeighbour, flood, isOnBorder, levelAmong, levelsBy, quantile } from "./tiles.ts";
import { PAPER, PATTERN, PEN, SHEET } from "./tolerances.ts";

export const WHITE: Rgb = [255, 255, 255];

/** What a drawing lies on. */
export interface Paper {
  readonly colour: Rgb;
  /** The colour that each tile would have with nothing drawn on it, in the light that it has. */
  readonly levels: Planes;
  /** 1 for the tiles that are off the page, or under something that reaches onto it. */
  readonly hidden: Uint8Array;
  readonly edges: Edges;
}

/** Light makes white paper warmer or cooler, up to a point, but neither green nor pink. */
export const isDyed = ([red, green, blue]: Rgb): boolean =>
  hueGap([red, green, blue], WHITE) > 2 * PAPER.tint || Math.abs(green - (red + blue) / 2) > PAPER.step * green;

/** The paper is the sheet, or else the palest surface that comes in from the border, with all that is the same in other light. */
export function findPaper(picture: Picture, tiles: Survey): Paper {
  const { ground } = tiles;
  const step = stepIn(tiles);
  const surfaces = surfacesOf(tiles, step);
  const sheet = findSheet(picture, tiles, surfaces);
  const hidden = new Uint8Array(tiles.low.length);
  if (sheet) {
    const isOff = (tile: number): boolean => sheet.depths[tile] < SHEET.trim;
    const own = new Set(sheet.surface);
    // A thumb runs on over the sheet's edge, which nothing that was drawn can do.
    for (const surface of surfaces) {
      const reachesOn =
        !surface.some((tile) => own.has(tile)) && surface.some((tile) => sheet.depths[tile] < -SHEET.trim);
      if (reachesOn) for (const tile of surface) hidden[tile] = Number(sheet.depths[tile] > 0);
    }
    hidden.set(dilate(tiles, dilate(tiles, hidden)).map((flag, tile) => flag | Number(isOff(tile))));
  }
  const edges = sheet?.edges ?? [];
  const seen = sheet ? largestIn(surfaces, sheet.surface) : surround(tiles, surfaces);
  if (!seen) return { colour: WHITE, levels: WHITE.map((level) => hidden.map(() => level)), hidden, edges };

  const colour = usualColour(ground, seen);
  const isBare = new Uint8Array(hidden.length);
  const claim = (tile: number): boolean => {
    if (isBare[tile] || hidden[tile]) return false;
    const rgb = rgbAt(ground, tile);
    return (
      hueGap(rgb, colour) < PAPER.tint && brightnessOf(rgb) >= PAPER.shade * brightnessOf(colour) && ++isBare[tile] > 0
    );
  };
  const bare = seen.filter(claim);
  const lit = carriedOver(tiles, bare, colour);
  const atEdge = levelsBy(tiles, (tile) => hidden[tile] | Number(isOnBorder(tiles, tile)));
  const nearEdge = dilate(tiles, dilate(tiles, atEdge));
  const isShadow = shadowTest(tiles, hidden, colour);
  const others = surfaces.filter((surface) => !surface.some((tile) => isBare[tile]));
  const shadows = others.filter((surface) => surface.some((tile) => nearEdge[tile]) && isShadow(surface));
  const shades = shadows.map((surface) => usualColour(ground, surface));
  const isAlike = (surface: Surface): boolean =>
    2 * surface.filter((tile) => isStep(rgbAt(ground, tile), rgbAt(lit, tile), step)).length > surface.length ||
    shades.some((shade) => isStep(shade, rgbAt(ground, surface[0]), 0));
  const all = bare.concat([...shadows, ...others.filter(isAlike)].flat().filter(claim));
  // The blurred rim of a shadow is in no surface. It is brighter than the paper beside it, which the rim of paint is not.
  const isRim = new Uint8Array(hidden.length).fill(1);
  for (const surface of surfaces) for (const tile of surface) isRim[tile] = 0;
  const paleness = (tile: number): number => palenessOf(rgbAt(ground, tile));
  flood(
    tiles,
    all,
    (tile, from) => isRim[tile] > 0 && paleness(tile) >= paleness(from) - PAPER.noise / 2 && claim(tile),
  );
  return { colour, levels: all.length === bare.length ? lit : carriedOver(tiles, all, colour), hidden, edges };
}

/** The surface that has most of an area. */
function largestIn(surfaces: readonly Surface[], area: Surface): Surface | undefined {
  const members = new Set(area);
  return cheapest(surfaces, (surface) => -surface.filter((tile) => members.has(tile)).length);
}

/** The border but for the bottom, on which a subject may stand. */
const isInFrame = ({ columns }: Survey, tile: number): boolean => tile < columns || (tile + 1) % columns < 2;

/** The palest surfaces in the frame, which a subject may fill but for its corners. Undefined if it leaves no paper in view. */
function surround(tiles: Survey, surfaces: readonly Surface[]): Surface | undefined {
  const { ground, lines } = tiles;
  const isFrame = (tile: number): boolean => isInFrame(tiles, tile);
  const paleness = (tile: number): number => palenessOf(rgbAt(ground, tile));
  const frame = surfaces.flatMap((surface) => surface.filter(isFrame)).sort((a, b) => paleness(b) - paleness(a));
  if (frame.length === 0) return undefined;
  const palest = rgbAt(ground, frame[Math.floor(PAPER.broad * frame.length)]);
  if (hueGap(palest, WHITE) > PAPER.tint && levelAmong(lines, frame) > 128) return undefined;
  const isSeed = (tile: number): boolean => isFrame(tile) && isStep(rgbAt(ground, tile), palest, 0);
  return ([] as number[]).concat(...surfaces.filter((surface) => surface.some(isSeed)));
}

/** A shadow dims the paper without colouring it. It has no outline, and it falls on a drawing that is bolder than itself. */
function shadowTest(tiles: Survey, hidden: Uint8Array, paper: Rgb): (surface: Surface) => boolean {
  const { ground, contrast, isPhoto } = tiles;
  const lines = dilate(tiles, tiles.lines);
  const shown = levelsBy(tiles, (tile) => (hidden[tile] ? 0 : contrast[tile]));
  const boldest = quantile(shown, 1 - PEN.tiles / shown.length);
  return (surface) => {
    const colour = usualColour(ground, surface);
    const depth = 255 * (1 - brightnessOf(colour) / brightnessOf(paper));
    if (hueGap(colour, paper) > PAPER.tint || !(tiles.pen || (isPhoto && depth < PEN.alike * boldest))) return false;
    const own = new Set(surface);
    const shore: number[] = [];
    for (const tile of surface) eachNeighbour(tiles, tile, (other) => own.has(other) || shore.push(other));
    return levelAmong(lines, shore) < boldest / 2;
  };
}

/**
 * Carries the colour of the clear tiles inward under paint, and outward under the desk. Among marks the ground says
 * only roughly how bright the paper is: crayon tints it, and a camera that sharpens a line lightens it.
 */
function carriedOver(tiles: Survey, bare: readonly number[], colour: Rgb): Planes {
  const { ground, lines } = tiles;
  if (bare.length === 0) return colour.map((level) => lines.map(() => level));
  const nearLine = dilate(tiles, lines);
  const usual = PATTERN.spread * levelAmong(nearLine, bare, 1 / 3) + PEN.faintest;
  // Away from the frame, the paper's hue changes only with its light.
  const isUntinted = (tile: number): boolean => {
    const rgb = rgbAt(ground, tile);
    return hueGap(rgb, colour) < (PAPER.step + Math.abs(1 - brightnessOf(rgb) / brightnessOf(colour))) / 2;
  };
  const quiet = bare.filter((tile) => nearLine[tile] < usual);
  const clear = quiet.filter((tile) => tile === quiet[0] || isInFrame(tiles, tile) || isUntinted(tile));
  const [isBare, known] = [new Uint8Array(lines.length), new Uint8Array(lines.length)];
  for (const tile of bare) isBare[tile] = 1;
  for (const tile of clear) known[tile] = 1;
  const [reds, greens, blues] = ground.map((own) => own.slice());
  let [red, green, blue, count] = [0, 0, 0, 0];
  const add = (tile: number): void => {
    if (!known[tile]) return;
    red += reds[tile];
    green += greens[tile];
    blue += blues[tile];
    count++;
  };
  flood(tiles, clear, (tile) => {
    if (known[tile]) return false;
    red = green = blue = count = 0;
    eachNeighbour(tiles, tile, add);
    const [carried, own] = [Math.max(red, green, blue, 1), Math.max(reds[tile], greens[tile], blues[tile])];
    const gain = (isBare[tile] ? clamp(carried / count, (1 - PAPER.step) * own, own) : carried / count) / carried;
    reds[tile] = red * gain + 0.5;
    greens[tile] = green * gain + 0.5;
    blues[tile] = blue * gain + 0.5;
    return ++known[tile] > 0;
  });
  return [reds, greens, blues];
}
