import type { Bird, PigSize } from "../../core/model/level/level.ts";
import { BIRD_RADII, PIG_SHAPES } from "../../core/model/level/outlines.ts";
import { birdSprite, pigSprite } from "../../core/render/art/game.ts";
import { ART_SCALE, type VectorSprite } from "../../core/render/scene.ts";
import { spriteNode } from "../../ui/views/scene.ts";
import { svg } from "../../ui/widgets/dom.ts";

/** A sprite as an icon: a window of this size in world units, about its origin. */
export function portrait(across: number, up: number, ...sprites: VectorSprite[]): SVGSVGElement {
  const [width, height] = [across * ART_SCALE, up * ART_SCALE];
  const viewBox = `${-width / 2} ${-height / 2} ${width} ${height}`;
  return svg("svg", { class: "portrait", viewBox, "aria-hidden": "true" }, ...sprites.map((each) => spriteNode(each)));
}

export const birdPortrait = (bird: Bird): SVGSVGElement =>
  portrait(3.4 * BIRD_RADII[bird], 3 * BIRD_RADII[bird], birdSprite(bird));

export const pigPortrait = (size: PigSize): SVGSVGElement =>
  portrait(1.3 * PIG_SHAPES[size].width, 1.3 * PIG_SHAPES[size].height, pigSprite(size));
