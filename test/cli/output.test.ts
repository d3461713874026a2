import { expect, test } from "vitest";
import { build } from "../../src/cli/commands/structures.ts";
import { encode, targetsOf } from "../../src/cli/output.ts";
import { blockOfPiece } from "../../src/core/model/studs/piece.ts";
import { HOUSE } from "../support/studs.ts";

const targetOf = (output, format) =>
  targetsOf(build, { output: [output], format, files: [], optionFiles: [] }, [{ name: "a" }], { stdout: {} })[0];

test.each([
  ["a.LDR", undefined, "ldr"],
  ["a.csv", undefined, "rebrickable"],
  ["a.bricklink.xml", undefined, "bricklink"],
  ["a.xml", "bricklink", "bricklink"],
  ["a.xml", undefined, "xml"],
  ["a.xml", "ldr", "xml"],
  ["a.txt", "ldr", "ldr"],
  ["a.svg", "steps", "steps"],
  ["a.steps.svg", "svg", "steps"],
])("-o %s with the format %s writes %s", (output, format, chosen) => {
  expect(targetOf(output, format).format).toBe(chosen);
});

test.each([
  ["ldr", "{name}.ldr", "0 Sketchstack"],
  ["rebrickable", "{name}.csv", "Part,"],
  ["bricklink", "{name}.bricklink.xml", "<INVENTORY>"],
])("%s goes into a folder as %s", (format, name, start) => {
  expect(targetOf("out/", format).path.slice(4)).toBe(name);
  expect(encode({ subject: { blocks: HOUSE.map(blockOfPiece) } }, format).slice(0, start.length)).toBe(start);
});
