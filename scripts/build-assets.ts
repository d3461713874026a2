// Writes the Worker's static assets: the drawing page, the interactive API reference and their headers.
import { cp, mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildPage } from "./build-page.ts";

const SWAGGER_FILES = ["swagger-ui-bundle.js", "swagger-ui-bundle.js.LICENSE.txt", "swagger-ui.css", "LICENSE"];

const pathOf = (specifier: string): string => fileURLToPath(import.meta.resolve(specifier));

export async function buildAssets(outDir: string): Promise<void> {
  await mkdir(outDir, { recursive: true });
  // Chunks are named by their content, so old ones would pile up.
  await rm(join(outDir, "chunks"), { recursive: true, force: true });
  await buildPage(outDir);
  await cp(pathOf("../src/assets"), outDir, { recursive: true });
  for (const file of SWAGGER_FILES) await cp(pathOf(`swagger-ui-dist/${file}`), join(outDir, "swagger", file));
}

if (import.meta.main) await buildAssets(pathOf("../dist/public"));
