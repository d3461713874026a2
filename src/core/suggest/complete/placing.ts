// Fits a box that a pattern predicts, or that the search makes up, in among the boxes of a scene.

import { clamp, greatest } from "../../base/numbers.ts";
import { type Box, centreX, centreY, heightOf, longSide, overlapX, overlapY, widthOf } from "../../geometry/box.ts";
import { moved, type SketchBox } from "../sketch-box.ts";
import { placingError } from "./likeness.ts";
import {
  type BoxScene,
  balances,
  floorUnder,
  isClear,
  isOccupied,
  isSupported,
  overlaps,
  restsOn,
  TOLERANCE,
  withBoxes,
} from "./scene.ts";

/** Sets a box on what lies beneath it, and clear of its neighbours if that takes only a small change. */
export function fitIn(box: SketchBox, scene: BoxScene): SketchBox {
  const floor = floorUnder(box, scene.boxes);
  const [low, high] = floor === -Infinity ? scene.ground : [floor + scene.gap / 2, floor + 2 * scene.gap];
  const bottom = clamp(box.bottom, low, high);
  const rested = { ...box, bottom, top: bottom + heightOf(box) };
  const neighbours = scene.boxes.filter((other) => overlaps(rested, other, scene));
  const fitted = neighbours.reduce((fitting, other) => avoid(fitting, other, scene), rested);
  return scene.grid ? onGrid(fitted) : fitted;
}

/** Resolves a small overlap. A tall box that overlaps at its side moves sideways; any other is trimmed, if it loses little. */
function avoid(box: SketchBox, other: Box, scene: BoxScene): SketchBox {
  const [across, up] = [overlapX(box, other), overlapY(box, other)];
  if (!overlaps(box, other, scene) || Math.min(across / widthOf(box), up / heightOf(box)) > TOLERANCE.fitting)
    return box;
  const [isLeft, isLower] = [centreX(box) < centreX(other), centreY(box) < centreY(other)];
  if (up >= across && widthOf(box) < heightOf(box))
    return moved(box, isLeft ? other.left - box.right : other.right - box.left, 0);
  const level = isLower ? { top: other.bottom } : { bottom: other.top };
  const side = isLeft ? { right: other.left } : { left: other.right };
  const trimmed = { ...box, ...(up < across ? level : side) };
  const kept = Math.min(widthOf(trimmed) / widthOf(box), heightOf(trimmed) / heightOf(box));
  return kept >= 1 - TOLERANCE.fitting ? trimmed : box;
}

/** Snaps a box to whole cells and makes it one cell thick, like the lines of a line drawing. */
export function onGrid(box: SketchBox): SketchBox {
  const [left, bottom] = [Math.round(box.left), Math.round(box.bottom)];
  const length = Math.max(1, Math.round(longSide(box)));
  const [width, height] = widthOf(box) > heightOf(box) ? [length, 1] : [1, length];
  return { ...box, left, bottom, right: left + width, top: bottom + height };
}

/** Where a pattern's predicted `image` comes to rest, if there is room for it and it has not far to fall. */
export function tryPlacing(image: SketchBox, scene: BoxScene, stands = balances): SketchBox | undefined {
  if (isOccupied(image, scene)) return undefined;
  const box = fitIn(image, scene);
  const fall = Math.abs(box.bottom - image.bottom);
  const isNear = fall <= scene.reach + placingError(scene, heightOf(image));
  return isNear && isClear(box, scene) && stands(box, scene) ? box : undefined;
}

/** Places a pattern's images from the bottom up, and gives the scene with those that fit. */
export function placeAll(images: readonly SketchBox[], scene: BoxScene, stands = balances): BoxScene {
  let built = scene;
  const placed: { image: SketchBox; box: SketchBox }[] = [];
  for (const image of images.toSorted((a, b) => a.bottom - b.bottom)) {
    // Set an image on the placed boxes under it. Otherwise their small adjustments would accumulate toward the top.
    const floors = placed.filter((below) => restsOn(image, below.image, scene)).map(({ box }) => box.top);
    const lift = floors.length > 0 ? greatest(floors) + scene.gap - image.bottom : 0;
    const box = tryPlacing(moved(image, 0, lift), built, stands);
    if (!box) continue;
    placed.push({ image, box });
    built = withBoxes(built, [box]);
  }
  return built;
}

/** The first box of a plan that is still missing and can be placed, as a list of one or none. */
export function nextOf(plan: readonly SketchBox[], scene: BoxScene): SketchBox[] {
  // Most of a long plan is already placed, and looking only among the added boxes shows that quickly.
  const additions = { ...scene, boxes: scene.added };
  for (const planned of plan) {
    if (isOccupied(planned, additions)) continue;
    const box = tryPlacing(planned, scene, isSupported);
    if (box) return [box];
  }
  return [];
}
