// The game's artwork. Each creature is drawn with a radius of 100 and then scaled. Birds face right, and pigs left.

import { range, round } from "../../base/numbers.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Bird, LevelBlock, PigSize, Pose, Position } from "../../model/level/level.ts";
import { BIRD_RADII, isBoxShaped, PIG_SHAPES, pouchOf, TNT_SIZE } from "../../model/level/outlines.ts";
import { ART_SCALE, type StyledPath, type VectorSprite } from "../scene.ts";
import { blockSprite, PALETTES } from "./block.ts";
import { type BlockFace, boxFace, facePath, hatch, insetFace, ovalPath, pointPath, segmentsPath } from "./face.ts";

const INK = "#2b2533";
const LINE = 7;

export function pigSprite(size: PigSize): VectorSprite {
  const skin = { fill: "#f9b4bd", stroke: "#a84d63", strokeWidth: LINE };
  const ears = { ...skin, fill: "#ef8fa1" };
  const drawing: VectorSprite = [
    { path: "M-78 -38Q-102 -72 -88 -98Q-54 -100 -30 -76ZM78 -38Q102 -72 88 -98Q54 -100 30 -76Z", ...ears },
    { path: "M0 -88C58 -88 96 -44 96 12C96 70 62 96 0 96C-62 96 -96 70 -96 12C-96 -44 -58 -88 0 -88Z", ...skin },
    { path: "M-42 -62Q-12 -78 20 -72", stroke: "#ffe1e4", strokeWidth: 11 },
    { path: ovalPath(-68, 30, 14, 11) + ovalPath(60, 30, 17, 12), fill: "#f38fa0" },
    { path: ovalPath(-8, 24, 38, 27), ...skin, fill: "#f08c9f", strokeWidth: 6 },
    { path: ovalPath(-22, 24, 6, 10) + ovalPath(6, 24, 6, 10), fill: "#8f3a50" },
    { path: "M-22 67Q-4 77 18 64", stroke: "#8f3a50", strokeWidth: 6 },
    ...eye(-48, -20),
    ...eye(34, -20),
  ];
  return scaled(drawing, PIG_SHAPES[size].height / 2);
}

/** Colours, and the path of a crest. Each bird has its own crest, so that not only colour tells them apart. */
type Plumage = Readonly<Record<"body" | "belly" | "wing" | "edge" | "crest", string> & { crestColour?: string }>;

// biome-ignore format: a table
const PLUMAGES: Readonly<Record<Bird, Plumage>> = {
  red: { body: "#e8553f", belly: "#ffd9b0", wing: "#bd3829", edge: "#80231a",
    crest: "M-14 -88Q-26 -134 14 -140Q6 -122 30 -86Z" },
  blue: { body: "#4c9bea", belly: "#e2f2ff", wing: "#2f72c4", edge: "#1d4a86",
    crest: "M-22 -86L-40 -128L-8 -106L4 -142L18 -106L48 -126L32 -84Z" },
  yellow: { body: "#fbcf3b", belly: "#fff4c4", wing: "#e5a216", edge: "#96650a",
    crest: "M36 -86Q-20 -140 -112 -116L-72 -98L-122 -76L-66 -62Z" },
  black: { body: "#454557", belly: "#f58b33", wing: "#2e2e3d", edge: "#1c1c27",
    crest: "M-14 -90Q-38 -118 -8 -150Q-4 -128 14 -134Q40 -112 20 -90Z", crestColour: "#f58b33" },
  white: { body: "#fbf8f1", belly: "#ece3d0", wing: "#dcd1b9", edge: "#7f7662",
    crest: "M-30 -86C-56 -122 -20 -134 -10 -114C-10 -146 30 -142 24 -112C44 -130 70 -106 40 -82Z", crestColour: "#e8553f" },
};

export function birdSprite(bird: Bird | "egg"): VectorSprite {
  if (bird === "egg") return scaled(EGG, BIRD_RADII.egg);
  const { body, belly, wing, edge, crest, crestColour = wing } = PLUMAGES[bird];
  const line = { stroke: edge, strokeWidth: LINE };
  const drawing: VectorSprite = [
    { path: crest, fill: crestColour, ...line },
    { path: "M-84 -14L-140 -40L-128 -4L-144 22L-86 30Z", fill: wing, ...line },
    { path: ovalPath(0, 0, 96), fill: body, ...line },
    { path: "M90 22C77.5 73 22 104 -28 88Q0 14 90 22Z", fill: belly },
    { path: "M-4 8Q-14 66 -78 40Q-60 32 -74 14Q-44 -14 -4 8Z", fill: wing },
    { path: "M78 -26L134 -2L80 20Q68 -2 78 -26Z", fill: "#ffb02e", stroke: "#96560a", strokeWidth: 6 },
    { path: ovalPath(38, -32, 22), fill: "#ffffff" },
    ...eye(43, -32),
  ];
  return scaled(drawing, BIRD_RADII[bird]);
}

const EGG: VectorSprite = [
  {
    path: "M0 -110C50 -110 86 -30 86 22C86 76 48 110 0 110C-48 110 -86 76 -86 22C-86 -30 -50 -110 0 -110Z",
    fill: "#fdf3dc",
    stroke: "#7f7662",
    strokeWidth: LINE,
  },
  { path: ovalPath(30, 40, 12) + ovalPath(-30, 10, 8) + ovalPath(14, -36, 7), fill: "#e2cda0" },
];

const eye = (x: number, y: number): StyledPath[] => [
  { path: ovalPath(x, y, 12, 14), fill: INK },
  { path: ovalPath(x - 3, y - 5, 4), fill: "#ffffff" },
];

/** `radius` is in world units. */
function scaled(drawing: VectorSprite, radius: number): VectorSprite {
  const scale = (length: number | string): number => round((Number(length) * radius * ART_SCALE) / 100, 1);
  return drawing.map(({ path, strokeWidth, ...paint }) => ({
    ...paint,
    path: path.replace(/-?[\d.]+/g, (length) => String(scale(length))),
    strokeWidth: strokeWidth && scale(strokeWidth),
  }));
}

/** Any of the game's twelve blocks, before it is turned. */
export function gameFace({ shape, width, height }: Pick<LevelBlock, "shape" | "width" | "height">): BlockFace {
  if (!isBoxShaped({ shape })) return oddFace(shape, height);
  const hole = shape === "SquareHole" ? boxFace({ width: HOLE * width, height: HOLE * height }).rim : undefined;
  return { ...boxFace({ width, height }), hole };
}

/** The side of SquareHole's hole, as a share of the block's. */
const HOLE = 0.48;

export const levelBlockSprite = (block: Omit<LevelBlock, keyof Pose | "source">): VectorSprite =>
  blockSprite(gameFace(block), block);

/** The triangles and circles, which the game's colliders only approximate. */
// biome-ignore format: a table
function oddFace(shape: string, height: number): BlockFace {
  if (shape === "Triangle") return { rim: [[-41, -41], [-37, -41], [41, 37], [41, 41], [-41, 41]] };
  if (shape === "TriangleHole") return {
    rim: [[-4, -42], [4, -42], [42, 27], [42, 42], [-42, 42], [-42, 27]],
    hole: [[0, -4], [14, 22], [-14, 22]],
  };
  const radius = (height * ART_SCALE) / 2;
  return { rim: spokes(28).map(([x, y]): Point => [radius * x, radius * y]) };
}

export function tntSprite(): VectorSprite {
  const crate = boxFace(TNT_SIZE);
  return [
    { path: facePath(insetFace(crate, 1)), fill: "#d9432f", stroke: "#731d13", strokeWidth: 2 },
    { path: "M-16 -31V31M0 -31V31M16 -31V31", stroke: "#9e2a1c", strokeWidth: 1.6 },
    { path: "M-27 -27V27M-11 -27V27M5 -27V27M21 -27V27", stroke: "#f27b64", strokeWidth: 2.4 },
    { path: "M-32 -13H32V13H-32Z", fill: "#fdf0d2", stroke: "#731d13", strokeWidth: 2 },
    { path: "M-24 -6H-12M-18 -6V6M-5 6V-6L5 6V-6M12 -6H24M18 -6V6", stroke: "#2b2533", strokeWidth: 3.4 },
  ];
}

/** Its size is in world units. */
export function platformSprite(width: number, height: number): VectorSprite {
  const slab = boxFace({ width, height });
  const thick = Math.min(width, height) > 0.12;
  return [
    { path: facePath(slab), fill: "#7d6047", stroke: "#54402e", strokeWidth: 1.6 },
    ...(thick ? [{ path: segmentsPath(hatch(insetFace(slab, 5), 22, 1)), stroke: "#6b513b", strokeWidth: 3 }] : []),
  ];
}

/** The fork and a post down to the ground. Its origin goes at `pouchOf(slingshot)`. */
export function slingshotSprite(slingshot: Position): VectorSprite {
  const foot = Math.max(pouchOf(slingshot).y * ART_SCALE, 90);
  const fork = `M-27 -14C-27 34 -16 52 0 66C16 52 27 34 27 -14M0 66 ${pointPath([0, foot - 4])}`;
  return [
    { path: fork, stroke: PALETTES.wood.edge, strokeWidth: 16 },
    { path: fork, stroke: PALETTES.wood.shade, strokeWidth: 12 },
    { path: "M-29 8C-27 32 -21 44 -13 53M24 8Q23 26 19 36", stroke: PALETTES.wood.face, strokeWidth: 3 },
    { path: "M-33 -4h12M21 -4h12M-6 78h12M-6 86h12", stroke: "#4a2c17", strokeWidth: 6 },
  ];
}

/** The bands, from the prongs to a pouch that is `pull` world units from its rest. The origin is the slingshot's. */
export function bandsSprite(pull: Position = { x: 0, y: 0 }): VectorSprite {
  const pouch: Point = [pull.x * ART_SCALE, -pull.y * ART_SCALE + 12];
  return [
    { path: `M-26 -4 ${pointPath(pouch)} 26 -4`, stroke: "#4a2c17", strokeWidth: 5 },
    { path: ovalPath(...pouch, 12, 7), fill: "#4a2c17" },
  ];
}

/** A burst that grows to `radius` world units and fades as its age runs from 0 to 1. */
export function blastSprite(radius: number, age: number): VectorSprite {
  const star = (share: number, fill: string): StyledPath => {
    const reach = share * radius * ART_SCALE * (0.35 + 0.65 * Math.sqrt(age));
    const rim = spokes(24).map(
      ([x, y], index): Point => (index % 2 ? [x * reach, y * reach] : [0.62 * x * reach, 0.62 * y * reach]),
    );
    return { path: facePath({ rim }), fill, opacity: round(0.9 * (1 - age), 2) };
  };
  return [star(1, "#f58b33"), star(0.66, "#fbcf3b"), star(0.34, "#fff8dc")];
}

/** Unit vectors, evenly spread round a circle. */
const spokes = (count: number): Point[] =>
  range(count).map((index) => [Math.cos((2 * Math.PI * index) / count), Math.sin((2 * Math.PI * index) / count)]);
