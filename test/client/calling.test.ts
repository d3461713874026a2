// Runs the examples of docs/apps.md as they are printed.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { describeInBrowser, useBrowser } from "../support/browser.ts";
import { GATEWAY, gatewayPng } from "../support/gateway.ts";
import { createPen } from "../support/pen.ts";
import { useService } from "../support/service.ts";

const service = useService();

function exampleUnder(heading: string) {
  const section = readFileSync("docs/apps.md", "utf8").split(`\n## ${heading}\n`)[1];
  return /```\w+\n(.*?)```/s.exec(section)[1].replace("http://localhost:8787", service.url);
}

describeInBrowser("the browser's example", () => {
  const open = useBrowser();

  test("shows a structure, or why there is none", async () => {
    const site = createServer((_, response) =>
      response.setHeader("Content-Type", "text/html").end(exampleUnder("Browser")),
    );
    await new Promise<void>((resolve) => site.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void site.close());
    const page = await open(`http://127.0.0.1:${site.address().port}`);
    const pick = (bytes) =>
      page.setInputFiles("input", { name: "a.png", mimeType: "image/png", buffer: Buffer.from(bytes) });

    await pick(gatewayPng());
    expect(await page.textContent("output svg title")).toMatch(/^A structure of \d+ stone blocks/);
    await pick([]);
    expect(await page.textContent("output:not(:has(svg))")).toMatch(/empty/);
  });
});

/** Runs a section's example in Node, and gives the sources of the blocks that a call to it comes to. */
async function sourcesFrom(heading: string, call: string) {
  const script = `${exampleUnder(heading)}
    console.log(JSON.stringify(${call}));`
    .replace("sketchstack/client", "./src/client/index.ts")
    .replace(
      /import .* "expo-file-system";/,
      "const File = class { constructor(uri) { this.bytes = async () => (await fetch(uri)).bytes(); } };",
    );
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script]);
  return new Set(JSON.parse(stdout).map(({ source }) => source));
}

const STROKES = JSON.stringify(GATEWAY.rectangles.map(createPen({ seed: 2 }).rectangle).map(({ points }) => points));
const PHOTO = `"data:image/png;base64,${Buffer.from(gatewayPng()).toString("base64")}"`;

test.each([
  ["Typed client", "strokes", `await buildStrokes(${STROKES})`],
  ["React Native", "strokes", `(await buildStrokes(${STROKES}, await buildStrokes(${STROKES}))).structure.blocks`],
  ["React Native", "a photo", `(await buildPhoto(${PHOTO})).structure.blocks`],
])("the example under %s builds %s", async (heading, _, call) => {
  expect(await sourcesFrom(heading, call)).toEqual(new Set([0, 1, 2]));
});
