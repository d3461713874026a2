import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cosSin, range } from "../../../src/core/base/numbers.ts";
import { KITS } from "../../../src/core/model/kits.ts";
import { polygonFace } from "../../../src/core/render/art/face.ts";
import { renderSteps, renderSvg } from "../../../src/core/render/index.ts";
import { createLevelFigures } from "../../../src/core/render/level.ts";
import { artZoom } from "../../../src/core/render/structure.ts";
import { runs } from "../../support/property.ts";
import { COTTAGE, GATES, gameBlock, MENAGERIE, paintedBlock, parseSvg } from "../../support/scenes.ts";

const svgOf = (blocks, options?) => renderSvg({ blocks }, options);

describe.each([
  ["a structure", svgOf(GATES), "A structure of 9 wood, stone and ice blocks, including 3 added supports"],
  ["painted blocks", svgOf(COTTAGE), "A structure of 24 painted blocks, including 1 added support"],
  ["no blocks", svgOf([]), "A structure of 0 blocks"],
  ["a level", renderSvg(MENAGERIE), "A level with 36 blocks, 3 pigs, 1 TNT crate and 5 birds"],
])("%s", (_, svg, title) => {
  test("is an image with a title", () => {
    expect(parseSvg(svg).tags[0]).toMatchObject({ name: "svg", role: "img" });
    expect(parseSvg(svg).text).toBe(title);
  });

  test("refers only to itself, and needs no script or style", () => {
    const { tags, ids, links } = parseSvg(svg);
    expect(new Set(links)).toEqual(new Set(ids.map((id) => `#${id}`)));
    expect(new Set(tags.map(({ name }) => name))).toEqual(new Set(["svg", "title", "defs", "g", "path", "use"]));
    expect(svg).not.toMatch(/style|class|url\(|NaN|undefined/);
  });
});

test("two pictures on one page share no id", () => {
  const ids = [GATES, GATES.slice(1), GATES.toReversed()].flatMap((blocks) => parseSvg(svgOf(blocks)).ids);
  expect(new Set(ids).size).toBe(ids.length);
});

test("blocks that look alike are drawn once", () => {
  const { ids, links } = parseSvg(svgOf([0, 1, 2, 3].map((x) => gameBlock("RectFat", x, 0.215))));
  expect([ids.length, links.length]).toEqual([2, 5]);
});

test("size sets the longer side", () => {
  expect(parseSvg(svgOf(GATES, { size: 300 })).tags[0].width).toBe("300");
  expect(parseSvg(svgOf([gameBlock("RectBig", 0, 1.03, { rotation: 90 })], { size: 300 })).tags[0].height).toBe("300");
});

test.each([2 ** -16, 2 ** 16])("a kit whose unit is %d looks the same", (unit) => {
  const inUnits = (unit: number) =>
    GATES.map((b) => ({
      ...b,
      shape: "Mine",
      x: b.x * unit,
      y: b.y * unit,
      width: b.width * unit,
      height: b.height * unit,
    }));
  expect(svgOf(inUnits(unit))).toBe(svgOf(inUnits(1)));
});

test("any title and any shape name stay text", async () => {
  const markup = `</title><script>alert("&")</script>`;
  expect(parseSvg(svgOf(GATES, { title: markup })).text).toBe(markup);
  const anyText = fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) });
  await fc.assert(
    fc.property(anyText, (text) => {
      const { tags } = parseSvg(svgOf([{ ...GATES[2], shape: text + markup }], { title: `\0${text}${markup}` }));
      expect(tags.map(({ name }) => name)).not.toContain("script");
    }),
    runs(100),
  );
});

test("a block of any size takes bounded room", async () => {
  const side = fc.double({ min: 1e-6, max: 1e6, noNaN: true });
  await fc.assert(
    fc.property(fc.constantFrom(...GATES), side, side, (block, width, height) => {
      const svg = svgOf([GATES[0], { ...block, width, height }]);
      expect(svg).not.toMatch(/NaN|Infinity/);
      expect(svg.length).toBeLessThan(30_000);
    }),
    runs(200),
  );
});

test("a colour that is no colour cannot add markup", () => {
  const svg = svgOf([{ ...COTTAGE[0], colour: '#fff"/><script/><path d="' }]);
  expect(parseSvg(svg).tags.map(({ name }) => name)).not.toContain("script");
});

test("any outline can be drawn, however degenerate", async () => {
  const corner = fc.tuple(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 0, max: 3 }));
  const block = fc.tuple(fc.constantFrom("#ff0000", undefined), fc.array(corner, { minLength: 3, maxLength: 9 }));
  await fc.assert(
    fc.property(block, fc.constantFrom(...GATES), ([colour, outline], { material, source }) => {
      const odd = { ...paintedBlock("Odd", colour, outline), width: 3, height: 3, material, source };
      expect(svgOf([odd])).not.toMatch(/NaN|Infinity|undefined/);
    }),
    runs(300),
  );
});

test("a wheel is rounded, while an octagon and a shallow roof keep their corners", () => {
  const regular = (count: number) => range(count).map((index) => cosSin((360 * index) / count));
  // biome-ignore format: a table
  const hipped = [[-3, 0], [3, 0], [1, 1], [-1, 1]];
  expect([regular(12), regular(8), hipped].map((ring) => polygonFace(ring).rim.length)).toEqual([48, 8, 4]);
});

test("a built-in kit is drawn to one scale, whichever of its shapes are used", () => {
  const zooms = KITS.bricks.map(({ name, ...size }) => artZoom([{ ...GATES[0], shape: name, ...size }]));
  expect(new Set(zooms)).toEqual(new Set([0.11]));
});

test.each([
  ["a picture", renderSvg],
  ["a booklet", renderSteps],
])("%s does not depend on those drawn before it", (_, render) => {
  const before = render({ blocks: COTTAGE });
  const shades = range(600).map((blue) => ({ ...COTTAGE[0], colour: `#${String(blue).padStart(6, "0")}` }));
  for (const count of [0, 1, 100, 490, 500, 600]) {
    svgOf(shades);
    svgOf(shades.slice(0, count));
    expect(render({ blocks: COTTAGE })).toBe(before);
  }
});

describe("the frames of a game", () => {
  test("keep their sprites", () => {
    const figuresOf = createLevelFigures();
    const moved = { ...MENAGERIE, blocks: MENAGERIE.blocks.map((block) => ({ ...block, x: block.x + 1 })) };
    const before = figuresOf(MENAGERIE);
    expect(figuresOf(moved).filter(({ sprite }, index) => sprite !== before[index].sprite)).toEqual([]);
  });

  test("show the next bird in the drawn pouch, or on the ground while another flies", () => {
    const bare = { blocks: [], pigs: [], tnt: [], platforms: [], birds: ["red"], slingshot: { x: 0.15, y: 1.2 } };
    expect(createLevelFigures()({ ...bare, pull: { x: -1, y: -0.5 } }).at(-1)).toMatchObject({ x: -1, y: 1.5 });
    const flying = [{ type: "egg", x: 3, y: 4, rotation: 5 }];
    const figures = createLevelFigures()({ ...bare, flying, blasts: [{ x: 6, y: 7, radius: 2, age: 0.5 }] });
    expect(figures.slice(-3)).toMatchObject([{ y: 0.23 }, { x: 3, y: 4 }, { x: 6, y: 7 }]);
  });
});
