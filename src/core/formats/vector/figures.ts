// The plain shapes that drawing apps offer, each in a box from the origin.
import { closed, type Path, type Point } from "../../geometry/polygon.ts";
import { ellipsePath, parsePath } from "./path-data.ts";

type Figure = (width: number, height: number) => Path;

/** Through some corners, each given as shares of the width and the height. */
export const polygonOf =
  (...shares: Point[]): Figure =>
  (width, height) =>
    closed(shares.map(([x, y]) => [x * width, y * height]));

export const rectangle = polygonOf([0, 0], [1, 0], [1, 1], [0, 1]);
export const diamond = polygonOf([0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]);
export const triangle = polygonOf([0.5, 0], [1, 1], [0, 1]);
export const oval: Figure = (width, height) =>
  parsePath(ellipsePath([width / 2, height / 2], Math.abs(width / 2), Math.abs(height / 2)))?.[0] ?? [];
