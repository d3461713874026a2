// Runs the examples of docs/calling.md as they are printed.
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
  const section = readFileSync("docs/calling.md", "utf8").split(`\n## ${heading}\n`)[1];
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

test.each([
  ["Typed client", "answer"],
  ["React Native", "answer.structure.blocks"],
])("the example under %s builds strokes", async (heading, blocks) => {
  const pen = createPen({ seed: 2 });
  const strokes = GATEWAY.rectangles.map((rectangle) => pen.rectangle(rectangle).points);
  const script = `${exampleUnder(heading).replace("sketchstack/client", "./src/client/index.ts")}
    const answer = await buildStrokes(${JSON.stringify(strokes)});
    console.log(JSON.stringify(${blocks}));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script]);
  expect(new Set(JSON.parse(stdout).map(({ source }) => source))).toEqual(new Set([0, 1, 2]));
});
