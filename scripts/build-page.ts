import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";

const SHARED = {
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  bundle: true,
  minify: true,
  target: ["es2023", "chrome123", "firefox125", "safari17.5"],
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

/** Writes the page and the `<sketch-stack>` script into a folder of static assets. */
export async function buildPage(outdir: string): Promise<void> {
  await Promise.all([
    // Split, so that the editor, the physics and the rest are fetched on first use.
    build({
      ...SHARED,
      outdir,
      entryPoints: [
        { in: "src/page/index.html", out: "index" },
        { in: "src/page/icon.svg", out: "icon" },
        { in: "src/page/styles/page.css", out: "page" },
        { in: "src/page/main.ts", out: "page" },
      ],
      loader: { ".html": "copy", ".svg": "copy", ".wasm": "binary" },
      format: "esm",
      splitting: true,
      chunkNames: "chunks/[name]-[hash]",
    }),
    // One file, which works as a classic script and as a module.
    build({ ...SHARED, outdir, entryPoints: ["src/element/sketch-stack.ts"], format: "iife", plugins: [stylesAsText] }),
  ]);
}
