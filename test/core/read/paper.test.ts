import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { createRandom } from "../../../src/core/base/random.ts";
import { decodePicture } from "../../../src/core/formats/picture/index.ts";
import { readSketch } from "../../../src/core/interpret/index.ts";
import { findInk, type Page } from "../../../src/core/read/ink/index.ts";
import { drawingOf, ground, image, photo, STYLES, SUBJECTS, screen, TROUBLES } from "../../support/troubles.ts";

const pageIn = async (file: Promise<Buffer>): Promise<Page> => findInk(await decodePicture(await file));
const apart = (a, b): number => Math.max(...a.map((level, channel) => Math.abs(level - b[channel])));

const CELLS = 40;

/** The marks on a grid over their own extent, so that a change of scale or place does not count. */
function cellsOf({ mask, width, extent: { left, top, right, bottom } }: Page): Set<number> {
  const cells = new Set<number>();
  const cellAt = (at: number, from: number, to: number): number => Math.floor((CELLS * (at - from)) / (to - from));
  mask.forEach((ink, at) => {
    if (ink) cells.add(2 * CELLS * cellAt(Math.floor(at / width), top, bottom) + cellAt(at % width, left, right));
  });
  return cells;
}

/** The share of either page's marks that have none of the other's beside them. */
function mismatch(...pages: Page[]): number {
  const [a, b] = pages.map(cellsOf);
  const around = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => 2 * CELLS * row + column));
  const alone = (some, others) => [...some].filter((cell) => !around.some((step) => others.has(cell + step))).length;
  return (alone(a, b) + alone(b, a)) / (a.size + b.size);
}

describe.each(Object.entries(TROUBLES).map(([name, spoil], index) => ({ name, spoil, index })))(
  "the same marks are found with $name",
  ({ spoil, index }) => {
    const cases = STYLES.map((style, turn) => [SUBJECTS[(index + turn) % SUBJECTS.length], style] as const);
    test.each(cases)("for a %s in %s", async (subject, style) => {
      const drawing = drawingOf(subject, style);
      const [found, clean] = [await pageIn(spoil(drawing)), await pageIn(screen(ground("#fff") + drawing))];
      expect(mismatch(found, clean)).toBeLessThan(0.05);
      expect(found.warnings).toEqual([]);
    });
  },
);

test.each(SUBJECTS)("a %s is found in a photograph that was dithered to black and white", async (subject) => {
  const file = photo(ground("#f0f0f0") + drawingOf(subject, "pen"));
  const { data, info } = await sharp(await file)
    .greyscale()
    .raw()
    .toBuffer({ resolveWithObject: true });
  // Floyd and Steinberg's error diffusion.
  const levels = Float32Array.from(data);
  levels.forEach((level, at) => {
    data[at] = level < 128 ? 0 : 255;
    for (const [step, share] of [
      [1, 7],
      [info.width - 1, 3],
      [info.width, 5],
      [info.width + 1, 1],
    ])
      levels[at + step] += ((level - data[at]) * share) / 16;
  });
  expect(mismatch(await pageIn(sharp(data, { raw: info }).png().toBuffer()), await pageIn(file))).toBeLessThan(0.05);
});

test.each(["a tight crop", "a tight crop of a photograph", "a tight crop on transparency"])(
  "paint keeps its colour in %s",
  async (trouble) => {
    const { colourAt } = await pageIn(TROUBLES[trouble](drawingOf("cat", "flat colours")));
    expect(apart(colourAt(120, 90), [0xf5, 0xa8, 0x3c])).toBeLessThan(20);
  },
);

test.each([
  ["lilac", [215, 180, 240]],
  ["light green", [190, 240, 170]],
  ["yellow", [255, 240, 130]],
])("a %s pen on dim, warm paper is whole and has its own colour", async (_, rgb) => {
  const drawing = drawingOf("house", "pen", `rgb(${rgb})`).replaceAll('stroke-width="4"', 'stroke-width="8"');
  const lamp = '<rect width="640" height="480" fill="#a89c90" style="mix-blend-mode:multiply"/>';
  const found = await pageIn(photo(ground("#fff") + drawing + lamp));
  expect(mismatch(found, await pageIn(screen(drawing)))).toBeLessThan(0.01);
  expect(apart(found.colourAt(320, 369), rgb)).toBeLessThan(25);
});

test.each([
  ["black", "#282828", "#fff"],
  ["blue", "#4878c8", "#fff"],
  ["yellow", "#f8e870", "#000"],
])("a pen is found on %s paper on a pale desk", async (_, paper, pen) => {
  const sheet = `<path d="M92 52L552 58L560 428L84 424z" fill="${paper}"/>`;
  const found = await pageIn(photo(ground("#d8d0c0") + sheet + drawingOf("cat", "pen", pen)));
  expect(mismatch(found, await pageIn(screen(drawingOf("cat", "pen"))))).toBeLessThan(0.05);
});

test("white paint on a dark screen stays white", async () => {
  const ghost = '<circle cx="320" cy="240" r="120" fill="#fff"/><circle cx="320" cy="280" r="30" fill="#d03030"/>';
  expect((await pageIn(screen(ground("#202124") + ghost))).colourAt(320, 180)).toEqual([255, 255, 255]);
});

test("pale paint is a firm mark right up to its black outline", async () => {
  const face = '<circle cx="320" cy="240" r="100" fill="#f0f0f0" stroke="#000" stroke-width="4"/>';
  const { mask, width } = await pageIn(screen(ground("#fff") + face));
  expect(mask.subarray(240 * width + 220, 240 * width + 420).every(Boolean)).toBe(true);
});

describe("on transparency", () => {
  const snowman = `<circle cx="320" cy="300" r="90" fill="#fff"/><circle cx="320" cy="170" r="60" fill="#fff"/>
    <path d="M280 70H360V125H280z"/>`;

  test("white is a mark, and white", async () => {
    const { mask, width, colourAt } = await pageIn(screen(snowman));
    expect([mask[300 * width + 320], mask[100 * width + 320], mask[300 * width + 100]]).toEqual([1, 1, 0]);
    expect([colourAt(320, 300), colourAt(320, 100)]).toEqual([
      [255, 255, 255],
      [0, 0, 0],
    ]);
  });

  test("a white pen draws what a black one does", async () => {
    const [white, black] = await Promise.all(
      ["#fff", "#000"].map((pen) => pageIn(screen(drawingOf("cat", "pen", pen)))),
    );
    expect(mismatch(white, black)).toBe(0);
  });

  test("a fringe that was darkened by its opacity has the colour of its mark", async () => {
    const { data, info } = await image(drawingOf("cat", "pen", "#ffe040"))
      .raw()
      .toBuffer({ resolveWithObject: true });
    const fringed = data.map((level, at) => (at % 4 === 3 ? level : (level * data[at | 3]) / 255));
    const { mask, width, colourAt } = await pageIn(
      sharp(fringed, { raw: { ...info, premultiplied: false } })
        .png()
        .toBuffer(),
    );
    const colours = [...mask.keys()].filter((at) => mask[at]).map((at) => colourAt(at % width, Math.floor(at / width)));
    expect(colours.filter((rgb) => apart(rgb, [255, 224, 64]) > 10)).toEqual([]);
  });

  test("a white page is paper", async () => {
    const drawing = drawingOf("figure", "pen");
    const found = await pageIn(screen(`<path d="M60 40H580V440H60z" fill="#fff"/>${drawing}`));
    expect(mismatch(found, await pageIn(screen(drawing)))).toBe(0);
  });
});

describe("a warning says what to do when", () => {
  const codesFor = async (file: Promise<Buffer>) => (await readSketch(await file)).warnings.map(({ code }) => code);

  test("the picture is of a scene", async () => {
    const { integer } = createRandom(2);
    const leaves = Array.from({ length: 500 }, () => {
      const fill = `rgb(${integer(20, 140)},${integer(60, 170)},${integer(10, 90)})`;
      return `<circle cx="${integer(0, 640)}" cy="${integer(190, 480)}" r="${integer(6, 30)}" fill="${fill}"/>`;
    });
    expect(await codesFor(photo(ground("#b8d0f0") + leaves.join("") + drawingOf("house", "flat colours")))).toContain(
      "not_a_drawing",
    );
  });

  test("paint leaves no paper", async () => {
    const robot = `<path d="M0 0H640V480H0z" fill="#f0a030" stroke="#000" stroke-width="10"/>${drawingOf("cat", "pen")}`;
    expect(await codesFor(screen(robot))).toContain("page_filled");
  });
});
