// Installs the package into an empty folder, with the host's own Node and npm, and uses it as its users would.
// It takes the packed tarball or, with --git, the last commit by its git+file:// URL.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cp, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import sharp from "sharp";
import { launchChromium } from "../test/support/chromium.ts";
import { gatewayPng } from "../test/support/gateway.ts";
import { startWorkerd } from "./workerd/start.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const HOST_PATH = process.env.PATH?.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

const folder = await mkdtemp(join(tmpdir(), "sketchstack-consumer-"));
try {
  await install(process.argv.includes("--git"));
  const pictures = await addConsumer();
  const expected = JSON.parse(await run("node", "node.js"));
  assert.ok(expected.built.structure.blocks.length >= 3);
  console.log(`✓ The library runs on Node ${(await run("node", "--version")).trim()}.`);
  await checkCommand(expected);
  console.log("✓ The command gives the same answers.");
  assert.deepEqual(await answersInBrowser(pictures), expected);
  console.log("✓ So does the library in Chromium, and the element is defined.");
  assert.deepEqual(await answersOfMountedApp(), expected);
  console.log("✓ So does the client, from the app mounted in another Worker.");
  await run(process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"));
  console.log("✓ The types compile.");
} finally {
  await rm(folder, { recursive: true, force: true });
}

/** Runs a program in the consumer's folder, and gives its output. */
async function run(program: string, ...args: string[]): Promise<string> {
  const options = { cwd: folder, env: { ...process.env, PATH: HOST_PATH }, maxBuffer: 2 ** 26 };
  return (await promisify(execFile)(program, args, options)).stdout;
}

async function install(fromGit: boolean): Promise<void> {
  await writeFile(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  const source = fromGit ? `git+${pathToFileURL(ROOT)}` : `./${(await run("npm", "pack", "--silent", ROOT)).trim()}`;
  await run("npm", "install", "--no-audit", "--no-fund", source);
}

async function addConsumer(): Promise<object> {
  await cp(join(ROOT, "test/package/consumer"), folder, { recursive: true });
  const png = Buffer.from(gatewayPng());
  const files = { png, webp: await sharp(png).webp().toBuffer(), gif: await sharp(png).gif().toBuffer() };
  const pictures = Object.fromEntries(Object.entries(files).map(([format, file]) => [format, file.toString("base64")]));
  await writeFile(join(folder, "gateway.png"), png);
  await writeFile(join(folder, "pictures.json"), JSON.stringify(pictures));
  return pictures;
}

async function checkCommand({ built, level }: Record<string, { svg: string }>): Promise<void> {
  const sketchstack = (line: string) => run("node_modules/.bin/sketchstack", ...line.split(" "), "--effort", "low");
  assert.deepEqual(JSON.parse(await sketchstack("build gateway.png")), built);
  await sketchstack("build gateway.png -o out/gateway.svg");
  assert.equal(await readFile(join(folder, "out/gateway.svg"), "utf8"), `${built.svg}\n`);
  await sketchstack("level gateway.png -o out/level.xml -o out/level.json");
  assert.equal(JSON.parse(await readFile(join(folder, "out/level.json"), "utf8")).svg, level.svg);
  await sketchstack("playtest out/level.xml --shots out/level.json --check");
}

async function answersInBrowser(pictures: object): Promise<unknown> {
  const script = join(folder, "out/browser.js");
  await build({ entryPoints: [join(folder, "browser.js")], outfile: script, bundle: true, format: "esm" });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ path: script, type: "module" });
    await page.waitForFunction("globalThis.callLibrary && customElements.get('sketch-stack')");
    return JSON.parse(await page.evaluate(`callLibrary(${JSON.stringify(pictures)}).then(JSON.stringify)`));
  } finally {
    await browser.close();
  }
}

async function answersOfMountedApp(): Promise<unknown> {
  const modulesRoot = join(folder, "out/worker");
  await run(process.execPath, join(ROOT, "scripts/wrangler.ts"), "deploy", "--dry-run", "--outdir", modulesRoot);
  const wasm = (await readdir(modulesRoot)).filter((file) => file.endsWith(".wasm"));
  const modules = [
    { type: "ESModule" as const, path: join(modulesRoot, "worker.js") },
    ...wasm.map((file) => ({ type: "CompiledWasm" as const, path: join(modulesRoot, file) })),
  ];
  const worker = await startWorkerd({ worker: { modulesRoot, modules } });
  try {
    assert.equal(await (await fetch(worker.url)).text(), "My own page");
    return JSON.parse(await run("node", "client.js", `${worker.url}/sketchstack`));
  } finally {
    await worker.stop();
  }
}
