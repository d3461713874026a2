// Studded pieces in an oblique projection: the front is true to size, and what lies behind it is shifted up and right.

import { range, round } from "../base/numbers.ts";
import { type Box, longSide, overlapX, padded } from "../geometry/box.ts";
import { boxAround, type Point, ringOf, sidesOf, signedArea } from "../geometry/polygon.ts";
import { type Colour, mix } from "../model/colour.ts";
import { CLEAR } from "../model/studs/colours.ts";
import type { TurnedPart } from "../model/studs/parts.ts";
import { envelopeOf, type Piece, sizeOfPieces, turnedShapeOf } from "../model/studs/piece.ts";
import { linePath, pointPath } from "./art/face.ts";
import {
  ART_SCALE,
  createSpriteCache,
  type Figure,
  inArt,
  type Scene,
  type StyledPath,
  type VectorSprite,
} from "./scene.ts";
import { plural } from "./words.ts";

export interface StudStyle {
  /** The offset on screen for each stud of depth, in art units. */
  readonly shift: Point;
  /** `seam` is the width of the lines between pieces, and `contrast` how far their colour is from the piece's own. */
  readonly seam: number;
  readonly contrast: number;
  /** How far the colours are faded toward white. */
  readonly fade?: number;
}

/** Little depth and faint seams, so that the drawing is seen before the bricks are. */
const PREVIEW: StudStyle = { shift: [4.5, 4], seam: 0.8, contrast: 0.26 };
/** Both white and black bricks show against these. */
const BACKDROP = { wall: "#cfe4f3", table: "#efe2c8" };
/** The margin around a model, as a share of its longer side. */
const MARGIN = 0.07;

/** In art units: the distance between studs and the height of a plate, and in `STUD` the size of a stud. */
const ART = { stud: 20, plate: 8 };
const STUD = { radius: 6, height: 4 };
const STUD_IN_PLATES = STUD.height / ART.plate;

export function studsScene(pieces: readonly Piece[], title = describe(pieces)): Scene {
  const bounds = boundsOfPieces(pieces, PREVIEW);
  const view = padded(bounds, MARGIN * longSide(bounds));
  const { z, depth } = envelopeOf(pieces);
  const [, horizon] = inScene([0, 0, z + depth + 2], PREVIEW);
  // A picture is rounded up to whole pixels, and those at its edge must be covered too.
  const { left, right, bottom, top } = padded(view, longSide(view) / 100);
  const below = (y: number): string => `M${inArt(left)} ${inArt(-y)}H${inArt(right)}V${inArt(-bottom)}H${inArt(left)}Z`;
  const sprite = [
    { path: below(top), fill: BACKDROP.wall },
    { path: below(horizon), fill: BACKDROP.table },
  ];
  return { title, view, figures: [{ sprite, x: 0, y: 0 }, ...backToFront(pieces).map(pieceDrawer(PREVIEW))] };
}

const describe = (pieces: readonly Piece[]): string =>
  `A model of ${plural(pieces.length, "studded piece")}, ${sizeInWords(pieces)}`;

/** "16 cm wide, 14.1 cm high and 4.8 cm deep". */
export function sizeInWords(pieces: readonly Piece[]): string {
  const [width, height, depth] = Object.values(sizeOfPieces(pieces)).map((length) => round(length / 10, 1));
  return `${width} cm wide, ${height} cm high and ${depth} cm deep`;
}

/** x is in studs to the right, y in plates up, and z in studs away from the viewer. */
type Corner = readonly [x: number, y: number, z: number];

/** In art units, y down. */
export const project = ([x, y, z]: Corner, { shift }: StudStyle): Point => [
  x * ART.stud + z * shift[0],
  -y * ART.plate - z * shift[1],
];

function inScene(corner: Corner, style: StudStyle): Point {
  const [x, y] = project(corner, style);
  return [x / ART_SCALE, -y / ART_SCALE];
}

/** In a scene's units. */
export function boundsOfPieces(pieces: readonly Piece[], style: StudStyle): Box {
  const corners: Point[] = [];
  for (const { x, y, z, part, turn } of pieces) {
    const { width, height, depth } = part.turned[turn];
    corners.push(inScene([x, y, z], style), inScene([x + width, y + height + STUD_IN_PLATES, z + depth], style));
  }
  return boxAround(corners);
}

/** The painter's order: each piece comes after those that it hides. It is a topological sort, by Kahn's method. */
export function backToFront(pieces: readonly Piece[], style = PREVIEW): Piece[] {
  type Node = { piece: Piece; box: Box; hides: number; hiddenBy: Node[] };
  const nodes = pieces
    .map((piece): Node => ({ piece, box: boundsOfPieces([piece], style), hides: 0, hiddenBy: [] }))
    .sort((a, b) => a.box.bottom - b.box.bottom);
  for (const [rank, low] of nodes.entries()) {
    for (let next = rank + 1; nodes[next]?.box.bottom < low.box.top; next++) {
      const high = nodes[next];
      const order = overlapX(low.box, high.box) > 0 ? occlusionOrder(low.piece, high.piece) : 0;
      if (order === 0) continue;
      const [back, front] = order > 0 ? [low, high] : [high, low];
      back.hiddenBy.push(front);
      front.hides++;
    }
  }
  const sorted = new Set<Node>();
  function drain(queue: Node[]): void {
    for (const node of queue) {
      if (sorted.has(node)) continue;
      sorted.add(node);
      for (const front of node.hiddenBy) if (--front.hides === 0) queue.push(front);
    }
  }
  drain(nodes.filter(({ hides }) => hides === 0));
  // Pieces that hide each other in a cycle are left over. Of those, the lowest goes first.
  for (const node of nodes) drain([node]);
  return [...sorted].map(({ piece }) => piece);
}

/** 1 if the second may hide the first, −1 if the first may hide the second, and 0 if neither can. */
function occlusionOrder(a: Piece, b: Piece): number {
  const [ofA, ofB] = [turnedShapeOf(a), turnedShapeOf(b)];
  const apart = (from: number, length: number, other: number, otherLength: number): number =>
    Number(from + length <= other) - Number(other + otherLength <= from);
  const right = apart(a.x, ofA.width, b.x, ofB.width);
  const nearer = apart(b.z, ofB.depth, a.z, ofA.depth);
  if (right === 0 && nearer === 0) return Math.sign(b.y - a.y);
  const above = apart(a.y, ofA.height + STUD_IN_PLATES, b.y, ofB.height + STUD_IN_PLATES);
  return Math.max(0, right, nearer, above) + Math.min(0, right, nearer, above);
}

/** Gives each piece's figure. Those that look alike share a sprite. */
export function pieceDrawer(style: StudStyle): (piece: Piece) => Figure {
  const cached = createSpriteCache();
  return (piece) => {
    const [x, y] = inScene([piece.x, piece.y, piece.z], style);
    const sprite = cached(`${piece.part.ldraw} ${piece.turn} ${piece.colour.ldraw}`, () => pieceSprite(piece, style));
    return { sprite, x, y };
  };
}

const [LIGHT, SHADE, GLASS] = ["#ffffff", "#141a28", "#7fa9c4"];

function pieceSprite(piece: Piece, style: StudStyle): VectorSprite {
  const [{ colour }, { seam, contrast, fade = 0 }] = [piece, style];
  const faded = (hex: Colour): Colour => (fade > 0 ? mix(hex, LIGHT, fade) : hex);
  const toned = (to: Colour, share: number): Colour => faded(mix(colour.hex, to, share));
  const [front, top, side] = [faded(colour.hex), toned(LIGHT, 0.22), toned(SHADE, 0.22)];
  // Black is too dark to show a darker seam.
  const stroke = colour.name === "black" ? toned(LIGHT, contrast / 2) : toned(SHADE, contrast);
  const paint = colour === CLEAR ? { stroke: faded(GLASS), opacity: contrast + 0.1 } : { stroke };
  const styled = (path: string, fill: Colour): StyledPath => ({ path, fill, strokeWidth: seam, ...paint });
  const faces = facesOf(piece).flatMap((face) => {
    const ring = face.map((corner) => project(corner, style));
    if (signedArea(ring) >= 0) return [];
    // A face points up if its projection on the ground has a positive area.
    const looksUp = signedArea(face.map(([x, , z]): Point => [x, z])) > 0;
    const looksRight = signedArea(face.map(([, y, z]): Point => [z, y])) > 0;
    return styled(`${linePath(ring)}Z`, looksUp ? top : looksRight ? side : front);
  });
  const [walls, caps] = studPaths(piece, style);
  return walls ? [...faces, styled(walls, front), styled(caps, top)] : faces;
}

/** A part's faces, each anticlockwise as seen from outside. */
function facesOf({ part, turn }: TurnedPart): Corner[][] {
  const { width, depth, height } = part;
  const profile = part.profile ?? ringOf({ left: 0, right: depth, bottom: 0, top: height });
  const at = (x: number, [z, y]: Point): Corner => {
    const [across, away] = [[x, z, width - x, depth - z][turn], [z, width - x, depth - z, x][turn]];
    return [across, y, away];
  };
  return [
    profile.map((point) => at(width, point)),
    profile.map((point) => at(0, point)).reverse(),
    ...sidesOf(profile).map(([from, to]) => [at(0, from), at(0, to), at(width, to), at(width, from)]),
  ];
}

/** The x and z of each cell that has a stud, relative to the piece's minimum corner. */
export function studCellsOf(piece: TurnedPart): Point[] {
  const { x, z, width, depth } = turnedShapeOf(piece).studs;
  return range(width * depth).map((cell) => [x + (cell % width), z + Math.floor(cell / width)]);
}

/** Two paths: the sides of all of a piece's studs, and their tops. */
function studPaths(piece: TurnedPart, style: StudStyle): string[] {
  const { radius, height } = STUD;
  const arc = (across: number): string => `a${radius} ${(radius * style.shift[1]) / ART.stud} 0 0 0 ${across} 0`;
  const starts = studCellsOf(piece).map(([x, z]) => {
    const [across, down] = project([x + 0.5, piece.part.height, z + 0.5], style);
    return `M${pointPath([across - radius, down - height])}`;
  });
  const [wall, cap] = [`v${height}${arc(2 * radius)}v${-height}`, arc(2 * radius) + arc(-2 * radius)];
  return [wall, cap].map((shape) => starts.map((start) => start + shape).join(""));
}
