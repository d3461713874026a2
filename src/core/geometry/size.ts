import { type Ring, ringOf } from "./polygon.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const areaOfSize = ({ width, height }: Size): number => width * height;

/** Every width and every height. */
export const sideLengths = (sizes: readonly Size[]): number[] => sizes.flatMap(({ width, height }) => [width, height]);

/** A rectangle about the origin: anticlockwise with y up, and so clockwise on a screen. */
export const centredRing = ({ width, height }: Size): Ring =>
  ringOf({ left: -width / 2, right: width / 2, bottom: -height / 2, top: height / 2 });
