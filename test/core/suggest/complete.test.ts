import { describe, expect, test } from "vitest";
import { range } from "../../../src/core/base/numbers.ts";
import { createRandom } from "../../../src/core/base/random.ts";
import { boxOfRectangle, overlapX, overlapY } from "../../../src/core/geometry/box.ts";
import { signedArea } from "../../../src/core/geometry/polygon.ts";
import { readSketch } from "../../../src/core/interpret/index.ts";
import { extended } from "../../../src/core/suggest/complete/extend.ts";
import { continueSketch } from "../../../src/core/suggest/complete/index.ts";
import { sceneOf } from "../../../src/core/suggest/complete/scene.ts";
import { addBoxes } from "../../../src/core/suggest/complete/solve.ts";
import { drawDesign } from "../../../src/core/suggest/design/index.ts";
import { completeSketch } from "../../../src/core/suggest/index.ts";
import { completionOptionsSchema } from "../../../src/core/suggest/options.ts";
import { drawFigure, FIGURES } from "../../support/figures.ts";
import { expectStanding } from "../../support/invariants.ts";
import { createPen } from "../../support/pen.ts";
import { scatter, standing, towers } from "../../support/sketches.ts";
import { drawPartial, isEnding, PARTIAL_SKETCHES } from "./partial-sketches.ts";

const complete = (rectangles, options = {}) => continueSketch({ rectangles }, completionOptionsSchema.parse(options));
const constraintOf = ({ constraints }, id) => constraints.find((constraint) => constraint.id === id);
const overlap = (a, b) => [overlapX, overlapY].every((of) => of(boxOfRectangle(a), boxOfRectangle(b)) > 1e-6);

const POSTS = standing([0, 0, 10, 60], [40, 0, 10, 60], [80, 0, 10, 60]);
const TIERS = standing([0, 0, 100, 10], [10, 10, 80, 10], [20, 20, 60, 10]);

describe.each(Object.keys(PARTIAL_SKETCHES))("%s", (name) => {
  const failures = (seeds, wobble) =>
    range(seeds).filter((seed) => {
      const partial = drawPartial(name, seed, wobble);
      const completion = complete(partial.rectangles);
      return !isEnding(completion.added, partial) || !constraintOf(completion, partial.leader)?.met;
    });

  test("when ruled", () => expect(failures(30, 0)).toEqual([]));
  test("with a little wobble", () => expect(failures(50, 0.6)).toEqual([]));
  test("with much wobble, at least 49 times in 50", () => expect(failures(100, 1).length).toBeLessThanOrEqual(2));

  test("drawn with a pen, and the result stands", async () => {
    const { rectangles, ending, unit } = drawPartial(name, 1, 0.3);
    const inPixels = ({ x, y, width, height }) => {
      const zoom = 24 / unit;
      return { x: 600 + zoom * x, y: 600 + zoom * y, width: zoom * width, height: zoom * height };
    };
    const strokes = rectangles
      .map(inPixels)
      .map(createPen().rectangle)
      .map(({ points }) => points);
    const { added, sketch, structure } = await completeSketch({ strokes }, { effort: "low" });
    expect(isEnding(added, { ending: ending.map(inPixels), unit: 24 })).toBe(true);
    expect(sketch.rectangles).toEqual([...(await readSketch({ strokes })).sketch.rectangles, ...added]);
    expectStanding(structure.blocks);
  });
});

test.each(["temple", "pyramid"])("the left half of a whole %s gains exactly its right half", (style) => {
  for (const seed of range(6)) {
    const { rectangles, width } = drawDesign({ style, seed, symmetry: true }).sketch;
    const { added } = complete(rectangles.filter(({ x }) => x < width / 2));
    const ending = rectangles.filter(({ x }) => x >= width / 2);
    expect(isEnding(added, { ending, unit: 1 })).toBe(true);
  }
});

test("a lone gateway gains a second storey, and two bare posts a lintel", () => {
  const [left, right, lintel] = [
    [0, 0, 10, 50],
    [60, 0, 10, 50],
    [0, 50, 70, 10],
  ];
  expect(complete(standing(left, right)).added).toEqual(standing(lintel));
  expect(complete(standing(left, right, lintel)).added).toEqual(
    standing([0, 60, 10, 50], [60, 60, 10, 50], [0, 110, 70, 10]),
  );
});

test("a tower on a row of feet grows upward, and gains no more feet", () => {
  const feet = [0, 50, 100, 150].map((x) => [x, 0, 20, 20]);
  const posts = [47, 117].map((x) => [x, 30, 6, 50]);
  const tiers = [80, 40, 20].map((width, index) => [85 - width / 2, 80 + 10 * index, width, 10]);
  const drawn = standing(...feet, [0, 20, 170, 10], ...posts, ...tiers);
  expect(complete(drawn).added).toEqual(standing([80, 110, 10, 10]));
  expect(complete(drawn, { hard: ["even_spacing"] }).added).toEqual(standing([200, 0, 20, 20], [250, 0, 20, 20]));
});

describe("constraints", () => {
  test("come heaviest first, each once, with a sentence and a weight", () => {
    const { constraints } = complete(TIERS);
    const [ids, weights] = [constraints.map(({ id }) => id), constraints.map(({ weight }) => weight)];
    expect(new Set(ids).size).toBe(ids.length);
    expect(weights).toEqual(weights.toSorted((a, b) => b - a));
    expect(ids).toEqual(expect.arrayContaining(["higher_means_narrower", "centres_in_line", "aspect_range"]));
    expect(ids).not.toContain("higher_means_wider");
    for (const { description } of constraints) expect(description).toMatch(/^[A-Z].+\.$/);
    expect(constraintOf({ constraints }, "width_range").description).toBe("Blocks are 60 to 100 wide.");
  });

  test("one that is switched off is still listed, and no longer followed", () => {
    const completion = complete(POSTS, { off: ["even_spacing"] });
    expect(constraintOf(completion, "even_spacing")).toMatchObject({ mode: "off", met: false });
    expect(completion.added).toEqual(standing([0, 60, 90, 10]));
  });

  test("a light one gives way while it is soft, and wins once it is hard", () => {
    const [soft, hard] = [{}, { hard: ["width_range"] }].map((options) => complete(TIERS, options));
    expect(soft.added[0].width).toBe(40);
    expect(constraintOf(soft, "width_range")).toMatchObject({ mode: "soft", met: false });
    expect(hard.added[0].width).toBeGreaterThanOrEqual(60);
    expect(constraintOf(hard, "width_range")).toMatchObject({ mode: "hard", met: true });
  });

  test("hard ones that conflict are named, and no others", () => {
    const hard = ["narrowing_tiers", "width_range", "height_range"];
    expect(() => complete(TIERS, { hard })).toThrow(
      expect.objectContaining({
        status: 422,
        code: "constraints_conflict",
        detail: expect.stringContaining("together: narrowing_tiers, width_range. "),
      }),
    );
    expect(complete(TIERS, { hard: ["narrowing_tiers", "height_range"] }).added).toHaveLength(1);
  });

  test("a hard one that runs out before the count says how far it got", () => {
    expect(() => complete(TIERS, { hard: ["narrowing_tiers"], count: 20 })).toThrow(/Only \d of 20 .*narrowing_tiers/);
  });

  test("a hard one that the sketch does not show is warned of", () => {
    expect(complete(POSTS, { hard: ["equidistant"] }).warnings).toMatchObject([{ code: "constraint_not_found" }]);
  });

  test("one cannot have two modes", () => {
    expect(() => complete(POSTS, { hard: ["sturdy"], off: ["sturdy"] })).toThrow("sturdy is in both hard and off");
  });

  test("blocks on an arc are equidistant, and the arc goes on in the air once support is soft", () => {
    const arc = standing(
      ...[0, 0.3, 0.7, 0.9, 1.3, 1.7].map((a) => [200 * Math.cos(a) - 10, 200 * Math.sin(a) - 10, 20, 20]),
    );
    const { added } = complete(arc, { count: 4, hard: ["equidistant"], soft: ["supported"] });
    for (const { x, y, width, height } of added) {
      expect(Math.abs(Math.hypot(x + width / 2, y + height / 2) - 200)).toBeLessThan(15);
    }
    expect(constraintOf(complete(POSTS), "equidistant")).toBeUndefined();
  });
});

test("the search jumps back over a choice that leads nowhere", () => {
  const [trap, ...way] = [200, 300, 400, 500].map((left) => ({ left, right: left + 10, bottom: 0, top: 60 }));
  const path = {
    mode: "hard",
    wants: ({ added }) => (added.length === 0 ? [trap, way[0]] : added[0] === trap ? [] : [way[added.length]]),
  };
  const { placed } = addBoxes(sceneOf({ rectangles: POSTS }), [path], 3, "low", createRandom(0));
  expect(placed.map(({ box }) => box)).toEqual(way);
});

test("one rectangle shows too little", () => {
  expect(() => complete(POSTS.slice(0, 1))).toThrow(
    expect.objectContaining({ status: 422, code: "sketch_too_sparse" }),
  );
});

test.each([undefined, 12])("a seed repeats, and seeds differ, with a count of %s", (count) => {
  const ending = (seed) => JSON.stringify(complete(POSTS, { seed, count }).added);
  expect(ending(3)).toBe(ending(3));
  expect(new Set(range(10).map(ending)).size).toBeGreaterThan(3);
});

test("any sketch keeps its rectangles and gains `count` more, which overlap nothing", () => {
  for (const seed of range(60)) {
    const drawn = [towers, scatter][seed % 2](seed, 2 + seed).map(Object.freeze);
    const count = 1 + (seed % 9);
    const { added } = complete(drawn, { seed, count });
    expect(added).toHaveLength(count);
    expect(added.filter((a) => [...drawn, ...added].some((b) => a !== b && overlap(a, b)))).toEqual([]);
  }
});

test.each([{}, { kit: "toy" }, { kit: "science-birds-full", material: "auto" }])(
  "what is added to a drawing joins its regions in its colour, and is built, with %j",
  async (options) => {
    const post = (x) => ({ ...createPen().rectangle({ x, y: 100, width: 40, height: 200 }), colour: "#2244cc" });
    const drawing = { strokes: [100, 220, 340].map(post) };
    const { added, sketch, structure } = await completeSketch(drawing, { ...options, count: 2, effort: "low" });
    const drawn = (await readSketch(drawing)).sketch.regions;
    expect(sketch.regions.slice(0, -2)).toEqual(drawn);
    expect(sketch.regions.slice(-2).map(({ outline, role, colour }) => [outline[0], role, colour])).toEqual(
      added.map(({ x, y }) => [[x, y], "block", "#2244cc"]),
    );
    expect(new Set(structure.blocks.map(({ source }) => source))).toEqual(new Set(range(5)));
  },
);

test("what is added to a freehand drawing joins up into one region, with its hole", () => {
  const wall = {
    outline: [
      [0, 0],
      [90, 0],
      [90, 90],
      [0, 90],
    ],
    role: "wall",
    colour: "#cc4422",
  };
  const drawn = { width: 90, height: 90, rectangles: [{ x: 0, y: 0, width: 90, height: 90 }], regions: [wall] };
  const ring = [
    [100, 0, 90, 30],
    [100, 30, 30, 30],
    [160, 30, 30, 30],
    [100, 60, 90, 30],
  ];
  const { regions } = extended(
    drawn,
    ring.map(([x, y, width, height]) => ({ x, y, width, height })),
  );
  const areas = regions.map(({ outline, holes = [] }) =>
    [outline, ...holes].map((it) => [it.length, Math.abs(signedArea(it))]),
  );
  expect(areas).toEqual([
    [[4, 8100]],
    [
      [4, 8100],
      [4, 900],
    ],
  ]);
  expect(regions[1]).toMatchObject({ role: "wall", colour: wall.colour });
});

test("a line drawing gains lines of whole cells", async () => {
  const lines = [0, 4, 8].map((x) => ({ from: [x, 0], to: [x, 3] }));
  const { sketch, added, structure } = await completeSketch({ lines }, { effort: "low" });
  expect(added).toMatchObject([12, 16].map((x) => ({ ...sketch.rectangles[0], x })));
  expectStanding(structure.blocks);
});

test("the largest sketch is filled up to the limit, and no further", () => {
  expect(complete(towers(1, 1990)).added.length).toBeLessThanOrEqual(10);
  expect(complete(towers(1, 1990), { count: 10 }).added).toHaveLength(10);
  expect(() => complete(towers(1, 2000))).toThrow(expect.objectContaining({ status: 413 }));
});

test.each(["person", "cat"])("a %s that is completed keeps its regions, and becomes no building", async (name) => {
  const strokes = drawFigure(FIGURES[name], 1);
  const drawn = (await readSketch({ strokes })).sketch.regions;
  const { sketch, structure } = await completeSketch({ strokes }, { count: 3 });
  expect(sketch.regions.slice(0, drawn.length)).toEqual(drawn);
  expect(new Set(sketch.regions.slice(drawn.length).map(({ role }) => role))).toEqual(new Set(["paint"]));
  expectStanding(structure.blocks);
});
