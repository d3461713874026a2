import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range, sum } from "../../../src/core/base/numbers.ts";
import { panelsOf, partPictures } from "../../../src/core/render/booklet/panels.ts";
import { renderSteps } from "../../../src/core/render/index.ts";
import { describeInBrowser } from "../../support/browser.ts";
import { launchChromium } from "../../support/chromium.ts";
import { runs } from "../../support/property.ts";
import { COTTAGE, GATES, gameBlock, MENAGERIE, parseSvg } from "../../support/scenes.ts";

/** A wall of planks, course by course. */
const wallOf = (count: number, across: number) =>
  range(count).map((index) =>
    gameBlock("RectSmall", 0.85 * (index % across), 0.11 + 0.22 * Math.floor(index / across)),
  );

describe("the pictures", () => {
  test("hold every step once, whole and in order, and are few", async () => {
    await fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 200, size: "max" }),
        fc.integer({ min: 1, max: 12 }),
        (sizes, across) => {
          const steps = sizes.map((size, step) => range(size).map((index) => sum(sizes.slice(0, step)) + index));
          const panels = panelsOf({ blocks: wallOf(sum(sizes), across), steps });
          expect(panels.flat()).toEqual(steps);
          expect(panels.length).toBeLessThanOrEqual(24);
          expect(panels).not.toContainEqual([]);
        },
      ),
      runs(100),
    );
  });

  test("end where courses do", () => {
    const sizes = panelsOf({ blocks: wallOf(66, 3) }).map(({ length }) => length);
    expect([sizes.length, new Set(sizes)]).toEqual([12, new Set([3, 6])]);
  });

  test("go from the ground up for a result that has no steps", () => {
    expect(panelsOf({ blocks: wallOf(4, 2).reverse() }).flat(2)).toEqual([3, 2, 1, 0]);
  });

  test.each([[[[0], [1]]], [[[0], [0], [1]]], [[[0], [1], [7]]]])(
    "are refused for the steps %j of three blocks",
    (steps) => {
      expect(() => renderSteps({ blocks: wallOf(3, 3), steps })).toThrow(/name each block once/);
    },
  );
});

test("parts differ by colour, but not by being turned or mirrored", () => {
  const counts = (shape: string) =>
    partPictures(COTTAGE).flatMap(({ part }) => (part.shape === shape ? part.count : []));
  expect([counts("Box2x2"), counts("Slope"), counts("Box4x2")]).toEqual([[4, 1, 1], [2], [4]]);
});

describe("the booklet", () => {
  const countsIn = (svg: string) => [...svg.matchAll(/>(\d+)×</g)].map(([, count]) => Number(count));

  test.each([[COTTAGE], [GATES], [wallOf(1, 1)], [[]]])(
    "counts each block on its cover and beside one picture",
    (blocks) => {
      const svg = renderSteps({ blocks });
      const { ids, links } = parseSvg(svg);
      expect(new Set(links)).toEqual(new Set(ids.map((id) => `#${id}`)));
      expect(sum(countsIn(svg))).toBe(2 * blocks.length);
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    },
  );

  test("says when blocks go on together", () => {
    const says = (steps) => renderSteps({ blocks: wallOf(3, 3), steps }).includes("together");
    expect([says([[0], [1], [2]]), says([[0], [1, 2]])]).toEqual([false, true]);
  });

  test("keeps titles and shape names as text", () => {
    const { tags, text } = parseSvg(
      renderSteps({ blocks: [{ ...GATES[0], shape: "<a>&\0" }] }, { title: "</title><b>" }),
    );
    expect(text).toContain("<a>&");
    expect(text).toContain("</title><b>");
    expect(tags.filter(({ name }) => name === "a" || name === "b")).toEqual([]);
  });

  test("has few sheets, and grows only in step with the blocks", () => {
    const blocks = wallOf(10_000, 50).map((block, index) => ({
      ...block,
      colour: `#${String(index % 300).padStart(6, "0")}`,
    }));
    const svg = renderSteps({ blocks });
    expect(svg).toContain(`height="${5 * 279}mm"`);
    expect(svg).toMatch(/>and \d+ more</);
    expect(svg.length / blocks.length).toBeLessThan(250);
  });

  test("is not made for a level", () => {
    expect(() => renderSteps(MENAGERIE)).toThrow(/this is a level/);
  });
});

describeInBrowser("the booklet in a browser", () => {
  test("prints one sheet to a page, on A4 and on Letter", async () => {
    await using browser = await launchChromium();
    const page = await browser.newPage();
    await page.goto(`data:image/svg+xml,${encodeURIComponent(renderSteps({ blocks: COTTAGE }))}`);
    for (const format of ["A4", "Letter"]) {
      expect(String(await page.pdf({ format })).match(/\/Type \/Page\b/g)).toHaveLength(3);
    }
  });
});
