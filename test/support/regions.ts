// Drawings as regions, so that the builder is tried without the reader.
import { range } from "../../src/core/base/numbers.ts";
import { createRandom } from "../../src/core/base/random.ts";
import { bandAlong } from "../../src/core/geometry/band.ts";
import { path } from "./doodles.ts";

export const region = (role, corners: string, more = {}) => ({ role, outline: path(corners), ...more });

export const boxRegion = (role, x, y, width, height, more = {}) =>
  region(role, `${x},${y} ${x + width},${y} ${x + width},${y + height} ${x},${y + height}`, more);

export const roundRegion = (role, x, y, radius) => ({
  role,
  outline: range(16).map((step) =>
    [Math.cos, Math.sin].map((of, axis) => [x, y][axis] + radius * of((step * Math.PI) / 8)),
  ),
});

/** A pen line: out along one side and back along the other. */
export const lineRegion = (x, y, toX, toY) =>
  region("line", `${x - 1},${y - 1} ${toX - 1},${toY - 1} ${toX + 1},${toY + 1} ${x + 1},${y + 1}`);

/** Drawn crookedly: the walls lean, the eaves slope, and the windows differ. */
export const HOUSE = [
  region("wall", "44,182 356,176 362,398 38,394"),
  region("roof", "44,182 204,22 356,176"),
  boxRegion("door", 170, 290, 60, 102),
  boxRegion("window", 78, 226, 54, 50),
  boxRegion("window", 268, 232, 48, 54),
];

export const CAR = [
  region("wall", "20,180 20,110 110,110 150,40 270,40 310,110 380,110 380,180"),
  boxRegion("window", 170, 60, 80, 45),
  roundRegion("wheel", 100, 205, 34),
  roundRegion("wheel", 300, 200, 30),
];

/** Anything at all: polygons, openings, lines and wheels that float, overlap and nest. */
export function jumble(seed) {
  const random = createRandom(seed, 7);
  const place = () => random.between(0, 300);
  return range(random.integer(1, 9)).map((index) => {
    const role = index === 0 ? "wall" : random.pick(["wall", "wall", "roof", "door", "window", "wheel", "line"]);
    if (role === "line") return lineRegion(place(), place(), place(), place());
    const [x, y, radius, corners] = [place(), place(), random.between(10, 130), random.integer(3, 8)];
    if (random.chance(0.4)) return boxRegion(role, x, y, radius, random.between(10, 200));
    const outline = range(corners).map((corner) => {
      const [angle, reach] = [(2 * Math.PI * (corner + random.next() / 2)) / corners, radius * random.between(0.4, 1)];
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
    return { role, outline };
  });
}

/** Lines, paint and enclosed paper anywhere, some of them in colour. */
export function scrawl(seed) {
  const random = createRandom(seed, 8);
  const place = () => [random.between(0, 300), random.between(0, 300)];
  return range(random.integer(1, 8)).map((index) => {
    const role = index === 0 ? "line" : random.pick(["line", "line", "paint", "blank"]);
    const colour = random.pick([undefined, undefined, "#d03030", "#3060c0"]);
    if (role !== "line") return { ...roundRegion(role, ...place(), random.between(4, 90)), colour };
    return { role, colour, outline: bandAlong(range(random.integer(2, 5)).map(place), random.between(1, 12)) };
  });
}
