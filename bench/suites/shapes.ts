// How often generated drawings are read rightly, and what finding their shapes costs once the ink is known.
import { range } from "../../src/core/base/numbers.ts";
import { readMedium } from "../../src/core/interpret/index.ts";
import { readPage } from "../../src/core/interpret/picture.ts";
import { readStrokes } from "../../src/core/interpret/strokes.ts";
import type { Stroke } from "../../src/core/model/media.ts";
import type { Rectangle } from "../../src/core/model/sketch.ts";
import { findInk } from "../../src/core/read/ink/index.ts";
import { BLOCKS_PAGE, drawBlocks, HANDS, LAYOUTS, mismatches } from "../../test/support/blocks.ts";
import { blob, crayon, filled, HOUSE, outlined } from "../../test/support/crayons.ts";
import { covers, DOODLE_PAGE, DOODLES, drawDoodle } from "../../test/support/doodles.ts";
import { type Page, paint } from "../../test/support/pen.ts";
import type { Suite } from "../support/bench.ts";
import { percentile } from "../support/measure.ts";

const LEAST_RIGHT = 0.95;

interface Case {
  readonly strokes: Stroke[];
  readonly page: Page;
  isRight(rectangles: readonly Rectangle[]): boolean;
}

const doodles = (seed: number): Case[] =>
  Object.values(DOODLES).map((doodle) => ({
    strokes: drawDoodle(doodle, seed, 1),
    page: DOODLE_PAGE,
    isRight: (found) =>
      doodle.solid.every((point) => covers(found, point, 8)) && !doodle.open.some((point) => covers(found, point)),
  }));

const touchingBlocks = (seed: number): Case[] =>
  Object.values(LAYOUTS).flatMap((blocks) =>
    (Object.keys(HANDS) as (keyof typeof HANDS)[]).map((hand) => ({
      strokes: drawBlocks(blocks, hand, seed),
      page: BLOCKS_PAGE,
      isRight: (found) => mismatches(found, blocks, 15).length === 0,
    })),
  );

/** Each prepares its input, and gives the work to be timed. */
const FORMS = {
  strokes:
    ({ strokes }: Case) =>
    () =>
      readStrokes(strokes),
  picture: ({ strokes, page }: Case) => {
    const ink = findInk(paint(strokes, page));
    return () => readPage(ink, { subject: "auto" });
  },
};

export default (async (bench) => {
  const seeds = range(bench.quick ? 1 : 10).map((seed) => 100 + seed);
  const rows = Object.entries({ doodles, "touching blocks": touchingBlocks }).flatMap(([drawings, draw]) =>
    Object.entries(FORMS).map(([form, prepare]) => {
      const results = seeds.flatMap(draw).map((drawing) => {
        const read = prepare(drawing);
        const start = performance.now();
        const { sketch } = read();
        return { ms: performance.now() - start, right: drawing.isRight(sketch.rectangles) };
      });
      const times = results.map(({ ms }) => ms);
      const right = results.filter((result) => result.right).length;
      return {
        drawings,
        form,
        cases: results.length,
        right,
        "median ms": percentile(times, 0.5),
        "90% ms": percentile(times, 0.9),
      };
    }),
  );
  bench.table("Finding shapes, in Node", rows);
  const house = Object.values(HOUSE);
  const paints = ["#f09030", "#d02828", "#2040b0", "#30a050"];
  const strokes = [
    ...house.map((ring, part) => filled(ring, paints[part])),
    ...house.map((ring) => outlined(ring)),
    outlined(blob(450, 60, 30), "#f8d020"),
  ];
  bench.table(
    "Reading a house in crayon, from its pixels",
    [0, 0.2, 0.4].map((grain) => {
      const picture = crayon(strokes, { grain });
      const times = seeds.map(() => {
        const start = performance.now();
        readMedium({ picture });
        return performance.now() - start;
      });
      return {
        grain,
        regions: readMedium({ picture }).sketch.regions?.length ?? 0,
        "median ms": percentile(times, 0.5),
      };
    }),
  );
  bench.check(
    `${100 * LEAST_RIGHT}% of each kind are read rightly`,
    rows.every(({ right, cases }) => right >= LEAST_RIGHT * cases),
  );
}) satisfies Suite;
