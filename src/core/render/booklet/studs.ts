import { range } from "../../base/numbers.ts";
import { centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { envelopeOf, kindsOf, nameOf, type Piece } from "../../model/studs/piece.ts";
import { ART_SCALE, type Figure } from "../scene.ts";
import { backToFront, boundsOfPieces, pieceDrawer, type StudStyle, sizeInWords } from "../studs.ts";
import { spriteSheet } from "../svg.ts";
import { counted } from "../words.ts";
import { box, documentSvg, GUTTER, headingSvg, INKS, MARGIN, PAPER, placed, text } from "./paper.ts";
import { captionOf, legendOf, letterOf, planSvg, plansOf, type StepPlan } from "./plan.ts";

/** Deeper than the preview, so that the back row shows behind the front. */
const FRESH: StudStyle = { shift: [7, 7], seam: 1.3, contrast: 0.7 };
const BUILT: StudStyle = { ...FRESH, seam: 1, fade: 0.68 };

const COLUMN = { x: MARGIN, width: PAPER.width - 2 * MARGIN };
const STEPS_ON_A_SHEET = 4;
/** A line of the parts list, and where the list starts on the cover. */
const LINE = { height: 30, columns: 3, onCover: 600 };
/** A step's picture shows what is built within so many studs and plates of it. */
const NEARBY = { studs: 32, plates: 54 };
/** Any more side by side, and their numbers would be too small to read. */
const STUDS_IN_A_PLAN = 36;

/** Pieces fitted into a place on the paper, at no more than `largest` for each art unit. */
type Picture = (
  pieces: readonly Piece[],
  place: Rectangle,
  largest: number,
  isFresh?: (piece: Piece) => boolean,
) => string;

/** A cover with the size and the parts, and then every step: its parts, a picture, and a plan to count studs on. */
export function studsBookletSvg(steps: readonly (readonly Piece[])[], title = "Build it!"): string {
  const pieces = steps.flat();
  const [fresh, built] = [pieceDrawer(FRESH), pieceDrawer(BUILT)];
  const sprites = spriteSheet(pieces.map(fresh));
  const picture: Picture = (some, { x, y, width, height }, largest, isFresh = () => true) => {
    const bounds = boundsOfPieces(some, FRESH);
    const scale = Math.min(largest * ART_SCALE, width / widthOf(bounds), height / heightOf(bounds));
    const figures = some.map((piece): Figure => (isFresh(piece) ? fresh : built)(piece));
    const [left, down] = [x + width / 2 - centreX(bounds) * scale, y + height / 2 + centreY(bounds) * scale];
    return placed(figures.map(sprites.use).join(""), left, down, scale / ART_SCALE);
  };
  const painted = backToFront(pieces, FRESH);
  const sheets = [...frontSheets(painted, title, picture), ...stepSheets(steps, painted, picture)];
  return documentSvg(sheets, sprites.defs(), title);
}

const batchesOf = <T>(items: readonly T[], size: number): T[][] =>
  range(Math.ceil(items.length / size)).map((batch) => items.slice(batch * size, (batch + 1) * size));

/** The cover, and as many more sheets as the parts list needs. */
function frontSheets(painted: readonly Piece[], title: string, picture: Picture): string[] {
  const kinds = kindsOf(painted);
  const room = (top: number): number => LINE.columns * Math.floor((PAPER.height - MARGIN - top) / LINE.height);
  const list = (some: readonly Piece[][], y: number): string =>
    listSvg(some, { ...COLUMN, y, height: Math.ceil(some.length / LINE.columns) * LINE.height }, LINE.columns, picture);
  const cover = [
    headingSvg(title),
    text(sizeInWords(painted), PAPER.width / 2, 124, 18, `fill="${INKS.muted}"`),
    picture(painted, { ...COLUMN, y: 144, height: 400 }, 2),
    text(`You need ${counted(painted.length, "piece")}`, PAPER.width / 2, 584, 24, 'font-weight="700"'),
    list(kinds.slice(0, room(LINE.onCover)), LINE.onCover),
  ];
  return [
    cover.join(""),
    ...batchesOf(kinds.slice(room(LINE.onCover)), room(MARGIN)).map((some) => list(some, MARGIN)),
  ];
}

/** Each kind of piece, with its count, picture and name, column by column. */
function listSvg(
  kinds: StepPlan["kinds"],
  place: Rectangle,
  columns: number,
  picture: Picture,
  isLettered = false,
): string {
  const rows = Math.ceil(kinds.length / columns);
  const height = Math.min(LINE.height, place.height / rows);
  const lines = kinds.map(({ 0: piece, length }, kind) => {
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
    ].join("");
  });
  return lines.join("");
}

function stepSheets(steps: readonly (readonly Piece[])[], painted: readonly Piece[], picture: Picture): string[] {
  const height = (PAPER.height - 2 * MARGIN + GUTTER) / STEPS_ON_A_SHEET - GUTTER;
  const placedSoFar = new Set<Piece>();
  const panels = plansOf(steps).map((plan, number) => {
    const step = steps[number];
    const y = MARGIN + (number % STEPS_ON_A_SHEET) * (height + GUTTER);
    for (const piece of step) placedSoFar.add(piece);
    const span = envelopeOf(step);
    const isNearby = (piece: Piece): boolean =>
      isWithin(piece.x, span.x, span.width, NEARBY.studs) && isWithin(piece.y, span.y, span.height, NEARBY.plates);
    const shown = painted.filter((piece) => placedSoFar.has(piece) && isNearby(piece));
    const right = { x: COLUMN.x + 270, width: COLUMN.width - 280 };
    const above = planSvg(plan, STUDS_IN_A_PLAN);
    const muted = `fill="${INKS.muted}"`;
    const tone = plan.isUnder ? `font-weight="700" fill="${INKS.together}"` : muted;
    return [
      box({ ...COLUMN, y, height }, `fill="none" stroke="${INKS.rule}"`),
      picture(shown, { x: COLUMN.x + 12, y: y + 44, width: 246, height: height - 54 }, 0.8, (piece) =>
        step.includes(piece),
      ),
      text(String(number + 1), COLUMN.x + 14, y + 36, 30, 'font-weight="800" text-anchor="start"'),
      box({ ...right, y: y + 8, height: 88 }, `fill="${INKS.tray}"`),
      listSvg(plan.kinds, { x: right.x + 8, y: y + 11, width: right.width - 10, height: 82 }, 2, picture, true),
      text(captionOf(plan), right.x, y + 112, 11.5, `text-anchor="start" ${tone}`),
      text(legendOf(plan), right.x + right.width, y + 112, 10, `text-anchor="end" ${muted}`),
      placed(above.markup, right.x, y + 120, Math.min(1, right.width / above.width, (height - 124) / above.height)),
    ].join("");
  });
  return batchesOf(panels, STEPS_ON_A_SHEET).map((some) => some.join(""));
}

const isWithin = (at: number, from: number, length: number, reach: number): boolean =>
  at > from - reach && at < from + length + reach;
