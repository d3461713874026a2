// Whether boxes that were drawn by hand were meant to be the same.

import { type Box, centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import type { SketchBox } from "../sketch-box.ts";
import { type BoxScene, TOLERANCE } from "./scene.ts";

export const sameLength = (a: number, b: number, { unit }: BoxScene): boolean =>
  Math.abs(a - b) <= TOLERANCE.size * Math.min(a, b) + TOLERANCE.ends * unit;

export const sameSize = (a: Box, b: Box, scene: BoxScene): boolean =>
  sameLength(widthOf(a), widthOf(b), scene) && sameLength(heightOf(a), heightOf(b), scene);

/** How far a box may be from where it was meant to be, when it was placed by eye from `distance` away. */
export const placingError = ({ unit }: BoxScene, distance = 0): number =>
  TOLERANCE.place * unit + TOLERANCE.drift * Math.abs(distance);

/** Whether two boxes could be two tries at drawing the same one. */
export const resembles = (a: Box, b: Box, scene: BoxScene, distance = 0): boolean =>
  Math.abs(centreX(a) - centreX(b)) <= placingError(scene, distance + widthOf(a)) &&
  Math.abs(centreY(a) - centreY(b)) <= placingError(scene, TOLERANCE.level * distance + heightOf(a)) &&
  sameSize(a, b, scene);

/** The box in the scene that matches `image`, the predicted copy of `source`, if there is one. */
export function twinOf(source: Box, image: Box, scene: BoxScene): SketchBox | undefined {
  const distance = Math.hypot(centreX(image) - centreX(source), centreY(image) - centreY(source));
  return scene.boxes.find((other) => other !== source && resembles(image, other, scene, distance));
}

/** By how much a measure changes from each box of a row to the next, on average. */
export const stepOf = (row: readonly Box[], of: (box: Box) => number): number =>
  (of(row[row.length - 1]) - of(row[0])) / (row.length - 1);
