// Writes a studded model as LDraw, and its parts list for Rebrickable and BrickLink.
import { kindsOf, type Piece, turnedShapeOf } from "../model/studs/piece.ts";

/** The width of a stud and the height of a plate, in LDraw units. LDraw's y runs down. */
const LDU = { stud: 20, plate: 8 };
/** The rotation matrix for each quarter turn. */
const MATRICES = ["1 0 0 0 1 0 0 0 1", "0 0 1 0 1 0 -1 0 0", "-1 0 0 0 1 0 0 0 -1", "0 0 -1 0 1 0 1 0 0"];

const linesOf = (lines: readonly string[]): string => `${lines.join("\r\n")}\r\n`;

/** An LDraw model, step by step. */
export function writeLdraw(steps: readonly (readonly Piece[])[], title: string): string {
  // The title must stay on its line, and not be taken for a command, as one that starts with STEP or !COLOUR would be.
  const plain = title.replace(/[\s\p{Cc}]+/gu, " ").trim();
  const heading = /^(\W|[A-Z_]{2,}\b|\w+:|$)/.test(plain) ? `"${plain}"` : plain;
  return linesOf([`0 ${heading}`, ...steps.flatMap((step) => [...step.map(partLine), "0 STEP"])]);
}

function partLine(piece: Piece): string {
  const { part, colour, x, y, z, turn } = piece;
  const { width, depth, height, studs, sockets } = turnedShapeOf(piece);
  // A part's origin is in the middle of its top, but a slope's is on its tall row, and the small slope's is underneath.
  const about = part.kind === "slope" ? studs : part.kind === "inverted slope" ? sockets : { x: 0, z: 0, width, depth };
  const place = [
    LDU.stud * (x + about.x + about.width / 2),
    -LDU.plate * (part.kind === "small slope" ? y : y + height),
    LDU.stud * (z + about.z + about.depth / 2),
  ];
  return `1 ${colour.ldraw} ${place.join(" ")} ${MATRICES[turn]} ${part.ldraw}.dat`;
}

/** A parts list as CSV, for Rebrickable. */
export const writeRebrickable = (pieces: readonly Piece[]): string =>
  linesOf([
    "Part,Color,Quantity",
    ...kindsOf(pieces).map((same) => `${same[0].part.rebrickable},${same[0].colour.ldraw},${same.length}`),
  ]);

/** A wanted list for BrickLink, which takes no XML declaration. */
export function writeBricklink(pieces: readonly Piece[]): string {
  const items = kindsOf(pieces).map(
    ({ 0: { part, colour }, length }) =>
      `<ITEM><ITEMTYPE>P</ITEMTYPE><ITEMID>${part.bricklink}</ITEMID><COLOR>${colour.bricklink}</COLOR><MINQTY>${length}</MINQTY></ITEM>`,
  );
  return linesOf(["<INVENTORY>", ...items, "</INVENTORY>"]);
}
