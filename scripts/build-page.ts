import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";
import { marked } from "marked";
import sharp from "sharp";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The oldest that the docs promise. */
export const BROWSERS = { chrome: 123, firefox: 125, safari: 17.5 };

const SHARED = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  target: ["es2023", ...Object.entries(BROWSERS).map(([name, version]) => name + version)],
  loader: { ".wasm": "binary" },
  logLevel: "warning",
} satisfies BuildOptions;

/** The element's styles travel inside its script. */
export const stylesAsText: Plugin = {
  name: "styles-as-text",
  setup({ onLoad }) {
    onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path), { loader: "css", minify: true, target: SHARED.target });
      return { contents: code, loader: "text" };
    });
  },
};

/** The script that builds on the device. It is one file with no imports, so that it can run from a blob. */
export async function workerSource(): Promise<string> {
  const { outputFiles } = await build({
    ...SHARED,
    entryPoints: ["src/ui/device/worker.ts"],
    format: "iife",
    write: false,
  });
  return outputFiles[0].text;
}

/** Every file, ours or a dependency's, that has a part in what a browser is sent. */
export async function bundledFiles(): Promise<string[]> {
  const entryPoints = [
    ...["main.ts", "styles/page.css", "offline/service-worker.ts"].map((file) => `src/page/${file}`),
    ...["src/element/sketch-stack.ts", "src/ui/device/worker.ts"],
    ...["src/library.ts", "src/client/index.ts"],
  ];
  const { metafile } = await build({
    ...SHARED,
    entryPoints,
    format: "esm",
    outdir: ".",
    write: false,
    metafile: true,
  });
  const parts = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
  const files = parts.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([file]) => resolve(ROOT, file));
  return [...new Set(files)].filter((file) => existsSync(file));
}

/** Writes the page and the `<sketch-stack>` script into a folder of static assets. */
export async function buildPage(outdir: string): Promise<void> {
  const [files] = await Promise.all([
    Promise.all([buildScreens(outdir), buildWorker(outdir), buildTips(outdir), buildIcons(outdir)]),
    // One file, which works as a classic script and as a module.
    build({ ...SHARED, outdir, entryPoints: ["src/element/sketch-stack.ts"], format: "iife", plugins: [stylesAsText] }),
  ]);
  await buildServiceWorker(outdir, files.flat().sort());
}

// Each of these gives the names of the files that it wrote.

/** Split, so that the editor, the physics and the rest are run on first use. */
async function buildScreens(outdir: string): Promise<string[]> {
  const { metafile } = await build({
    ...SHARED,
    outdir,
    entryPoints: [
      { in: "src/page/index.html", out: "index" },
      { in: "src/page/icon.svg", out: "icon" },
      { in: "src/page/offline/manifest.webmanifest", out: "manifest" },
      { in: "src/page/styles/page.css", out: "page" },
      { in: "src/page/main.ts", out: "page" },
    ],
    loader: { ...SHARED.loader, ".html": "copy", ".svg": "copy", ".webmanifest": "copy" },
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    metafile: true,
  });
  return Object.keys(metafile.outputs).map((file) => relative(outdir, resolve(ROOT, file)).replaceAll("\\", "/"));
}

async function buildWorker(outdir: string): Promise<string[]> {
  await writeFile(join(outdir, "sketch-stack-worker.js"), await workerSource());
  return ["sketch-stack-worker.js"];
}

async function buildTips(outdir: string): Promise<string[]> {
  const [frame, text] = await Promise.all(
    ["src/page/tips.html", "docs/tips.md"].map((file) => readFile(join(ROOT, file), "utf8")),
  );
  await writeFile(
    join(outdir, "tips.html"),
    frame.replace("<!-- docs/tips.md -->", () => marked(text, { async: false })),
  );
  const pictures = Array.from(text.matchAll(/\]\((images\/.+?)\)/g), ([, file]) => file);
  await Promise.all(pictures.map((file) => cp(join(ROOT, "docs", file), join(outdir, file))));
  // Built by itself, so that it is one file and splits no chunk off the page's.
  await build({ ...SHARED, outdir, entryPoints: ["src/page/tips.ts"], format: "esm" });
  return ["tips.html", "tips.js", ...pictures];
}

/** The share of an icon's side that is left clear all round, for launchers that crop it to a circle. */
const ICON_MARGIN = 0.22;

const buildIcons = (outdir: string): Promise<string[]> =>
  Promise.all(
    [192, 512].map(async (side) => {
      const [name, margin, background] = [`icon-${side}.png`, Math.round(side * ICON_MARGIN), "#f2ebdc"];
      const icon = sharp(join(ROOT, "src/page/icon.svg"))
        .resize(side - 2 * margin)
        .flatten({ background });
      await icon
        .extend({ top: margin, right: margin, bottom: margin, left: margin, background })
        .toFile(join(outdir, name));
      return name;
    }),
  );

async function buildServiceWorker(outdir: string, names: readonly string[]): Promise<void> {
  const hash = createHash("sha256");
  for (const name of names) hash.update(await readFile(join(outdir, name)));
  // Pages are served without their ending, and the index as the folder.
  const files = names.map((name) => `./${name.replace(/(^index)?\.html$/, "")}`);
  const define = { RELEASE: JSON.stringify({ name: hash.digest("hex").slice(0, 12), files }) };
  await build({
    ...SHARED,
    outfile: join(outdir, "sw.js"),
    entryPoints: ["src/page/offline/service-worker.ts"],
    define,
  });
}
