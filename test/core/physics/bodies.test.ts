import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { sum } from "../../../src/core/base/numbers.ts";
import { KITS } from "../../../src/core/model/kits.ts";
import { buildStructure, designStructure, toBodies } from "../../../src/library.ts";
import { GATEWAY } from "../../support/gateway.ts";
import { boxAt, formAt } from "../../support/solids.ts";

const cross = (a, b) => a.x * b.y - a.y * b.x;
const from = (a, b) => ({ x: b.x - a.x, y: b.y - a.y });
const sidesOf = (polygon) => polygon.map((corner, index) => [corner, polygon[(index + 1) % polygon.length]]);
const areaOf = (polygon) => sum(sidesOf(polygon).map(([a, b]) => cross(a, b))) / 2;
const momentOf = (polygon, axis) => sum(sidesOf(polygon).map(([a, b]) => cross(a, b) * (a[axis] + b[axis]))) / 6;

/** One of a kit's shapes, with the bottom left corner of its box at a place. */
function placed({ name, width, height, outline }, left, bottom) {
  const box = { ...boxAt(left, bottom, width, height), shape: name };
  return outline ? { ...box, outline: outline.map(([x, y]) => [box.x + x, box.y + y]) } : box;
}

test.each([false, true])("every shape comes as convex polygons about its centre of mass, yDown %s", (yDown) => {
  const blocks = [...KITS.toy, ...KITS["science-birds-full"]].map((shape) => placed(shape, 7, 2));
  blocks.push(formAt("clamp", 3, 3), formAt("hook", 0, 0));
  for (const [index, { polygons }] of toBodies({ blocks }, { scale: 3, yDown }).entries()) {
    for (const polygon of polygons) {
      expect(polygon.length).toBeLessThanOrEqual(8);
      const sides = sidesOf(polygon).map(([a, b]) => from(a, b));
      expect(sidesOf(sides).filter(([a, b]) => cross(a, b) <= 0)).toEqual([]);
    }
    const { outline, width, height } = blocks[index];
    const area = outline ? Math.abs(areaOf(outline.map(([x, y]) => ({ x, y })))) : width * height;
    expect(sum(polygons.map(areaOf))).toBeCloseTo(9 * area, 6);
    for (const axis of "xy") expect(sum(polygons.map((polygon) => momentOf(polygon, axis)))).toBeCloseTo(0, 6);
  }
});

test("a body is scaled, flipped, turned and drawn in", () => {
  const blocks = [formAt("wedge", 3, 0), { ...boxAt(0, 1.5, 4, 1), rotation: 90 }];
  const [wedge] = toBodies({ blocks }, { scale: 10, yDown: true });
  expect([wedge.x, wedge.y]).toEqual([expect.closeTo(40), expect.closeTo(-10)]);
  const [, post] = toBodies({ blocks }, { inset: 0.1 });
  expect(post.polygons[0]).toContainEqual({ x: expect.closeTo(0.4), y: expect.closeTo(1.9) });
});

test("a bad option and studded bricks are refused", async () => {
  expect(() => toBodies({ blocks: [] }, { scale: 0 })).toThrow(/scale/);
  const { structure } = await buildStructure(GATEWAY, { kit: "studs", effort: "low" });
  expect(() => toBodies(structure)).toThrow(/studs/);
});

describe.each([
  ["planck", { scale: 1 }],
  ["matter-js", { scale: 20, yDown: true }],
])("the manual's example for %s", { timeout: 180_000 }, (engine, options) => {
  const example = readFileSync("docs/library.md", "utf8").match(
    RegExp(`\`\`\`js\n(import [^\n]*"${engine}";.*?)\`\`\``, "s"),
  )[1];

  /** The farthest that a block gets from its place, in cubes. */
  async function driftIn(program, structure) {
    const source = program.replace('"sketchstack"', `"${pathToFileURL("src/library.ts")}"`);
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", source]);
    const ends = JSON.parse(stdout);
    const moves = toBodies(structure, options).map(({ x, y }, index) =>
      Math.hypot(ends[index].x - x, ends[index].y - y),
    );
    return Math.max(...moves) / options.scale;
  }
  const withOwn = (structure) => example.replace(/await designStructure\(.*\)/, JSON.stringify({ structure }));

  test("runs as it is written, and its tower stands", async () => {
    const { structure } = await designStructure({ style: "tower", kit: "toy" });
    expect(await driftIn(example, structure)).toBeLessThan(0.25);
  });

  test("stands an arch over its half-round, and lets fall what should", async () => {
    const [arch, round, plank] = ["Arch4", "HalfRound4", "Plank8"].map((name) =>
      KITS.toy.find((it) => it.name === name),
    );
    const gate = (overhang) => ({ blocks: [placed(round, 1, 0), placed(arch, 0, 0), placed(plank, overhang, 3)] });
    expect(await driftIn(withOwn(gate(-1)), gate(-1))).toBeLessThan(0.25);
    expect(await driftIn(withOwn(gate(5)), gate(5))).toBeGreaterThan(1);
  });
});
