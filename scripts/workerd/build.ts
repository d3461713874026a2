// Builds the Worker to be run locally: on first use, once for a process and all of its children.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { Unstable_RawConfig as Config } from "wrangler";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function scratchFolder(): string {
  if (process.env.SKETCHSTACK_SCRATCH) return process.env.SKETCHSTACK_SCRATCH;
  const folder = mkdtempSync(join(tmpdir(), "sketchstack-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.env.SKETCHSTACK_SCRATCH = folder;
  return folder;
}

/** The modules that `npm run deploy` would upload, and the contents of wrangler.toml. */
export async function builtWorker(): Promise<{ folder: string; config: Config }> {
  const folder = await once("worker", async (draft) => {
    const { experimental_readRawConfig } = await import("wrangler");
    const { rawConfig } = experimental_readRawConfig({ config: join(ROOT, "wrangler.toml") });
    await writeFile(join(draft, "config.json"), JSON.stringify(rawConfig));
    // Without the assets, whose folder a running `npm run dev` may be using.
    const bare = { ...rawConfig, main: join(ROOT, rawConfig.main ?? ""), build: undefined, assets: undefined };
    await writeFile(join(draft, "wrangler.json"), JSON.stringify(bare));
    const command = [join(ROOT, "scripts/wrangler.ts"), "deploy", "--dry-run", "--outdir", draft];
    await promisify(execFile)(process.execPath, command, { cwd: draft });
  });
  return { folder, config: JSON.parse(await readFile(join(folder, "config.json"), "utf8")) };
}

export const builtAssets = (): Promise<string> =>
  once("assets", async (draft) => (await import("../build-assets.ts")).buildAssets(draft));

/** Whoever first makes the lock fills the folder, and the others wait for it or for its error. */
async function once(name: string, fill: (draft: string) => Promise<void>): Promise<string> {
  const folder = join(scratchFolder(), name);
  const [lock, draft, failure] = [".lock", ".draft", ".error"].map((suffix) => folder + suffix);
  if (claim(lock)) {
    await mkdir(draft);
    await fill(draft).then(
      () => rename(draft, folder),
      (error) => writeFile(failure, String(error)),
    );
  }
  while (!existsSync(folder)) {
    if (existsSync(failure)) throw new Error(await readFile(failure, "utf8"));
    await sleep(50);
  }
  return folder;
}

function claim(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch {
    return false;
  }
}
