// The shape of a kit's block, and the shapes of the game's kits and the toy kit.

import { cosSin, range, round } from "../base/numbers.ts";
import { centreX, centreY, heightOf, widthOf } from "../geometry/box.ts";
import { boxAround, type Point, type Ring } from "../geometry/polygon.ts";

/** A kind of block in a kit. It may be turned by any multiple of 90°. */
export interface KitShape {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Its corners, y up, if it is not a rectangle. They may be given about any origin. */
  readonly outline?: Ring;
}

/** A shape sized to the bounding box of `corners`, with its outline centred on the origin. */
function outlined(name: string, corners: Ring): KitShape {
  const box = boxAround(corners);
  const outline = corners.map(([x, y]): Point => [round(x - centreX(box), 4), round(y - centreY(box), 4)]);
  return { name, width: round(widthOf(box), 4), height: round(heightOf(box), 4), outline };
}

export const GAME_RECTANGLES: readonly KitShape[] = [
  { name: "SquareHole", width: 0.84, height: 0.84 },
  { name: "RectFat", width: 0.85, height: 0.43 },
  { name: "SquareSmall", width: 0.43, height: 0.43 },
  { name: "SquareTiny", width: 0.22, height: 0.22 },
  { name: "RectTiny", width: 0.43, height: 0.22 },
  { name: "RectSmall", width: 0.85, height: 0.22 },
  { name: "RectMedium", width: 1.68, height: 0.22 },
  { name: "RectBig", width: 2.06, height: 0.22 },
];

// biome-ignore format: a table
/** The colliders of the game's other blocks, about each body's origin. Its circles really are polygons. */
export const GAME_COLLIDERS: Readonly<Record<string, Ring>> = {
  Triangle: [
    [-0.39, 0.41], [-0.41, 0.39], [-0.41, -0.4], [-0.4, -0.41], [0.41, -0.41], [0.424, -0.392], [-0.36, 0.41],
  ],
  TriangleHole: [[-0.04, 0.42], [-0.42, -0.26], [-0.42, -0.42], [0.42, -0.42], [0.42, -0.27], [0.04, 0.42]],
  Circle: [
    [0.19, 0.375], [-0.17, 0.375], [-0.21, 0.345], [-0.35, 0.195], [-0.38, 0.145], [-0.38, -0.075],
    [-0.35, -0.235], [-0.18, -0.375], [0.16, -0.375], [0.38, -0.205], [0.38, 0.145], [0.33, 0.235],
  ],
  CircleSmall: [
    [-0.091, 0.204], [-0.21, 0.059], [-0.198, -0.076], [-0.11, -0.21],
    [0.063, -0.207], [0.201, -0.09], [0.201, 0.099], [0.06, 0.204],
  ],
};

export const GAME_OUTLINED: readonly KitShape[] = Object.entries(GAME_COLLIDERS).map(([name, corners]) =>
  outlined(name, corners),
);

/** The degrees of an arc that one straight side stands for. */
const ARC_STEP = 15;

/** Points on a circle about the origin, from one angle to another in degrees. Rounded, since engines differ in the last bit. */
const arc = (radius: number, from: number, to: number): Point[] => {
  const sides = Math.abs(to - from) / ARC_STEP;
  return range(sides + 1).map((step) => {
    const [cos, sin] = cosSin(from + ((to - from) * step) / sides);
    return [round(radius * cos, 3), round(radius * sin, 3)];
  });
};

const rectangle = (name: string, width: number, height: number): KitShape => ({ name, width, height });

// biome-ignore format: corners
const slope = (width: number, height: number): KitShape =>
  outlined(`Slope${width}x${height}`, [[0, 0], [width, 0], [0, height]]);

/** The radius of an arch's opening exceeds that of the matching half-round by this much, so that the two never touch. */
const CLEARANCE = 0.06;

function arch(span: number): KitShape {
  const side = span / 2 + 1;
  // biome-ignore format: corners
  return outlined(`Arch${span}`, [[-side, 0], ...arc(span / 2 + CLEARANCE, 180, 0), [side, 0], [side, side], [-side, side]]);
}

/** Twelve-sided, so that it has a flat side to stand on and another to carry a block. */
function wheel(diameter: number): KitShape {
  const corners = arc(diameter / 2 / cosSin(ARC_STEP)[0], ARC_STEP, 360 - ARC_STEP).filter(
    (_, index) => index % 2 === 0,
  );
  return outlined(`Wheel${diameter}`, corners);
}

/** A child's box of wooden blocks, measured in cubes. Planks stood on end are its columns. */
export const TOY_SHAPES: readonly KitShape[] = [
  rectangle("Cube", 1, 1),
  ...[2, 3, 4, 6, 8, 12, 16, 24].map((length) => rectangle(`Plank${length}`, length, 1)),
  rectangle("Cube2", 2, 2),
  rectangle("Cube4", 4, 4),
  rectangle("Brick4", 4, 2),
  ...[1, 2, 4].map((side) => slope(side, side)),
  ...[2, 3, 4, 8].map((length) => slope(length, 1)),
  ...[3, 4].map((length) => slope(length, 2)),
  slope(4, 3),
  // biome-ignore format: corners
  outlined("Gable3", [[0, 0], [3, 0], [1.5, 2]]),
  ...[2, 4].map((span) => outlined(`HalfRound${span}`, arc(span / 2, 0, 180))),
  outlined("QuarterRound3", [[0, 0], ...arc(3, 0, 90)]),
  ...[2, 4].map(arch),
  ...[2, 3, 4, 6].map(wheel),
];
