// Draws blocks and other figures as live SVG.

import { type Box, heightOf, longSide, padded, widthOf } from "../../core/geometry/box.ts";
import type { Block } from "../../core/model/structure.ts";
import { MM } from "../../core/model/studs/parts.ts";
import { type Piece, piecesOfBlocks } from "../../core/model/studs/piece.ts";
import { ART_SCALE, type Figure, type VectorSprite } from "../../core/render/scene.ts";
import { artZoom, createBlockFigures, viewOfBlocks } from "../../core/render/structure.ts";
import { backToFront, boundsOfPieces, pieceDrawer, project, type StudStyle } from "../../core/render/studs.ts";
import { placeSvg } from "../../core/render/svg.ts";
import { setAttributes, setChildren, svg } from "../widgets/dom.ts";

/** How the blocks of any kit are drawn. Lengths are in a scene's units. */
interface Art {
  /** Scene units per kit unit. */
  readonly zoom: number;
  /** One for each block. */
  readonly figures: readonly Figure[];
  /** The blocks' indices, back to front. */
  readonly order: readonly number[];
  /** How far the front of a stand is drawn below the ground. */
  readonly dip: number;
  /** The bounds of the whole structure, with a margin. */
  readonly view: Box;
}

/** Draws studded pieces in one style. Sprites are cached, so an unchanged piece can be recognised by its sprite. */
export interface PiecePainter {
  readonly style: StudStyle;
  draw(piece: Piece): Figure;
}

export const piecePainter = (style: StudStyle): PiecePainter => ({ style, draw: pieceDrawer(style) });

const LIVE = piecePainter({ shift: [4.5, 4], seam: 1, contrast: 0.36 });

/** Shared between calls for its sprite cache, so that an unchanged block can be recognised by its sprite. */
const blockFigures = createBlockFigures();
/** As a share of a studded model's longer side. */
const MARGIN = 0.06;

export function artOf(blocks: readonly Block[], { style, draw } = LIVE): Art {
  const pieces = piecesOfBlocks(blocks);
  if (!pieces) {
    const view = viewOfBlocks(blocks);
    return { zoom: artZoom(blocks), figures: blockFigures(blocks), order: [...blocks.keys()], dip: 0, view };
  }
  const bounds = boundsOfPieces(pieces, style);
  const indices = new Map(pieces.map((piece, index) => [piece, index]));
  return {
    zoom: project([1, 0, 0], style)[0] / ART_SCALE / MM.stud,
    figures: pieces.map(draw),
    order: backToFront(pieces, style).flatMap((piece) => indices.get(piece) ?? []),
    dip: -bounds.bottom,
    view: padded(bounds, MARGIN * longSide(bounds)),
  };
}

/** How far the ground extends to each side, in multiples of the view's longer side. It fills a frame of any shape. */
const GROUND_REACH = 20;

/** As a share of the view's longer side. */
const TURF_DEPTH = 0.014;

/** A live picture of world space: figures on the ground, under the sky. */
export class SceneView {
  readonly picture = svg("svg", { class: "scene cover", role: "img", preserveAspectRatio: "xMidYMax" });
  /** Lies over the figures, in art units with y down. */
  readonly overlay = svg("g");
  readonly #soil = svg("rect", { class: "soil" });
  readonly #turf = svg("rect", { class: "turf" });
  readonly #figures = svg("g", { class: "figures" });
  #shown = new Map<VectorSprite, SVGGElement[]>();

  constructor(label?: string) {
    setAttributes(this.picture, { "aria-label": label, "aria-hidden": !label && "true" });
    this.picture.append(this.#soil, this.#turf, this.#figures, this.overlay);
  }

  frame(view: Box): void {
    const side = longSide(view) * ART_SCALE;
    const span = { x: view.left * ART_SCALE - GROUND_REACH * side, width: 2 * GROUND_REACH * side };
    this.picture.setAttribute("viewBox", artViewBox(view));
    setAttributes(this.#soil, { ...span, height: side });
    setAttributes(this.#turf, { ...span, height: TURF_DEPTH * side });
  }

  /** Returns each figure's node. Nodes are reused by sprite, so a frame of play costs only the transforms that changed. */
  show(figures: readonly Figure[]): SVGGElement[] {
    const spare = this.#shown;
    this.#shown = new Map();
    const nodes = figures.map(({ sprite, ...pose }) => {
      const alike = this.#shown.get(sprite) ?? [];
      const node = spare.get(sprite)?.[alike.length] ?? spriteNode(sprite);
      alike.push(node);
      this.#shown.set(sprite, alike);
      const place = placeSvg(pose);
      if (node.getAttribute("transform") !== place) node.setAttribute("transform", place);
      return node;
    });
    setChildren(this.#figures, nodes);
    return nodes;
  }
}

/** The `viewBox` that shows a box of world space. */
export const artViewBox = (box: Box): string =>
  [box.left, -box.top, widthOf(box), heightOf(box)].map((length) => length * ART_SCALE).join(" ");

export function spriteNode(sprite: VectorSprite): SVGGElement {
  const paths = sprite.map(({ path, fill = "none", stroke, strokeWidth, opacity }) => {
    const opacities = { "fill-opacity": opacity, "stroke-opacity": opacity };
    return svg("path", { d: path, fill, stroke, "stroke-width": strokeWidth, ...opacities });
  });
  return svg("g", { class: "sprite" }, ...paths);
}
