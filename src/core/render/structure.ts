import { least, round } from "../base/numbers.ts";
import { type Box, boundsOf, longSide, padded, sideLengths } from "../geometry/box.ts";
import type { Point } from "../geometry/polygon.ts";
import type { KitShape } from "../model/kit-shapes.ts";
import { KITS } from "../model/kits.ts";
import { isGameBlock } from "../model/level/outlines.ts";
import { asLoose, MATERIALS } from "../model/material.ts";
import { type Block, boxOfBlock } from "../model/structure.ts";
import { blockSprite, UNPAINTED } from "./art/block.ts";
import { type BlockFace, boxFace, polygonFace } from "./art/face.ts";
import { gameFace } from "./art/game.ts";
import { groundFigure } from "./art/ground.ts";
import { createSpriteCache, type Figure, type Scene, type VectorSprite } from "./scene.ts";
import { listed, plural } from "./words.ts";

/** The thickness of a plank, which the artwork's lines and grain are drawn to suit. */
export const PLANK = 0.22;
/** The room around a structure, as a share of its longer side. */
const MARGIN = 0.07;

export function structureScene(blocks: readonly Block[], title = describe(blocks)): Scene {
  const view = viewOfBlocks(blocks);
  return { title, view, figures: [groundFigure(view), ...createBlockFigures()(blocks)] };
}

/**
 * Scene units per kit unit, chosen so that the kit's thinnest block is as thick as a plank. For a built-in kit it does
 * not depend on which of its shapes are used.
 */
export function artZoom(blocks: readonly Block[]): number {
  if (blocks.every(isGameBlock)) return 1;
  const isOf = (block: Block, { name, width, height }: KitShape): boolean =>
    name === block.shape && width === block.width && height === block.height;
  const kit = Object.values(KITS).find((shapes) => blocks.every((block) => shapes.some((shape) => isOf(block, shape))));
  return PLANK / least(sideLengths(kit ?? blocks));
}

const hasPaint = (blocks: readonly Block[]): boolean => blocks.some(({ colour }) => colour);

/** Gives a figure for each of `blocks`. The scale, and whether blocks count as painted, come from the `whole` structure. */
export type BlockFigures = (blocks: readonly Block[], whole?: readonly Block[]) => Figure[];

/** Blocks that look alike share one sprite, from one call to the next as well. */
export function createBlockFigures(): BlockFigures {
  const cached = createSpriteCache();
  return (blocks, whole = blocks) => {
    const zoom = artZoom(whole);
    const bare = hasPaint(whole) ? UNPAINTED : undefined;
    return blocks.map((block) => {
      const [material, colour, isSupport] = [asLoose(block.material), block.colour ?? bare, block.source === null];
      const { key, rotation, face } = faceOf(block, zoom, colour !== undefined);
      const draw = (): VectorSprite => blockSprite(face(), { material, colour, isSupport });
      const sprite = cached(`${material} ${isSupport} ${key} ${colour}`, draw);
      return { sprite, x: block.x * zoom, y: block.y * zoom, rotation };
    });
  };
}

/** How to make a block's face, a key that identifies that face, and how it is then turned. */
function faceOf(block: Block, zoom: number, isPainted: boolean): { key: string; rotation: number; face(): BlockFace } {
  const { shape, x, y, outline, rotation } = block;
  if (zoom === 1 && isGameBlock(block))
    return { key: `${shape} ${block.height}`, rotation, face: () => gameFace(block) };
  const resize = (length: number): number => round(length * zoom, 4);
  if (outline) {
    const corners = outline.map(([across, up]): Point => [resize(across - x), resize(up - y)]);
    return { key: corners.join(" "), rotation: 0, face: () => polygonFace(corners) };
  }
  // Wood grain rotates with a block, but the lighting on paint must not. So a turned, painted block is drawn afresh.
  const isRedrawn = isPainted && rotation % 180 !== 0 && rotation % 90 === 0;
  const [width, height] = (isRedrawn ? [block.height, block.width] : [block.width, block.height]).map(resize);
  return { key: `${width} ${height}`, rotation: isRedrawn ? 0 : rotation, face: () => boxFace({ width, height }) };
}

/** The blocks and the ground under them, in a scene's units. */
export function boundsOfBlocks(blocks: readonly Block[], zoom: number): Box {
  const boxes = blocks.length > 0 ? blocks.map(boxOfBlock) : [{ left: 0, right: 2, bottom: 0, top: 1 }];
  const { left, right, bottom, top } = boundsOf([...boxes, { ...boxes[0], bottom: 0, top: 0 }]);
  return { left: left * zoom, right: right * zoom, bottom: bottom * zoom, top: top * zoom };
}

/** `boundsOfBlocks` with a margin. */
export function viewOfBlocks(blocks: readonly Block[]): Box {
  const bounds = boundsOfBlocks(blocks, artZoom(blocks));
  const margin = MARGIN * longSide(bounds);
  return { ...padded(bounds, 2 * margin), bottom: Math.min(-margin, bounds.bottom), top: bounds.top + margin };
}

function describe(blocks: readonly Block[]): string {
  const materials = hasPaint(blocks)
    ? ["painted"]
    : MATERIALS.filter((name) => blocks.some(({ material }) => material === name));
  const added = blocks.filter(({ source }) => source === null).length;
  const supports = added > 0 ? `, including ${plural(added, "added support")}` : "";
  return `A structure of ${plural(blocks.length, `${listed(materials)} block`.trim())}${supports}`;
}
