// Bodies at the limits, shaped to be slow.
import { LIMITS } from "../../src/core/base/limits.ts";
import { createRandom } from "../../src/core/base/random.ts";
import { hexOf } from "../../src/core/model/colour.ts";
import { KITS } from "../../src/core/model/kits.ts";
import { STUD_COLOURS } from "../../src/core/model/studs/colours.ts";
import { toPng } from "../../test/support/pen.ts";
import { boxRegion } from "../../test/support/regions.ts";
import { rectangle } from "../../test/support/sketches.ts";
import { stockOf } from "../../test/support/stocks.ts";
import type { Suite } from "../support/bench.ts";
import { cpuMs, peakAddedMb } from "../support/measure.ts";

/** For all of a request's tasks together: a third of the Paid plan's default CPU limit, and most of an isolate's memory. */
const MOST = { cpuMs: 10_000, megabytes: 100 };

const BUILD = "/v1/structures";
/** These read and build as that does, so they get only rectangles, and one scale. */
const AFTER_READING = ["/v1/stability", "/v1/completions?scale=mean&count=1", "/v1/levels?scale=mean"];

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

function bodiesAt(share: number): Record<string, object> {
  const { between, chance } = createRandom(1);
  const [count, points, cells, side] = [LIMITS.rectangles, LIMITS.points, LIMITS.gridSide - 1, 2000].map((limit) =>
    Math.floor(share * limit),
  );
  const anywhere = (): number[] => [Math.round(between(0, 1000)), Math.round(between(0, 1000))];
  const rectangles = (make: (index: number) => object) => ({ rectangles: times(count, make) });
  const picture = (isInk: (x: number, y: number) => boolean): Uint8Array => {
    const grey = new Uint8Array(side * side).map((_, at) => (isInk(at % side, Math.floor(at / side)) ? 0 : 255));
    return toPng({ width: side, height: side, grey });
  };
  const colour = (): string => hexOf(times(3, () => between(0, 255)));
  const panes = (role: string, count = share * 20_000) =>
    times(count - 1, (i) => ({ ...boxRegion(role, 10 * (i % 141), 10 * Math.floor(i / 141), 5, 5), colour: colour() }));
  const tangle = { strokes: times(60, () => times(3, anywhere)) };
  const mostStuds = { kit: "studs", maxBlocks: Math.max(10, count) };
  const cube = (side: number) => ({ name: `${side}`, width: side, height: side });
  const everyPiece = stockOf(
    Object.fromEntries(KITS.studs.map(({ name }) => [name, 200])),
    STUD_COLOURS.map(({ hex }) => hex),
  );
  const everyColour = times(share * LIMITS.stockRows, (i) => ({
    shape: KITS.toy[i % 12].name,
    colour: colour(),
    count: 1,
  }));
  return {
    "a wall of windows": { regions: [boxRegion("wall", -5, -5, 1420, 1420), ...panes("window")] },
    "a kit of tiny and huge cubes": {
      polygons: [
        { outline: boxRegion("block", 0, 0, 1000, 1000).outline },
        { outline: boxRegion("block", 500, -5, 5, 5).outline },
        { outline: boxRegion("block", 100, -5, 5, 5).outline },
      ],
      options: { kit: [cube(1), cube(100)] },
    },
    "solid lines in one cube": {
      lines: times(cells, (i) => ({ from: [0, i], to: [cells, i] })),
      options: { kit: [cube(1)] },
    },
    "specks in studs": { regions: panes("paint"), options: mostStuds },
    "a tangle in studs": { ...tangle, options: mostStuds },
    "a tangle from every piece": { ...tangle, options: { ...mostStuds, stock: everyPiece } },
    "a stock of every colour": { regions: panes("paint", count), options: { kit: "toy", stock: everyColour } },
    "a wall of bricks": rectangles((i) =>
      rectangle(20 * (i % 40) + 10 * (Math.floor(i / 40) % 2), -10 * Math.floor(i / 40), 20, 10),
    ),
    "a leaning stack": rectangles((i) => rectangle(3 * i, -10 * i, 20, 10)),
    "all in one place": rectangles(() => rectangle(0, 0, 20, 10)),
    "scattered, of all sizes": rectangles(() =>
      rectangle(...anywhere(), 10 ** between(-1, 2.5), 10 ** between(-1, 2.5)),
    ),
    "one scribble": { strokes: [times(points, anywhere)] },
    "crossing strokes": { strokes: times(points / 20, () => times(2, anywhere)) },
    "a tangled polygon": { polygons: [{ outline: times(points, anywhere) }] },
    "a mesh of lines": {
      lines: times(cells, (i) => (i % 2 ? { from: [i, 0], to: [i, cells] } : { from: [0, i], to: [cells, i] })),
    },
    "a picture of noise": picture(() => chance(0.4)),
    "a chequerboard": picture((x, y) => (Math.floor(x / 24) + Math.floor(y / 24)) % 2 === 0),
  };
}

export default (async (bench) => {
  const workerd = await bench.start();
  // Or else the first body would be charged with the memory that compiling takes.
  for (const body of Object.values(bodiesAt(0.02))) await (await workerd.post(BUILD, body)).text();
  const rows = [];
  for (const [name, body] of Object.entries(bodiesAt(bench.quick ? 0.02 : 1))) {
    for (const path of [BUILD, ...("rectangles" in body ? AFTER_READING : [])]) {
      const before = cpuMs(workerd);
      let answer = { status: 200, code: "" };
      const addedMb = await peakAddedMb(workerd, async () => {
        const { status = 200, code = "" } = await (await workerd.post(path, body)).json();
        answer = { status, code };
      });
      rows.push({ body: name, path, ...answer, "CPU ms": cpuMs(workerd) - before, "added MB": addedMb });
    }
  }
  bench.table("At the limits, at the default effort", rows);
  bench.check(
    "each gets an answer or a 4xx",
    rows.every(({ status }) => status < 500),
  );
  bench.check(
    `each takes under ${MOST.cpuMs / 1000} s of CPU`,
    rows.every((row) => row["CPU ms"] < MOST.cpuMs),
  );
  bench.check(
    `each adds under ${MOST.megabytes} MB`,
    rows.every((row) => row["added MB"] < MOST.megabytes),
  );
}) satisfies Suite;
