import { greatest } from "../../core/base/numbers.ts";
import { heightOf, widthOf } from "../../core/geometry/box.ts";
import type { Block } from "../../core/model/structure.ts";
import { kindsOf, nameOf, type Piece } from "../../core/model/studs/piece.ts";
import { ART_SCALE } from "../../core/render/scene.ts";
import { partPictures } from "../../core/render/steps/panels.ts";
import { boundsOfPieces } from "../../core/render/studs/scene.ts";
import { html, svg } from "../../element/ui/dom.ts";
import type { Style } from "../../element/views/art.ts";
import { spriteNode } from "../../element/views/scene.ts";

// The lines of a parts list.

/** In pixels: the most that a block's picture takes up, across and down. */
const PART_SIZE = { width: 96, height: 44 };
/** Pixels in a scene's unit, for a studded piece. */
const PIECE_ZOOM = 50;

/** All at one scale, so that a long block looks longer than a short one. */
export function blockItems(all: readonly Block[], some: readonly Block[]): HTMLElement[] {
  const zoom =
    1 /
    greatest(
      partPictures(all).map(({ width, height }) => Math.max(width / PART_SIZE.width, height / PART_SIZE.height)),
    );
  return partPictures(all, some).map(({ part, figure, width, height }) => {
    const viewBox = [-width / 2, -height / 2, width, height].map((length) => length * ART_SCALE).join(" ");
    const node = spriteNode(figure.sprite);
    node.setAttribute("transform", `rotate(${-(figure.rotation ?? 0)})`);
    const picture = svg(
      "svg",
      { viewBox, width: width * zoom, height: height * zoom, role: "img", "aria-label": part.shape },
      node,
    );
    return html("li", { title: part.shape }, `${part.count} ×`, picture);
  });
}

/** Each with its colour and size in words. */
export const pieceItems = (pieces: readonly Piece[], { manner, draw }: Style): HTMLElement[] =>
  kindsOf(pieces).map(({ 0: piece, length }) => {
    // A slope is known from the side.
    const sample: Piece = { ...piece, x: 0, y: 0, z: 0, turn: piece.part.profile ? 3 : 0 };
    const bounds = boundsOfPieces([sample], manner);
    const [width, height] = [widthOf(bounds), heightOf(bounds)];
    const viewBox = [0, -height, width, height].map((each) => each * ART_SCALE).join(" ");
    const size = { width: width * PIECE_ZOOM, height: height * PIECE_ZOOM };
    const picture = svg("svg", { viewBox, ...size, "aria-hidden": "true" }, spriteNode(draw(sample).sprite));
    return html("li", {}, `${length} ×`, picture, html("small", {}, nameOf(piece)));
  });
