import * as fc from "fast-check";
import { getStroke } from "perfect-freehand";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { openSketch } from "../../../../src/core/formats/open.ts";
import { readSketch } from "../../../../src/core/interpret/index.ts";
import { boxesIn, boxOf, svg } from "../../../support/marks.ts";
import { cornersOf, createPen, paint, toPng } from "../../../support/pen.ts";
import { runs } from "../../../support/property.ts";
import { expectRefusal, unlessRefused } from "../../../support/refusal.ts";

const POST = '<rect x="100" y="50" width="40" height="200"/>';
const OTHER = '<rect x="200" y="50" width="40" height="200"';
const LYING = '<rect x="20" y="130" width="200" height="40"';
const THE_POST = [[100, 50, 140, 250]];

test.each([
  ["rect", POST],
  ["rounded rect", '<rect x="100" y="50" width="40" height="200" rx="8"/>'],
  ["rect in units", '<rect x="25%" y="37.5pt" width="40px" height="5.29167cm"/>'],
  ["polygon", '<polygon points="100,50 140,50 140,250 100,250"/>'],
  ["polygon with a comma at its end", '<polygon points="100,50, 140,50, 140,250, 100,250, "/>'],
  ["rect beside a path of none", `<path d="none"/>${POST}`],
  ["rect turned about an origin", `${LYING} transform="rotate(90)" transform-origin="120 150"/>`],
  ["rect turned about a share of the page", `${LYING} style="transform:rotate(90deg);transform-origin:30%"/>`],
  [
    "rect turned about its own middle",
    `${LYING} transform="matrix(0 1 -1 0 0 0)" style="transform-box: fill-box; transform-origin: 50% 50%"/>`,
  ],
  [
    "rect grown from its own corner",
    '<rect x="100" y="150" width="20" height="100" style="transform:scale(2);transform-box:fill-box;transform-origin:bottom left"/>',
  ],
  [
    "rect that is turned over",
    '<rect x="100" y="50" width="40" height="200" style="transform:translate(0,300px) scaleY(-1)"/>',
  ],
  [
    "rect turned by a share of a turn",
    '<rect x="260" y="50" width="40" height="200" style="transform:translate(100%,100%) rotate(.5turn)"/>',
  ],
  ["rect turned in radians", `${LYING} style="transform:rotateZ(1.5708RAD);transform-origin:120px 150px"/>`],
  [
    "rect moved by a share of itself",
    '<rect x="120" width="40" height="200" style="transform-box:fill-box;transform:translate(-50%,25%)"/>',
  ],
  [
    "rect moved in depth",
    '<rect width="20" height="100" style="transform:translate3d(100px,50px,9px) scale3d(2,200%,1)"/>',
  ],
  [
    "rect with single transforms",
    '<rect width="100" height="20" style="scale:2;rotate:100grad;translate:140px 50px"/>',
  ],
  [
    "group turned about its own middle",
    `<g style="transform:rotate(90deg);transform-box:fill-box;transform-origin:center">${LYING}/></g>`,
  ],
  ["rect that is sized in CSS", '<style>rect{x:100px;width:10%}</style><rect y="50" width="1" height="200"/>'],
  ["path that is set in CSS", `<path style='d:path("M100 50h40v200h-40z")'/>`],
  [
    "copy by another prefix",
    '<defs><rect id="a" width="40" height="200"/></defs><use xmlns:q="http://www.w3.org/1999/xlink" q:href=" #a" x="100" y="50"/>',
  ],
  ["first choice", `<switch><title/>${POST}${OTHER}/></switch>`],
  [
    "first choice that applies",
    `<switch><foreignObject requiredExtensions="x"/>${OTHER} systemLanguage="fr"/><g>${POST}</g>${OTHER}/></switch>`,
  ],
  ["polyline", '<polyline points="100 50,140 50&#10;140 250 100 250 100 50"/>'],
  ["line", '<line x1="100" y1="50" x2="140" y2="250" stroke="red"/>'],
  ["ellipse", '<ellipse cx="120" cy="150" rx="20" ry="100"/>'],
  ["circle", '<circle r="20" transform="translate(120 150)scale(1,5)"/>'],
  ["terse path", '<path d="m1e2 50h40v2e2H100z"/>'],
  [
    "curves",
    '<path d="M100 150C100 50 110 50 120 50S140 50 140 150Q140 250 120 250T100 150" fill="none" stroke="red"/>',
  ],
  ["arcs", '<path d="M100 70a20 20 0 0140 0V230a20 20 0 01-40 0z"/>'],
  ["copy", '<defs><rect id="a" width="40" height="200"/></defs><use xlink:href="#a" x="100" y="50"/>'],
  [
    "symbol",
    '<use href="#s" x="100" y="50" width="40" height="200"/><symbol id="s" viewBox="0 0 1 5"><rect width="1" height="5"/></symbol>',
  ],
])("a %s is found in its place", async (_, body) => expect(await boxesIn(svg(body))).toEqual(THE_POST));

describe("shapes lie where an independent renderer draws them", () => {
  const SHAPE = '<path d="M20 20h60v30L20 70z"/>';
  test.each([
    svg(`<g transform="translate(200,100)"><g transform="rotate(30) scale(1.5 -1)">${SHAPE}</g></g>`),
    svg(`<g transform="matrix(1 .2 -.3 2 90 10), rotate(-45 50 50)"><a>${SHAPE}</a></g>`),
    svg(`<g transform="skewX(20)skewY(-10) translate(50)">${SHAPE}</g>`),
    svg(SHAPE, 'width="400" height="300" viewBox="-10 10 100 100"'),
    svg(SHAPE, 'width="400" height="300" viewBox="0 0 100 100" preserveAspectRatio="none"'),
    svg(SHAPE, 'width="400" height="300" viewBox="0,0,100,100" preserveAspectRatio="xMaxYMin slice"'),
    svg(`<svg width="50" height="40">${SHAPE}</svg>`),
    svg(SHAPE, 'viewBox="-50 -20 400 300"'),
    svg(`<svg x="50" y="20" width="50%" height="250" viewBox="0 0 100 100">${SHAPE}</svg>`),
  ])("%s", async (file) => {
    const { data, info } = await sharp(Buffer.from(file)).extractChannel(3).raw().toBuffer({ resolveWithObject: true });
    const painted = [...data.keys()].filter((at) => data[at] > 0);
    const expected = boxOf(painted.map((at) => [at % info.width, Math.floor(at / info.width)]));
    const [found] = await boxesIn(file);
    for (const [side, edge] of expected.entries()) expect(Math.abs(found[side] - edge)).toBeLessThanOrEqual(3);
  });
});

test.each([
  ["a white background", `<rect width="100%" height="100%" fill="#FFF"/>${POST}`],
  ["a dark background", `<path d="M0 0H400V300H0z" fill="#121212"/><g fill="white">${POST}</g>`],
  [
    "a background and a grid",
    `<rect width="400" height="300" fill="ivory"/><rect x="-1" width="402" height="300" fill="url(#grid)"/>${POST}`,
  ],
  ["a page border", `<rect width="400" height="300" fill="none" stroke="grey"/>${POST}`],
  ["white paint on white paper", `${OTHER} fill="rgb(100%, 100%, 100%)"/>${POST}`],
  ["a shape off the page", `${POST}<rect x="500" width="40" height="200"/>`],
  ["a hidden layer", `${POST}<g style="display:none">${OTHER}/></g>`],
  ["a hidden shape", `${POST}<g visibility="hidden">${OTHER}/></g>`],
  ["a clear shape", `${POST}${OTHER} opacity="0"/>${OTHER} fill-opacity="0"/>${OTHER} fill="#0000"/>`],
  ["definitions", `${POST}<clipPath>${OTHER}/></clipPath><mask>${OTHER}/></mask><marker>${OTHER}/></marker>`],
  ["a comment", `${POST}<!-- ${OTHER}/> -->`],
  ["a script", `${POST}<script><![CDATA[ if (1 < 2) write('${OTHER}/>') ]]></script>`],
])("%s is no part of the drawing", async (_, body) => expect(await boxesIn(svg(body))).toEqual(THE_POST));

test("a transform of the root turns the page about its middle", async () => {
  const file = svg(
    '<rect x="25" y="0" width="10" height="50"/>',
    'width="400" height="300" viewBox="0 0 100 75" style="transform:scaleY(-1)"',
  );
  expect(await boxesIn(file)).toEqual([[100, 100, 140, 300]]);
});

test("a rectangle with no straight side left is an oval", async () => {
  const [{ points }] = (await openSketch(svg('<rect width="40" height="40" rx="50%"/>'))).strokes;
  for (const [x, y] of points) expect(Math.hypot(x - 20, y - 20)).toBeCloseTo(20, 1);
});

test("a view box that cuts off most of the drawing is named, and one that cuts off a little is not", async () => {
  const codesAt = async (viewBox: string) =>
    (await openSketch(svg(`${POST}${OTHER}/>`, `viewBox="${viewBox}"`))).warnings.map(({ code }) => code);
  expect(await codesAt("0 0 400 100")).toEqual(["drawing_cropped"]);
  expect(await codesAt("0 0 24 24")).toEqual(["drawing_cropped"]);
  expect(await codesAt("0 0 400 220")).toEqual([]);
});

test("a white pen on no background is still a drawing", async () => {
  expect(await boxesIn(svg(`<g fill="none" stroke="#fff">${POST}</g>`))).toEqual(THE_POST);
});

test("a page that is cropped to one block keeps it", async () => {
  const file = svg(`<rect x="1" y="1" width="398" height="298" fill="red" stroke="black" stroke-width="2"/>${POST}`);
  expect(await boxesIn(file)).toHaveLength(2);
});

test("style comes from parents, attributes, sheets and the style attribute, in that order", async () => {
  const sheet = `<style><![CDATA[ @import url(x.css); /* } */ #c { stroke-width: 5 } .b, .z { stroke-width: 3 }
    .a { stroke-width: 4px; fill: none } rect { stroke: currentColor }
    @media (prefers-color-scheme: dark) { .a { stroke-width: 9 } } ]]></style>`;
  const shapes = ["", 'stroke-width="2"', 'stroke-width="2" class="b"', 'class="a b"', 'class="a" id="c"']
    .concat('id="c" style="stroke-width : 6 ; fill:light-dark(#fff, #000)"', 'transform="scale(7)"')
    .map((attributes, at) => `<rect x="${at < 6 ? 20 * at : 20}" width="9" height="9" ${attributes}/>`);
  const { strokes } = await openSketch(svg(`<g stroke-width="1">${shapes.join("")}</g>${sheet}`));
  expect(strokes.map(({ width }) => width)).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(strokes.map(({ filled = false }) => +filled)).toEqual([1, 1, 1, 0, 0, 0, 1]);
});

describe("as apps export it", () => {
  const BLOCKS = [
    { x: 60, y: 140, width: 40, height: 130 },
    { x: 300, y: 140, width: 40, height: 130 },
    { x: 40, y: 100, width: 320, height: 40 },
  ];
  const ring = (points) => `M${points.join(" ")}z`;
  const inset = ({ x, y, width, height }, by) => ({
    x: x + by,
    y: y + by,
    width: width - 2 * by,
    height: height - 2 * by,
  });
  const trail = ({ points }) => `<path d="${ring(getStroke(points, { size: 4, streamline: 0, last: true }))}"/>`;
  const twice = (block, seed) => {
    const [rough, steady] = [2, 1].map((wobble) => createPen({ seed: seed + wobble, wobble }).sides(cornersOf(block)));
    return rough.flatMap((side, index) => [side, steady[index]]);
  };

  test.each([
    ["the outlines of a pen's strokes", BLOCKS.map(createPen().rectangle).map(trail)],
    [
      "the outlines of one stroke for each side",
      BLOCKS.map(cornersOf)
        .flatMap(createPen({ overshoot: 2 }).sides)
        .map(trail),
    ],
    [
      "lines turned into fills with holes",
      BLOCKS.map(
        (it) => `<path fill-rule="evenodd" d="${[-2, 2].map((by) => ring(cornersOf(inset(it, by)))).join("")}"/>`,
      ),
    ],
    [
      "every side drawn twice, roughly",
      BLOCKS.map(twice).map(
        (sides) =>
          `<path fill="none" stroke="#1e1e1e" stroke-width="2" d="${sides.map(({ points }) => `M${points.join(" ")}`).join("")}"/>`,
      ),
    ],
    [
      "a block that was rubbed out",
      [...BLOCKS, { x: 160, y: 30, width: 80, height: 50 }]
        .map((it) => `<path fill="none" stroke="#000" stroke-width="3" d="${ring(cornersOf(it))}"/>`)
        .concat('<path stroke="#fff" stroke-width="70" d="M150 55H250"/>'),
    ],
    [
      "coloured blocks with no outline",
      BLOCKS.map((it, index) => `<path fill="#${index}8c" d="${ring(cornersOf(it))}"/>`),
    ],
  ])("%s", async (_, shapes) => {
    const { rectangles, transform } = (await readSketch(svg(shapes.join("")))).sketch;
    const placed = rectangles.map((it) => ({ ...it, x: it.x + transform[0][2], y: it.y + transform[1][2] }));
    const isNear = (block) => (found) => Object.keys(block).every((key) => Math.abs(found[key] - block[key]) < 9);
    expect(placed).toHaveLength(BLOCKS.length);
    for (const block of BLOCKS) expect(placed.filter(isNear(block))).toHaveLength(1);
  });

  test("a picture in an SVG wrapper", async () => {
    const png = toPng(paint(BLOCKS.map(createPen().rectangle), { width: 400, height: 300 }));
    const file = svg(`<image xlink:href="data:image/png;base64,${Buffer.from(png).toString("base64")}"/>`);
    expect(await readSketch(file)).toEqual(await readSketch(png));
  });

  test("prefixed names, a document type and what follows the root", async () => {
    const file = `<?xml version="1.0"?><!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
      <!ENTITY ns "http://www.w3.org/2000/svg"> ]><s:svg xmlns:s="&ns;">${POST.replace("<", "<s:")}</s:svg>\0<`;
    expect(await boxesIn(file)).toEqual(THE_POST);
  });
});

test("text and references to other files are left out, with a warning", async () => {
  const body = `${POST}<text>A&nbsp;post</text><use href="other.svg#a"/><image href="other.png"/>`;
  const { strokes, warnings } = await openSketch(svg(body));
  expect(strokes).toHaveLength(1);
  expect(warnings).toEqual([{ code: "content_ignored", detail: expect.stringContaining("text, references") }]);
});

test("entities are never expanded", async () => {
  const levels = Array.from({ length: 12 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
  const type = `<!DOCTYPE svg [<!ENTITY e0 "1"><!ENTITY file SYSTEM "other.svg">${levels.join("")}]>`;
  expect(await boxesIn(type + svg(`${POST}<g class="&e12;">&e12;&file;</g>`))).toEqual(THE_POST);
  await expectRefusal(openSketch(type + svg('<rect width="&e0;" height="1"/>')), 400, "invalid_svg", /&e0;/);
});

test.each([
  ["a file that is cut off", svg(POST).slice(0, -6), /cut off/],
  ["a broken tag", svg('\n<rect x="1 y="2"/>'), /Line 2/],
  ["an unclosed group", svg(`<g>${POST}`), /<g> on line 1.*never closed/],
  ["a negative size", svg('\n\n<rect width="-4" height="2"/>'), /line 3.*width="-4"/],
  ["a length that is no number", svg('<rect x="NaN" width="4" height="2"/>'), /x="NaN"/],
  ["broken path data", svg('<path d="M0 0L1 undefined"/>'), /<path>.*points/],
])("%s is named", (_, file, detail) => expectRefusal(openSketch(file), 400, "invalid_svg", detail));

const copiesOfCopies = (leaf: string) =>
  `<defs><g id="g0">${leaf}</g>${Array.from({ length: 9 }, (_, at) => `<g id="g${at + 1}">${`<use href="#g${at}"/>`.repeat(10)}</g>`).join("")}</defs><use href="#g9"/>`;

test.each([
  ["deep groups", () => "<g>".repeat(10_000), "too_deep"],
  ["a copy of itself", () => '<g id="a"><use href="#a"/></g>', "too_deep"],
  ["copies of copies", () => copiesOfCopies(""), "too_many_items"],
  ["copies of a long attribute", () => copiesOfCopies(`<path d="${" ".repeat(500_000)}"/>`), "too_many_items"],
  ["many tags", () => "<g/>".repeat(60_000), "too_many_items"],
  ["many attributes", () => `<g ${'a="" '.repeat(1000)}/>`, "too_many_items"],
  ["many escapes", () => `<g a="${"&lt;".repeat(500_000)}"/>`, "too_many_items"],
  ["many selectors", () => `<style>${"a,".repeat(30_000)}b{}</style>`, "too_many_items"],
  ["many points", () => `<path d="M0 0${"h1".repeat(200_001)}"/>`, "too_many_items"],
])("%s meet a limit", (_, body, code) => expectRefusal(openSketch(svg(body())), 413, code, /limit of \d+/));

describe("a sketch or a clear refusal comes of", () => {
  const readsOrRefuses = async (file: string) => {
    const rectangles = (await unlessRefused(readSketch(file)))?.sketch.rectangles ?? [];
    expect(rectangles.flatMap(Object.values).every(Number.isFinite)).toBe(true);
  };
  const number = fc.oneof({ weight: 12, arbitrary: fc.integer({ min: 0, max: 300 }) }, fc.double());
  const template = fc.constantFrom(
    '<rect x="?" y="?" width="?" height="?%" stroke="red" stroke-width="?"/>',
    '<path d="M? ?c? ? ? ? ? ?a? ? ? 0 1 ? ?zl? ?t? ?" fill-rule="evenodd"/>',
    '<polygon points="? ? ? ? ? ?" fill="#fff" transform="matrix(? 0 0 ? ? ?)"/>',
    '<svg width="?" viewBox="? ? ? ?"><circle id="a" r="?" transform="skewX(?)"/></svg>',
    '<use href="#a" x="?" style="stroke:rgb(?,?,?);stroke-width:?"/>',
  );
  const file = fc
    .tuple(fc.array(template, { minLength: 1, maxLength: 4 }), fc.array(number, { minLength: 70, maxLength: 70 }))
    .map(([shapes, numbers]) => {
      let next = 0;
      return svg(shapes.join(""), 'viewBox="0 0 ? ?"').replaceAll("?", () => String(numbers[next++]));
    });

  test("any numbers", () => fc.assert(fc.asyncProperty(file, readsOrRefuses), runs(40)));

  test("any typo in the text", () =>
    fc.assert(
      fc.asyncProperty(
        file,
        fc.nat(),
        fc.nat(9),
        fc.constantFrom(..."<>/\"'&#=-!?e. ", ""),
        async (text, at, cut, typo) => {
          const from = at % text.length;
          await unlessRefused(openSketch(text.slice(0, from) + typo + text.slice(from + cut)));
        },
      ),
      runs(200),
    ));
});
