import { SaxesParser } from "saxes";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { STUD_COLOURS } from "../../../src/core/model/studs/colours.ts";
import { blockOfPiece } from "../../../src/core/model/studs/piece.ts";
import { stepsOf } from "../../../src/core/physics/studs/steps.ts";
import { backToFront } from "../../../src/core/render/studs.ts";
import * as library from "../../../src/library.ts";
import { expectRefusal } from "../../support/refusal.ts";
import { CAT, cuboid, HOUSE, shaped } from "../../support/studs.ts";

const { renderBricklink, renderLdr, renderPng, renderRebrickable, renderSteps, renderSvg, renderXml } = library;
const structureOf = (pieces) => ({ blocks: pieces.map(blockOfPiece), steps: stepsOf(pieces).steps });

const HUT = structureOf([
  cuboid(1, 2, 1, 0, 0, 0, "green"),
  cuboid(1, 2, 1, 1, 0, 0, "green"),
  shaped("3039", 1, 0, 1),
  shaped("54200", 3, 1, 4, 0, "clear"),
]);

/** The words of a document, which must be well formed. */
function wordsIn(svg) {
  const [parser, words] = [new SaxesParser(), []];
  parser.on("text", (text) => words.push(text));
  parser.write(svg).close();
  return words;
}

describe("files", () => {
  test("an LDraw model has each part at its own origin, in steps", () => {
    expect(renderLdr(HUT).split("\r\n")).toEqual([
      "0 Sketchstack model",
      "1 2 10 -8 20 0 0 1 0 1 0 -1 0 0 3023b.dat",
      "1 2 30 -8 20 0 0 1 0 1 0 -1 0 0 3023b.dat",
      "0 STEP",
      "1 4 30 -32 20 0 0 1 0 1 0 -1 0 0 3039.dat",
      "0 STEP",
      "1 47 30 -32 10 0 0 -1 0 1 0 1 0 0 54200.dat",
      "0 STEP",
      "",
    ]);
  });

  test.each([
    ["My cat\r\n1 4 0 0 0", "0 My cat 1 4 0 0 0"],
    ["STEP", '0 "STEP"'],
    ["!COLOUR x", '0 "!COLOUR x"'],
  ])("its title %j stays a title", (title, line) => {
    expect(renderLdr(HUT, { title }).split("\r\n")[0]).toBe(line);
  });

  test("the parts lists use each site's numbers", () => {
    expect(renderRebrickable(HUT)).toBe("Part,Color,Quantity\r\n3039,4,1\r\n3023,2,2\r\n54200,47,1\r\n");
    expect(wordsIn(renderBricklink(HUT)).join(" ").trim().split(/\s+/).join(" ")).toBe(
      "P 3039 5 1 P 3023 6 2 P 54200 12 1",
    );
  });

  test.each([
    ["ldr", renderLdr],
    ["rebrickable", renderRebrickable],
    ["bricklink", renderBricklink],
  ])("%s is refused for other blocks", (_, render) => {
    const mixed = { blocks: [...HUT.blocks, { ...HUT.blocks[0], shape: "Plank" }] };
    expect(() => render(mixed)).toThrow(expect.objectContaining({ status: 422, code: "not_studded" }));
  });

  test("what takes loose blocks refuses studded ones by name", async () => {
    expect(() => renderXml(HUT)).toThrow(/kit=studs/);
    await expectRefusal(library.judgeStability({ blocks: HUT.blocks }), 400, "invalid_body", /`studs`/);
    await expect(library.buildLevel({ blocks: HUT.blocks })).rejects.toThrow(/`studs`/);
  });
});

describe("the preview", () => {
  test("paints what is behind, below and to the left first", () => {
    const [back, left, low, high] = [
      cuboid(4, 1, 3, 0, 1, 1),
      cuboid(1, 1, 1, 0, 2),
      cuboid(2, 1, 3, 1, 0),
      cuboid(2, 1, 3, 1, 3),
    ];
    expect(backToFront([high, low, left, back])).toEqual([back, left, low, high]);
  });

  test("loses no piece", () => {
    expect(new Set(backToFront(CAT))).toEqual(new Set(CAT));
  });

  test("says what it shows", () => {
    expect(wordsIn(renderSvg(structureOf(HOUSE)))).toEqual([
      `A model of ${HOUSE.length} studded pieces, 16 cm wide, 12.2 cm high and 4.8 cm deep`,
    ]);
  });

  test("is the same as a PNG as another program paints its SVG", async () => {
    const files = [renderPng(HUT, { size: 300 }), Buffer.from(renderSvg(HUT, { size: 300 }))];
    const [ours, theirs] = await Promise.all(files.map((file) => sharp(file).ensureAlpha().raw().toBuffer()));
    expect(ours.length).toBe(theirs.length);
    expect(ours.filter((value, at) => Math.abs(value - theirs[at]) > 32).length / ours.length).toBeLessThan(0.001);
  });
});

describe("the booklet", () => {
  const house = structureOf(HOUSE);
  const countIn = (words) => words.reduce((total, word) => total + Number(/^(\d+)×$/.exec(word)?.[1] ?? 0), 0);

  test("gives the size, and every part once on the cover and once in a step", () => {
    const words = wordsIn(renderSteps(house, { title: "<My house> & co" }));
    expect(words).toEqual(
      expect.arrayContaining([
        "<My house> & co",
        "16 cm wide, 12.2 cm high and 4.8 cm deep",
        "red slope 2 × 2",
        "front",
      ]),
    );
    expect(countIn(words)).toBe(2 * HOUSE.length);
    expect(
      words.filter((word) => /^(From above|Press these on from underneath, at these studs):$/.test(word)),
    ).toHaveLength(house.steps.length);
    expect(words.filter((word) => word.includes("underneath"))).toHaveLength(2);
  });

  test("numbers the same studs in every step, and explains its arrows", () => {
    const plans = renderSteps(house)
      .split(/From above:|at these studs:/)
      .slice(1);
    const numbers = plans.map((plan) =>
      Array.from(
        plan.matchAll(/x="(\d+)" y="\d+" font-size="15" >(\d+)</g),
        ([, x, number]) => `${number}@${x}`,
      ).join(),
    );
    expect(new Set(numbers).size).toBe(1);
    expect(numbers[0]).toMatch(/^1@.*,20@\d+$/);
    const slopes = house.steps.map((step) => step.some((index) => house.blocks[index].facing));
    expect(plans.map((plan) => plan.includes("thin end"))).toEqual(slopes);
  });

  test("carries a long parts list over to another sheet", () => {
    const tower = STUD_COLOURS.flatMap(({ name }, at) => [
      cuboid(2, 2, 3, 0, 4 * at, 0, name),
      cuboid(2, 2, 1, 0, 4 * at + 3, 0, name),
    ]);
    const booklet = renderSteps(structureOf(tower));
    expect(countIn(wordsIn(booklet))).toBe(2 * tower.length);
    expect(booklet).toContain(`height="${279 * (2 + tower.length / 4)}mm"`);
  });
});
