// What a studded model costs beside toy blocks, and how that grows with its budget.
import { mean, median, range } from "../../src/core/base/numbers.ts";
import { drawFigure, FIGURES } from "../../test/support/figures.ts";
import type { Suite } from "../support/bench.ts";
import { measure } from "../support/measure.ts";

const QUERIES = ["kit=toy", "kit=studs", "kit=studs&maxBlocks=200", "kit=studs&maxBlocks=2000"];
/** How many times as long studs may take as toy blocks, and ten times the pieces. */
const MOST = { overToy: 2, growth: 20 };

export default (async (bench) => {
  const workerd = await bench.start();
  const doodles = Object.values(FIGURES)
    .slice(0, bench.quick ? 1 : undefined)
    .map((lines) => ({ strokes: drawFigure(lines, 1) }));
  const rows = [];
  for (const query of QUERIES) {
    let runs = [];
    // The first passes only warm the code.
    for (const _ of range(bench.quick || query.endsWith("2000") ? 1 : 5)) {
      runs = [];
      for (const doodle of doodles) runs.push(await measure(workerd, `/v1/structures?${query}`, doodle));
    }
    const blocks = mean(runs.map(({ text }) => JSON.parse(text).structure.blocks.length));
    rows.push({ query, blocks, ms: median(runs.map(({ wallMs }) => wallMs)) });
  }
  bench.table("Median milliseconds for a doodled figure", rows);
  const [toy, studs, few, many] = rows.map(({ ms }) => ms);
  bench.check(`studs take at most ${MOST.overToy} times what toy blocks do`, studs <= MOST.overToy * toy);
  bench.check(`2,000 pieces take at most ${MOST.growth} times what 200 do`, many <= MOST.growth * few);
}) satisfies Suite;
