import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterEach, beforeEach } from "vitest";
import { runCli } from "../../src/cli/run.ts";

/** Runs each test of this file in a fresh working folder that holds these files. Objects are saved as JSON. */
export function useFolder(files: Record<string, unknown>) {
  const home = process.cwd();
  beforeEach(() => {
    process.chdir(mkdtempSync(join(tmpdir(), "sketchstack-command-")));
    for (const [name, contents] of Object.entries(files)) writeFileSync(name, bytesOf(contents));
  });
  afterEach(() => {
    const folder = process.cwd();
    process.chdir(home);
    if (folder !== home) rmSync(folder, { recursive: true });
  });
}

const bytesOf = (contents) =>
  Buffer.from(contents instanceof Uint8Array || typeof contents === "string" ? contents : JSON.stringify(contents));

export const textOf = (path: string) => readFileSync(path, "utf8");
export const filesIn = (folder: string) => readdirSync(folder).sort();

/** Carries out a command line in this process. With `isTTY`, all three streams are a terminal. */
export async function sketchstack(line: string | string[], { input = "" as unknown, isTTY = false, env = {} } = {}) {
  const [out, err] = [[], []] as Buffer[][];
  const into = (chunks: Buffer[]) => ({ isTTY, write: (data) => chunks.push(Buffer.from(data)) });
  const stdin = Object.assign(Readable.from([bytesOf(input)]), { isTTY });
  const args = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
  const code = await runCli(args, { stdin, stdout: into(out), stderr: into(err), env });
  const bytes = Buffer.concat(out);
  const stdout = bytes.toString();
  const json = () => JSON.parse(stdout);
  return { code, bytes, stdout, stderr: Buffer.concat(err).toString(), json };
}
