// Safari's engine, as WebKitGTK builds it. Playwright drives only a WebKit of its own making, and this one speaks
// nothing but classic WebDriver, of which four commands are enough here.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { onTestFinished, vi } from "vitest";
import { scratchFolder } from "../../scripts/workerd/build.ts";
import { PATIENCE_MS } from "./browser.ts";
import { onPath } from "./chromium.ts";

/** Set if there is no WebKit to launch. */
export const WEBKIT_MISSING =
  ["WebKitWebDriver", "Xvfb"].some((name) => !onPath([name])) &&
  "WebKitWebDriver and Xvfb are needed on PATH. On Debian: apt-get install webkit2gtk-driver xvfb";

/** A window for the length of the test that calls it. */
export async function launchWebKit() {
  if (WEBKIT_MISSING) throw new Error(WEBKIT_MISSING);
  const driver = await startDriver();
  const { sessionId } = await send(`${driver}/session`, {
    capabilities: { alwaysMatch: { timeouts: { script: null } } },
  });
  const command = (name: string, body: object) => send(`${driver}/session/${sessionId}/${name}`, body);
  return {
    goto: (url: string) => command("url", { url }),
    /** Runs a function in the page, and awaits what it gives. */
    evaluate: (script: (...args: never[]) => unknown, ...args: unknown[]) =>
      command("execute/sync", { script: `return (${script})(...arguments)`, args }),
    /** Drags the mouse through points in the window. One point is a click. */
    async drag(...points: number[][]) {
      const [first, ...rest] = points.map(([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) }));
      const actions = [first, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }];
      await command("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
  };
}

async function send(url: string, body: object) {
  const { value } = await (await fetch(url, { method: "POST", body: JSON.stringify(body) })).json();
  if (value?.error) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

/** WebKitGTK cannot run headless, so it gets a screen of its own. */
async function startDriver(): Promise<string> {
  const screen = spawn("Xvfb", ["-displayfd", "3", "-screen", "0", "1280x1024x24"], {
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  onTestFinished(() => void screen.kill());
  const [display] = await once(screen.stdio[3] as Readable, "data");
  const [port, home] = [await freePort(), mkdtempSync(join(scratchFolder(), "webkit-"))];
  // Nothing else of the environment, such as a proxy or a desktop's own screen. It draws without a graphics card.
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    DISPLAY: `:${Number(display)}`,
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  // In a group of its own, so that the browser's processes end with it.
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore", detached: true });
  onTestFinished(() => void process.kill(-driver.pid, "SIGKILL"));
  const url = `http://127.0.0.1:${port}`;
  await vi.waitFor(() => fetch(`${url}/status`), PATIENCE_MS);
  return url;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
