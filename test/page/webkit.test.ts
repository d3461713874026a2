import { createServer } from "node:http";
import { describe, expect, it } from "vitest";
import { eventually, PATIENCE_MS } from "../support/browser.ts";
import { gatewayPng } from "../support/gateway.ts";
import { listen, startRelay } from "../support/relay.ts";
import { useService } from "../support/service.ts";
import { launchWebKit, WEBKIT_MISSING } from "../support/webkit.ts";

const isSkipped = WEBKIT_MISSING && !process.env.CI;
if (isSkipped) process.stderr.write(`Skipping the tests in WebKit. ${WEBKIT_MISSING}\n`);

// biome-ignore format: a stroke to a line
const [HOUSE, SHED] = [
  [[140, 380], [370, 150], [600, 380], [600, 720], [140, 720], [140, 380]],
  [[680, 720], [680, 460], [900, 460], [900, 720], [680, 720]],
];

describe.skipIf(isSkipped)("in WebKit", { timeout: 6 * PATIENCE_MS }, () => {
  const service = useService({ assets: true });

  it("the page builds on the service, goes on without it behind a proxy, and opens the game", async () => {
    const [relay, window] = [await startRelay(service.url), await launchWebKit()];
    const count = (selector) => window.evaluate((selector) => document.querySelectorAll(selector).length, selector);
    /** The places of the blocks, once no sign of work is shown. */
    const building = () =>
      window.evaluate(() =>
        document.querySelector(".working:not([hidden])") ? "" : (document.querySelector(".figures")?.innerHTML ?? ""),
      );
    async function draw(points) {
      const before = await building();
      const onScreen = await window.evaluate((points) => {
        const toScreen = document.querySelector<SVGSVGElement>(".pad > svg").getScreenCTM();
        return points.map(([x, y]) => new DOMPoint(x, y).matrixTransform(toScreen)).map(({ x, y }) => [x, y]);
      }, points);
      await window.drag(...onScreen);
      await eventually(async () => ["", before].includes(await building())).toBe(false);
      expect(await count(".problem p")).toBe(0);
    }
    await window.goto(relay.url);
    await eventually(building).not.toBe("");
    await draw(HOUSE);
    expect(relay.paths).toContain("/v1/structures");

    relay.line = 403;
    await draw(SHED);
    await window.evaluate(() =>
      [...document.querySelectorAll("button")].find((button) => button.textContent.includes("Knock it down")).click(),
    );
    await eventually(() => count(".arena .sprite")).toBeGreaterThan(0);
    expect(await count(".problem p")).toBe(0);
  });

  it("the element builds a picture on the device, just as on the service", async () => {
    const host = `<!doctype html><script src="${service.url}/sketch-stack.js"></script>
      <sketch-stack kit="toy" build-on="service"></sketch-stack><sketch-stack kit="toy" build-on="device"></sketch-stack>`;
    const window = await launchWebKit();
    await window.goto(
      await listen(createServer((_, out) => out.writeHead(200, { "Content-Type": "text/html" }).end(host))),
    );
    const [onService, onDevice] = await window.evaluate(
      (bytes) =>
        Promise.all(
          Array.from(document.querySelectorAll("sketch-stack"), (element) => {
            element.open(new Blob([new Uint8Array(bytes)]));
            return new Promise((resolve) => {
              for (const type of ["result", "problem"])
                element.addEventListener(type, ({ detail }) => resolve(JSON.stringify(detail)));
            });
          }),
        ),
      [...gatewayPng()],
    );
    expect(JSON.parse(onService).structure.blocks.length).toBeGreaterThan(2);
    expect(onDevice).toBe(onService);
  });
});
