import { groupBy } from "../../base/lists.ts";
import { greatest, least, round } from "../../base/numbers.ts";
import type { Point } from "../../geometry/polygon.ts";
import { type Block, FACINGS } from "../structure.ts";
import { CLEAR, STUD_COLOURS, type StudColour } from "./colours.ts";
import { MM, STUD_PARTS, TURNS, type TurnedPart, type TurnedShape } from "./parts.ts";

/** A placed part. Its position is that of its minimum corner: x and z in whole studs, and y in plates above the table. */
export interface Piece extends TurnedPart {
  readonly colour: StudColour;
  readonly x: number;
  readonly y: number;
  /** Away from the viewer. */
  readonly z: number;
  /** See `Block.source`. */
  readonly source: number | null;
}

/** A part's size as turned, and where its studs and sockets are relative to its minimum corner. */
export const turnedShapeOf = ({ part, turn }: TurnedPart): TurnedShape => part.turned[turn];

/** Whether two pieces overlap when seen from above, whatever their heights. */
export const overlapInPlan = (a: Piece, b: Piece): boolean =>
  a.x < b.x + turnedShapeOf(b).width &&
  b.x < a.x + turnedShapeOf(a).width &&
  a.z < b.z + turnedShapeOf(b).depth &&
  b.z < a.z + turnedShapeOf(a).depth;

/** As "red brick 2 × 4". */
export const nameOf = ({ part, colour }: Piece): string => `${colour.name} ${part.name}`;

/** Groups pieces by part and colour, sorted by `STUD_COLOURS` and then by `STUD_PARTS`. */
export const kindsOf = (pieces: readonly Piece[]): Piece[][] =>
  groupBy(pieces, nameOf).sort(
    ([a], [b]) =>
      STUD_COLOURS.indexOf(a.colour) - STUD_COLOURS.indexOf(b.colour) ||
      STUD_PARTS.indexOf(a.part) - STUD_PARTS.indexOf(b.part),
  );

/** The bounding box of some pieces: its minimum corner and its size, in studs and plates. */
export function envelopeOf(pieces: readonly Piece[]): Record<"x" | "y" | "z" | "width" | "height" | "depth", number> {
  const span = (axis: "x" | "y" | "z", side: "width" | "height" | "depth"): [from: number, length: number] => {
    const from = least(pieces.map((piece) => piece[axis]));
    return [from, greatest(pieces.map((piece) => piece[axis] + turnedShapeOf(piece)[side])) - from];
  };
  const [[x, width], [y, height], [z, depth]] = [span("x", "width"), span("y", "height"), span("z", "depth")];
  return { x, y, z, width, height, depth };
}

const along = (studs: number): number => round(studs * MM.stud, 1);
const up = (plates: number): number => round(plates * MM.plate, 1);

/** A structure's `size`, in millimetres. */
export function sizeOfPieces(pieces: readonly Piece[]): Record<"width" | "height" | "depth", number> {
  const { width, height, depth } = envelopeOf(pieces);
  return { width: along(width), height: up(height), depth: along(depth) };
}

/** The block's lengths are in millimetres. */
export function blockOfPiece(piece: Piece): Block {
  const { part, colour, x, y, z, turn, source } = piece;
  const { width, height, depth, outline } = turnedShapeOf(piece);
  return {
    shape: part.ldraw,
    material: colour === CLEAR ? "clear" : "plastic",
    x: along(x + width / 2),
    y: up(y + height / 2),
    z: along(z + depth / 2),
    width: along(width),
    height: up(height),
    depth: along(depth),
    rotation: 0,
    source,
    colour: colour.hex,
    ...(part.profile && { facing: FACINGS[turn] }),
    ...(outline && { outline: outline.map(([u, v]): Point => [along(x + u), up(y + v)]) }),
  };
}

const PARTS = new Map<unknown, TurnedPart["part"]>(STUD_PARTS.map((part) => [part.ldraw, part]));
export const COLOURS_BY_HEX = new Map<unknown, StudColour>(STUD_COLOURS.map((colour) => [colour.hex, colour]));

/** The largest coordinate accepted, in studs or plates. No real model comes near it. */
const FARTHEST = 10_000;

/** `length / unit - less`, or NaN unless that is a whole number within range. */
function wholeUnits(length: unknown, unit: number, less = 0): number {
  const count = typeof length === "number" ? length / unit - less : Number.NaN;
  return Math.abs(count - Math.round(count)) < 1e-3 && Math.abs(count) <= FARTHEST ? round(count, 0) : Number.NaN;
}

/** Converts an untrusted block to a piece. Returns undefined unless it is a real part and colour, placed on the grid. */
export function pieceOfBlock(given: unknown): Piece | undefined {
  const block: { readonly [Field in keyof Block]?: unknown } = given ?? {};
  const [part, colour] = [PARTS.get(block.shape), COLOURS_BY_HEX.get(block.colour)];
  if (!part || !colour || block.rotation) return undefined;
  const [width, depth] = [wholeUnits(block.width, MM.stud), wholeUnits(block.depth, MM.stud)];
  const turn = TURNS.find((turn) => {
    const stance = part.turned[turn];
    return stance.width === width && stance.depth === depth && (!part.profile || block.facing === FACINGS[turn]);
  });
  const [x, z] = [wholeUnits(block.x, MM.stud, width / 2), wholeUnits(block.z, MM.stud, depth / 2)];
  const y = wholeUnits(block.y, MM.plate, part.height / 2);
  if (turn === undefined || wholeUnits(block.height, MM.plate) !== part.height || Number.isNaN(x + y + z) || y < 0)
    return undefined;
  const source = typeof block.source === "number" && Number.isInteger(block.source) ? block.source : null;
  return { part, colour, x, y, z, turn, source };
}

/** A structure's blocks as pieces. Returns undefined if there are none, or if any block is not a valid piece. */
export function piecesOfBlocks(blocks: readonly unknown[]): Piece[] | undefined {
  if (!pieceOfBlock(blocks[0])) return undefined;
  const pieces = blocks.map(pieceOfBlock);
  return pieces.every((piece) => piece !== undefined) ? pieces : undefined;
}
