import { range, round } from "../base/numbers.ts";
import { type Box, heightOf, widthOf } from "../geometry/box.ts";
import { type Point, type Ring, ringOf, sidesOf, signedArea } from "../geometry/polygon.ts";
import type { Colour } from "../model/colour.ts";
import { CLEAR } from "../model/studs/colours.ts";
import type { TurnedPart } from "../model/studs/parts.ts";
import { envelopeOf, type Piece, sizeOfPieces, stanceOf } from "../model/studs/piece.ts";
import { mix } from "./art/block.ts";
import { linePath, pointPath } from "./art/face.ts";
import { ART_SCALE, createSpriteCache, type Figure, type Scene, type StyledPath, type VectorSprite } from "./scene.ts";
import { counted } from "./words.ts";

/** In art units. */
const ART = { stud: 20, plate: 8 };
const STUD = { radius: 6, height: 4 };

/** Studs to the right, plates up and studs away. */
type Corner = readonly [x: number, y: number, z: number];

/** How pieces are drawn. The front is true to size, and what lies behind it is shifted up and to the right. */
export interface StudStyle {
  /** In art units for each stud of depth. */
  readonly shift: Point;
  /** The seams' width, and how far their colour is from the piece's own. */
  readonly seam: number;
  readonly contrast: number;
  /** How far its colours are washed out. */
  readonly fade?: number;
}

/** In art units, y down. */
export const project = ([x, y, z]: Corner, { shift }: StudStyle): Point => [
  x * ART.stud + z * shift[0],
  -y * ART.plate - z * shift[1],
];

/** Gives each piece's figure. Those that look alike share a sprite. */
export function pieceDrawer(manner: StudStyle): (piece: Piece) => Figure {
  const cached = createSpriteCache();
  return (piece) => {
    const [x, y] = project([piece.x, piece.y, piece.z], manner);
    const sprite = cached(`${piece.part.ldraw} ${piece.turn} ${piece.colour.ldraw}`, () => pieceSprite(piece, manner));
    return { sprite, x: x / ART_SCALE, y: -y / ART_SCALE };
  };
}

const [LIGHT, SHADE, GLASS] = ["#ffffff", "#141a28", "#7fa9c4"];
/** The one colour too dark to show a darker seam. */
const BLACK = 0;

function pieceSprite(piece: Piece, manner: StudStyle): VectorSprite {
  const { seam, contrast, fade: pallor = 0 } = manner;
  const { hex, ldraw } = piece.colour;
  const toned = (to: Colour, share: number): Colour => mix(mix(hex, to, share), LIGHT, pallor);
  const stroke =
    piece.colour === CLEAR
      ? mix(GLASS, LIGHT, pallor)
      : ldraw === BLACK
        ? toned(LIGHT, contrast / 2)
        : toned(SHADE, contrast);
  const opacity = piece.colour === CLEAR ? { opacity: contrast + 0.1 } : {};
  const mark = (path: string, fill: Colour): StyledPath => ({ path, fill, stroke, strokeWidth: seam, ...opacity });
  const tones = { front: toned(LIGHT, 0), top: toned(LIGHT, 0.22), side: toned(SHADE, 0.22) };
  const faces = facesOf(piece).flatMap((face) => {
    const ring = face.map((corner) => project(corner, manner));
    if (signedArea(ring) >= 0) return [];
    // Seen from above, a face that looks up has an area.
    const looksUp = signedArea(face.map(([x, , z]): Point => [x, z])) > 0;
    const looksRight = signedArea(face.map(([, y, z]): Point => [z, y])) > 0;
    return mark(`${linePath(ring)}Z`, looksUp ? tones.top : looksRight ? tones.side : tones.front);
  });
  const [walls, caps] = knobPaths(piece, manner);
  return walls ? [...faces, mark(walls, tones.front), mark(caps, tones.top)] : faces;
}

/** Each anticlockwise, as seen from outside. */
function facesOf({ part, turn }: TurnedPart): Corner[][] {
  const { width, depth, height } = part;
  const profile: Ring = part.profile ?? ringOf({ left: 0, right: depth, bottom: 0, top: height });
  const at = (x: number, [z, y]: Point): Corner =>
    turn === 0
      ? [x, y, z]
      : turn === 1
        ? [z, y, width - x]
        : turn === 2
          ? [width - x, y, depth - z]
          : [depth - z, y, x];
  return [
    profile.map((point) => at(width, point)),
    profile.map((point) => at(0, point)).reverse(),
    ...sidesOf(profile).map(([from, to]) => [at(0, from), at(0, to), at(width, to), at(width, from)]),
  ];
}

/** The walls of all its studs, and their tops. */
function knobPaths(piece: TurnedPart, manner: StudStyle): [walls: string, caps: string] {
  const { studs, height } = stanceOf(piece);
  const { radius } = STUD;
  const arc = (across: number): string => `a${radius} ${(radius * manner.shift[1]) / ART.stud} 0 0 0 ${across} 0`;
  const starts = range(studs.width * studs.depth).map((cell) => {
    const [x, z] = [studs.x + (cell % studs.width), studs.z + Math.floor(cell / studs.width)];
    const [across, down] = project([x + 0.5, height, z + 0.5], manner);
    return `M${pointPath([across - radius, down - STUD.height])}`;
  });
  const wall = `v${STUD.height}${arc(2 * radius)}v${-STUD.height}`;
  const cap = arc(2 * radius) + arc(-2 * radius);
  return [starts.map((start) => start + wall).join(""), starts.map((start) => start + cap).join("")];
}

/** So little depth, and such faint seams, that the drawing reads first. */
const PREVIEW: StudStyle = { shift: [4.5, 4], seam: 0.8, contrast: 0.26 };
/** Both white and black bricks show against these. */
const BACKDROP = { wall: "#cfe4f3", table: "#efe2c8" };
/** The room around a model, as a share of its longer side. */
const MARGIN = 0.07;

export function studsScene(pieces: readonly Piece[], title = describe(pieces)): Scene {
  const bounds = boundsOfPieces(pieces, PREVIEW);
  const margin = MARGIN * Math.max(widthOf(bounds), heightOf(bounds));
  const { left, right, bottom, top } = bounds;
  const view = { left: left - margin, right: right + margin, bottom: bottom - margin, top: top + margin };
  const { z, depth } = envelopeOf(pieces);
  const horizon = -project([0, 0, z + depth + 2], PREVIEW)[1] / ART_SCALE;
  return { title, view, figures: [backdrop(view, horizon), ...backToFront(pieces).map(pieceDrawer(PREVIEW))] };
}

function backdrop(view: Box, horizon: number): Figure {
  // A picture is rounded up to whole pixels, and those at its edge must be covered too.
  const bleed = Math.max(widthOf(view), heightOf(view)) / 100;
  const art = (length: number): number => round(length * ART_SCALE, 1);
  const below = (top: number): string =>
    `M${art(view.left - bleed)} ${art(-top)}H${art(view.right + bleed)}V${art(bleed - view.bottom)}H${art(view.left - bleed)}Z`;
  const sprite = [
    { path: below(view.top + bleed), fill: BACKDROP.wall },
    { path: below(horizon), fill: BACKDROP.table },
  ];
  return { sprite, x: 0, y: 0 };
}

/** "16 cm wide, 14.1 cm high and 4.8 cm deep". */
export function sizeInWords(pieces: readonly Piece[]): string {
  const [width, height, depth] = Object.values(sizeOfPieces(pieces)).map((length) => round(length / 10, 1));
  return `${width} cm wide, ${height} cm high and ${depth} cm deep`;
}

const describe = (pieces: readonly Piece[]): string =>
  `A model of ${counted(pieces.length, "studded piece")}, ${sizeInWords(pieces)}`;

/** A stud stands this many plates high. */
const STUD_HEIGHT = 0.5;

/** In a scene's units. */
export function boundsOfPieces(pieces: readonly Piece[], manner: StudStyle): Box {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const piece of pieces) {
    const { width, height, depth } = stanceOf(piece);
    const [left, bottom] = project([piece.x, piece.y, piece.z], manner);
    const [right, top] = project([piece.x + width, piece.y + height + STUD_HEIGHT, piece.z + depth], manner);
    box.left = Math.min(box.left, left / ART_SCALE);
    box.right = Math.max(box.right, right / ART_SCALE);
    box.bottom = Math.min(box.bottom, -bottom / ART_SCALE);
    box.top = Math.max(box.top, -top / ART_SCALE);
  }
  return box;
}

/** The painter's order: each piece comes after those that it hides. */
export function backToFront(pieces: readonly Piece[], manner = PREVIEW): Piece[] {
  const items = pieces
    .map((piece) => ({ piece, box: boundsOfPieces([piece], manner), waits: 0, hiders: [] as number[] }))
    .sort((a, b) => a.box.bottom - b.box.bottom);
  items.forEach((low, first) => {
    for (let second = first + 1; items[second]?.box.bottom < low.box.top; second++) {
      const high = items[second];
      if (high.box.left >= low.box.right || low.box.left >= high.box.right) continue;
      const order = hiding(low.piece, high.piece);
      if (order === 0) continue;
      (order > 0 ? low : high).hiders.push(order > 0 ? second : first);
      (order > 0 ? high : low).waits++;
    }
  });
  const sorted = new Set(items.filter(({ waits }) => waits === 0));
  const release = (item: (typeof items)[number]): void => {
    for (const index of item.hiders) if (--items[index].waits === 0) sorted.add(items[index]);
  };
  // Where pieces hide each other in a ring, the lowest goes first.
  let lowest = 0;
  let done = 0;
  if (sorted.size === 0 && items.length > 0) sorted.add(items[0]);
  for (const item of sorted) {
    release(item);
    done++;
    while (done === sorted.size && lowest < items.length) sorted.add(items[lowest++]);
  }
  return [...sorted].map(({ piece }) => piece);
}

/** 1 if the second may hide the first, −1 if the first may hide the second, and 0 if neither can. */
function hiding(a: Piece, b: Piece): number {
  const [ofA, ofB] = [stanceOf(a), stanceOf(b)];
  const apart = (from: number, length: number, other: number, otherLength: number): number =>
    Number(from + length <= other) - Number(other + otherLength <= from);
  const right = apart(a.x, ofA.width, b.x, ofB.width);
  const nearer = apart(b.z, ofB.depth, a.z, ofA.depth);
  if (right === 0 && nearer === 0) return Math.sign(b.y - a.y);
  const above = apart(a.y, ofA.height + STUD_HEIGHT, b.y, ofB.height + STUD_HEIGHT);
  return Math.max(0, right, nearer, above) + Math.min(0, right, nearer, above);
}
