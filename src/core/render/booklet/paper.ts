import { round } from "../../base/numbers.ts";
import { escapeText } from "../../formats/xml.ts";
import type { Rectangle } from "../../model/sketch.ts";

// The booklet's marks on paper. Lengths are in quarters of a millimetre, y down.

export const PER_MM = 4;
/** As wide as A4 and as high as Letter, so that it prints unscaled on both. */
export const PAPER = { width: 210 * PER_MM, height: 279 * PER_MM };
/** No printer needs more. */
export const MARGIN = 12 * PER_MM;
export const GUTTER = 4 * PER_MM;
export const INKS = { plain: "#2a231b", muted: "#685e4f", rule: "#cfc6b4", tray: "#f6f2e9", together: "#d6249f" };

export const placed = (drawing: string, x: number, y: number, scale: number): string =>
  `<g transform="translate(${round(x, 1)} ${round(y, 1)}) scale(${Number(scale.toPrecision(5))})">${drawing}</g>`;

export const text = (words: string, x: number, y: number, size: number, style = ""): string =>
  `<text x="${round(x, 1)}" y="${round(y, 1)}" font-size="${round(size, 1)}" ${style}>${escapeText(words)}</text>`;

export const box = ({ x, y, width, height }: Rectangle, style: string): string =>
  `<rect x="${round(x, 1)}" y="${round(y, 1)}" width="${round(width, 1)}" height="${round(height, 1)}" rx="10" ${style}/>`;

export const headingSvg = (title: string): string =>
  text(
    title,
    PAPER.width / 2,
    92,
    Math.min(44, (1.5 * (PAPER.width - 2 * MARGIN)) / title.length),
    'font-weight="800"',
  );

/** Sheets one below another, in one document that a browser prints as pages. */
export function documentSvg(sheets: readonly string[], defs: string, title: string): string {
  const height = sheets.length * PAPER.height;
  const millimetres = (length: number): string => `${length / PER_MM}mm`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${millimetres(PAPER.width)}" height="${millimetres(height)}"`,
    ` viewBox="0 0 ${PAPER.width} ${height}" role="img"><title>${escapeText(title)}</title>`,
    `<style>@page{size:${millimetres(PAPER.width)} ${millimetres(PAPER.height)};margin:0}</style>`,
    defs,
    `<rect width="${PAPER.width}" height="${height}" fill="#fff"/>`,
    `<g font-family="Nunito, Inter, Helvetica, Arial, sans-serif" text-anchor="middle" fill="${INKS.plain}">`,
    ...sheets.map((sheet, index) => `<g transform="translate(0 ${index * PAPER.height})">${sheet}</g>`),
    "</g></svg>",
  ].join("");
}
