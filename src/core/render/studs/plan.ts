import { range, round } from "../../base/numbers.ts";
import { luminanceOf } from "../../formats/colour.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { CLEAR } from "../../model/studs/colours.ts";
import { extentOf, type Piece, stanceOf } from "../../model/studs/piece.ts";
import { mix } from "../art/block.ts";
import { INKS, placed, text } from "../steps/paper.ts";

/** The side of a cell, before the plan is shrunk to fit. */
const CELL = 24;
/** Room for the words beside it and the numbers under it. */
const ROOM = { left: 44, below: 18 };

export interface Plan {
  /** The new pieces, by kind. */
  readonly kinds: readonly (readonly Piece[])[];
  /** The pieces that they are pressed onto, under or beside. */
  readonly joined: readonly Piece[];
  /** The x of the stud that is numbered 1. */
  readonly first: number;
}

export const letterOf = (kind: number): string => String.fromCharCode(65 + (kind % 26));

/** A step from above, on a grid whose studs are numbered from the model's left end, so that they can be counted. */
export function planSvg({ kinds, joined, first }: Plan, place: Rectangle): string {
  const { x, z, width, depth } = extentOf([...kinds.flat(), ...joined]);
  const [across, down] = [width * CELL, depth * CELL];
  const left = (column: number): number => (column - x) * CELL;
  const top = (row: number): number => (z + depth - row) * CELL;

  function pieceSvg(piece: Piece, letter?: string): string {
    const { width, depth, studs } = stanceOf(piece);
    const own = piece.colour === CLEAR ? "#dcf0fa" : piece.colour.hex;
    const fill = letter ? own : mix(own, "#ffffff", 0.82);
    const ink = !letter ? INKS.rule : luminanceOf(own) < 0.45 ? "#ffffff" : INKS.plain;
    const [from, to] = [left(piece.x), top(piece.z + depth)];
    const knobs = range(studs.width * studs.depth).map((cell) => {
      const [column, row] = [
        piece.x + studs.x + (cell % studs.width),
        piece.z + studs.z + Math.floor(cell / studs.width),
      ];
      return `M${left(column + 0.5)} ${top(row + 0.5)}h0`;
    });
    const dots = (stroke: string, size: number): string =>
      `<path d="${knobs.join("")}" stroke="${stroke}" stroke-width="${size}" stroke-linecap="round"/>`;
    const edge = letter ? `stroke="${INKS.plain}" stroke-width="1.4"` : `stroke="${INKS.rule}"`;
    const body = `<rect x="${from + 1.6}" y="${to + 1.6}" width="${width * CELL - 3.2}" height="${depth * CELL - 3.2}" rx="2" fill="${fill}" ${edge}/>`;
    if (!letter) return body + dots(ink, 16) + dots(fill, 14);
    // The letter goes at the tall end of a slope, and an arrow at the thin end.
    const [last, lowest] = [piece.x + width - 1, piece.z];
    const cell = (column: number, row: number): [number, number] => [left(column + 0.5), top(row + 0.5)];
    const tall = cell(
      piece.turn === 1 && piece.part.profile ? last : piece.x,
      piece.turn === 2 ? lowest : lowest + depth - 1,
    );
    const thin = cell(piece.turn === 3 ? last : piece.x, piece.turn === 2 ? lowest + depth - 1 : lowest);
    const reach = width * depth === 1 ? 7 : 0;
    const arrow = `<path d="M-5 ${reach - 3}h10l-5 ${reach ? 6 : 8}z" fill="${ink}" transform="translate(${thin.join(" ")}) rotate(${90 * piece.turn})"/>`;
    const label = text(letter, tall[0], tall[1] + 4.5, 12.5, `font-weight="800" fill="${ink}"`);
    return body + dots(ink, 17) + dots(fill, 15) + label + (piece.part.profile ? arrow : "");
  }

  const shrink = Math.min(1, place.width / (across + ROOM.left), place.height / (down + ROOM.below));
  // Numbers stay large enough to read, so a long plan has fewer of them.
  const size = Math.max(12, 8.5 / shrink);
  const every = size > 18 ? 5 : 1;
  const lines = [
    ...range(width + 1).map((column) => `M${column * CELL} 0v${down + 4}`),
    ...range(depth + 1).map((row) => `M0 ${row * CELL}h${across}`),
  ];
  const numbers = range(width)
    .map((column) => x + column - first + 1)
    .flatMap((number, column) =>
      number % every === 0 ? text(String(number), (column + 0.5) * CELL, down + size + 2, size) : [],
    );
  const side = (words: string, y: number): string => text(words, -5, y, Math.min(size, 16), 'text-anchor="end"');
  const drawing = [
    `<path d="${lines.join("")}" stroke="${INKS.rule}" stroke-width=".6"/>`,
    ...joined.toSorted((a, b) => a.y - b.y).map((piece) => pieceSvg(piece)),
    ...kinds.flatMap((same, kind) => same.map((piece) => pieceSvg(piece, letterOf(kind)))),
    ...numbers,
    depth > 1 ? side("back", 16) + side("front", down - 8) : "",
  ];
  const spare = place.height - (down + ROOM.below) * shrink;
  return placed(drawing.join(""), place.x + ROOM.left * shrink, round(place.y + spare / 2, 1), shrink);
}
