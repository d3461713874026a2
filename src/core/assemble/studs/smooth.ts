// Spends what is left of the budget on the outline: slopes where paint climbs in steps, and plates where it rises by
// less than a brick.

import { range } from "../../base/numbers.ts";
import type { Stock } from "../../model/stock.ts";
import { BRICK, cuboidOf, STUD_PARTS, type StudPart } from "../../model/studs/parts.ts";
import { blockOfPiece, type Piece, turnedShapeOf } from "../../model/studs/piece.ts";
import { soundnessOf } from "../../physics/studs/soundness.ts";
import { allot } from "../stock/allot.ts";
import { AIR, type Grid, SAMPLES } from "../target/grid.ts";
import type { Target } from "../target/index.ts";
import { gridOfTiles } from "../target/tiles.ts";
import type { Model } from "./model.ts";
import { DEPTH, onTable } from "./stand.ts";

/** In cells: the longest tread that is part of a diagonal. */
const TREAD = 3;

/** Each kind of smoothing is done everywhere or not at all, since half a smooth roof looks broken. */
export function smoothed(model: Model, target: Target, budget: number, stock?: Stock): Model {
  const built = gridOfTiles(model.placements);
  const swapsIn = (some: readonly Piece[]): number =>
    stock ? (allot(some.map(blockOfPiece), stock)?.swapped ?? Infinity) : 0;
  let { pieces } = model;
  let swaps = swapsIn(pieces);
  for (const smooth of [
    (some: readonly Piece[]) => sloped(some, built, target, 1),
    (some: readonly Piece[]) => sloped(some, built, target, -1),
    (some: readonly Piece[]) => plated(some, built, target),
  ]) {
    const more = smooth(pieces);
    if (more.length > budget) break;
    const moreSwaps = swapsIn(more);
    if (moreSwaps <= swaps) [pieces, swaps] = [more, moreSwaps];
  }
  if (pieces.every((piece, index) => piece === model.pieces[index])) return model;

  const soundness = soundnessOf(onTable(pieces));
  return soundness.fault ? model : { ...model, pieces, steps: soundness.steps };
}

const slopeOf = (kind: StudPart["kind"], run: number): StudPart | undefined =>
  STUD_PARTS.find((part) => part.kind === kind && part.depth === run && part.width === DEPTH);

/** Replaces each end of a brick that is one step of a diagonal with a slope, facing up (`way` 1) or down (−1). */
function sloped(pieces: readonly Piece[], built: Grid, { lines }: Target, way: 1 | -1): Piece[] {
  const cut = (piece: Piece, side: 1 | -1): Piece[] => {
    const { width, depth } = turnedShapeOf(piece);
    const y = piece.y / BRICK;
    const end = side < 0 ? piece.x : piece.x + width - 1;
    const isBrick = piece.part.kind === "brick" && depth === DEPTH && piece.source !== null;
    if (!isBrick || built.at(end + side, y) !== AIR || lines.at(end, y) !== AIR || y + way < 0) return [piece];
    const tread = range(TREAD + 1).findIndex((step) => built.at(end - side * step, y + way) !== AIR);
    const below = range(TREAD + 1).findIndex((step) => built.at(end + side * (step + 1), y - way) === AIR);
    // The corner of a box stays square, and so does a step that is two rows high.
    const goesOn = tread > 0 && built.at(end - side * tread, y + 2 * way) === AIR;
    if (tread === 0 || !(goesOn || (below > 0 && built.at(end + side * below, y - 2 * way) !== AIR))) return [piece];
    for (const run of tread === 1 ? [2] : [3, 2]) {
      const [part, rest] = [slopeOf(way > 0 ? "slope" : "inverted slope", run), cuboidOf(width - run, DEPTH, BRICK)];
      if (!part || (!rest && width !== run)) continue;
      const slope: Piece = { ...piece, part, turn: side < 0 ? 1 : 3, x: side < 0 ? end : end - run + 1 };
      if (!rest) return [slope];
      const seam = side < 0 ? end + run : end - run + 1;
      const isBridged = pieces.some((other) => {
        const { studs, sockets } = turnedShapeOf(other);
        const face = other.y > piece.y ? sockets : studs;
        return Math.abs(other.y - piece.y) === BRICK && other.x + face.x < seam && other.x + face.x + face.width > seam;
      });
      if (isBridged) return [{ ...piece, ...rest, x: side < 0 ? end + run : piece.x }, slope];
    }
    return [piece];
  };
  return pieces.flatMap((piece) => cut(piece, -1).flatMap((part) => cut(part, 1)));
}

/** Lays a plate on each stretch of a brick over which the paint rises a third of a row. */
function plated(pieces: readonly Piece[], built: Grid, { drawn, lines }: Target): Piece[] {
  const plates = pieces.flatMap((piece): Piece[] => {
    const y = piece.y / BRICK + 1;
    if (piece.part.kind !== "brick" || piece.source === null || turnedShapeOf(piece).depth !== DEPTH) return [];
    const rises = range(turnedShapeOf(piece).width)
      .map((column) => piece.x + column)
      .filter(
        (x) =>
          built.at(x, y) === AIR &&
          lines.at(x, y - 1) === AIR &&
          drawn.every(SAMPLES * x, SAMPLES * y, SAMPLES, 1, (tone) => tone === built.at(x, y - 1)),
      );
    const plate =
      rises.length > 1 && rises[rises.length - 1] - rises[0] < rises.length && cuboidOf(rises.length, DEPTH, 1);
    return plate ? [{ ...piece, ...plate, x: rises[0], y: piece.y + BRICK }] : [];
  });
  return [...pieces, ...plates];
}
