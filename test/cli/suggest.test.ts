import { expect, test } from "vitest";
import { designStructure } from "../../src/library.ts";
import { filesIn, sketchstack, textOf, useFolder } from "../support/command.ts";
import { frame } from "../support/lines.ts";

useFolder({ "posts.json": { rectangles: [0, 100, 200].map((x) => ({ x, y: 0, width: 20, height: 120 })) } });

test("complete carries a row of posts on, under the constraints that are named", async () => {
  const line = "complete posts.json --effort low --count 2 --hard even_spacing --off mirror_symmetry,equidistant";
  const { added, constraints } = (await sketchstack(line)).json();
  expect(added.map(({ x }) => Math.round(x))).toEqual([300, 400]);
  expect(constraints).toContainEqual(expect.objectContaining({ id: "even_spacing", mode: "hard" }));
  expect((await sketchstack(`${line} -o posts.svg`)).stderr).toMatch(/^posts.json: 2 rectangles added, \d+ blocks/);
});

test("design writes a numbered set, each with the next seed", async () => {
  const { code, stderr } = await sketchstack(
    "design --effort low --style tower --storeys 2 --symmetry false --seed 5 --count 2 -o set/",
  );
  expect([code, filesIn("set")]).toEqual([0, ["design-1.json", "design-2.json"]]);
  expect(stderr).toMatch(/^\[2\/2] design-2: tower, \d+ blocks/m);
  const second = await designStructure({ effort: "low", style: "tower", storeys: 2, symmetry: false, seed: 6 });
  expect(JSON.parse(textOf("set/design-2.json"))).toEqual(second);
});

test("an answer can be piped into the next command", async () => {
  const design = await sketchstack("design --effort low --style temple --width 1 --storeys 1");
  const rebuilt = await sketchstack("build --effort low --kit bricks", { input: design.stdout });
  expect(rebuilt.json().sketch.rectangles).toEqual(design.json().sketch.rectangles);
});

test("a line drawing keeps its grid through a pipe", async () => {
  const built = await sketchstack("build", { input: { lines: frame([0, 8], [8]) } });
  expect(built.json().structure.scale).toBe("grid");
  expect((await sketchstack("build", { input: built.stdout })).json()).toEqual(built.json());
});
