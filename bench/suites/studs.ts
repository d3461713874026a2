// What a studded model costs beside toy blocks, how that grows with its budget, and what a stock adds.
import { mean, median, range } from "../../src/core/base/numbers.ts";
import { drawFigure, FIGURES } from "../../test/support/figures.ts";
import { BRICK_COLOURS, stockOf, TUB } from "../../test/support/stocks.ts";
import type { Suite } from "../support/bench.ts";
import { measure } from "../support/measure.ts";

const BOX = stockOf({ Cube: 8, Plank2: 8, Plank3: 4, Plank4: 4, Slope1x1: 3 }, Object.values(BRICK_COLOURS));
const OPTIONS = {
  toy: { kit: "toy" },
  studs: { kit: "studs" },
  "studs, 200": { kit: "studs", maxBlocks: 200 },
  "studs, 2,000": { kit: "studs", maxBlocks: 2000 },
  "toy, from a box": { kit: "toy", stock: BOX },
  "studs, from a tub": { kit: "studs", stock: TUB },
};
/** How many times as long studs may take as toy blocks, ten times the pieces, and a stock. */
const MOST = { overToy: 2, growth: 20, stock: 2 };

export default (async (bench) => {
  const workerd = await bench.start();
  const doodles = Object.values(FIGURES)
    .slice(0, bench.quick ? 1 : undefined)
    .map((lines) => ({ strokes: drawFigure(lines, 1) }));
  const rows = [];
  for (const [name, options] of Object.entries(OPTIONS)) {
    let runs = [];
    // The first passes only warm the code.
    for (const _ of range(bench.quick || name.endsWith("2,000") ? 1 : 5)) {
      runs = [];
      for (const doodle of doodles) runs.push(await measure(workerd, "/v1/structures", { ...doodle, options }));
    }
    const blocks = mean(runs.map(({ text }) => JSON.parse(text).structure.blocks.length));
    rows.push({ name, blocks, ms: median(runs.map(({ wallMs }) => wallMs)) });
  }
  bench.table("Median milliseconds for a doodled figure", rows);
  const [toy, studs, few, many, box, tub] = rows.map(({ ms }) => ms);
  bench.check(`studs take at most ${MOST.overToy} times what toy blocks do`, studs <= MOST.overToy * toy);
  bench.check(`2,000 pieces take at most ${MOST.growth} times what 200 do`, many <= MOST.growth * few);
  bench.check(
    `a stock takes at most ${MOST.stock} times as long`,
    box <= MOST.stock * toy && tub <= MOST.stock * studs,
  );
}) satisfies Suite;
