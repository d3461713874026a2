// In the README and docs/, every fenced example is checked by the rule for its language, and every link is followed.
import { execFile } from "node:child_process";
import { cpSync, existsSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { transform } from "esbuild";
import { marked } from "marked";
import { expect, onTestFinished, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { ENTRY_POINTS } from "../scripts/build-package.ts";
import { useService } from "./support/service.ts";

const PAGES = ["README.md", ...globSync("docs/*.md")];
const EXAMPLES = PAGES.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return Array.from(text.matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms), ({ 1: language, 2: code, index }) => {
    return { page, place: `${page}:${text.slice(0, index).split("\n").length}`, language, code };
  });
});
const writtenIn = (...languages) => EXAMPLES.filter(({ language }) => languages.includes(language));

const service = useService();

function scratchFolder(parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, "sketchstack-docs-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const run = (program, args, cwd) =>
  new Promise((done) =>
    execFile(program, args, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => done({ error, stdout, stderr })),
  );

const matchesIn = (page: string, pattern: RegExp) =>
  Array.from(marked(readFileSync(page, "utf8"), { async: false }).matchAll(pattern), ([, found]) => found);

/** As GitHub makes them from the headings. */
const anchorsOf = (page: string) =>
  matchesIn(page, /<h\d>(.*?)<\/h\d>/g).map((heading) =>
    heading
      .toLowerCase()
      .replace(/<.*?>|&.*?;|[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const LINKS = PAGES.flatMap((page) =>
  matchesIn(page, /<(?:a|img) (?:href|src)="(?!\w+:)(.*?)"/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { page, link, anchor, file: path ? join(dirname(page), path) : page };
  }),
);

test("every relative link leads to a file, and every anchor to a heading", () => {
  expect(LINKS.filter(({ anchor }) => anchor).length).toBeGreaterThan(10);
  expect(
    LINKS.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
  ).toEqual([]);
});

test("every page and picture in docs/ is linked to", () => {
  expect(globSync("docs/**/*.*").filter((path) => !LINKS.some(({ file }) => file === path))).toEqual([]);
});

test("every path that is named from the project's root exists", () => {
  const paths = PAGES.flatMap((page) => matchesIn(page, /<code>((?:src|test|scripts|bench)\/[\w./-]+)<\/code>/g));
  expect(paths).toContain("src/core");
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test("each example names its language", () => {
  expect(writtenIn("sh").length).toBeGreaterThan(10);
  expect(writtenIn("").map(({ place }) => place)).toEqual([]);
});

test.each(writtenIn("json"))("the JSON at $place parses", ({ code }) => {
  expect(() => JSON.parse(code)).not.toThrow();
});

test.each(writtenIn("html"))("the scripts at $place parse", async ({ code }) => {
  const scripts = Array.from(code.matchAll(/<script[^>]*>(.*?)<\/script>/gs), ([, script]) => transform(script));
  await expect(Promise.all(scripts)).resolves.toHaveLength(code.split("<script").length - 1);
});

test.each(writtenIn("toml"))("Wrangler knows every setting at $place", async ({ code }) => {
  const { unstable_readConfig } = await import("wrangler");
  const config = join(scratchFolder(), "wrangler.toml");
  writeFileSync(config, `name = "my-worker"\n${code}`);
  const names = Array.from(code.matchAll(/^\[+(\w+)/gm), ([, name]) => name);
  expect(Object.keys(unstable_readConfig({ config }))).toEqual(expect.arrayContaining(names));
});

test("each program is a whole module that fits the package's types, and reads only files that exist", async () => {
  const programs = writtenIn("js", "jsx", "ts", "tsx");
  // Inside the project, so that its dependencies are found.
  const folder = scratchFolder(resolve("dist"));
  for (const { place, language, code } of programs) {
    writeFileSync(join(folder, `${place.replace(/\W/g, "-")}.${language}`), code);
  }
  const paths = Object.fromEntries(Object.entries(ENTRY_POINTS).map(([name, file]) => [name, [resolve(file)]]));
  const compilerOptions = { paths, allowJs: true, checkJs: true, moduleDetection: "force", jsx: "preserve" };
  const project = { extends: resolve("tsconfig.json"), compilerOptions, include: [".", resolve("src/**/*.d.ts")] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  const { stdout } = await run(process.execPath, [resolve("node_modules/typescript/bin/tsc")], folder);

  // JavaScript declares no types, and another platform's packages are not installed here.
  const isExcused = (fault) => /\.jsx?\(.*implicitly has|Cannot find module '(?!sketchstack|\.)/.test(fault);
  const faults = stdout.split(/\n(?! )/).filter((fault) => fault && !isExcused(fault));
  const missing = programs.flatMap(({ place, code }) =>
    Array.from(code.matchAll(/readFile(?:Sync)?\("(.*?)"/g)).flatMap(([, file]) =>
      existsSync(file) ? [] : `${place} reads ${file}`,
    ),
  );
  expect([...faults, ...missing]).toEqual([]);
});

/** The command and curl do their work. npm and Wrangler would install or deploy, so they only have to exist. */
const SHELL = `
  set -eo pipefail
  sketchstack() { "${process.execPath}" "${resolve("src/cli/main.ts")}" "$@"; }
  curl() { command curl --silent --show-error --fail --noproxy '*' "$@"; }
  npx() { if [ "$1" = sketchstack ]; then "$@"; else test -e "${resolve("node_modules/.bin")}/$1"; fi; }
  npm() {
    if [ "$1" = run ]; then shift; fi
    [[ " install ci pack ${Object.keys(manifest.scripts).join(" ")} " == *" $1 "* ]]
  }
  set -x`;

test.each([...Map.groupBy(writtenIn("sh"), ({ page }) => page)])(
  "the commands in %s run, in their order, in a folder that has only samples/",
  async (_, examples) => {
    const folder = scratchFolder();
    cpSync("samples", join(folder, "samples"), { recursive: true });
    const script = [SHELL, ...examples.map(({ code }) => code), "wait"].join("\n");
    const here = script.replace(/(http:\/\/)?localhost:8787/g, service.url);
    const { error, stderr } = await run("bash", ["-c", here], folder);
    expect(error && stderr.slice(-600)).toBeNull();
  },
  180_000,
);
