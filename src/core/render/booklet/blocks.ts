import { cheapest } from "../../base/lists.ts";
import { greatest, range, round, sum } from "../../base/numbers.ts";
import { type Box, centreX, heightOf, widthOf } from "../../geometry/box.ts";
import type { Rectangle } from "../../model/sketch.ts";
import type { Block } from "../../model/structure.ts";
import { ART_SCALE, createSpriteCache, type Figure } from "../scene.ts";
import { artZoom, type BlockFigures, boundsOfBlocks, createBlockFigures } from "../structure.ts";
import { type SpriteSheet, spriteSheet } from "../svg.ts";
import { counted } from "../words.ts";
import { type Buildable, type PartPicture, panelsOf, partPictures } from "./panels.ts";
import { box, documentSvg, GUTTER, headingSvg, INKS, MARGIN, PAPER, PER_MM, placed, text } from "./paper.ts";

const TRAY_HEIGHT = 21 * PER_MM;

/** What the sheets of one booklet share. */
interface Building {
  readonly blocks: readonly Block[];
  readonly figures: readonly Figure[];
  readonly figuresOf: BlockFigures;
  readonly bounds: Box;
  readonly sprites: SpriteSheet;
}

/** A cover, and then sheets of numbered pictures. */
export function bookletSvg({ blocks: built, steps, size, unit }: Buildable, title = "Build it!"): string {
  // On the floor, a support is a block like any other.
  const blocks = built.map((block) => ({ ...block, source: 0 }));
  const figuresOf = createBlockFigures();
  const figures = figuresOf(blocks);
  const building = {
    blocks,
    figures,
    figuresOf,
    bounds: boundsOfBlocks(blocks, artZoom(blocks)),
    sprites: spriteSheet(figures),
  };
  const measure = size && unit ? `${round(size.width, 1)} ${unit} wide and ${round(size.height, 1)} ${unit} high` : "";
  const sheets = [coverSvg(building, title, measure), ...sheetsSvg(building, steps)];
  return documentSvg(sheets, building.sprites.defs(), title);
}

/** The finished building, over all of its parts. */
function coverSvg({ blocks, figures, figuresOf, bounds, sprites }: Building, title: string, measure: string): string {
  const column = { x: MARGIN, width: PAPER.width - 2 * MARGIN };
  const tray = { ...column, y: 600, height: PAPER.height - MARGIN - 600 };
  return [
    headingSvg(title),
    measure && text(measure, PAPER.width / 2, 124, 18, `fill="${INKS.muted}"`),
    plotSvg(
      figures
        .filter((_, index) => !blocks[index].temporary)
        .map(sprites.use)
        .join(""),
      bounds,
      { ...column, y: 144, height: 380 },
    ),
    text(`You need ${counted(blocks.length, "block")}`, PAPER.width / 2, 582, 24, 'font-weight="700"'),
    traySvg(partPictures(blocks, blocks, figuresOf), tray, {
      draw: rimmed(sprites, INKS.muted, 0.8),
      scale: 130,
      most: 120,
      isNamed: true,
    }),
  ].join("");
}

/** Each picture shows what is built pale and what is new strong, under the parts that it takes. */
function sheetsSvg({ blocks, figures, figuresOf, bounds, sprites }: Building, steps: Buildable["steps"]): string[] {
  const cells = cellsFor(bounds);
  const scale = scaleFor(bounds, plotOf(cells[0]));
  const [plain, held] = [
    rimmed(sprites, INKS.plain, (1.2 * ART_SCALE) / scale),
    rimmed(sprites, INKS.together, (2.6 * ART_SCALE) / scale),
  ];
  let built = "";
  const pictures = panelsOf({ blocks, steps }).map((panel, number) => {
    const cell = cells[number % cells.length];
    const [fresh, together] = [panel.flat(), panel.filter((step) => step.length > 1).flat()];
    const layer = sprites.group(fresh.map((index) => plain(figures[index])).join(""));
    const drawing = `<g opacity=".25">${built}</g>${layer}${together.map((index) => held(figures[index])).join("")}`;
    built += layer;
    const parts = partPictures(
      blocks,
      fresh.map((index) => blocks[index]),
      figuresOf,
    );
    const tray = { x: cell.x + 56, y: cell.y + 10, width: cell.width - 66, height: TRAY_HEIGHT };
    const content = traySvg(parts, tray, { draw: plain, scale, most: 14 }) + plotSvg(drawing, bounds, plotOf(cell));
    return pictureSvg(cell, number, content, together.length > 0 ? "Put the pink-edged blocks on together" : "");
  });
  const temporary = figures.filter((_, index) => blocks[index].temporary);
  if (temporary.length > 0) {
    const cell = cells[pictures.length % cells.length];
    const drawing = `<g opacity=".25">${built}</g>${temporary.map(held).join("")}`;
    pictures.push(
      pictureSvg(cell, pictures.length, plotSvg(drawing, bounds, plotOf(cell)), "Slide the pink-edged blocks out"),
    );
  }
  return range(Math.ceil(pictures.length / cells.length)).map((sheet) =>
    pictures.slice(sheet * cells.length, (sheet + 1) * cells.length).join(""),
  );
}

const pictureSvg = (cell: Rectangle, index: number, content: string, note: string): string =>
  [
    box(cell, `fill="none" stroke="${INKS.rule}"`),
    text(String(index + 1), cell.x + 29, cell.y + 46, 32, 'font-weight="800"'),
    content,
    note && text(note, cell.x + cell.width / 2, cell.y + cell.height - 7, 12, `fill="${INKS.together}"`),
  ].join("");

/** Draws blocks with a line round them, so that white ones show, and all do on a printer without colour. */
function rimmed({ use }: SpriteSheet, stroke: string, width: number): (figure: Figure) => string {
  const cached = createSpriteCache();
  return (figure) => {
    const [{ path }] = figure.sprite;
    return (
      use(figure) + use({ ...figure, sprite: cached(path, () => [{ path, stroke, strokeWidth: round(width, 2) }]) })
    );
  };
}

/** Columns and rows: for a squat building, a tall one and a long one. */
// biome-ignore format: a table
const GRIDS = [[2, 3], [3, 2], [1, 3]];

/** The places for pictures on a sheet, in the grid that this building fills best. */
function cellsFor(bounds: Box): Rectangle[] {
  const grids = GRIDS.map(([columns, rows]) => {
    const width = (PAPER.width - 2 * MARGIN + GUTTER) / columns - GUTTER;
    const height = (PAPER.height - 2 * MARGIN + GUTTER) / rows - GUTTER;
    return range(columns * rows).map((index) => ({
      x: MARGIN + (index % columns) * (width + GUTTER),
      y: MARGIN + Math.floor(index / columns) * (height + GUTTER),
      width,
      height,
    }));
  });
  return cheapest(grids, (cells) => -cells.length * scaleFor(bounds, plotOf(cells[0])) ** 2) ?? grids[0];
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

/** A drawing in art units, standing on a floor. */
function plotSvg(drawing: string, bounds: Box, plot: Rectangle): string {
  const scale = scaleFor(bounds, plot);
  const floor = round(plot.y + plot.height, 1);
  return [
    `<path d="M${round(plot.x, 1)} ${floor + 1.5}h${round(plot.width, 1)}" stroke="${INKS.muted}" stroke-width="3" stroke-linecap="round"/>`,
    placed(
      drawing,
      plot.x + plot.width / 2 - centreX(bounds) * scale,
      floor + bounds.bottom * scale,
      scale / ART_SCALE,
    ),
  ].join("");
}

interface TrayStyle {
  draw(figure: Figure): string;
  /** The most paper that one of a scene's units takes. */
  readonly scale: number;
  /** Kinds beyond this many are only counted. */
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
  const { rows, shrink } = fitted(items, tray.width - 8, tray.height - (others > 0 ? 24 : 10));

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

type Row<T> = readonly T[];
const heightOfRow = (row: Row<{ readonly height: number }>): number => greatest(row.map(({ height }) => height));

/** Breaks items into rows, as words into lines, at the largest size at which they fit. */
function fitted<T extends Record<"width" | "height", number>>(
  items: readonly T[],
  width: number,
  height: number,
): { rows: Row<T>[]; shrink: number } {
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
