import { describe, expect, test } from "vitest";
import { openSketch } from "../../../../src/core/formats/open.ts";
import { boxesIn, difference, redrawn, svg } from "../../../support/marks.ts";
import { expectRefusal } from "../../../support/refusal.ts";

const HOUSE = `<path d="M60 120H260V280H60z" fill="orange"/><path d="M40 120L160 20L280 120z" fill="red"/>
  <path d="M20 290H380M320 290V60M300 100H390" fill="none" stroke="green" stroke-width="6"/>`;
const LEFT = '<rect width="170" height="300"/>';
const ALL_WHITE = '<rect width="400" height="300" fill="#fff"/>';

describe("what is left matches what an independent renderer draws", () => {
  test.each([
    ["a clip", `<clipPath id="c">${LEFT}</clipPath><g clip-path="url(#c)">${HOUSE}</g>`],
    [
      "a clip of two shapes",
      `<clipPath id="c">${LEFT}<circle cx="320" cy="100" r="40" fill="none"/></clipPath><g style="clip-path:url('#c')">${HOUSE}</g>`,
    ],
    [
      "a clip that is moved with its user",
      `<clipPath id="c" transform="rotate(20)">${LEFT}</clipPath><g transform="translate(60) scale(.8)" clip-path="url(#c)">${HOUSE}</g>`,
    ],
    [
      "a clip in shares of its user",
      `<clipPath id="c" clipPathUnits="objectBoundingBox"><rect y=".5" width=".4" height=".4"/></clipPath><g clip-path="url(#c)">${HOUSE}</g>`,
    ],
    [
      "a clip that is a copy",
      `<defs><rect id="r" width="170" height="300"/></defs><clipPath id="c"><use href="#r" x="100"/></clipPath><g clip-path="url(#c)">${HOUSE}</g>`,
    ],
    [
      "a clip on a copy",
      `<defs><g id="h">${HOUSE}</g></defs><clipPath id="c">${LEFT}</clipPath><use href="#h" x="90" clip-path="url(#c)"/>`,
    ],
    [
      "a clip on a clip",
      `<clipPath id="d"><rect width="400" height="200"/></clipPath><clipPath id="c" clip-path="url(#d)">${LEFT}</clipPath><g clip-path="url(#c)">${HOUSE}</g>`,
    ],
    [
      "an even-odd clip",
      `<clipPath id="c"><path clip-rule="evenodd" d="M0 0H400V300H0zM200 0H340V300H200z"/></clipPath><g clip-path="url(#c)">${HOUSE}</g>`,
    ],
    [
      "a huge fill in a clip",
      `<clipPath id="c"><path d="M60 280V120L160 20L260 120V280z"/></clipPath><rect x="-9000" y="-9000" width="20000" height="20000" fill="red" clip-path="url(#c)"/>`,
    ],
    [
      "an eraser in a mask",
      `<mask id="m">${ALL_WHITE}<path d="M100 -20L340 320" stroke="#000" stroke-width="50"/></mask><g mask="url(#m)">${HOUSE}</g>`,
    ],
    [
      "a mask that shows again what it hid",
      `<mask id="m">${ALL_WHITE}${LEFT}<circle cx="90" cy="200" r="50" fill="white"/></mask><g mask="url(#m)">${HOUSE}</g>`,
    ],
    ["a mask that inherits its paint", `<g fill="white"><mask id="m">${LEFT}</mask></g><g mask="url(#m)">${HOUSE}</g>`],
    [
      "a mask with a frame",
      `<mask id="m" maskUnits="userSpaceOnUse" x="100" y="0" width="100" height="200">${ALL_WHITE}</mask><g mask="url(#m)">${HOUSE}</g>`,
    ],
    ["a nested viewport", `<svg x="20" width="170" height="200">${HOUSE}</svg>`],
    ["a white pen", `${HOUSE}<path d="M100 -20L340 320" stroke="#fff" stroke-width="50"/>`],
    [
      "paint of the background's colour",
      `<rect width="400" height="300" fill="#fff"/>${HOUSE}<rect x="130" y="200" width="50" height="99" fill="#fff"/>`,
    ],
  ])("%s", async (_, body) => {
    const { strokes, warnings } = await openSketch(svg(body));
    expect(warnings).toEqual([]);
    expect(await difference(svg(body), svg(redrawn(strokes)))).toBeLessThan(0.03);
    expect(await difference(svg(body), svg(HOUSE))).toBeGreaterThan(0.08);
  });
});

const BOX = 'd="M100 50H140V250H100z"';

test.each([
  ["a clip round the page", `<clipPath id="c">${ALL_WHITE}</clipPath><path ${BOX} stroke="red" clip-path="url(#c)"/>`],
  [
    "a mask that keeps the inner half of its line",
    `<mask id="m" fill="white"><path ${BOX}/></mask><path ${BOX} fill="none" stroke="red" mask="url(#m)"/>`,
  ],
  ["a mask of opacity", `<mask id="m" style="mask-type:alpha">${LEFT}</mask><path ${BOX} mask="url(#m)"/>`],
  ["a link to no clip", `<path ${BOX} clip-path="url(#missing)"/>`],
  ["an eraser that came before it", `<path d="M0 0L400 300" stroke="#fff" stroke-width="50"/><path ${BOX}/>`],
])("a shape under %s stays exactly as it is", async (_, body) => {
  const [{ points }] = (await openSketch(svg(`<path ${BOX}/>`))).strokes;
  expect((await openSketch(svg(body))).strokes).toMatchObject([{ points }]);
});

test("an eraser no wider than the pen takes all of a line that it retraces", async () => {
  const line = (stroke: string) =>
    `<path d="M200 30C390 90 150 200 380 270" fill="none" stroke="${stroke}" stroke-width="1"/>`;
  const file = svg(`<mask id="m">${ALL_WHITE}${line("#000")}</mask><g mask="url(#m)"><path ${BOX}/>${line("red")}</g>`);
  expect(await boxesIn(file)).toEqual([[100, 50, 140, 250]]);
});

test("an empty clip hides everything", async () => {
  expect(await boxesIn(svg(`<clipPath id="c"/><g clip-path="url(#c)">${HOUSE}</g>`))).toEqual([]);
});

test("a line ends where a white block stands in front of it", async () => {
  const file = svg(`<g stroke="#000"><path d="M20 100H120"/><path ${BOX} fill="#fff"/></g>`);
  expect(await boxesIn(file)).toEqual([
    [20, 100, 100, 100],
    [100, 50, 140, 250],
  ]);
});

test("a mask for each of many eraser strokes, as react-sketch-canvas writes them, is within the limits", async () => {
  const indices = [...Array(60).keys()];
  const erasers = indices.map(
    (at) => `<path id="e${at}" stroke="#000" stroke-width="4" d="M${20 + 6 * at} 0${"v1".repeat(150)}"/>`,
  );
  const masks = indices.map(
    (at) =>
      `<mask id="m${at}">${ALL_WHITE}${indices
        .slice(at)
        .map((it) => `<use href="#e${it}"/>`)
        .join("")}</mask>`,
  );
  const lines = indices.map((at) => `<path mask="url(#m${at})" stroke="red" d="M${20 + 6 * at} 0V300"/>`);
  const boxes = await boxesIn(svg(`<g display="none">${erasers.join("")}</g>${masks.join("")}${lines.join("")}`));
  expect(boxes.map(([, top]) => top)).toEqual(indices.map(() => expect.closeTo(152, -1)));
});

test("copies of one shape in masks each take their own CSS variables", async () => {
  const mask = (paint: string) => `<mask id="${paint}"><use href="#all" style="--paint:${paint}"/></mask>`;
  const all = '<defs><rect id="all" width="400" height="300" style="fill:var(--paint)"/></defs>';
  const body = `<path d="M0 0h9v9H0z" mask="url(#black)"/><path ${BOX} mask="url(#white)"/>`;
  expect(await boxesIn(svg(all + mask("black") + mask("white") + body))).toEqual([[100, 50, 140, 250]]);
});

test("a mask that would cut the drawing into countless slivers is named in a warning", async () => {
  const indices = [...Array(100).keys()];
  const comb = `<mask id="m"><path stroke="#fff" stroke-width="2" d="${indices.map((at) => `M${4 * at} 0v300`).join("")}"/></mask>`;
  const { strokes, warnings } = await openSketch(svg(`${comb}<g mask="url(#m)">${HOUSE.repeat(9)}</g>`));
  expect(strokes.filter(({ filled }) => filled)).toHaveLength(18);
  expect(warnings[0].detail).toContain("so dense");
});

test("a clip of itself meets a limit", () =>
  expectRefusal(
    openSketch(svg(`<clipPath id="c" clip-path="url(#c)"/><path ${BOX} clip-path="url(#c)"/>`)),
    413,
    "too_deep",
  ));

test("an outline that is a filled path is painted, in colour, with its inside bare", async () => {
  const { ink } = await openSketch(svg('<path fill="red" d="M50 50H250V250H50zM70 70V230H230V70z"/>'));
  const at = ({ width, height }, x: number) => Math.floor(height / 2) * width + Math.floor(x * width);
  expect([0.05, 0.5].map((x) => ink.mask[at(ink, x)])).toEqual([1, 0]);
  const rgbAt = (x: number) => [...ink.colours.rgb.subarray(3 * at(ink.colours, x), 3 * at(ink.colours, x) + 3)];
  expect([0.05, 0.5].map(rgbAt)).toEqual([
    [255, 0, 0],
    [255, 255, 255],
  ]);
});

test.each(["#111", "white"])("an icon in %s is painted without colours", async (fill) => {
  const { ink } = await openSketch(svg(`<path fill="${fill}" d="M50 50H250V250H50zM70 70V230H230V70z"/>`));
  expect(ink).toMatchObject({ mask: expect.any(Uint8Array), colours: undefined });
});
