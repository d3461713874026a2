// Buildings and furniture as people doodle them, for the tests and the benchmark of shape reading.
import { range } from "../../src/core/base/numbers.ts";
import { createRandom } from "../../src/core/base/random.ts";
import type { Point } from "../../src/core/geometry/polygon.ts";
import type { Stroke } from "../../src/core/model/media.ts";
import type { Rectangle } from "../../src/core/model/sketch.ts";
import { createPen } from "./pen.ts";

export interface Doodle {
  /** The courses that the pen follows, on a page of `DOODLE_PAGE`. */
  readonly lines: readonly (readonly Point[])[];
  /** Places that any reading must build, and places that it must leave empty. */
  readonly solid: readonly Point[];
  readonly open: readonly Point[];
}

export const DOODLE_PAGE = { width: 400, height: 400 };

/** Points as in SVG: "x,y x,y …". */
export const path = (text: string): Point[] =>
  text.match(/\S+/g)?.map((pair) => pair.split(",").map(Number) as [number, number]) ?? [];

const box = (x, y, width, height) =>
  path(`${x},${y} ${x + width},${y} ${x + width},${y + height} ${x},${y + height} ${x},${y}`);

/** The upper half of an ellipse, or with `turns` 2 the whole of it. */
const arc = (x, y, across, up, turns = 1) =>
  range(12 * turns + 1).map((step): Point => {
    const angle = (Math.PI * step) / 12;
    return [x - across * Math.cos(angle), y - up * Math.sin(angle)];
  });

const doodle = (lines: (string | Point[])[], solid: string, open: string): Doodle => ({
  lines: lines.map((line) => (typeof line === "string" ? path(line) : line)),
  solid: path(solid),
  open: path(open),
});

const DOOR = "110,370 110,270 170,270 170,370";

export const DOODLES: Record<string, Doodle> = {
  house: doodle(
    [box(60, 180, 280, 190), "60,180 200,40 340,180", DOOR, box(230, 220, 60, 60)],
    "200,100 80,330 200,330 315,250 140,230",
    "140,320 140,360 260,250 80,80 320,80",
  ),
  "house open at the bottom": doodle(
    ["60,370 60,180 200,40 340,180 340,370", DOOR, box(230, 220, 60, 60), "260,220 260,280", "230,250 290,250"],
    "200,100 80,330 250,330",
    "140,320 260,250 80,80",
  ),
  "house on a ground line": doodle(
    ["10,370 390,370", "60,370 60,180 340,180 340,370", "30,180 200,40 370,180 30,180", DOOR],
    "200,100 80,330 260,300",
    "140,320 25,365 380,365",
  ),
  "house with a chimney and a round window": doodle(
    [box(60, 190, 280, 180), "40,190 200,50 360,190 40,190", "260,102 260,40 295,40 295,133", arc(200, 270, 35, 35, 2)],
    "278,70 200,130 100,330",
    "200,270 100,70",
  ),
  church: doodle(
    [box(110, 220, 180, 150), "110,220 200,110 290,220", "200,110 200,20", "165,50 235,50", arc(200, 370, 35, 90)],
    "200,80 175,50 225,50 200,180 130,330",
    "200,340 160,90 240,90",
  ),
  castle: doodle(
    [
      "30,370 30,100 70,100 70,140 100,140 100,100 140,100 140,220 260,220 260,100 300,100 300,140 330,140 330,100 370,100 370,370 30,370",
      arc(200, 370, 45, 100),
    ],
    "50,115 120,115 85,250 350,115",
    "85,115 200,160 200,335",
  ),
  skyscraper: doodle(
    ["120,380 120,20 280,20 280,380", ...range(8).map((i) => box(148 + 66 * (i % 2), 55 + 72 * (i >> 1), 38, 38))],
    "200,110 200,350",
    "167,74 233,146 167,218 233,290",
  ),
  dome: doodle(
    [[...arc(200, 330, 170, 180), [30, 330]], arc(200, 330, 40, 80)],
    "200,180 80,300",
    "200,300 50,180 350,180",
  ),
  tent: doodle(["30,350 200,60 370,350", "160,350 200,230 240,350"], "200,150 100,320", "200,325 70,150"),
  arch: doodle(
    [
      [
        [40, 370],
        ...arc(200, 220, 160, 170),
        [360, 370],
        [290, 370],
        ...arc(200, 230, 90, 100).reverse(),
        [110, 370],
        [40, 370],
      ],
    ],
    "75,300 325,300 200,90",
    "200,200 200,350 55,70",
  ),
  "arch of one line": doodle([arc(200, 350, 170, 220)], "200,130 32,320 368,320", "200,260 200,335 50,150"),
  "arched bridge": doodle(
    [
      [
        [20, 300],
        [20, 150],
        [380, 150],
        [380, 300],
      ],
      arc(115, 300, 60, 95),
      arc(285, 300, 60, 95),
    ],
    "200,175 200,280 35,280",
    "115,270 285,270",
  ),
  "stick table": doodle(
    ["30,150 370,150", "80,150 80,340", "320,150 320,340"],
    "200,152 50,152 80,250 320,250",
    "200,250 200,330",
  ),
  "table in one line": doodle(["60,340 60,150 340,150 340,340"], "200,153 63,250", "200,250 200,330"),
  "table with splayed legs": doodle(
    [box(40, 130, 320, 45), "100,175 70,340", "300,175 330,330"],
    "200,150 85,250 315,250",
    "200,250 200,330",
  ),
  "table with a round top": doodle(
    [arc(200, 150, 160, 45, 2), "80,180 80,340", "160,194 160,350", "320,180 320,345"],
    "200,150 160,280 320,280",
    "120,280 240,280",
  ),
  "table with a scribbled top": doodle(
    ["40,150 350,120 60,135 360,150 50,170 340,135 70,120 330,165", "100,145 100,350", "300,145 300,350"],
    "200,145 100,270 300,270",
    "200,240 200,330",
  ),
  "table with a curl on a leg": doodle(
    [box(40, 130, 320, 45), "80,175 80,340", "320,175 320,340", "200,175 200,250 214,262 200,270 200,340"],
    "200,150 80,250 320,250",
    "140,260 265,260",
  ),
  chair: doodle(["120,30 120,370", "120,210 280,210 280,370"], "123,100 200,210 277,300", "200,100 200,300"),
  bed: doodle(
    ["30,130 30,330", "370,190 370,330", "30,230 370,230", "30,280 370,280"],
    "33,160 200,255 367,310",
    "200,180 200,315",
  ),
  flagpole: doodle([box(100, 280, 200, 90), "200,280 200,40"], "200,100 200,250 130,330", "150,150 250,150"),
  stairs: doodle(
    ["30,370 30,290 115,290 115,205 200,205 200,120 285,120 285,40 370,40"],
    "70,330 330,330 330,80 240,250",
    "70,240 240,70",
  ),
  "stairs going down": doodle(
    ["30,60 120,60 120,160 230,160 230,260 350,260 350,360"],
    "70,330 170,250 300,320",
    "170,100 300,200",
  ),
  "hatched tower": doodle(
    [box(130, 60, 140, 310), ...range(9).map((i) => path(`130,${110 + 30 * i} 270,${70 + 30 * i}`))],
    "200,80 150,200 250,280 200,355",
    "100,200",
  ),
};

/**
 * Draws a doodle with an unsteady hand: each line misses its ends by a little, and is drawn from either of them.
 * With `jitter`, the points come as densely and as noisily as from a touch screen.
 */
export function drawDoodle({ lines }: Doodle, seed: number, jitter = 0): Stroke[] {
  const random = createRandom(seed, 4);
  const pen = createPen({ seed, wobble: 2.5 });
  const nudged = ([x, y]: Point, by: number): Point => [x + random.between(-by, by), y + random.between(-by, by)];
  return lines.map((line) => {
    const course = line.map((point, index) => nudged(point, index === 0 || index === line.length - 1 ? 5 : 2));
    const { points } = pen.polyline(random.chance(0.5) ? course : course.reverse());
    return { points: jitter ? points.flatMap((point) => range(3).map(() => nudged(point, jitter))) : points };
  });
}

export const covers = (rectangles: readonly Rectangle[], [across, down]: Point, margin = 0): boolean =>
  rectangles.some(
    ({ x, y, width, height }) =>
      across >= x - margin && across <= x + width + margin && down >= y - margin && down <= y + height + margin,
  );
