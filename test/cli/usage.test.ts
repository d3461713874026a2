import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { flagOf, readArguments } from "../../src/cli/arguments.ts";
import { COMMANDS } from "../../src/cli/commands.ts";
import { filesIn, sketchstack, useFolder } from "../support/command.ts";

const FILES = {
  "a.json": {},
  "b.json": {},
  "level-1.json": [],

  "my-kit.json": [{ name: "A", width: 1, height: 1 }],
  "my-set.csv": "Part,Color,Quantity",
};
useFolder(FILES);

test.each([
  ["bild a.json", "bild is not a command. They are build, "],
  ["build", "Name a file, or pipe one in."],
  ["build a.json --colour red", "Unknown option '--colour'."],
  ["build a.json --seed", "'--seed <value>' argument missing"],
  ["build a.json --effort extreme", '--effort: Invalid option: expected one of "low"|"normal"|"high"'],
  ["build a.json --kit nowhere.json", "--kit nowhere.json: No such file"],
  ["build a.json --previous nowhere", "--previous nowhere: No such file"],
  ["build a.json --kit [{", "The JSON cannot be parsed"],
  ["build a.json --size 0", "--size: "],
  ["build a.json --check", "Unknown option '--check'."],
  ["build a.json --endpoint localhost", "Give a whole address"],
  ["build a.json -o a.gif", "End a.gif in .json, .svg, .png or .xml"],
  ["build a.json -o ./", "That would overwrite the input a.json."],
  ["build a.json --kit my-kit.json -o my-kit.json", "That would overwrite the input my-kit.json."],
  ["build a.json b.json -o one.svg", "Each of the 2 results needs its own file."],
  ["build a.json -f png", "A terminal cannot show a PNG file."],
  ["design a.json", "It takes no file, but was given a.json."],
])("`%s` is refused before any work", async (line, message) => {
  const { code, stdout, stderr } = await sketchstack(line, { isTTY: true });
  expect([code, stdout, filesIn(".")]).toEqual([2, "", Object.keys(FILES)]);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/--help\.\n$/);
});

test("with no command, it lists them", async () => {
  const { code, stderr } = await sketchstack("");
  expect([code, stderr]).toEqual([2, (await sketchstack("--help")).stdout]);
  for (const { name } of COMMANDS) expect(stderr).toMatch(new RegExp(`^  ${name} +[A-Z]`, "m"));
});

test("it knows its version", async () => {
  expect(await sketchstack("--version")).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
});

test.each(COMMANDS)("the help for $name has every option, and examples that parse", async (command) => {
  const { code, stdout } = await sketchstack(`help ${command.name}`);
  expect([code, stdout]).toEqual([0, (await sketchstack(`${command.name} -h`)).stdout]);
  for (const name of Object.keys(command.options.shape)) expect(stdout).toContain(`  --${flagOf(name)} `);
  expect(stdout).not.toMatch(/undefined|Infinity|\[object|^.{101}/m);
  for (const example of command.examples) {
    expect(() => readArguments(command, example.replaceAll("'", "").split(" "))).not.toThrow();
  }
});
