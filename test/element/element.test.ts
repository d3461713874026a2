import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { buildElement } from "../../scripts/build-package.ts";
import { scratchFolder } from "../../scripts/workerd/build.ts";
import { readProject } from "../../src/ui/saved/project.ts";
import {
  barriersOf,
  describeInBrowser,
  doubtNextReading,
  drag,
  eventually,
  PHONE,
  pasteHtml,
  settled,
  swipe,
} from "../support/browser.ts";
import { GATEWAY, gatewayPng } from "../support/gateway.ts";
import { fixture, usePage } from "../support/page.ts";
import { listen, startRelay } from "../support/relay.ts";
import { copied, strokeRecord } from "../support/tldraw.ts";

// biome-ignore format: a table
const POST = [[300, 200], [400, 200], [400, 600], [300, 600], [300, 200]];

describeInBrowser("<sketch-stack> on another origin", () => {
  const { service, open } = usePage();

  /** Someone else's page, with a strict security policy, and rules that would show if they reached into the element. */
  async function embed(attributes, options?, home = service.url) {
    const port = new URL(service.url).port;
    const policy = `default-src 'nonce-own'; script-src 'nonce-own' 'wasm-unsafe-eval' ${home}; connect-src ${home} localhost:${port}; worker-src blob:; img-src 'self' data:`;
    const server = createServer((_, response) =>
      response.writeHead(200, { "Content-Type": "text/html", "Content-Security-Policy": policy }).end(`<!doctype html>
        <html lang="en"><title>Host</title><meta name="viewport" content="width=device-width">
        <style nonce="own">button, svg { display: none !important }</style>
        <script src="${home}/sketch-stack.js"></script>
        <script nonce="own">
          const events = [];
          for (const type of ["result", "problem", "clear"]) addEventListener(type, ({ detail }) => events.push({ type, detail }));
        </script>
        <input aria-label="Name"><sketch-stack ${attributes}></sketch-stack>`),
    );
    const page = await open(await listen(server), options);
    const next = async () => {
      await eventually(() => page.evaluate("events.length")).toBeGreaterThan(0);
      return page.evaluate("events.shift()");
    };
    return { page, next, element: page.locator("sketch-stack") };
  }

  it.each([
    "flex-direction: column; display: flex; align-items: center",
    "display: flex",
    "display: grid; place-items: center",
  ])("fills the width of a phone within %s", async (style) => {
    const { page, element } = await embed("", PHONE);
    await page.evaluate((style) => {
      document.querySelector("input").remove();
      document.body.style.cssText = `margin: 0; ${style}`;
    }, style);
    expect(await element.boundingBox()).toMatchObject({ x: 0, width: PHONE.viewport.width });
  });

  it("tells a visitor of a wrong attribute in plain words, and the host in the service's", async () => {
    const { page, next } = await embed('effort="huge"');
    await drag(page, ...POST);
    expect((await next()).detail.detail).toContain("effort");
    expect(await page.locator(".problem p").textContent()).toMatch(/not set up right/);
  });

  it("builds with the service that its script came from, and follows its attributes", async () => {
    const { page, next, element } = await embed('material="stone" kit="bricks"');
    await drag(page, ...POST);
    const { type, detail } = await next();
    expect(type).toBe("result");
    expect(detail.structure.blocks[0]).toMatchObject({
      material: "stone",
      shape: expect.stringMatching(/Brick|Cube|Slab/),
    });
    expect(await element.evaluate((element) => element.result)).toEqual(detail);

    const kit = [{ name: "<img src=x>", width: 1, height: 4 }];
    await element.evaluate((element, kit) => element.setAttribute("kit", kit), JSON.stringify(kit));
    expect((await next()).detail.structure.blocks[0].shape).toBe("<img src=x>");

    await element.evaluate((element) => element.setAttribute("effort", "heroic"));
    expect(await next()).toMatchObject({ type: "problem", detail: { status: 400, code: "invalid_option" } });
    expect(await element.evaluate((element) => element.result)).toBeNull();

    await element.evaluate((element) => element.clear());
    expect((await next()).type).toBe("clear");
  });

  it.each(["service", "device"])("builds real bricks within max-blocks, on the %s", async (place) => {
    const { page, next, element } = await embed(`kit="studs" max-blocks="30" build-on="${place}"`);
    await page.getByRole("radio", { name: "Red" }).click();
    await drag(page, ...POST);
    const { blocks, unit } = (await next()).detail.structure;
    expect([unit, blocks[0].material, blocks.length <= 30]).toEqual(["mm", "plastic", true]);
    expect(await page.locator(".figures > g").count()).toBe(blocks.length);

    await element.evaluate((element) => element.setAttribute("max-blocks", "200"));
    expect((await next()).detail.structure.blocks.length).toBeGreaterThan(30);
    await element.evaluate((element) => element.setAttribute("max-blocks", "lots"));
    expect(await next()).toMatchObject({ type: "problem", detail: { status: 400, code: "invalid_option" } });
    await element.evaluate((element) => {
      for (const name of ["max-blocks", "kit"]) element.removeAttribute(name);
    });
    expect((await next()).detail.structure.blocks[0].shape).toMatch(/^(Rect|Square)/);
  });

  it("sends its key to the endpoint that it is given, and opens a picture", async () => {
    const endpoint = service.url.replace("127.0.0.1", "localhost");
    const { page, next, element } = await embed(`endpoint="${endpoint}" api-key="open-sesame"`);
    const request = page.waitForRequest("**/v1/**");
    await element.evaluate((element, bytes) => element.open(new Blob([new Uint8Array(bytes)])), [...gatewayPng()]);
    expect((await next()).detail.sketch.rectangles).toHaveLength(GATEWAY.rectangles.length);
    expect((await request).url()).toBe(`${endpoint}/v1/sketches`);
    expect((await request).headers().authorization).toBe("Bearer open-sesame");
  });

  it("opens the page's own drawing file with its blocks, unless it is set to another kit", async () => {
    const text = fixture("saved-3.json");
    const { page, next, element } = await embed("");
    await element.evaluate((element, text) => element.open(new Blob([text])), text);
    expect((await next()).detail.structure.blocks).toEqual(readProject(text).previous.structure.blocks);
    expect(await page.locator(".pad .mark").count()).toBe(readProject(text).marks.length);
    await element.evaluate((element) => element.setAttribute("kit", "bricks"));
    await next();
    await element.evaluate((element, text) => element.open(new Blob([text])), text);
    expect((await next()).detail.structure.blocks[0].shape).toMatch(/Brick|Cube|Slab/);
  });

  it("opens shapes that were copied in tldraw, and tells a warning that it does not know", async () => {
    const { page, next, element } = await embed("");
    await doubtNextReading(page, "This may be upside down.");
    await element.getByRole("button").first().focus();
    await pasteHtml(page, copied([strokeRecord(POST.map(([x, y]) => ({ x, y })))]));
    expect((await next()).detail.sketch.rectangles).toHaveLength(1);
    await eventually(() => page.locator(".note").textContent()).toBe("This may be upside down.");
  });

  it.each(["cut", 429, 503] as const)("builds the service's bytes on the device when the line is %s", async (line) => {
    const relay = await startRelay(service.url);
    const { page, next, element } = await embed('kit="toy"', undefined, relay.url);
    const fetched = page.waitForEvent("requestfinished", (request) => request.url().endsWith("worker.js"));
    const openPicture = async () => {
      await element.evaluate((element, bytes) => element.open(new Blob([new Uint8Array(bytes)])), [...gatewayPng()]);
      return JSON.stringify(await next());
    };
    const online = await openPicture();
    await fetched;
    relay.line = line;
    expect(await openPicture()).toBe(online);
    expect(JSON.parse(online).type).toBe("result");
  });

  it("builds on the device alone, or never, when it is told to", async () => {
    const relay = await startRelay(service.url);
    const { page, next, element } = await embed('build-on="device"', undefined, relay.url);
    await drag(page, ...POST);
    expect((await next()).type).toBe("result");
    expect(relay.paths).toEqual(["/sketch-stack.js", "/sketch-stack-worker.js"]);

    relay.line = "cut";
    await element.evaluate((element) => element.setAttribute("build-on", "service"));
    expect(await next()).toMatchObject({ type: "problem", detail: { code: "unreachable" } });
    relay.line = "open";
    await page.evaluate(() => dispatchEvent(new Event("online")));
    expect((await next()).type).toBe("result");
  });

  it("builds on the device from the npm package, through someone's bundler", async () => {
    const folder = join(scratchFolder(), "element-package");
    await buildElement(folder);
    const { outputFiles } = await build({
      entryPoints: [join(folder, "element/sketch-stack.js")],
      bundle: true,
      splitting: true,
      format: "esm",
      outdir: "/",
      write: false,
    });
    const server = createServer(({ url }, response) => {
      const script = outputFiles.find(({ path }) => path === url);
      response.writeHead(200, { "Content-Type": script ? "text/javascript" : "text/html" });
      response.end(
        script?.text ?? '<script type="module">import "/sketch-stack.js"</script><sketch-stack build-on="device">',
      );
    });
    const page = await open(await listen(server));
    await drag(page, ...POST);
    await eventually(() =>
      page.locator("sketch-stack").evaluate((element) => element.result?.structure.blocks.length),
    ).toBeGreaterThan(0);
  });

  it("works by touch on a phone, and leaves the keys of the page around it alone", async () => {
    const { page, next } = await embed('theme="auto"', PHONE);
    await page.getByLabel("Name").pressSequentially("pre");
    expect(await page.getByLabel("Name").inputValue()).toBe("pre");
    await swipe(page, ...POST);
    expect((await next()).detail.sketch.rectangles).toHaveLength(1);
    await settled(page);
    expect(await barriersOf(page)).toEqual([]);
    await page.getByRole("button", { name: "Undo" }).tap();
    expect((await next()).type).toBe("clear");
  });

  it("takes a tap that comes right after a quick stroke", async () => {
    const { page } = await embed("", PHONE);
    const undo = page.getByRole("button", { name: "Undo" });
    for (let stroke = 0; stroke < 6; stroke++) {
      await swipe(page, ...POST);
      await undo.tap();
      await eventually(() => undo.isDisabled()).toBe(true);
    }
  });
});
