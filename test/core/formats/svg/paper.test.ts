import { describe, expect, test } from "vitest";
import { range } from "../../../../src/core/base/numbers.ts";
import { openSketch } from "../../../../src/core/formats/open.ts";
import { readSketch } from "../../../../src/core/interpret/index.ts";
import { boxesIn, coloursIn, svg } from "../../../support/marks.ts";

const PEN = 'fill="none" stroke="#223" stroke-width="3"';
const DRAWINGS = {
  house: `<g ${PEN}><path d="M120 140H280V260H120z"/><path d="M110 140L200 50L290 140"/></g>`,
  figure: `<g ${PEN}><circle cx="200" cy="70" r="25"/><path d="M200 95V190L160 260M200 190L240 260M150 130H250"/></g>`,
  cat: '<g fill="#c62"><ellipse cx="210" cy="200" rx="80" ry="50"/><path d="M100 170V90L125 115L150 90L160 170z"/></g>',
};
const each = (count: number, make: (at: number) => string) => range(count).map(make).join("");
const cells = (side: number, make: (x: number, y: number) => string) =>
  each(300 / side, (row) => each(400 / side, (column) => make(side * column, side * row)));
const rect = (x: number, y: number, width: number, height: number, paint: string) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${paint}/>`;
const lines = (step: number, paint: string) =>
  each(400 / step + 1, (at) => `<path d="M${step * at} 0V300" ${paint}/>`) +
  each(300 / step + 1, (at) => `<path d="M0 ${step * at}H400" ${paint}/>`);
const PAGE = rect(0, 0, 400, 300, 'fill="#fff"');

const PAPERS = {
  "a pale grid": lines(20, 'stroke="#e0e0e0"'),
  "a grid of black hairlines": lines(20, 'stroke="#000" stroke-width=".4"'),
  "a translucent grid": lines(20, 'stroke="#000" opacity=".15" stroke-width="3"'),
  "graph paper with bolder lines": lines(10, 'stroke="#cde" stroke-width=".5"') + lines(100, 'stroke="#7ad"'),
  "a grid in one path": `<path d="${each(21, (at) => `M${20 * at} 0v300M0 ${15 * at}h400`)}" stroke="#bbb"/>`,
  "a grid of thin fills": each(
    20,
    (at) => rect(20 * at, 0, 1, 300, 'fill="#ccc"') + rect(0, 15 * at, 400, 1, 'fill="#ccc"'),
  ),
  "a grid of cells": cells(20, (x, y) => rect(x, y, 20, 20, 'fill="#fff" stroke="#ccc"')),
  "an isometric grid":
    each(21, (at) => `<path d="M${20 * at} 0V300" stroke="#ccc"/>`) +
    each(9, (at) => `<path d="M0 ${30 * at + 30}L${40 * at + 40} 0" stroke="#ccc"/>`),
  dots: cells(20, (x, y) => `<circle cx="${x + 10}" cy="${y + 10}" r="1.2" fill="#999"/>`),
  "rules and a margin": `${each(12, (at) => `<path d="M0 ${50 + 21 * at}H400" stroke="#8be"/>`)}<path d="M50 0V300" stroke="#e66"/>`,
  "two guides": '<path d="M0 150H400" stroke="#ddd"/><path d="M200 0V300" stroke="#ddd"/>',
  "a chequered ground": cells(20, (x, y) => ((x + y) % 40 ? "" : rect(x, y, 20, 20, 'fill="#ccc"'))),
  "a sheet short of the page": rect(12, 9, 376, 282, 'rx="8" fill="#f8f6ee"'),
  "a sheet with a shadow on a desk":
    rect(0, 0, 400, 300, 'fill="#753"') +
    rect(36, 26, 340, 260, 'fill="#432"') +
    rect(30, 20, 340, 260, 'fill="#fdfcf7"'),
  "bands of shade":
    PAGE + each(4, (at) => rect(100 * at, 0, 400 - 100 * at, 300, `fill="hsl(40 10% ${96 - 5 * at}%)"`)),
  "a shaded corner": `${PAGE}<path d="M250 0H400V200z" fill="#dcdcdc"/>`,
  "a patch of nearly the paper's colour": `${rect(0, 0, 400, 300, 'fill="#f4f0e6"')}<circle cx="60" cy="200" r="40" fill="#f0ede1"/>`,
  "coloured paper in squares": cells(50, (x, y) => rect(x, y, 50, 50, 'fill="#9cf"')),
};

describe.each(Object.entries(DRAWINGS))("a %s", (_, drawing) => {
  test.each(Object.entries(PAPERS))("is read alone on %s", async (_, paper) =>
    expect(await boxesIn(svg(paper + drawing))).toEqual(await boxesIn(svg(drawing))),
  );

  test.each([
    ["a grid", PAPERS["a pale grid"]],
    ["a pattern", `<pattern id="p"/>${rect(0, 0, 400, 300, 'fill="url(#p)"')}`],
  ])("is read alone under %s", async (_, cover) =>
    expect(await boxesIn(svg(drawing + cover))).toEqual(await boxesIn(svg(drawing))),
  );
});

test("a grid is left out on a dark page, and on an endless one", async () => {
  const chalk = DRAWINGS.house.replace("#223", "#eee");
  expect(await boxesIn(svg(rect(0, 0, 400, 300, 'fill="#123"') + lines(20, 'stroke="#345"') + chalk))).toHaveLength(2);
  const grid = range(11).map((at) => ({
    type: "line",
    x: 0,
    y: 30 * at,
    points: [
      [0, 0],
      [400, 0],
    ],
    strokeColor: "#ddd",
  }));
  expect(await boxesIn({ elements: [...grid, { type: "ellipse", x: 90, y: 90, width: 99, height: 99 }] })).toHaveLength(
    1,
  );
});

describe("a tracer's outline of a dog", () => {
  const OUTER = "M90 90H150V130H310V250H270V200H170V250H130V150H90z";
  const INNER = "M95 95H145V135H305V245H275V195H165V245H135V145H95z";
  const EDGE = "M0 0H399V299H0z";
  const shape = (fill: string, ...rings: string[]) =>
    `<path fill-rule="evenodd" fill="${fill}" d="${rings.join("")}"/>`;
  const ink = shape("#222", OUTER, INNER);
  const inkIn = async (body: string) => {
    const { mask, cell } = (await openSketch(svg(body))).ink;
    return mask.reduce((count, it) => count + it, 0) * cell ** 2;
  };

  test.each([
    ["cut out of off-white paper", shape("#f7f4ec", EDGE, OUTER, INNER) + ink],
    ["cut out of grey paper", shape("#b9b5ac", EDGE, OUTER) + shape("#bcb7b0", INNER) + ink],
    ["cut out of blue paper, which comes last", ink + shape("#69d", EDGE, OUTER, INNER)],
    [
      "with its seams hidden",
      (shape("#f7f4ec", EDGE, OUTER, INNER) + ink).replace(/fill="(#\w+)"/g, '$& stroke="$1" stroke-width=".1"'),
    ],
    [
      "in light that fades from the middle",
      shape("#ccc", EDGE, "M9 9H390V290H9z") + shape("#d4d4d4", "M9 9H390V290H9z", OUTER) + shape("#eee", INNER) + ink,
    ],
    ["stacked", shape("#f7f4ec", EDGE) + shape("#222", OUTER) + shape("#f3f1e6", INNER)],
    ["stacked on the ink's colour", shape("#222", EDGE) + shape("#f7f4ec", EDGE, OUTER, INNER)],
  ])("%s has only its line for ink", async (_, body) => {
    const share = (await inkIn(body)) / (await inkIn(ink));
    expect(share).toBeGreaterThan(0.8);
    expect(share).toBeLessThan(1.1);
  });
});

test.each([
  [
    "a pale wall that stands in the page's corners",
    "#f2ead8",
    `${PAGE + rect(0, 120, 400, 180, 'fill="#f2ead8"')}<path d="M0 120L200 0L400 120z" fill="#b22"/>`,
  ],
  [
    "a pale tower with windows",
    "#eeeeee",
    rect(40, 10, 320, 280, 'fill="#eee"') + each(3, (at) => rect(70 + 100 * at, 60, 50, 50, "")),
  ],
  [
    "a ghost that touches each edge",
    "#e4e8ec",
    `${PAGE}<ellipse cx="200" cy="150" rx="200" ry="150" fill="#e4e8ec"/><circle cx="150" cy="99" r="20"/>`,
  ],
  [
    "pale courses within a wall",
    "#cccccc",
    `<g ${PEN}>${rect(20, 20, 360, 260, "")}</g>${each(9, (at) => `<path d="M20 ${46 + 26 * at}H380" stroke="#ccc"/>`)}`,
  ],
  [
    "a fence in the same pen",
    "#222233",
    `<g ${PEN}>${each(9, (at) => `<path d="M${20 + 45 * at} 30V280"/>`)}<circle cx="200" cy="99" r="20"/></g>`,
  ],
  [
    "a stack of pale blocks",
    "#bbbbbb",
    each(6, (at) => rect(20, 15 + 45 * at, 360, 45, 'fill="none" stroke="#bbb"')) + rect(99, 99, 30, 30, ""),
  ],
  ["a pale grid with nothing on it", "#e0e0e0", PAPERS["a pale grid"]],
])("%s is kept", async (_, colour, body) => expect(await coloursIn(svg(body))).toContain(colour));

describe.each([45, 50, 64])("%i × as many squares are read as one block", (count) => {
  const squares = (side: number, paintAt: (x: number, y: number) => string) =>
    each(count, (y) => each(count, (x) => rect(10 + 10 * x, 10 + 10 * y, side, side, paintAt(x, y))));

  test.each([
    ["of one colour", squares(10, () => 'fill="#c33"')],
    ["in bands of colour", squares(10, (_, y) => `fill="hsl(${70 * (y >> 4)} 70% 45%)"`)],
    ["with gaps", squares(7, () => "")],
    ["with outlines", squares(10, () => 'fill="#fc6" stroke="#000"')],
    ["as outlines alone", squares(8, () => 'fill="none" stroke="#000"')],
    ["in one path", `<path d="${each(count, (y) => each(count, (x) => `M${10 + 10 * x} ${10 + 10 * y}h9v9h-9z`))}"/>`],
  ])("%s", async (_, body) => {
    const { rectangles } = (await readSketch(svg(body, 'width="700" height="700"'))).sketch;
    const area = rectangles.reduce((total, { width, height }) => total + width * height, 0);
    expect(area / (10 * count) ** 2).toBeCloseTo(1, 0.7);
  });
});

test("a wall of fine pale squares is no grid of dots", async () => {
  const wall = each(90, (y) => each(90, (x) => rect(5 + x, 5 + y, 1, 1, 'fill="#bbb"')));
  const { ink } = await openSketch(svg(wall + rect(40, 40, 9, 9, ""), 'width="100" height="100"'));
  expect(ink.width * ink.cell).toBeGreaterThan(90);
});
