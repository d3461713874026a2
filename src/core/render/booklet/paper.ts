// The page layout that both booklets share. Lengths are in quarters of a millimetre, y down.

import { range, round } from "../../base/numbers.ts";
import { escapeText } from "../../formats/xml.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { documentSvg, type SpriteSheet } from "../svg.ts";
import { plural } from "../words.ts";

export const PER_MM = 4;
/** As wide as A4 and as high as Letter, so that it prints unscaled on both. */
const PAPER = { width: 210 * PER_MM, height: 279 * PER_MM };
/** Wide enough for any printer. */
const MARGIN = 12 * PER_MM;
const GUTTER = 4 * PER_MM;
/** The part of a sheet inside its margins. */
export const BODY = { x: MARGIN, y: MARGIN, width: PAPER.width - 2 * MARGIN, height: PAPER.height - 2 * MARGIN };
/** Where the cover has its picture and its parts list. */
export const COVER = { picture: { ...BODY, y: 144 }, parts: { ...BODY, y: 600, height: PAPER.height - MARGIN - 600 } };
export const INKS = { plain: "#2a231b", muted: "#685e4f", rule: "#cfc6b4", tray: "#f6f2e9", together: "#d6249f" };

export const placed = (drawing: string, x: number, y: number, scale: number): string =>
  `<g transform="translate(${round(x, 1)} ${round(y, 1)}) scale(${Number(scale.toPrecision(5))})">${drawing}</g>`;

export const text = (words: string, x: number, y: number, size: number, style = ""): string =>
  `<text x="${round(x, 1)}" y="${round(y, 1)}" font-size="${round(size, 1)}" ${style}>${escapeText(words)}</text>`;

export const box = ({ x, y, width, height }: Rectangle, style: string): string =>
  `<rect x="${round(x, 1)}" y="${round(y, 1)}" width="${round(width, 1)}" height="${round(height, 1)}" rx="10" ${style}/>`;

export const borderSvg = (cell: Rectangle): string => box(cell, `fill="none" stroke="${INKS.rule}"`);

/** The title, over the size of the building if that is known. */
export const headingSvg = (title: string, size: string): string =>
  text(title, PAPER.width / 2, 92, Math.min(44, (1.5 * BODY.width) / title.length), 'font-weight="800"') +
  (size && text(size, PAPER.width / 2, 124, 18, `fill="${INKS.muted}"`));

export const youNeedSvg = (count: number, noun: string, y: number): string =>
  text(`You need ${plural(count, noun)}`, PAPER.width / 2, y, 24, 'font-weight="700"');

/** The places for pictures on a sheet, row by row. */
export function sheetCells(columns: number, rows: number): Rectangle[] {
  const [width, height] = [(BODY.width + GUTTER) / columns - GUTTER, (BODY.height + GUTTER) / rows - GUTTER];
  return range(columns * rows).map((index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    return { x: MARGIN + column * (width + GUTTER), y: MARGIN + row * (height + GUTTER), width, height };
  });
}

export const batchesOf = <T>(items: readonly T[], size: number): T[][] =>
  range(Math.ceil(items.length / size)).map((batch) => items.slice(batch * size, (batch + 1) * size));

/** Sheets one below another, in one document that a browser prints as pages. */
export function bookletSvg(sheets: readonly (readonly string[])[], { defs }: SpriteSheet, title: string): string {
  const [width, height] = [PAPER.width, sheets.length * PAPER.height];
  const mm = (length: number): string => `${length / PER_MM}mm`;
  return documentSvg({ width: mm(width), height: mm(height) }, [0, 0, width, height], title, [
    `<style>@page{size:${mm(width)} ${mm(PAPER.height)};margin:0}</style>`,
    defs(),
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<g font-family="Nunito, Inter, Helvetica, Arial, sans-serif" text-anchor="middle" fill="${INKS.plain}">`,
    ...sheets.map((sheet, index) => `<g transform="translate(0 ${index * PAPER.height})">${sheet.join("")}</g>`),
    "</g>",
  ]);
}
