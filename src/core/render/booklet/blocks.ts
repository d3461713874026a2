// The booklet for loose blocks: a cover with the parts list, and then sheets of numbered pictures.

import { best } from "../../base/lists.ts";
import { greatest, round, sum } from "../../base/numbers.ts";
import { type Box, centreX, heightOf, type Size, widthOf } from "../../geometry/box.ts";
import type { Rectangle } from "../../model/sketch.ts";
import type { Block } from "../../model/structure.ts";
import { ART_SCALE, createSpriteCache, type Figure } from "../scene.ts";
import { artZoom, boundsOfBlocks, createBlockFigures } from "../structure.ts";
import { type SpriteSheet, spriteSheet } from "../svg.ts";
import { type Buildable, type PartPicture, panelsOf, partPictures } from "./panels.ts";
import {
  batchesOf,
  bookletSvg,
  borderSvg,
  box,
  COVER,
  headingSvg,
  INKS,
  PER_MM,
  placed,
  sheetCells,
  text,
  youNeedSvg,
} from "./paper.ts";

const TRAY_HEIGHT = 21 * PER_MM;

export function blocksBookletSvg({ blocks: built, steps, size, unit }: Buildable, title: string): string {
  // To someone building it, a support is a block like any other.
  const blocks = built.map((block) => ({ ...block, source: 0 }));
  const figuresOf = createBlockFigures();
  const figures = figuresOf(blocks);
  const sprites = spriteSheet(figures);
  const bounds = boundsOfBlocks(blocks, artZoom(blocks));
  const partsOf = (some: readonly Block[]): PartPicture[] => partPictures(blocks, some, figuresOf);

  const measure = size && unit ? `${round(size.width, 1)} ${unit} wide and ${round(size.height, 1)} ${unit} high` : "";
  const finished = figures.filter((_, index) => !blocks[index].temporary).map(sprites.use);
  const listed = outlined(sprites, INKS.muted, 0.8);
  const cover = [
    headingSvg(title, measure),
    plotSvg(finished.join(""), bounds, { ...COVER.picture, height: 380 }),
    youNeedSvg(blocks.length, "block", 582),
    traySvg(partsOf(blocks), COVER.parts, { draw: listed, scale: 130, most: 120, isNamed: true }),
  ];

  // Choose the grid of cells that this building fills best. The three suit a squat, a tall and a long building.
  const scaleIn = ([cell]: readonly Rectangle[]): number => scaleFor(bounds, plotOf(cell));
  const cells = best(
    [sheetCells(2, 3), sheetCells(3, 2), sheetCells(1, 3)],
    (grid) => grid.length * scaleIn(grid) ** 2,
  );
  const scale = scaleIn(cells);
  const plain = outlined(sprites, INKS.plain, (1.2 * ART_SCALE) / scale);
  const pink = outlined(sprites, INKS.together, (2.6 * ART_SCALE) / scale);
  const pictures: string[] = [];
  let earlier = "";
  /** Adds a numbered picture: `drawing` over the earlier blocks, which are pale, with a tray of `parts` above. */
  function addPicture(drawing: string, note: string, parts?: readonly PartPicture[]): void {
    const cell = cells[pictures.length % cells.length];
    const tray = { x: cell.x + 56, y: cell.y + 10, width: cell.width - 66, height: TRAY_HEIGHT };
    const markup = [
      borderSvg(cell),
      text(String(pictures.length + 1), cell.x + 29, cell.y + 46, 32, 'font-weight="800"'),
      parts && traySvg(parts, tray, { draw: plain, scale, most: 14 }),
      plotSvg(`<g opacity=".25">${earlier}</g>${drawing}`, bounds, plotOf(cell)),
      note && text(note, cell.x + cell.width / 2, cell.y + cell.height - 7, 12, `fill="${INKS.together}"`),
    ];
    pictures.push(markup.join(""));
  }

  for (const panel of panelsOf({ blocks, steps })) {
    const [fresh, together] = [panel.flat(), panel.filter((step) => step.length > 1).flat()];
    const layer = sprites.group(fresh.map((index) => plain(figures[index])).join(""));
    const marked = together.map((index) => pink(figures[index])).join("");
    const parts = partsOf(fresh.map((index) => blocks[index]));
    addPicture(layer + marked, marked && "Put the pink-edged blocks on together", parts);
    earlier += layer;
  }
  const temporary = figures.filter((_, index) => blocks[index].temporary);
  if (temporary.length > 0) addPicture(temporary.map(pink).join(""), "Slide the pink-edged blocks out");
  return bookletSvg([cover, ...batchesOf(pictures, cells.length)], sprites, title);
}

/** Outlines each block, so that white ones show up, and so that all do in a black-and-white print. */
function outlined({ use }: SpriteSheet, stroke: string, width: number): (figure: Figure) => string {
  const cached = createSpriteCache();
  return (figure) => {
    const [{ path }] = figure.sprite;
    return (
      use(figure) + use({ ...figure, sprite: cached(path, () => [{ path, stroke, strokeWidth: round(width, 2) }]) })
    );
  };
}

/** The part of a cell that lies under its tray and over its note. */
const plotOf = ({ x, y, width, height }: Rectangle): Rectangle => ({
  x: x + 14,
  y: y + TRAY_HEIGHT + 20,
  width: width - 28,
  height: height - TRAY_HEIGHT - 44,
});

/** The length on paper of one of a scene's units. */
const scaleFor = (bounds: Box, { width, height }: Rectangle): number =>
  Math.min(width / widthOf(bounds), height / heightOf(bounds));

/** A drawing in art units, standing on a line for the floor. */
function plotSvg(drawing: string, bounds: Box, plot: Rectangle): string {
  const scale = scaleFor(bounds, plot);
  const floor = round(plot.y + plot.height, 1);
  const line = `<path d="M${round(plot.x, 1)} ${floor + 1.5}h${round(plot.width, 1)}" stroke="${INKS.muted}" stroke-width="3" stroke-linecap="round"/>`;
  const [x, y] = [plot.x + plot.width / 2 - centreX(bounds) * scale, floor + bounds.bottom * scale];
  return line + placed(drawing, x, y, scale / ART_SCALE);
}

interface TrayStyle {
  draw(figure: Figure): string;
  /** The largest length on paper of one scene unit. */
  readonly scale: number;
  /** The most kinds of part that are drawn. The rest are summed up as "and N more". */
  readonly most: number;
  readonly isNamed?: boolean;
}

/** Parts in rows, each over its count. They are all to one scale, and shrink together until they fit. */
function traySvg(pictures: readonly PartPicture[], tray: Rectangle, { draw, scale, most, isNamed }: TrayStyle): string {
  const others = sum(pictures.slice(most).map(({ part }) => part.count));
  const label = isNamed ? { width: 84, height: 46 } : { width: 26, height: 22 };
  const items = pictures.slice(0, most).map((picture) => ({
    picture,
    width: Math.max(picture.width * scale, label.width) + 12,
    height: picture.height * scale + label.height,
  }));
  const { rows, shrink } = wrapped(items, tray.width - 8, tray.height - (others > 0 ? 24 : 10));

  let floor = 0;
  const parts = rows.flatMap((row) => {
    floor += heightOfRow(row);
    let left = -sum(row.map(({ width }) => width)) / 2;
    return row.map(({ picture: { part, figure, height }, width }) => {
      const [x, foot] = [left + width / 2, floor - label.height + 4];
      left += width;
      return [
        '<g class="part">',
        placed(draw(figure), x, foot - (height * scale) / 2, scale / ART_SCALE),
        text(`${part.count}×`, x, foot + 16, 16, 'font-weight="700"'),
        isNamed ? text(shortened(part.shape), x, foot + 30, 11, `fill="${INKS.muted}"`) : "",
        "</g>",
      ].join("");
    });
  });
  const [middle, top] = [tray.x + tray.width / 2, tray.y + (tray.height - floor * shrink) / 2 - (others > 0 ? 7 : 0)];
  return [
    box(tray, `fill="${INKS.tray}"`),
    placed(parts.join(""), middle, top, shrink),
    others > 0 ? text(`and ${others} more`, middle, tray.y + tray.height - 5, 12) : "",
  ].join("");
}

const heightOfRow = (row: readonly Size[]): number => greatest(row.map(({ height }) => height));

/** Wraps items into rows, as words into lines, at the largest size at which they fit. */
function wrapped<T extends Size>(items: readonly T[], width: number, height: number): { rows: T[][]; shrink: number } {
  for (let shrink = Math.min(1, width / greatest([1, ...items.map((item) => item.width)])); ; shrink *= 0.92) {
    const rows: T[][] = [];
    let room = -1;
    for (const item of items) {
      if (item.width > room) {
        rows.push([]);
        room = width / shrink;
      }
      rows[rows.length - 1].push(item);
      room -= item.width;
    }
    if (!(sum(rows.map(heightOfRow)) * shrink > height)) return { rows, shrink };
  }
}

/** As many characters as fit under a part. */
const LONGEST_NAME = 15;

function shortened(name: string): string {
  const characters = [...name];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}
