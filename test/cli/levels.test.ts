import { expect, test } from "vitest";
import { buildLevel, evolveLevel, renderSvg, renderXml } from "../../src/library.ts";
import { filesIn, sketchstack, textOf, useFolder } from "../support/command.ts";
import { GATEWAY } from "../support/gateway.ts";

const made = await buildLevel(GATEWAY, { effort: "low" });

useFolder({
  "gate.json": GATEWAY,
  "made.json": made,
  "made.xml": renderXml(made.level),
  "notepad.xml": Buffer.from(`\ufeff${renderXml(made.level).replaceAll("\n", "\r\n")}`, "utf16le"),
});

test("level writes level files into a folder, and says how each was won", async () => {
  const { code, stderr } = await sketchstack("level gate.json --effort low -o levels/ -o gate.svg --check");
  expect([code, filesIn("levels")]).toEqual([0, ["gate.xml"]]);
  expect(stderr).toMatch(/^gate.json: \d+ blocks, \d pigs?, \d birds?; at rest, won with \d shots? → /);
  expect([textOf("levels/gate.xml"), textOf("gate.svg")]).toEqual([textOf("made.xml"), `${made.svg}\n`]);
});

test("level furnishes a piped structure as it is told", async () => {
  const built = await sketchstack("build gate.json --effort low --material stone");
  const { level } = (
    await sketchstack("level --effort low --pigs 2 --birds black,red", { input: built.stdout })
  ).json();
  expect(level).toMatchObject({ pigs: { length: 2 }, birds: ["black", "red"] });
  expect(level.blocks.map(({ material }) => material)).toEqual(built.json().structure.blocks.map(() => "stone"));
});

test("playtest replays the shots of an earlier answer, on a file however it was saved", async () => {
  const { code, stdout } = await sketchstack("playtest made.xml notepad.xml made.json --shots made.json --check");
  const answers = stdout.trim().split("\n");
  expect([code, answers.length]).toEqual([0, 3]);
  for (const answer of answers) expect(JSON.parse(answer)).toMatchObject(made.playtest);
});

test("playtest finds shots of its own, and draws the level", async () => {
  const { stderr } = await sketchstack("playtest made.json --effort low -o level.svg");
  expect(stderr).toMatch(/at rest, won with/);
  expect(textOf("level.svg")).toBe(`${renderSvg(made.level)}\n`);
});

test("a level that is lost is a failure only with --check", async () => {
  const line = 'playtest made.xml --shots [{"angle":180,"power":1}] -o reports/';
  expect(await sketchstack(line)).toMatchObject({ code: 0, stderr: expect.stringMatching(/lost with \d pigs? left/) });
  expect([(await sketchstack(`${line} --check`)).code, filesIn("reports")]).toEqual([4, ["made.json"]]);
});

const EVOLVE = "evolve --population 4 --generations 2 --tournament-size 3";

test("evolve writes a numbered set of level files, and shows its progress", async () => {
  const { code, stderr } = await sketchstack(`${EVOLVE} --blocks 6 --count 2 --seed 4 -o levels/`);
  expect([code, filesIn("levels")]).toEqual([0, ["level-1.xml", "level-2.xml"]]);
  expect(stderr).toMatch(/^\[2\/2] level-2: generation 1, best fitness [\d.]+$/m);
  const order = { population: 4, generations: 2, tournamentSize: 3, blocks: 6, seed: 5 };
  const { best } = (await Array.fromAsync(evolveLevel(order))).at(-1);
  expect(textOf("levels/level-2.xml")).toBe(renderXml(best.level));
});

test("evolve plants a structure, and its answer can be replayed", async () => {
  const built = await sketchstack("build gate.json --effort low --material ice");
  await sketchstack(`${EVOLVE} - -o evolved.json`, { input: built.stdout });
  const { done, best } = JSON.parse(textOf("evolved.json"));
  const planted = built.json().structure.blocks.map(({ shape }) => expect.objectContaining({ shape, material: "ice" }));
  expect([done, best.level.blocks]).toEqual([true, expect.arrayContaining(planted)]);
  expect((await sketchstack("playtest evolved.json --shots evolved.json")).json()).toMatchObject({
    cleared: best.playtest.cleared,
    shots: best.playtest.shots,
  });
});

test.each([
  ["evolve --tournament-size 0", 2, "--tournament-size: "],
  ["evolve nowhere.png", 1, "level-1: nowhere.png: No such file"],
  ["playtest gate.json", 1, "There is no level here."],
  ["level gate.json --kit bricks", 1, "(custom_kit)"],
  ["playtest made.xml --shots gate.json", 2, "--shots"],
  ['playtest made.xml --shots [{"angle":1,"power":9}]', 2, "--shots[0].power"],
])("`%s` is refused", async (line, code, message) => {
  expect(await sketchstack(line)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
});
