import { type Box, boxOfRectangle, rectangleOfBox } from "../geometry/box.ts";
import type { Material } from "../model/material.ts";
import type { Rectangle } from "../model/sketch.ts";

/** A rectangle of a sketch, turned y up so that higher means greater. */
export interface SketchBox extends Box {
  readonly material?: Material;
}

export const sketchBoxOf = (rectangle: Rectangle): SketchBox => ({
  ...boxOfRectangle(rectangle),
  material: rectangle.material,
});

export const rectangleOf = ({ material, ...box }: SketchBox): Rectangle => ({
  ...rectangleOfBox(box),
  ...(material && { material }),
});

export const moved = ({ left, right, bottom, top, material }: SketchBox, across: number, up: number): SketchBox => ({
  left: left + across,
  right: right + across,
  bottom: bottom + up,
  top: top + up,
  material,
});

export const mirrored = (box: SketchBox, axis: number): SketchBox => ({
  ...box,
  left: 2 * axis - box.right,
  right: 2 * axis - box.left,
});

/** A box whose bottom edge is centred on (`x`, `bottom`). */
export const boxStandingAt = (
  x: number,
  bottom: number,
  width: number,
  height: number,
  material?: Material,
): SketchBox => ({
  left: x - width / 2,
  right: x + width / 2,
  bottom,
  top: bottom + height,
  material,
});
