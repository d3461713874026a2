// A few hundred generated requests over every route, for the determinism test.
import { range } from "../../src/core/base/numbers.ts";
import { buildStructure } from "../../src/library.ts";
import { BLOCKS_PAGE, drawBlocks, LAYOUTS } from "./blocks.ts";
import { DOODLE_PAGE, DOODLES, drawDoodle } from "./doodles.ts";
import { SMALL } from "./evolution.ts";
import { levelOf, pigOn, tower, village, wall } from "./levels.ts";
import { storeys, tangle } from "./lines.ts";
import { paint, toPng } from "./pen.ts";
import { boxRegion, CAR, HOUSE, jumble } from "./regions.ts";
import { randomPolygon, scatter, towers } from "./sketches.ts";
import { stockOf, TUB } from "./stocks.ts";

const KITS = ["science-birds", "planks", "bricks"];
const STYLES = ["tower", "castle", "bridge", "temple", "pyramid", "skyline"];

const doodles = Object.values(DOODLES).map((doodle, seed) => drawDoodle(doodle, seed));
const layouts = Object.values(LAYOUTS).map((layout, seed) => drawBlocks(layout, "corners left open", seed));
const pictures = [
  ...doodles.slice(0, 8).map((strokes) => toPng(paint(strokes, DOODLE_PAGE))),
  ...layouts.map((strokes) => toPng(paint(strokes, BLOCKS_PAGE))),
];
const svgOf = (strokes) =>
  `<svg xmlns="http://www.w3.org/2000/svg" fill="none" stroke="black">${strokes
    .map(({ points }) => `<polyline points="${points.join(" ")}"/>`)
    .join("")}</svg>`;
const earlier = await buildStructure({ regions: HOUSE }, { kit: "toy" });
const leaning = (seed) => tower(0, 1 + (seed % 4), 0.12 * seed);

/** Pairs of a query and a body, by route and kind. */
export const REQUESTS: Record<string, [query: string, body: unknown][]> = {
  "structures of rectangles": [
    ...range(24).map((seed) => [`kit=${KITS[seed % 3]}&seed=${seed}`, { rectangles: towers(seed, 4 + seed) }]),
    ...range(18).map((seed) => [`kit=${KITS[seed % 3]}`, { rectangles: randomPolygon(seed) }]),
    ...range(8).map((seed) => ["effort=low", { rectangles: scatter(seed, 3 + 4 * seed) }]),
    ...["svg", "png", "xml"].map((format) => [`format=${format}&material=ice`, { rectangles: towers(1, 9) }]),
    ["effort=high&scale=mean", { rectangles: towers(2, 12) }],
    ["colour=red", { rectangles: towers(1, 3) }],
    ["", { rectangles: [] }],
  ],
  "structures of lines": range(8).flatMap((seed) => [
    ["", { lines: storeys(seed) }],
    ["effort=low", { lines: tangle(seed, 6) }],
  ]),
  "structures of drawings": [
    ...[...doodles, ...layouts].map((strokes, index) => [`kit=${KITS[index % 3]}`, { strokes }]),
    ...pictures.slice(0, 6).map((picture) => ["", picture]),
  ],
  "structures in shaped blocks": [
    ...doodles.map((strokes, index) => [index % 3 ? "kit=toy" : "kit=science-birds-full&material=auto", { strokes }]),
    ...range(12).map((seed) => ["kit=toy&subject=all", { regions: jumble(seed) }]),
    ...["png", "steps"].map((format) => [`kit=toy&format=${format}`, { regions: CAR }]),
    ["kit=toy", { regions: [...HOUSE, boxRegion("wall", 430, 280, 120, 118)], previous: earlier }],
  ],
  "structures in studded bricks": [
    ...doodles.slice(0, 8).map((strokes, index) => [`kit=studs&maxBlocks=${index % 2 ? 60 : 150}`, { strokes }]),
    ...["ldr", "rebrickable", "bricklink", "steps"].map((format) => [`kit=studs&format=${format}`, { regions: CAR }]),
  ],
  "structures from a stock": doodles.slice(0, 4).flatMap((strokes) => [
    ["kit=studs", { strokes, options: { stock: TUB } }],
    [
      "kit=toy",
      { strokes, options: { stock: stockOf({ Cube: 9, Plank2: 9, Plank4: 6, Slope1x1: 4 }, ["#cc3322", "#eecc33"]) } },
    ],
  ]),
  sketches: [
    ...[...doodles, ...layouts].map((strokes) => ["", { strokes }]),
    ...doodles.map((strokes) => ["", svgOf(strokes)]),
    ...pictures.map((picture, index) => [index % 4 ? "" : "format=svg", picture]),
  ],
  "stability of rectangles": range(12).flatMap((seed) => [
    ["", { rectangles: towers(seed, 8) }],
    [`kit=${KITS[seed % 3]}`, { rectangles: randomPolygon(seed) }],
  ]),
  "stability of blocks": [
    ...range(12).map((seed) => ["", { blocks: leaning(seed) }]),
    ...range(4).map((size) => ["", { blocks: wall(size + 1, 3) }]),
  ],
  levels: [
    ...range(5).map((seed) => [`effort=low&seed=${seed}`, { rectangles: towers(seed, 7) }]),
    ["effort=low&format=xml&materials=layered", { blocks: tower(3, 2) }],
    ["effort=low&tnt=1", { strokes: doodles[0] }],
  ],
  playtests: [
    ...range(4).map((seed) => ["effort=low", { level: village(seed) }]),
    ...range(8).map((seed) => [
      "",
      { level: levelOf({ blocks: leaning(seed), pigs: [pigOn(3)] }), shots: [{ angle: 5 * seed, power: 0.9 }] },
    ]),
  ],
  evolutions: range(3).map((seed) => ["", { options: { ...SMALL, seed } }]),
  completions: range(16).map((seed) => [`count=${1 + (seed % 3)}`, { rectangles: towers(seed, 2 + seed, 0) }]),
  designs: STYLES.flatMap((style) => range(4).map((seed) => ["", { options: { style, seed } }])),
};
