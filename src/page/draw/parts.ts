import { round } from "../../core/base/numbers.ts";
import { type Box, heightOf } from "../../core/geometry/box.ts";
import { boxAround, centredRing } from "../../core/geometry/polygon.ts";
import { type Colour, rgbOf } from "../../core/model/colour.ts";
import { isGameBlock } from "../../core/model/level/outlines.ts";
import type { Part } from "../../core/model/structure.ts";
import type { Piece } from "../../core/model/studs/piece.ts";
import type { PartPicture } from "../../core/render/booklet/panels.ts";
import type { Figure } from "../../core/render/scene.ts";
import { PLANK } from "../../core/render/structure.ts";
import { boundsOfPieces } from "../../core/render/studs.ts";
import { placeSvg } from "../../core/render/svg.ts";
import { artViewBox, piecePainter, spriteNode } from "../../ui/views/scene.ts";
import { svg } from "../../ui/widgets/dom.ts";

// A part's picture and its name, for a list.

/** Draws pieces with enough depth for the back row to show behind the front. */
export const DEEP_PAINTER = piecePainter({ shift: [7, 7], seam: 1.3, contrast: 0.6 });

/** In pixels: a picture's width and greatest height, and the most pixels per scene unit. A long part is scaled down. */
const PICTURE = { width: 56, height: 32, zoom: 64 };
/** A colour with every channel below this value, out of 255, is dark, and gets a pale outline. */
const DARK = 120;

/** Marks a block for the style sheet to outline, so that it shows against others of its colour. */
export function withSeam(node: SVGElement, colour?: Colour): SVGElement {
  node.classList.add("seamed");
  node.classList.toggle("dark", colour !== undefined && Math.max(...rgbOf(colour)) < DARK);
  return node;
}

/** A kind of block or piece, whatever its colour. */
export interface PartView {
  readonly shape: string;
  readonly name: string;
  readonly picture: SVGElement;
}

function pictureOf({ sprite, ...pose }: Figure, bounds: Box, colour?: Colour): SVGElement {
  const node = withSeam(spriteNode(sprite), colour);
  node.setAttribute("transform", placeSvg(pose));
  const size = { width: PICTURE.width, height: Math.min(PICTURE.height, heightOf(bounds) * PICTURE.zoom) };
  return svg("svg", { class: "part", viewBox: artViewBox(bounds), ...size, "aria-hidden": "true" }, node);
}

export function blockView({ part, figure, ...size }: PartPicture, unit?: string): PartView {
  const picture = pictureOf(figure, boxAround(centredRing(size)), part.colour);
  return { shape: part.shape, name: nameOfShape(part, unit), picture };
}

export function pieceView({ part, colour }: Pick<Piece, "part" | "colour">): PartView {
  // Turn a slope sideways, so that its profile shows.
  const sample: Piece = { part, colour, x: 0, y: 0, z: 0, turn: part.profile ? 3 : 0, source: 0 };
  const picture = pictureOf(DEEP_PAINTER.draw(sample), boundsOfPieces([sample], DEEP_PAINTER.style), colour.hex);
  return { shape: part.ldraw, name: part.name, picture };
}

/** A name such as "half round 4 × 2". The game's blocks have no real size, so they are measured in plank thicknesses. */
function nameOfShape(part: Part, unit?: string): string {
  const isGame = isGameBlock(part);
  const stem = part.shape.replace(/\d.*/, "");
  const words = stem.replace(/\B[A-Z]/g, " $&").toLowerCase();
  const sizeless = words.replace(/ (tiny|small|medium|big|fat)/, "");
  const kind = isGame ? sizeless.replace("rect", "block").replace("hole", "frame") : words;
  const sides = [part.width, part.height].map((side) => (isGame ? round(side / PLANK, 0) : round(side, 1)));
  return `${kind} ${[sides.join("\u00a0×\u00a0"), unit ?? []].flat().join("\u00a0")}`;
}
