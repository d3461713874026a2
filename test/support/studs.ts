// Studded models for tests: from text art, and from seeded line drawings.
import { createRandom } from "../../src/core/base/random.ts";
import { STUD_COLOURS } from "../../src/core/model/studs/colours.ts";
import { cuboidOf, STUD_PARTS } from "../../src/core/model/studs/parts.ts";
import { overlapInPlan, type Piece } from "../../src/core/model/studs/piece.ts";
import { jointsOf, looseOf } from "../../src/core/physics/studs/joints.ts";

const colourNamed = (name) => STUD_COLOURS.find((colour) => colour.name === name);

export const cuboid = (width, depth, height, x, y, z = 0, colour = "red"): Piece => ({
  ...cuboidOf(width, depth, height),
  ...{ colour: colourNamed(colour), x, y, z, source: 0 },
});

export const shaped = (ldraw, turn, x, y, z = 0, colour = "red"): Piece => ({
  part: STUD_PARTS.find((part) => part.ldraw === ldraw),
  ...{ turn, colour: colourNamed(colour), x, y, z, source: 0 },
});

// biome-ignore format: a table
const INKS = { "#": "black", r: "red", b: "blue", y: "yellow", g: "green", w: "white", o: "orange", p: "bright pink", "|": "clear" };
/** The 45° slopes, each two characters wide, with their turns. */
const SLOPES = { "/": ["3039", 1], ")": ["3039", 3], "<": ["3660a", 1], ">": ["3660a", 3] };

/** Two layers of plates in running bond, from x = 0. `depth` is 2, 6 or 10, and the rows z = 0 and 1 are its middle. */
function standOf(width, depth): Piece[] {
  const length = 4 * Math.ceil(width / 4);
  const plate = (x, y, across) => ({ ...cuboid(across, depth, 1, x, y, 1 - depth / 2, "green"), source: null });
  const fours = (from, to, y) => Array.from({ length: (to - from) / 4 }, (_, at) => plate(from + 4 * at, y, 4));
  return [...fours(0, length, 0), plate(0, 1, 2), ...fours(2, length - 2, 1), plate(length - 2, 1, 2)];
}

/** A model on a stand, two studs deep, with a character for each stud of each course. Some bricks are split into front and back. */
export function modelOf(art: readonly string[], { seed = 0, depth = 6, split = 0.15 } = {}): Piece[] {
  const random = createRandom(seed);
  const pieces = standOf(Math.max(...art.map((row) => row.length)), depth);
  let seams = new Set<number>();
  for (const [course, row] of art.toReversed().entries()) {
    const [y, below] = [2 + 3 * course, seams];
    seams = new Set();
    for (const { 0: run, index } of row.matchAll(/([^ ])\1*/g)) {
      for (let x = index, end = index + run.length; x < end; seams.add(x)) {
        if (run[0] in SLOPES) {
          pieces.push(shaped(...SLOPES[run[0]], x, y));
          x += 2;
          continue;
        }
        const fitting = [random.pick([4, 6, 4, 3]), 4, 3, 2, 1].filter((width) => x + width <= end);
        const width =
          fitting.find((width) => x + width === end || (!below.has(x + width) && x + width < end - 1)) ?? fitting[0];
        const rows = width > 1 && random.chance(split) ? [0, 1] : [0];
        const source = run[0] === "|" ? null : 0;
        for (const z of rows) pieces.push({ ...cuboid(width, 2 / rows.length, 3, x, y, z, INKS[run[0]]), source });
        x += width;
      }
    }
  }
  return pieces;
}

/** Rings, strokes, patches and clear pillars, less whatever is not joined on. Many are too weak, and some topple. */
export function doodleOf(seed, size = 28): Piece[] {
  const random = createRandom(seed, size);
  const height = Math.round(size * 0.8);
  const cells = Array.from({ length: height }, () => Array(size).fill(" "));
  const dab = (x, y, ink, width = 2) => {
    const [column, row] = [Math.floor(x), cells[Math.round(y)]];
    if (row) row.fill(ink, Math.max(0, column), Math.max(0, column + width));
  };
  const line = ([ax, ay], [bx, by], ink, width = 2) => {
    for (let at = 0; at <= 1; at += 0.2 / size) dab(ax + at * (bx - ax), ay + at * (by - ay), ink, width);
  };
  const [x, y] = [size * random.between(0.42, 0.52), height * random.between(0.45, 0.6)];
  const [across, up] = [size * random.between(0.2, 0.4), height * random.between(0.2, 0.38)];
  const rim = (angle) => [x + across * Math.cos(angle), y + up * Math.sin(angle)];
  if (random.chance(0.4)) for (let at = -1.57; at < 1.57; at += 0.02) line(rim(Math.PI - at), rim(at), "w");
  for (let at = 0; at < 6.3; at += 0.01) dab(...rim(at), "#");
  for (const angle of [random.between(3.6, 4.6), random.between(4.8, 5.8)]) {
    const hip = rim(angle);
    line(hip, [hip[0] + random.pick([0, 0, -2, 2]), 0], "b", random.pick([1, 2, 2]));
  }
  for (let limb = random.integer(2, 5); limb > 0; limb--) {
    const from = rim(random.between(-0.5, 3.6));
    const to = [from[0] + random.between(-0.25, 0.25) * size, from[1] + random.between(-0.25, 0.25) * height];
    line(from, to, random.pick(["r", "#", "y"]), random.pick([2, 3]));
    if (!random.chance(0.3)) continue;
    for (let row = Math.round(to[1]); row >= 0; row--)
      if (cells[row]?.[Math.floor(to[0])] === " ") dab(to[0], row, "|", 1);
  }
  const pieces = modelOf(cells.map((row) => row.join("")).reverse(), { seed, depth: size > 28 ? 10 : 6 });
  const loose = new Set(looseOf(pieces, jointsOf(pieces)).flat());
  return pieces.filter((_, index) => !loose.has(index));
}

export const CAT = modelOf([
  "  ##        ##      ",
  "  #p#      #p#      ",
  "  ############      ",
  " ##oooooooooo##     ",
  " #ooww#oo#wwoo#   ##",
  " #oooooppooooo#   ##",
  " ##ooo#oo#ooo##  ###",
  "  ###oo##oo###   ## ",
  "    ########     ## ",
  "   ##oowwoo##   ### ",
  "   #ooowwooo# ####  ",
  "   #ooowwooo#####   ",
  "   #ooo##ooo#  |    ",
  "   ####  ####  |    ",
]);

export const HOUSE = modelOf([
  "                 yyy",
  "     //))        yyy",
  "    //rr))        | ",
  "   //rrrr))       | ",
  "  //rrrrrr))      | ",
  " //rrrrrrrr))     | ",
  "rrrrrrrrrrrrrr    | ",
  "y<<wwwwwwww>>y    | ",
  "y wwbbwwwwww y    | ",
  "  wwbbww##ww      | ",
  "  wwwwww##ww      | ",
  "  wwwwww##ww      | ",
]);

/** Any parts in any turns, joined at random above and below each other on one large plate: a model in the round. */
export function heapOf(seed, count = 25): Piece[] {
  const random = createRandom(seed);
  const pieces = [cuboid(10, 6, 1, -4, 0, -2)];
  const parts = STUD_PARTS.filter(({ width, depth }) => width * depth <= 8);
  while (pieces.length < count) {
    const [near, part] = [random.pick(pieces), random.pick(parts)];
    const y = random.chance(0.7) ? near.y + near.part.height : near.y - part.height;
    const [x, z] = [near.x + random.integer(-3, 3), near.z + random.integer(-2, 2)];
    const piece = shaped(part.ldraw, random.integer(0, 3), x, y, z, random.pick(STUD_COLOURS).name);
    const clashes = (other) =>
      overlapInPlan(piece, other) && y < other.y + other.part.height && other.y < y + part.height;
    if (y >= 0 && !pieces.some(clashes) && jointsOf([near, piece]).length > 0) pieces.push(piece);
  }
  return pieces;
}
