import { darknessOf } from "./darkness.ts";
import { depthIn } from "./edges.ts";
import { paperLevels } from "./paper.ts";
import { toneOfLines, toneOfSilhouette } from "./polarity.ts";
import { findRegions } from "./regions.ts";
import { findSheet, type Sheet } from "./sheet.ts";
import { type Bitmap, centreOf, measureTiles, negative, type Tiles } from "./tiles.ts";
import { PAPER } from "./tolerances.ts";

/** What is drawn on a page, with the paper, the light and the desk taken out. */
export interface Page {
  readonly darkness: Bitmap;
  readonly sheet?: Sheet;
}

export function findPage(picture: Bitmap): Page {
  const tiles = measureTiles(picture);
  const pen = toneOfLines(tiles);
  if (pen) return (pen === "dark" ? darkOnLight : lightOnDark)(picture, tiles, true);
  const page = darkOnLight(picture, tiles, false);
  // A light shape with dark around it is a silhouette, unless it is a sheet on a desk.
  return page.sheet?.photographed || toneOfSilhouette(tiles) === "dark" ? page : lightOnDark(picture, tiles, false);
}

function darkOnLight(picture: Bitmap, tiles: Tiles, drawnInLines: boolean): Page {
  const regions = findRegions(tiles, PAPER.step);
  const sheet = findSheet(picture, tiles, regions);
  const desk = tiles.high.map((_, tile) => (sheet && depthIn(sheet.edges, ...centreOf(tiles, tile)) < 0 ? 1 : 0));
  const paper = paperLevels(tiles, regions, desk, drawnInLines);
  return { darkness: darknessOf(picture, tiles, paper, sheet?.edges ?? []), sheet };
}

function lightOnDark(picture: Bitmap, tiles: Tiles, drawnInLines: boolean): Page {
  const { low, mean, high } = tiles;
  const inverted = { ...tiles, low: negative(high), mean: negative(mean), high: negative(low) };
  return darkOnLight({ ...picture, grey: negative(picture.grey) }, inverted, drawnInLines);
}
