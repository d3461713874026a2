import { type Box, boundsOf, boxOfBlock, heightOf, widthOf } from "../geometry/box.ts";
import { least } from "../numbers.ts";
import type { Block } from "../structure.ts";
import { blockSprite, boxOutline } from "./art/block.ts";
import { groundFigure } from "./art/ground.ts";
import { sceneSvg } from "./markup.ts";
import type { Figure, Scene, Sprite } from "./scene.ts";

export interface RenderOptions {
  /** The longer side in pixels. */
  readonly size?: number;
  /** What a screen reader says. */
  readonly title?: string;
}

export function renderSvg(blocks: readonly Block[], options: RenderOptions = {}): string {
  return sceneSvg(structureScene(blocks, options.title), options.size);
}

export function structureScene(blocks: readonly Block[], title = `A structure of ${blocks.length} blocks`): Scene {
  const zoom = 0.22 / least(blocks.map(({ width, height }) => Math.min(width, height)));
  const scaled = blocks.map((b) => ({
    ...b,
    x: b.x * zoom,
    y: b.y * zoom,
    width: b.width * zoom,
    height: b.height * zoom,
  }));
  const sprites = new Map<string, Sprite>();
  const figures = scaled.map(({ shape, material, width, height, source, x, y, rotation }): Figure => {
    const key = [shape, material, width, height, source === null].join();
    const sprite = sprites.get(key) ?? blockSprite(boxOutline(shape, width, height), material, source === null);
    sprites.set(key, sprite);
    return { sprite, x, y, rotation };
  });
  const bounds: Box = blocks.length > 0 ? boundsOf(scaled.map(boxOfBlock)) : { left: 0, right: 1, bottom: 0, top: 1 };
  const margin = Math.max(widthOf(bounds), heightOf(bounds)) * 0.07;
  const view = {
    left: bounds.left - 2 * margin,
    right: bounds.right + 2 * margin,
    bottom: -margin,
    top: bounds.top + margin,
  };
  return { title, view, figures: [groundFigure(view), ...figures] };
}
