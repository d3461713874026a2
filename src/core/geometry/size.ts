import { type Ring, ringOf } from "./polygon.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle about the origin: anticlockwise with y up, and so clockwise on a screen. */
export const centredRing = ({ width, height }: Size): Ring =>
  ringOf({ left: -width / 2, right: width / 2, bottom: -height / 2, top: height / 2 });
