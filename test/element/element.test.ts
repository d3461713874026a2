import { once } from "node:events";
import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import {
  barriersOf,
  describeInBrowser,
  drag,
  eventually,
  PHONE,
  settled,
  swipe,
  useBrowser,
} from "../support/browser.ts";
import { GATEWAY, gatewayPng } from "../support/gateway.ts";
import { useService } from "../support/service.ts";

// biome-ignore format: a table
const POST = [[300, 200], [400, 200], [400, 600], [300, 600], [300, 200]];

describeInBrowser("<sketch-stack> on another origin", () => {
  const service = useService({ assets: true });
  const open = useBrowser();

  /** Someone else's page, with a strict security policy, and rules that would show if they reached into the element. */
  async function embed(attributes, options?) {
    const port = new URL(service.url).port;
    const policy = `default-src 'nonce-own'; script-src 'nonce-own' ${service.url}; connect-src ${service.url} localhost:${port}; img-src 'self' data:`;
    const server = createServer((_, response) =>
      response.writeHead(200, { "Content-Type": "text/html", "Content-Security-Policy": policy }).end(`<!doctype html>
        <html lang="en"><title>Host</title><meta name="viewport" content="width=device-width">
        <style nonce="own">button, svg { display: none !important }</style>
        <script src="${service.url}/sketch-stack.js"></script>
        <script nonce="own">
          const events = [];
          for (const type of ["result", "problem", "clear"]) addEventListener(type, ({ detail }) => events.push({ type, detail }));
        </script>
        <input aria-label="Name"><sketch-stack ${attributes}></sketch-stack>`),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    const page = await open(`http://127.0.0.1:${server.address().port}`, options);
    const next = async () => {
      await eventually(() => page.evaluate("events.length")).toBeGreaterThan(0);
      return page.evaluate("events.shift()");
    };
    return { page, next, element: page.locator("sketch-stack") };
  }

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

  it("sends its key to the endpoint that it is given, and opens a picture", async () => {
    const endpoint = service.url.replace("127.0.0.1", "localhost");
    const { page, next, element } = await embed(`endpoint="${endpoint}" api-key="open-sesame"`);
    const request = page.waitForRequest("**/v1/**");
    await element.evaluate((element, bytes) => element.open(new Blob([new Uint8Array(bytes)])), [...gatewayPng()]);
    expect((await next()).detail.sketch.rectangles).toHaveLength(GATEWAY.rectangles.length);
    expect((await request).url()).toBe(`${endpoint}/v1/sketches`);
    expect((await request).headers().authorization).toBe("Bearer open-sesame");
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
      await expect.poll(() => undo.isDisabled(), { timeout: 5000 }).toBe(true);
    }
  });
});
