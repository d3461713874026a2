import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";

const SHARED: BuildOptions = {
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  bundle: true,
  minify: true,
  target: ["es2022", "safari16.4"],
  logLevel: "warning",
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
        { in: "src/page/main.ts", out: "page" },
      ],
      loader: { ".html": "copy" },
      format: "esm",
      splitting: true,
      chunkNames: "chunks/[name]-[hash]",
    }),
  ]);
}
