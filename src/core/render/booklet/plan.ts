// A step of a studded model as seen from above, on a grid of numbered studs.

import { range } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import { lightnessOf, mix, rgbOf } from "../../model/colour.ts";
import { CLEAR } from "../../model/studs/colours.ts";
import { envelopeOf, kindsOf, overlapInPlan, type Piece, turnedShapeOf } from "../../model/studs/piece.ts";
import { studCellsOf } from "../studs.ts";
import { INKS, text } from "./paper.ts";

/** The side of a cell, before the plan is shrunk to fit. */
const CELL = 24;
/** The margins of a strip: `left` for the labels "back" and "front", and `below` for the stud numbers. */
const MARGIN = { left: 44, below: 30 };
/** Earlier pieces are shown this many studs to each side of a step. */
const BESIDE = 2;
/** Letters are white on a colour whose lightness is under this, out of 255. */
const DARK = 115;

export interface StepPlan {
  /** The new pieces, by kind. */
  readonly kinds: readonly (readonly Piece[])[];
  /** The pieces that they are pressed onto, under or beside. */
  readonly joined: readonly Piece[];
  /** Whether they are pressed on from underneath. */
  readonly isUnder: boolean;
  /** The studs that the whole model spans. */
  readonly model: { readonly x: number; readonly width: number };
}

export function plansOf(steps: readonly (readonly Piece[])[]): StepPlan[] {
  const model = envelopeOf(steps.flat());
  const earlier: Piece[] = [];
  return steps.map((step) => {
    const { x, width } = envelopeOf(step);
    const isUnder = step.every(
      (piece) => piece.y > 0 && earlier.some((other) => isOn(other, piece) && overlapInPlan(other, piece)),
    );
    const joined = earlier.filter(
      (other) =>
        crosses(other, x - BESIDE, width + 2 * BESIDE) &&
        step.some((piece) => (isUnder ? isOn(other, piece) : reaches(other, piece.y))),
    );
    earlier.push(...step);
    return { kinds: kindsOf(step), joined: joined.sort((a, b) => a.y - b.y), isUnder, model };
  });
}

const crosses = (piece: Piece, from: number, width: number): boolean =>
  piece.x < from + width && piece.x + turnedShapeOf(piece).width > from;

/** Whether one piece starts at the level where another ends, wherever the two are. */
const isOn = (upper: Piece, lower: Piece): boolean => upper.y === lower.y + lower.part.height;

/** Whether a piece touches a level, or passes through it. */
const reaches = ({ y, part }: Piece, level: number): boolean => y <= level && level <= y + part.height;

export const letterOf = (kind: number): string => String.fromCharCode(65 + (kind % 26));

export const captionOf = ({ isUnder }: StepPlan): string =>
  isUnder ? "Press these on from underneath, at these studs:" : "From above:";

export const legendOf = ({ kinds }: StepPlan): string =>
  kinds.some(([{ part }]) => part.profile) ? "An arrow marks a slope's thin end." : "";

/**
 * Every step has the same grid, numbered from the model's left end, so that a stud is always in the same place. A
 * model of more than `mostStuds` is cut into equal strips, and those with new pieces go one under another.
 */
export function planSvg({ kinds, joined, model }: StepPlan, mostStuds: number): Size & { readonly markup: string } {
  const count = Math.ceil(model.width / mostStuds);
  const columns = Math.ceil(model.width / count);
  const { z, depth } = envelopeOf([...kinds.flat(), ...joined]);
  const [across, down] = [columns * CELL, depth * CELL];
  const grid = [
    ...range(columns + 1).map((column) => `M${column * CELL} 0v${down + 4}`),
    ...range(depth + 1).map((row) => `M0 ${row * CELL}h${across}`),
  ];
  const side = (words: string, y: number): string => text(words, -5, y, 15, 'text-anchor="end"');

  function stripSvg(from: number, index: number): string {
    const draw = (pieces: readonly Piece[], letter?: string): string[] =>
      pieces.filter((piece) => crosses(piece, from, columns)).map((piece) => pieceSvg(piece, letter));
    const numbers = range(columns).map((column) => {
      const number = from - model.x + column + 1;
      return text(String(number), (column + 0.5) * CELL, down + 16, number < 100 ? 15 : 12);
    });
    return [
      `<g transform="translate(${MARGIN.left} ${index * (down + MARGIN.below)})">`,
      `<path d="${grid.join("")}" stroke="${INKS.rule}" stroke-width=".6"/>`,
      `<svg width="${across}" height="${down}" viewBox="${from * CELL} ${-(z + depth) * CELL} ${across} ${down}">`,
      ...draw(joined),
      ...kinds.flatMap((same, kind) => draw(same, letterOf(kind))),
      "</svg>",
      ...numbers,
      depth > 1 ? side("back", 16) + side("front", down - 8) : "",
      "</g>",
    ].join("");
  }

  const strips = range(count)
    .map((strip) => model.x + strip * columns)
    .filter((from) => kinds.flat().some((piece) => crosses(piece, from, columns)));
  return {
    markup: strips.map(stripSvg).join(""),
    width: MARGIN.left + across,
    height: strips.length * (down + MARGIN.below),
  };
}

/** A new piece has a letter, and an earlier one is pale. */
function pieceSvg(piece: Piece, letter?: string): string {
  const { x, z, turn, part, colour } = piece;
  const { width, depth } = turnedShapeOf(piece);
  const own = colour === CLEAR ? "#dcf0fa" : colour.hex;
  const fill = letter ? own : mix(own, "#ffffff", 0.82);
  const ink = !letter ? INKS.rule : lightnessOf(rgbOf(own)) < DARK ? "#ffffff" : INKS.plain;
  const cell = (column: number, row: number): [number, number] => [(x + column + 0.5) * CELL, -(z + row + 0.5) * CELL];
  // The letter goes at the tall end of a slope, and an arrow at the thin end.
  const tall = cell(turn === 1 && part.profile ? width - 1 : 0, turn === 2 ? 0 : depth - 1);
  const thin = cell(turn === 3 ? width - 1 : 0, turn === 2 ? depth - 1 : 0);
  const studs = studCellsOf(piece)
    .map((at) => cell(...at).join(" "))
    .filter((at) => !letter || at !== tall.join(" "));
  const dots = (stroke: string, size: number): string =>
    `<path d="${studs.map((at) => `M${at}h0`).join("")}" stroke="${stroke}" stroke-width="${size}" stroke-linecap="round"/>`;
  const edge = letter ? `stroke="${INKS.plain}" stroke-width="1.4"` : `stroke="${INKS.rule}"`;
  const body = `<rect x="${x * CELL + 1.5}" y="${1.5 - (z + depth) * CELL}" width="${width * CELL - 3}" height="${depth * CELL - 3}" rx="2" fill="${fill}" ${edge}/>`;
  if (!letter) return body + dots(ink, 16) + dots(fill, 14);
  // On a 1 × 1 slope, the letter and the arrow share a cell.
  const isCramped = width * depth === 1 && part.profile;
  const arrow = `<path d="${isCramped ? "M-5 5h10l-5 5z" : "M-7 -5h14l-7 12z"}" fill="${ink}" transform="translate(${thin.join(" ")}) rotate(${90 * turn})"/>`;
  const size = isCramped ? 12 : 17;
  const label = text(letter, tall[0], tall[1] + 0.36 * size, size, `font-weight="800" fill="${ink}"`);
  return body + dots(ink, 16) + dots(fill, 14) + label + (part.profile ? arrow : "");
}
