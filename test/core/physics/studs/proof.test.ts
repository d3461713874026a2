import { describe, expect, test } from "vitest";
import { range } from "../../../../src/core/base/numbers.ts";
import { blockOfPiece } from "../../../../src/core/model/studs/piece.ts";
import { jointsOf, looseOf, TABLE } from "../../../../src/core/physics/studs/joints.ts";
import { STRAIN_LIMIT, strainsOf } from "../../../../src/core/physics/studs/soundness.ts";
import { stepsOf } from "../../../../src/core/physics/studs/steps.ts";
import { LEAST_TILT, tiltOf } from "../../../../src/core/physics/studs/tilt.ts";
import { seeds } from "../../../support/property.ts";
import { leastStrain, leastTilt, soundness, stepFaults } from "../../../support/soundness.ts";
import { CAT, cuboid, doodleOf, HOUSE, heapOf, modelOf, shaped } from "../../../support/studs.ts";

describe("the experiments of StableLego", () => {
  const weighing = (piece, grams) => ({ ...piece, part: { ...piece.part, grams } });
  const brick = (width, depth, x, course) => cuboid(width, depth, 3, x, 1 + 3 * course);
  const stairs = (count) => range(count).map((course) => brick(4, 2, 2 * course, course));
  const loaded = (count) => [...stairs(count), weighing(brick(2, 2, 2 * count - 1, count), 200)];
  // biome-ignore format: a table of length, left end and course
  const stick = (count) => [
    [8, 0, 0], [4, 6, 1], [4, 8, 2], [8, 10, 3], [8, 16, 2], [6, 22, 3], [6, 26, 2], [6, 30, 3], [6, 34, 2], [6, 38, 3], [6, 42, 2],
    ...range(count).map((more) => [4, 44, 3 + more]),
  ].map(([length, x, course]) => brick(length, 1, x, course));

  // A baseplate is a plate too wide and heavy to tip.
  const all = { x: 0, z: 0, width: 64, depth: 6 };
  const plate = cuboid(6, 6, 1, 0, 0, -2);
  const turned = [{ ...all, height: 1, studs: all, sockets: all }];
  const baseplate = { ...plate, part: { ...plate.part, grams: 10_000, turned } };

  test.each([
    ["19 stairs", stairs(19), 0.9, "stood"],
    ["20 stairs", stairs(20), 1.005, "fell"],
    ["20 stairs with a prop", [...stairs(20), brick(1, 2, 5, 0)], 0.9, "stood"],
    ["a stick", stick(2), 0.92, "stood"],
    ["a heavier stick", stick(3), 1.02, "fell"],
    ["that with a prop", [...stick(3), brick(2, 1, 8, 0)], 0.93, "stood"],
    ["200 g on 3 stairs", loaded(3), 0.64, "stood"],
    ["200 g on 4 stairs", loaded(4), 1.19, "fell"],
  ])("%s", (_, bricks, least, outcome) => {
    const { strain } = strainsOf([baseplate, ...bricks], undefined, 1);
    expect(strain <= 1 ? "stood" : "fell").toBe(outcome);
    expect(strain).toBeGreaterThan(least - 0.01);
    expect(strain).toBeLessThan(least + 0.05);
  });
});

describe("joints", () => {
  test("are where studs meet sockets, and not where a slope's face or overhang lies", () => {
    const [below, above] = [cuboid(2, 2, 3, 0, 0), cuboid(2, 2, 3, 0, 6)];
    const cells = (ldraw, turn) =>
      jointsOf([below, shaped(ldraw, turn, 0, 3), above]).map(({ x, z, width, depth }) =>
        [x, z, width, depth].join(""),
      );
    expect(range(4).map((turn) => cells("3039", turn)[1])).toEqual(["0121", "1012", "0021", "0012"]);
    expect(range(4).map((turn) => cells("3660a", turn)[0])).toEqual(["0121", "1012", "0021", "0012"]);
    expect(cells("3043", 1)).toEqual(["0022"]);
  });

  test("do not hold pieces that lie side by side", () => {
    const pieces = [cuboid(2, 2, 3, 0, 0), cuboid(2, 2, 3, 2, 0), cuboid(2, 2, 3, 2, 3), cuboid(2, 2, 3, 4, 3)];
    expect(looseOf(pieces)).toEqual([[0], [3]]);
    expect(strainsOf(pieces)).toMatchObject({ strain: Infinity, floating: [3] });
    expect(stepsOf(pieces)).toEqual({ stuck: [3] });
  });
});

describe("strain", () => {
  /** A post on a plate, and a weighted arm from its top. */
  const gallows = (post, end) => [
    cuboid(10, 6, 1, 0, 0, -2),
    cuboid(1, 2, 3, post, 1),
    cuboid(8, 2, 3, 1, 4),
    cuboid(2, 2, 3, end, 7),
  ];

  test.each([
    [1, 7, "right"],
    [8, 1, "left"],
  ])("names the joint that is bent, and the side: post at %i", (post, end, side) => {
    const { strain, joints } = strainsOf(gallows(post, end));
    expect(strain).toBeCloseTo((4.25 * 3.5 + 1.13 * 6.5) / 0.125 / 600 - 5.38 / 600, 6);
    expect(joints.find((joint) => joint.strain === strain)).toMatchObject({ lower: 1, upper: 2, x: post, side });
  });

  test("is shared with a pillar", () => {
    expect(strainsOf(gallows(1, 7)).strain).toBeGreaterThan(STRAIN_LIMIT);
    expect(strainsOf([...gallows(1, 7), cuboid(1, 2, 3, 8, 1, 0, "clear")]).strain).toBe(0);
  });

  test("is slight in a wall of a thousand bricks, which can be built", () => {
    const wall = modelOf(Array(50).fill("w".repeat(68)));
    expect(wall.length).toBeGreaterThan(1000);
    expect(strainsOf(wall).strain).toBeLessThan(0.05);
    expect(stepsOf(wall).steps.flat()).toHaveLength(wall.length);
  });

  test("has no bound for what topples", () => {
    const pieces = [cuboid(1, 2, 3, 0, 0), cuboid(4, 2, 3, 0, 3)];
    expect(strainsOf(pieces).strain).toBe(Infinity);
    expect(tiltOf(pieces).degrees).toBeLessThan(0);
  });
});

describe("steps", () => {
  test("press what hangs under earlier pieces", () => {
    const { steps } = stepsOf(HOUSE);
    const rankOf = (x, y) => steps.flat().findIndex((index) => HOUSE[index].x === x && HOUSE[index].y === y);
    expect(rankOf(0, 11)).toBeGreaterThan(rankOf(0, 14));
    expect(rankOf(0, 14)).toBeGreaterThan(rankOf(0, 17));
  });

  test("name the pieces that topple it before it is balanced", () => {
    const tower = range(20).map((course) => cuboid(2, 2, 3, 3, 6 + 3 * course));
    const result = stepsOf([cuboid(1, 2, 3, 0, 0), cuboid(4, 2, 3, 0, 3), ...tower]);
    expect(result.stuck[0]).toBe(1);
    expect(result.joint).toMatchObject({ lower: TABLE, upper: 0, side: "right" });
  });

  test.each([
    ["cat", CAT],
    ["house", HOUSE],
  ])("make the %s, which is sound", (_, pieces) => {
    expect(strainsOf(pieces).strain).toBeLessThanOrEqual(STRAIN_LIMIT);
    expect(tiltOf(pieces).degrees).toBeGreaterThanOrEqual(LEAST_TILT);
    expect(soundness(pieces.map(blockOfPiece), stepsOf(pieces).steps, 1).faults).toEqual([]);
  });
});

describe("against another solver", () => {
  test("the strain is never understated, and most of what holds is proved to", () => {
    const verdicts = seeds(30).map((seed) => {
      const pieces = doodleOf(seed);
      const [proved, least] = [strainsOf(pieces).strain, leastStrain(pieces.map(blockOfPiece))];
      expect(proved, `seed ${seed}`).toBeGreaterThanOrEqual(least - 1e-6);
      return [proved, least].map((strain) => strain <= STRAIN_LIMIT);
    });
    const [proved, holding] = [0, 1].map((which) => verdicts.filter((verdict) => verdict[which]).length);
    expect(proved).toBeGreaterThan(0.85 * holding);
  });

  test.each(seeds(10))("a model in the round is proved and ordered truly: seed %i", (seed) => {
    const pieces = heapOf(seed);
    const blocks = pieces.map(blockOfPiece);
    expect(strainsOf(pieces).strain).toBeGreaterThanOrEqual(leastStrain(blocks) - 1e-6);
    const { steps } = stepsOf(pieces);
    if (steps) expect(stepFaults(blocks, steps)).toEqual([]);
  });

  test.each(seeds(6))("the tilt agrees, and the steps can be followed: seed %i", (seed) => {
    const pieces = doodleOf(seed, 20);
    const blocks = pieces.map(blockOfPiece);
    expect(leastTilt(blocks) - tiltOf(pieces).degrees).toSatisfy((gap) => gap > -1e-9 && gap < 0.5);
    const { steps } = stepsOf(pieces);
    if (steps) expect(stepFaults(blocks, steps)).toEqual([]);
    else expect(strainsOf(pieces).strain).toBeGreaterThan(STRAIN_LIMIT);
  });
});
