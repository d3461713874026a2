import { round } from "../../base/numbers.ts";
import { type Box, heightOf, widthOf } from "../../geometry/box.ts";
import { envelopeOf, type Piece, sizeOfPieces, stanceOf } from "../../model/studs/piece.ts";
import { ART_SCALE, type Figure, type Scene } from "../scene.ts";
import { counted } from "../words.ts";
import { drawerFor, type Manner, project } from "./art.ts";

/** So little depth, and such faint seams, that the drawing reads first. */
const PREVIEW: Manner = { shift: [4.5, 4], seam: 0.8, contrast: 0.26 };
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
  return { title, view, figures: [backdrop(view, horizon), ...backToFront(pieces).map(drawerFor(PREVIEW))] };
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
const KNOB = 0.5;

/** In a scene's units. */
export function boundsOfPieces(pieces: readonly Piece[], manner: Manner): Box {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const piece of pieces) {
    const { width, height, depth } = stanceOf(piece);
    const [left, bottom] = project([piece.x, piece.y, piece.z], manner);
    const [right, top] = project([piece.x + width, piece.y + height + KNOB, piece.z + depth], manner);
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
  const above = apart(a.y, ofA.height + KNOB, b.y, ofB.height + KNOB);
  return Math.max(0, right, nearer, above) + Math.min(0, right, nearer, above);
}
