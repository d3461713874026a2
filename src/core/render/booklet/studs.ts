// The booklet for studded bricks: a cover with the parts list, and then every step with its parts, a picture, and a
// plan to count studs on.

import { centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { envelopeOf, kindsOf, nameOf, type Piece } from "../../model/studs/piece.ts";
import { ART_SCALE, type Figure } from "../scene.ts";
import { backToFront, boundsOfPieces, pieceDrawer, type StudStyle, sizeInWords } from "../studs.ts";
import { spriteSheet } from "../svg.ts";
import {
  BODY,
  batchesOf,
  bookletSvg,
  borderSvg,
  box,
  COVER,
  headingSvg,
  INKS,
  placed,
  sheetCells,
  text,
  youNeedSvg,
} from "./paper.ts";
import { captionOf, legendOf, letterOf, planSvg, plansOf, type StepPlan } from "./plan.ts";

/** The style of a step's new pieces. It shows more depth than the preview, so that the back row is visible. */
const NEW_STYLE: StudStyle = { shift: [7, 7], seam: 1.3, contrast: 0.7 };
const EARLIER_STYLE: StudStyle = { ...NEW_STYLE, seam: 1, fade: 0.68 };

const STEPS_PER_SHEET = 4;
/** The line height and the number of columns in the parts list. */
const LIST = { line: 30, columns: 3 };
/** A step's picture shows earlier pieces within `studs` to either side of it, and `plates` above or below. */
const NEARBY = { studs: 32, plates: 54 };
/** The most studs across one plan. With more, their numbers would be too small to read. */
const STUDS_PER_PLAN = 36;

export function studsBookletSvg(steps: readonly (readonly Piece[])[], title: string): string {
  const [fresh, built] = [pieceDrawer(NEW_STYLE), pieceDrawer(EARLIER_STYLE)];
  const sprites = spriteSheet(steps.flat().map(fresh));
  const pieces = backToFront(steps.flat(), NEW_STYLE);

  /** Draws pieces scaled to fit a rectangle, at no more than `largest` paper units per art unit. */
  function picture(some: readonly Piece[], { x, y, width, height }: Rectangle, largest: number, draw = fresh): string {
    const bounds = boundsOfPieces(some, NEW_STYLE);
    const scale = Math.min(largest * ART_SCALE, width / widthOf(bounds), height / heightOf(bounds));
    const [left, down] = [x + width / 2 - centreX(bounds) * scale, y + height / 2 + centreY(bounds) * scale];
    return placed(some.map(draw).map(sprites.use).join(""), left, down, scale / ART_SCALE);
  }

  /** Each kind of piece, with its count, picture and name, column by column. */
  function list(kinds: StepPlan["kinds"], place: Rectangle, columns: number, isLettered = false): string {
    const rows = Math.ceil(kinds.length / columns);
    const height = Math.min(LIST.line, place.height / rows);
    const lines = kinds.flatMap(({ 0: piece, length }, kind) => {
      const [x, y] = [place.x + (Math.floor(kind / rows) * place.width) / columns, place.y + (kind % rows) * height];
      const words = (what: string, from: number, size: number, style: string): string =>
        text(what, x + from, y + height / 2 + 4, Math.min(size, height), style);
      const sample: Piece = { ...piece, turn: piece.part.profile ? 3 : 0 };
      const name = nameOf(piece);
      return [
        '<g class="part">',
        isLettered ? words(letterOf(kind), 6, 13, 'font-weight="800"') : "",
        picture([sample], { x: x + 16, y: y + 1, width: 48, height: height - 2 }, 0.42),
        words(`${length}×`, 88, 13, 'font-weight="700" text-anchor="end"'),
        words(name, 93, Math.min(11.5, (2.1 * (place.width / columns - 93)) / name.length), 'text-anchor="start"'),
        "</g>",
      ];
    });
    return lines.join("");
  }

  const kinds = kindsOf(pieces);
  const [onCover, perSheet] = [COVER.parts, BODY].map(({ height }) => LIST.columns * Math.floor(height / LIST.line));
  const cover = [
    headingSvg(title, sizeInWords(pieces)),
    picture(pieces, { ...COVER.picture, height: 400 }, 2),
    youNeedSvg(pieces.length, "piece", 584),
    list(kinds.slice(0, onCover), COVER.parts, LIST.columns),
  ];
  const restOfList = batchesOf(kinds.slice(onCover), perSheet).map((some) => [list(some, BODY, LIST.columns)]);

  const cells = sheetCells(1, STEPS_PER_SHEET);
  const placedSoFar = new Set<Piece>();
  const panels = plansOf(steps).map((plan, number) => {
    const [step, cell] = [steps[number], cells[number % cells.length]];
    const { x, y, width, height } = cell;
    for (const piece of step) placedSoFar.add(piece);
    const span = envelopeOf(step);
    const isNearby = (piece: Piece): boolean =>
      isWithin(piece.x, span.x, span.width, NEARBY.studs) && isWithin(piece.y, span.y, span.height, NEARBY.plates);
    const shown = pieces.filter((piece) => placedSoFar.has(piece) && isNearby(piece));
    const draw = (piece: Piece): Figure => (step.includes(piece) ? fresh(piece) : built(piece));
    const right = { x: x + 270, width: width - 280 };
    const above = planSvg(plan, STUDS_PER_PLAN);
    const muted = `fill="${INKS.muted}"`;
    const tone = plan.isUnder ? `font-weight="700" fill="${INKS.together}"` : muted;
    return [
      borderSvg(cell),
      picture(shown, { x: x + 12, y: y + 44, width: 246, height: height - 54 }, 0.8, draw),
      text(String(number + 1), x + 14, y + 36, 30, 'font-weight="800" text-anchor="start"'),
      box({ ...right, y: y + 8, height: 88 }, `fill="${INKS.tray}"`),
      list(plan.kinds, { x: right.x + 8, y: y + 11, width: right.width - 10, height: 82 }, 2, true),
      text(captionOf(plan), right.x, y + 112, 11.5, `text-anchor="start" ${tone}`),
      text(legendOf(plan), right.x + right.width, y + 112, 10, `text-anchor="end" ${muted}`),
      placed(above.markup, right.x, y + 120, Math.min(1, right.width / above.width, (height - 124) / above.height)),
    ].join("");
  });
  return bookletSvg([cover, ...restOfList, ...batchesOf(panels, cells.length)], sprites, title);
}

const isWithin = (at: number, from: number, length: number, reach: number): boolean =>
  at > from - reach && at < from + length + reach;
