/** An axis-aligned box, y up. */
export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.top - box.bottom;
export const areaOf = (box: Box): number => widthOf(box) * heightOf(box);
export const centreX = (box: Box): number => (box.left + box.right) / 2;
export const centreY = (box: Box): number => (box.bottom + box.top) / 2;

/** The width that two boxes share; negative where they are apart. */
export const overlapX = (a: Box, b: Box): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);
/** The height that two boxes share; negative where they are apart. */
export const overlapY = (a: Box, b: Box): number => Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom);

export const longSide = (box: Box): number => Math.max(widthOf(box), heightOf(box));

export const shortSide = (box: Box): number => Math.min(widthOf(box), heightOf(box));

export const padded = ({ left, right, bottom, top }: Box, margin: number): Box => ({
  left: left - margin,
  right: right + margin,
  bottom: bottom - margin,
  top: top + margin,
});

/** How far apart two boxes are; negative where they overlap. */
export const gapBetween = (a: Box, b: Box): number => -Math.min(overlapX(a, b), overlapY(a, b));

export const boundsOf = (boxes: readonly Box[]): Box =>
  boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
    top: Math.max(a.top, b.top),
  }));

/** A box in page coordinates: x and y are its top left corner, and y runs down. */
export interface PageBox {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Sketch space has y down, so the box lies below the x axis. */
export const boxOfRectangle = ({ x, y, width, height }: PageBox): Box => ({
  left: x,
  right: x + width,
  bottom: -(y + height),
  top: -y,
});

export const rectangleOfBox = (box: Box): PageBox => ({
  x: box.left,
  y: 0 - box.top,
  width: widthOf(box),
  height: heightOf(box),
});

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const areaOfSize = ({ width, height }: Size): number => width * height;

/** Every width and every height. */
export const sideLengths = (sizes: readonly Size[]): number[] => sizes.flatMap(({ width, height }) => [width, height]);
