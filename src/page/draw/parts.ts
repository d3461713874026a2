import { round } from "../../core/base/numbers.ts";
import { type Box, heightOf, widthOf } from "../../core/geometry/box.ts";
import { type Colour, rgbOf } from "../../core/model/colour.ts";
import { isGameBlock } from "../../core/model/level/outlines.ts";
import type { Part } from "../../core/model/structure.ts";
import type { Piece } from "../../core/model/studs/piece.ts";
import type { PartPicture } from "../../core/render/booklet/panels.ts";
import { ART_SCALE, type Figure } from "../../core/render/scene.ts";
import { PLANK } from "../../core/render/structure.ts";
import { boundsOfPieces } from "../../core/render/studs.ts";
import { placeSvg } from "../../core/render/svg.ts";
import { pieceStyle } from "../../ui/views/art.ts";
import { spriteNode } from "../../ui/views/scene.ts";
import { svg } from "../../ui/widgets/dom.ts";

// A part's picture and its name, for a list.

/** Deep enough for the back row to show behind the front. */
export const DEEP = pieceStyle({ shift: [7, 7], seam: 1.3, contrast: 0.6 });

/** In pixels: the room for a picture, and the most that a scene's unit takes. A long part is drawn smaller. */
const PICTURE = { width: 56, height: 32, zoom: 64 };
/** Out of 255: where no channel reaches this, a seam is pale. */
const DARK = 120;

/** Has the styles draw a line round a block that shows against others of its colour. */
export function seamed(node: SVGElement, colour?: Colour): SVGElement {
  node.classList.add("seamed");
  node.classList.toggle("dark", colour !== undefined && Math.max(...rgbOf(colour)) < DARK);
  return node;
}

function pictureOf({ sprite, ...pose }: Figure, bounds: Box, colour?: Colour): SVGElement {
  const [width, height] = [widthOf(bounds), heightOf(bounds)];
  const viewBox = [bounds.left, -bounds.top, width, height].map((length) => length * ART_SCALE).join(" ");
  const node = seamed(spriteNode(sprite), colour);
  node.setAttribute("transform", placeSvg(pose));
  const size = { width: PICTURE.width, height: Math.min(PICTURE.height, height * PICTURE.zoom) };
  return svg("svg", { class: "part", viewBox, ...size, "aria-hidden": "true" }, node);
}

export const blockPicture = ({ part, figure, width, height }: PartPicture): SVGElement =>
  pictureOf(figure, { left: -width / 2, right: width / 2, bottom: -height / 2, top: height / 2 }, part.colour);

export function piecePicture({ part, colour }: Pick<Piece, "part" | "colour">): SVGElement {
  // A slope is known from the side.
  const sample: Piece = { part, colour, x: 0, y: 0, z: 0, turn: part.profile ? 3 : 0, source: 0 };
  return pictureOf(DEEP.draw(sample), boundsOfPieces([sample], DEEP.manner), colour.hex);
}

/** As "half round 4 × 2". The game's blocks have no real size, and are measured by the thickness of a plank. */
export function nameOfShape(part: Pick<Part, "shape" | "width" | "height">, unit?: string): string {
  const isGame = isGameBlock(part);
  const words = part.shape
    .replace(/\d.*/, "")
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const kind = isGame
    ? words
        .replace(/ (tiny|small|medium|big|fat)/, "")
        .replace("rect", "block")
        .replace("hole", "frame")
    : words;
  const sides = [part.width, part.height].map((side) => (isGame ? round(side / PLANK, 0) : round(side, 1)));
  return `${kind} ${[sides.join("\u00a0×\u00a0"), unit ?? []].flat().join("\u00a0")}`;
}
