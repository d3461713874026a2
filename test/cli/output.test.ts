import { expect, test } from "vitest";
import { filesIn, sketchstack, textOf, useFolder } from "../support/command.ts";
import { GATEWAY } from "../support/gateway.ts";

useFolder({ "a.json": GATEWAY });

const build = (line) => sketchstack(`build a.json --effort low --scale mean ${line}`);

const STUDS = "--kit studs --max-blocks 30";
const OPENINGS = { ldr: /^0 Sketchstack/, rebrickable: /^Part,/, bricklink: /^<INVENTORY>/, xml: /<Level/ };

test.each([
  [`a.LDR ${STUDS}`, "ldr"],
  [`a.csv ${STUDS}`, "rebrickable"],
  [`a.bricklink.xml ${STUDS}`, "bricklink"],
  [`a.xml -f bricklink ${STUDS}`, "bricklink"],
  ["a.xml", "xml"],
  ["a.xml -f ldr", "xml"],
  [`a.txt -f ldr ${STUDS}`, "ldr"],
])("-o %s writes %s", async (line, format) => {
  await build(`-o ${line}`);
  expect(textOf(line.split(" ")[0])).toMatch(OPENINGS[format]);
});

test.each(["a.svg -f steps", "a.steps.svg -f svg"])("-o %s writes a booklet", async (line) => {
  await build(`-o ${line}`);
  expect(textOf(line.split(" ")[0])).toBe((await build("-f steps")).stdout);
});

test.each([
  ["ldr", "a.ldr"],
  ["rebrickable", "a.csv"],
  ["bricklink", "a.bricklink.xml"],
])("%s goes into a folder as %s", async (format, name) => {
  await build(`-o out/ -f ${format} ${STUDS}`);
  expect(filesIn("out")).toEqual([name]);
  expect(textOf(`out/${name}`)).toMatch(OPENINGS[format]);
});
