import { type Box, boundsOf, centreX, widthOf } from "../../core/geometry/box.ts";
import { boxAround, centredRing, type Point } from "../../core/geometry/polygon.ts";
import type { Bird, Level, LevelObjects, Position } from "../../core/model/level/level.ts";
import { BIRD_RADII, boundsOfLevel, boxesOf } from "../../core/model/level/outlines.ts";
import { birdSprite } from "../../core/render/art/game.ts";
import { birdFigures } from "../../core/render/level.ts";
import { ART_SCALE, type VectorSprite } from "../../core/render/scene.ts";
import { artViewBox, spriteNode } from "../../ui/views/scene.ts";
import { svg } from "../../ui/widgets/dom.ts";

// The part of a level, or of one of its sprites, that a picture shows. Lengths are in world units.

const MARGIN = 1.2;
const GROUND_SHOWN = 0.6;
const LEAST_VIEW = { width: 7, top: 4.5 };
/** The bounds used for an empty level: where a first block would be placed. */
const EMPTY_PLOT: Box = { left: 0, right: 4, bottom: 0, top: 0 };

/** All of a level, from behind the slingshot. */
export function wideView(level: Level): Box {
  const bounds = boundsOfLevel(level);
  return withRoom({ ...bounds, left: Math.min(bounds.left, ...birdFigures(level).map(({ x }) => x)) });
}

/** A level's objects without the slingshot, with room to build on. */
export function closeView(scenery: LevelObjects): Box {
  const boxes = boxesOf(scenery);
  return withRoom(boxes.length > 0 ? boundsOf(boxes) : EMPTY_PLOT);
}

function withRoom(bounds: Box): Box {
  const half = Math.max(widthOf(bounds) / 2 + MARGIN, LEAST_VIEW.width / 2);
  const top = Math.max(bounds.top + MARGIN, LEAST_VIEW.top);
  return { left: centreX(bounds) - half, right: centreX(bounds) + half, bottom: -GROUND_SHOWN, top };
}

/** A scene's SVG coordinates are in art units with y down. */
export const toWorld = ([x, y]: Point): Position => ({ x: x / ART_SCALE, y: -y / ART_SCALE });
export const toArt = ({ x, y }: Position): Point => [x * ART_SCALE, -y * ART_SCALE];

/** Draws sprites as an icon, cropped to `width` by `height` world units around their origin. */
export function spriteIcon(width: number, height: number, ...sprites: VectorSprite[]): SVGSVGElement {
  const viewBox = artViewBox(boxAround(centredRing({ width, height })));
  return svg("svg", { class: "portrait", viewBox, "aria-hidden": "true" }, ...sprites.map(spriteNode));
}

export const birdPortrait = (bird: Bird): SVGSVGElement =>
  spriteIcon(3.4 * BIRD_RADII[bird], 3 * BIRD_RADII[bird], birdSprite(bird));
