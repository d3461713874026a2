// The working tree against a commit. Times drift with the machine, so each request goes to both in turn.
// npm run bench -- against --commit COMMIT [--scans DIR] [--doodles DIR] [--houses DIR]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Server } from "../../scripts/workerd/start.ts";
import { LIMITS } from "../../src/core/base/limits.ts";
import { greatest, least, median, range } from "../../src/core/base/numbers.ts";
import { createRandom } from "../../src/core/base/random.ts";
import { photo } from "../../test/support/photo.ts";
import { rectangle, towers } from "../../test/support/sketches.ts";
import type { Suite } from "../support/bench.ts";
import { serveCheckout } from "../support/checkout.ts";
import { measure } from "../support/measure.ts";

const BUILD = "/v1/structures";
/** A third of the Paid plan's default limit. */
const MOST_CPU_MS = 10_000;
/** How many times the median the slowest picture may take. */
const MOST_SPREAD = 6;

interface Times {
  readonly wallMs: number;
  readonly cpuMs: number;
}

/** What each request took: at the commit, and in the working tree. */
type Race = readonly [Times[], Times[]];

/** One for both sides, or one for each. */
type Paths = string | readonly [string, string];

export default (async (bench) => {
  const { commit, scans, doodles, houses, quick } = bench;
  if (!commit) return console.log("\nSkipped: name a commit with --commit.");
  const servers = await Promise.all([commit, undefined].map((each) => bench.own(serveCheckout(each))));
  const run = (path: Paths, bodies: readonly unknown[], rounds: number): Promise<Race> =>
    quick ? race(servers, path, bodies.slice(0, 2), 1) : race(servers, path, bodies, rounds);

  const rows: ReturnType<typeof rowOf>[] = [];
  const compare = (work: string, times: Race, clock: keyof Times, asked = 0, sum = median): void =>
    void rows.push(rowOf(work, times, clock, asked, sum));

  const toy = `${BUILD}?kit=toy`;
  if (houses) {
    const times = await run(toy, sketchesIn(houses), 3);
    compare("a photographed house, in toy blocks", times, "wallMs", 2);
    const now = times[1].map(({ wallMs }) => wallMs);
    bench.check(
      `the slowest house is within ${MOST_SPREAD} times the median`,
      greatest(now) <= MOST_SPREAD * median(now),
    );
  }
  if (scans) {
    compare("a scan", await run(BUILD, sketchesIn(scans), 6), "wallMs", 2);
    compare("a scan to a level, with its shots", await run("/v1/levels", sketchesIn(scans), 2), "wallMs", 2);
  }
  if (doodles) {
    compare("a doodle in toy blocks", await run(toy, sketchesIn(doodles), 4), "wallMs", 1.3);
    // The commit may have no studs.
    compare(
      "a doodle in studs, against toy blocks",
      await run([toy, `${BUILD}?kit=studs`], sketchesIn(doodles), 3),
      "wallMs",
      0.5,
    );
  }
  const thirties = range(100).map((seed) => ({ rectangles: towers(seed, 30) }));
  compare("30 rectangles, effort=low", await run(`${BUILD}?effort=low`, thirties, 3), "cpuMs");
  compare("12 MP JPEG to a sketch", await run("/v1/sketches", [await photo(quick ? 1 : 12)], 5), "wallMs");
  const heap = await run(BUILD, [scattered(quick ? 40 : LIMITS.rectangles)], 1);
  compare("2,000 scattered rectangles", heap, "cpuMs");
  const steps = await evolve(servers, quick ? { population: 4 } : { birds: 5, blocks: 60 }, quick ? 1 : 3);
  compare("evolution, slowest of 3 requests", steps, "cpuMs", 0, greatest);
  const hardest = await evolve(servers, quick ? { population: 4 } : { birds: 10, blocks: 200, effort: "high" }, 1);
  compare("evolution, largest order, effort=high", hardest, "cpuMs");

  bench.table(`Against ${commit}: milliseconds at the median of the inputs, each at its best round`, rows);
  for (const row of rows.filter(({ asked }) => asked > 0))
    bench.check(`${row.work}: ${row.asked} times as fast`, row.ratio >= row.asked);
  const longest = greatest([heap, steps, hardest].flatMap(([, now]) => now.map(({ cpuMs }) => cpuMs)));
  bench.check(`none takes over ${MOST_CPU_MS / 1000} s of CPU`, longest <= MOST_CPU_MS);
}) satisfies Suite;

function rowOf(work: string, times: Race, clock: keyof Times, asked: number, sum: (ms: number[]) => number) {
  const [before, now] = times.map((side) => sum(side.map((each) => each[clock])));
  return {
    work,
    inputs: times[0].length,
    clock: clock === "cpuMs" ? "CPU" : "wall",
    before,
    now,
    ratio: before / now,
    asked,
  };
}

/** Each body's best round on each server. Who goes first alternates, and the early rounds warm the code. */
async function race(
  servers: readonly Server[],
  path: Paths,
  bodies: readonly unknown[],
  rounds: number,
): Promise<Race> {
  const times = servers.map(() => bodies.map((): Times[] => []));
  for (const round of range(rounds)) {
    for (const [index, body] of bodies.entries()) {
      for (const side of (round + index) % 2 ? [1, 0] : [0, 1])
        times[side][index].push(await measure(servers[side], typeof path === "string" ? path : path[side], body));
    }
  }
  const best = (tries: Times[]): Times => ({
    wallMs: least(tries.map(({ wallMs }) => wallMs)),
    cpuMs: least(tries.map(({ cpuMs }) => cpuMs)),
  });
  return [times[0].map(best), times[1].map(best)];
}

/** The first requests of an evolution, in which each side goes on from its own state. */
async function evolve(servers: readonly Server[], options: object, requests: number): Promise<Race> {
  const times: Race = [[], []];
  const states: unknown[] = [];
  for (const _ of range(requests)) {
    for (const [side, server] of servers.entries()) {
      const step = await measure(server, "/v1/evolutions", { state: states[side], options });
      states[side] = JSON.parse(step.text).state;
      times[side].push(step);
    }
  }
  return times;
}

/** Each picture in a folder, and each line of its Quick, Draw! files as strokes. */
const sketchesIn = (folder: string): unknown[] =>
  readdirSync(folder).flatMap((name) => {
    if (/\.(png|jpe?g|webp|gif|bmp|tiff?|svg)$/i.test(name)) return [readFileSync(join(folder, name))];
    if (!name.endsWith(".ndjson")) return [];
    const lines = readFileSync(join(folder, name), "utf8").trim().split("\n");
    return lines.map((line) => ({
      strokes: JSON.parse(line).drawing.map(([xs, ys]: number[][]) => xs.map((x, at) => [x, ys[at]])),
    }));
  });

function scattered(count: number): object {
  const { between } = createRandom(1);
  const [place, side] = [() => Math.round(between(0, 1000)), () => 10 ** between(-1, 2.5)];
  return { rectangles: range(count).map(() => rectangle(place(), place(), side(), side())) };
}
