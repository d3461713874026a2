import { type Box, heightOf, widthOf } from "../../core/geometry/box.ts";
import type { Block } from "../../core/model/structure.ts";
import { MM } from "../../core/model/studs/parts.ts";
import { type Piece, piecesOfBlocks } from "../../core/model/studs/piece.ts";
import { ART_SCALE, type Figure } from "../../core/render/scene.ts";
import { artZoom, createBlockFigures, viewOfBlocks } from "../../core/render/structure.ts";
import { backToFront, boundsOfPieces, pieceDrawer, project, type StudStyle } from "../../core/render/studs.ts";

/** How the blocks of any kit are drawn. Lengths are in a scene's units. */
export interface Art {
  /** A scene's units in a unit of the kit. */
  readonly zoom: number;
  /** One for each block. */
  readonly figures: readonly Figure[];
  /** The blocks' indices, back to front. */
  readonly order: readonly number[];
  /** How far the front of a stand is drawn below the ground. */
  readonly dip: number;
  /** All of it, with room around. */
  readonly view: Box;
}

/** A way to draw studded pieces. It keeps its sprites, so that a piece which stays is known by its sprite. */
export interface PieceStyle {
  readonly manner: StudStyle;
  draw(piece: Piece): Figure;
}

export const pieceStyle = (manner: StudStyle): PieceStyle => ({ manner, draw: pieceDrawer(manner) });

const LIVE = pieceStyle({ shift: [4.5, 4], seam: 1, contrast: 0.36 });

/** It keeps its sprites, so that a block which stays is known by its sprite. */
const blockFigures = createBlockFigures();
/** As a share of a studded model's longer side. */
const MARGIN = 0.06;

export function artOf(blocks: readonly Block[], { manner, draw } = LIVE): Art {
  const pieces = piecesOfBlocks(blocks);
  if (!pieces) {
    const view = viewOfBlocks(blocks);
    return { zoom: artZoom(blocks), figures: blockFigures(blocks), order: [...blocks.keys()], dip: 0, view };
  }
  const bounds = boundsOfPieces(pieces, manner);
  const { left, right, bottom, top } = bounds;
  const margin = MARGIN * Math.max(widthOf(bounds), heightOf(bounds));
  const indices = new Map(pieces.map((piece, index) => [piece, index]));
  return {
    zoom: project([1, 0, 0], manner)[0] / ART_SCALE / MM.stud,
    figures: pieces.map(draw),
    order: backToFront(pieces, manner).flatMap((piece) => indices.get(piece) ?? []),
    dip: -bottom,
    view: { left: left - margin, right: right + margin, bottom: bottom - margin, top: top + margin },
  };
}
