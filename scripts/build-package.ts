// Builds what npm ships into dist/package: JavaScript for Node 20, browsers and Workers, and its types.
import { execFile } from "node:child_process";
import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type BuildOptions, build, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { stylesAsText, workerSource } from "./build-page.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The source of each module that the package exports, by the name that it is imported under. */
export const ENTRY_POINTS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, file]) => file.endsWith(".js"))
    .map(([path, file]) => [manifest.name + path.slice(1), file.replace(/^\.\/dist\/package(.*)\.js$/, "src$1.ts")]),
);

const { "sketchstack/element": ELEMENT, ...MODULES } = ENTRY_POINTS;

const SHARED: BuildOptions = {
  absWorkingDir: ROOT,
  outbase: "src",
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
};

export async function buildScripts(outdir: string): Promise<void> {
  await rm(outdir, { recursive: true, force: true });
  await Promise.all([buildModules(outdir), buildWasmLoaders(outdir), buildElement(outdir)]);
}

/** Split, so that the entry points share one SketchstackError, and rare codecs are loaded on first use. */
const buildModules = (outdir: string): Promise<unknown> =>
  build({
    ...SHARED,
    entryPoints: [...Object.values(MODULES), "src/cli/main.ts"],
    outdir,
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    platform: "neutral",
    packages: "external",
    external: Object.keys(manifest.imports),
  });

/**
 * A Worker must import WebAssembly as a module, while Node and browsers are best served by inlined bytes.
 * So each loader is built both ways, and a package.json beside them lets the runtime or bundler choose.
 */
async function buildWasmLoaders(outdir: string): Promise<void> {
  const entryPoints = Object.entries(manifest.imports).map(([name, file]) => ({
    in: file.default,
    out: name.slice(1),
  }));
  const buildInto = (folder: string, loader: "copy" | "binary"): Promise<unknown> =>
    build({ ...SHARED, entryPoints, outdir: join(outdir, folder), loader: { ".wasm": loader } });
  await Promise.all([buildInto("wasm/imported", "copy"), buildInto("wasm/inlined", "binary")]);
  const imports = { "#*": { workerd: "./wasm/imported/*.js", default: "./wasm/inlined/*.js" } };
  await writeFile(join(outdir, "package.json"), `${JSON.stringify({ type: "module", imports }, null, 2)}\n`);
}

/**
 * One file with all that it needs, so that it can be served as it is, and its worker beside it. No way of naming a
 * worker's file works in every bundler, but all of them split off an `import()`, so the worker is a module of text.
 */
export async function buildElement(outdir: string): Promise<void> {
  const contents = 'export const fetchWorkerSource = async () => (await import("./worker-source.js")).default;';
  const packagedWorker: Plugin = {
    name: "packaged-worker",
    setup: ({ onLoad }) => onLoad({ filter: /element.worker-script\.ts$/ }, () => ({ contents })),
  };
  const plugins = [stylesAsText, packagedWorker];
  await build({ ...SHARED, entryPoints: [ELEMENT], outdir, minify: true, external: ["./worker-source.js"], plugins });
  await writeFile(
    join(outdir, "element/worker-source.js"),
    `export default ${JSON.stringify(await workerSource())};\n`,
  );
}

/** Only writes the declarations. Checking the source is the job of `npm run typecheck`. */
async function buildTypes(outdir: string): Promise<void> {
  const project = join(outdir, "tsconfig.json");
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(ROOT, "src"),
    outDir: outdir,
  };
  const files = Object.values(ENTRY_POINTS).map((source) => join(ROOT, source));
  await writeFile(
    project,
    JSON.stringify({ extends: join(ROOT, "tsconfig.json"), compilerOptions, files, include: [] }),
  );
  await promisify(execFile)(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", project]);
  await rm(project);
}

if (import.meta.main) {
  await buildScripts(join(ROOT, "dist/package"));
  await buildTypes(join(ROOT, "dist/package"));
}
