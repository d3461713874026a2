// From a sketch to a proven level, the share of levels that stay still, and the two physics engines.
// A folder may hold sketches, level files or both. Where it has none of a kind, generated ones are used.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import type { Workerd } from "../../scripts/workerd/start.ts";
import { greatest, median, range, sum } from "../../src/core/base/numbers.ts";
import { writeLevel } from "../../src/core/formats/level/write.ts";
import { aimAt } from "../../src/core/model/level/flight.ts";
import type { LevelResult, PlaytestResult } from "../../src/core/model/level/results.ts";
import { village } from "../../test/support/levels.ts";
import type { Engine } from "../../test/support/planck.ts";
import type { Bench, Suite } from "../support/bench.ts";
import { drawing } from "../support/drawing.ts";
import { measure } from "../support/measure.ts";

const MEDIAN_MS = 3000;
/** The share of levels on which the engines must give the same verdict. Some stand on a knife's edge. */
const AGREEMENT = 0.95;
/** Keeps the suite within four minutes, whatever the folder holds. */
const MOST = { sketches: 30, levels: 500, compared: 40 };

export default (async (bench) => {
  const workerd = await bench.start();
  const sketches = filesIn(bench, /\.(png|jpe?g|webp|gif|bmp|svg|excalidraw)$/i) ?? range(12).map(drawing);
  const files = filesIn(bench, /\.xml$/i) ?? range(12).map((seed) => writeLevel(village(seed)));
  await proveLevels(bench, workerd, sketches.slice(0, bench.quick ? 2 : MOST.sketches));
  const levels = await leaveAlone(bench, workerd, files.slice(0, bench.quick ? 3 : MOST.levels));
  await compareEngines(bench, levels.slice(0, MOST.compared));
}) satisfies Suite;

function filesIn({ folder }: Bench, names: RegExp): Uint8Array[] | undefined {
  const files = folder ? readdirSync(folder).filter((name) => names.test(name)) : [];
  return files.length > 0 ? files.map((name) => readFileSync(join(folder, name))) : undefined;
}

async function proveLevels(bench: Bench, workerd: Workerd, sketches: readonly Uint8Array[]): Promise<void> {
  await measure(workerd, "/v1/levels", sketches[0]);
  const runs = [];
  for (const sketch of sketches) {
    const { wallMs, cpuMs, text } = await measure(workerd, "/v1/levels", sketch);
    const { level, playtest }: LevelResult = JSON.parse(text);
    const replay = await measure(workerd, "/v1/playtests", { level: writeLevel(level), shots: playtest.shots });
    const { atRest, outcome }: PlaytestResult = JSON.parse(replay.text);
    let isSteady = true;
    for (const error of [-1, 1]) {
      const shots = playtest.shots.map((shot) => ({ ...shot, angle: shot.angle + error }));
      isSteady &&= JSON.parse((await measure(workerd, "/v1/playtests", { level, shots })).text).cleared;
    }
    runs.push({ wallMs, cpuMs, isSteady, blocks: level.blocks.length, isProven: atRest && outcome === "won" });
  }
  const times = runs.map(({ wallMs }) => wallMs);
  bench.table("From a sketch to a proven level", [
    {
      sketches: runs.length,
      proven: runs.filter(({ isProven }) => isProven).length,
      "won a degree off, either way": runs.filter(({ isSteady }) => isSteady).length,
      "median blocks": median(runs.map(({ blocks }) => blocks)),
      "median ms": median(times),
      "slowest ms": greatest(times),
      "median CPU ms": median(runs.map(({ cpuMs }) => cpuMs)),
    },
  ]);
  bench.check(
    "each is at rest, and is cleared when its shots are replayed from XML",
    runs.every(({ isProven }) => isProven),
  );
  bench.check("the median request takes at most 3 s", median(times) <= MEDIAN_MS);
}

/** Gives the levels that could be simulated. */
async function leaveAlone(bench: Bench, workerd: Workerd, files: readonly unknown[]) {
  const results: PlaytestResult[] = [];
  for (const file of files) {
    const response = await workerd.post("/v1/playtests?shots=[]", file);
    const result = await response.json();
    if (response.ok) results.push(result);
    else console.log(`Refused: ${result.detail}`);
  }
  const still = results.filter(({ atRest }) => atRest).length;
  bench.table("Levels left alone", [
    { files: files.length, simulated: results.length, still, "still %": (100 * still) / results.length },
  ]);
  return results.map(({ level }) => level);
}

/** Each level settles and, if it stands, takes one shot at its first pig. */
async function compareEngines(bench: Bench, levels: readonly PlaytestResult["level"][]): Promise<void> {
  const workerd = await startEngines(bench);
  const playAll = async (engine: Engine, some: typeof levels) => {
    const games = [];
    for (const level of some) {
      const shot = level.birds[0] && level.pigs[0] && aimAt(level.slingshot, level.pigs[0], "low")?.shot;
      const { text, cpuMs } = await measure(workerd, "/", { engine, level, shot });
      games.push({ ...JSON.parse(text), cpuMs });
    }
    return games;
  };
  const rows = [];
  let reference: Awaited<ReturnType<typeof playAll>>;
  for (const engine of ["box2d-wasm", "planck"] as const) {
    await playAll(engine, range(bench.quick ? 1 : 4).map(village));
    const games = await playAll(engine, levels);
    reference ??= games;
    const steps = sum(games.map(({ steps }) => steps));
    rows.push({
      engine,
      levels: games.length,
      steps,
      "µs a step": (1000 * sum(games.map(({ cpuMs }) => cpuMs))) / steps,
      "at rest": games.filter(({ atRest }) => atRest).length,
      "same verdict": games.filter(({ atRest }, index) => atRest === reference[index].atRest).length,
      "same pigs after a shot": games.filter(
        ({ atRest, pigsLeft }, index) => atRest && pigsLeft === reference[index].pigsLeft,
      ).length,
    });
  }
  bench.table("The two engines on workerd, with the same rules and 100 iterations", rows);
  bench.check("box2d-wasm is the faster", rows[0]["µs a step"] < rows[1]["µs a step"]);
  bench.check("they agree on what stands", rows[1]["same verdict"] >= AGREEMENT * levels.length);
}

/** A Worker that holds both engines, as the product does not. */
async function startEngines(bench: Bench): Promise<Workerd> {
  const contents = `
    import { playOn } from "../../test/support/planck.ts";
    export default {
      async fetch(request) {
        const { engine, level, shot } = await request.json();
        const { settled, ...game } = playOn(engine, level, shot);
        return Response.json(game);
      },
    };`;
  const wasm = "box2d-wasm/dist/es/Box2D.wasm";
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false, external: [wasm] });
  const modules = [
    { type: "ESModule", path: "/index.js", contents: outputFiles[0].text },
    { type: "CompiledWasm", path: `/${wasm}`, contents: readFileSync(createRequire(import.meta.url).resolve(wasm)) },
  ] as const;
  return bench.start({ worker: { modulesRoot: "/", modules: [...modules], serviceBindings: {} } });
}
