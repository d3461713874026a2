import { deflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SketchstackError } from "../../src/core/base/errors.ts";
import { MATERIALS } from "../../src/core/model/material.ts";
import { ROLES } from "../../src/core/model/sketch.ts";
import { packProject, unpackProject } from "../../src/page/project/link.ts";
import { pointsOf } from "../../src/ui/drawing/geometry.ts";
import { sheetView } from "../../src/ui/drawing/sheet.ts";
import { type Project, readProject, writeProject } from "../../src/ui/saved/project.ts";
import { fixture } from "../support/page.ts";
import { runs } from "../support/property.ts";

const packText = (text) => deflateRawSync(text).toString("base64url");
const PACKED = fixture("link-1.txt").split("=")[1];

// These were written by the first release, and are never written again.
describe("version 1", () => {
  const project = {
    // biome-ignore format: a table
    marks: [
      { kind: "stroke", points: [[100, 400], [160, 400], [160, 640], [100, 640], [100, 400]], material: "stone" },
      { kind: "rectangle", x: 260, y: 400, width: 60, height: 240, material: "ice" },
      { kind: "line", x: 416, y: 400, width: 16, height: 240, material: "wood" },
      { kind: "block", x: 500.5, y: 580, width: 60, height: 60 },
      { kind: "room", x: 600, y: 580, width: 60, height: 60 },
    ],
    kit: "science-birds",
    material: "wood",
    scale: "mean",
    level: expect.stringContaining('<Pig type="BasicSmall"'),
  };

  it("opens as a link, also with a sentence's punctuation after it", () => {
    expect(unpackProject(PACKED)).toEqual(project);
    expect(unpackProject(`${PACKED}).`)).toEqual(project);
  });

  it.each([
    ["strokes", "stroke", 5],
    ["lines", "line", 13],
    ["picture", "block", undefined],
    ["level", "stroke", 12],
  ])("opens a drawing of %s the same from its link and from storage", (name, kind, count) => {
    const text = fixture(`saved-1-${name}.json`);
    const saved = readProject(text);
    expect(saved.marks[0].kind).toBe(kind);
    expect(saved.marks).toHaveLength(count ?? JSON.parse(text).marks.length);
    expect(JSON.parse(writeProject(saved))).toMatchObject({ ...JSON.parse(text), version: 3 });
    expect(unpackProject(fixture(`link-1-${name}.txt`).split("=")[1])).toEqual({ ...saved, backdrop: undefined });
  });

  it("opens as a saved drawing", () => {
    expect(readProject(fixture("saved-1.json"))).toEqual({ ...project, backdrop: "data:image/jpeg;base64,/9j/2Q==" });
  });
});

it("opens version 2, with every kind of mark that it added", () => {
  // biome-ignore format: a table
  expect(readProject(fixture("saved-2.json"))).toEqual({
    marks: [
      { kind: "region", role: "wall", outline: [[100, 400], [400.5, 400], [400.5, 700], [100, 700]], holes: [[[200, 500], [260, 500], [230, 560]]], colour: "#77bbdd" },
      { kind: "stroke", points: [[90, 400], [250, 240], [410, 400]], colour: "#e0432f" },
      { kind: "tap", at: [150, 600], built: true, material: "ice" },
    ],
    kit: "toy",
    material: "stone",
  });
});

describe("a link", () => {
  const [whole, side] = [fc.integer({ min: -5000, max: 5000 }), fc.integer({ min: 1, max: 5000 }).map((n) => n / 10)];
  const material = fc.constantFrom(...MATERIALS);
  const colour = fc.constantFrom("#e0432f", "#2f7fdb");
  const ring = fc.array(fc.tuple(side, side), { minLength: 3 });
  const mark = fc.oneof(
    fc.record({
      kind: fc.constant("region"),
      role: fc.constantFrom(...ROLES),
      outline: ring,
      holes: fc.array(ring, { maxLength: 2 }),
      colour,
    }),
    fc.record({ kind: fc.constant("tap"), at: fc.tuple(whole, whole), built: fc.boolean(), colour }),
    fc.record({ kind: fc.constant("stroke"), points: fc.array(fc.tuple(whole, whole), { minLength: 1 }), material }),
    fc.record({
      kind: fc.constantFrom("rectangle", "line", "block", "room"),
      x: whole,
      y: whole,
      width: side,
      height: side,
      material,
    }),
  );

  it("gives back the drawing and the level, but not the picture", async () => {
    await fc.assert(
      fc.property(fc.array(mark), fc.string({ unit: "grapheme" }), (marks, level) => {
        expect(unpackProject(packProject({ marks, level, backdrop: "data:image/jpeg;base64," }))).toEqual({
          marks,
          level,
        });
      }),
      runs(100),
    );
  });

  const saved = (fields) => packText(JSON.stringify({ version: 1, marks: [], ...fields }));

  it.each([
    ["is empty", "damaged_drawing", () => ""],
    ["is cut short", "damaged_drawing", () => PACKED.slice(0, -20)],
    ["comes from a later release", "newer_drawing", () => saved({ version: 4 })],
    ["inflates to 30 MB", "drawing_too_large", () => packText(Buffer.alloc(30e6, " "))],
    [
      "nests a million deep",
      "damaged_drawing",
      () => packText(`{"version":1,"marks":${"[".repeat(1e6)}${"]".repeat(1e6)}}`),
    ],
    ["has too many marks", "drawing_too_large", () => saved({ marks: Array(20_000).fill(0) })],
    [
      "has too many points",
      "drawing_too_large",
      () => saved({ marks: [{ kind: "stroke", path: Array(1e6).fill(1) }] }),
    ],
    [
      "has a million wrong points",
      "drawing_too_large",
      () => saved({ marks: [{ kind: "stroke", path: Array(1e6).fill("") }] }),
    ],
    [
      "has 300,000 wrong points",
      "damaged_drawing",
      () => saved({ marks: [{ kind: "stroke", path: Array(3e5).fill("") }] }),
    ],
    ["has a picture from elsewhere", "damaged_drawing", () => saved({ backdrop: "/elsewhere.jpg" })],
  ])("that %s is refused as %s", (_, code, packed) => {
    expect(() => unpackProject(packed())).toThrow(expect.objectContaining({ code }));
  });

  /** It is refused in plain words, or else it can be shown and saved. */
  function expectSafe(packed) {
    let project: Project;
    try {
      project = unpackProject(packed);
    } catch (error) {
      expect(error).toBeInstanceOf(SketchstackError);
      return;
    }
    expect(Object.values(sheetView(project.marks.flatMap(pointsOf))).every(Number.isFinite)).toBe(true);
    expect(readProject(writeProject(project)).marks).toHaveLength(project.marks.length);
  }

  it("is safe with any characters changed", async () => {
    const change = fc.tuple(fc.nat(PACKED.length), fc.string({ maxLength: 3 }));
    const changed = (text, [at, insert]) => text.slice(0, at) + insert + text.slice(at + 1);
    await fc.assert(
      fc.property(fc.array(change, { maxLength: 4 }), (changes) => expectSafe(changes.reduce(changed, PACKED))),
      runs(300),
    );
  });

  it("is safe with any value in any place", async () => {
    const text = fixture("saved-1.json");
    const value = fc.oneof(fc.jsonValue(), fc.double(), fc.constantFrom(1e6, -1e6, 0, "__proto__"));
    await fc.assert(
      fc.property(fc.nat(70), value, (place, hostile) => {
        let count = 0;
        expectSafe(packText(JSON.stringify(JSON.parse(text, (_, each) => (count++ === place ? hostile : each)))));
      }),
      runs(500),
    );
  });
});
