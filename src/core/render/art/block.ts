import { createRandom, type Random } from "../../base/random.ts";
import { lengthOf, lerp, type Point, type Segment, sidesOf } from "../../geometry/polygon.ts";
import { type Colour, mix } from "../../model/colour.ts";
import type { Material } from "../../model/material.ts";
import type { StyledPath, VectorSprite } from "../scene.ts";
import { type BlockFace, dotPath, facePath, hatch, insetFace, inwardOf, pointPath, segmentsPath } from "./face.ts";

type Shades = Readonly<Record<"face" | "light" | "shade" | "edge", Colour>>;

export const PALETTES: Readonly<Record<Material, Shades>> = {
  wood: { face: "#e3a857", light: "#f3c882", shade: "#cc8e41", edge: "#8f5a24" },
  stone: { face: "#9ba3ad", light: "#c1c8d0", shade: "#818a96", edge: "#535c68" },
  ice: { face: "#a9e0f7", light: "#e6f8ff", shade: "#86caed", edge: "#4596c8" },
};

/** The colour of beech, for an unpainted block among painted ones. */
export const UNPAINTED: Colour = "#ecdcbc";

const [LIGHT, DARK] = ["#ffffff", "#301820"];

// In art units.
const EDGE = 1.4;
const BEVEL = 2;
/** The width of the outline of a painted block, which it shares with its neighbours. */
const JOINT = 1.5;
const PAINTED_BEVEL = 1.8;

/** What a block's look depends on, besides its face. */
interface Finish {
  readonly material: Material;
  readonly colour?: Colour;
  /** An unpainted support is pale and striped, so that it differs by more than colour. */
  readonly isSupport?: boolean;
}

/** A block of any face. Its first path is its body. */
export function blockSprite(face: BlockFace, { material, colour, isSupport }: Finish): VectorSprite {
  const isPainted = colour !== undefined;
  const shades = isPainted ? shadesOf(colour) : PALETTES[material];
  if (isSupport && !isPainted) return striped(face, shades);
  const [x, y] = face.rim[0] ?? [0, 0];
  const random = createRandom(Math.round(x), Math.round(y));
  const body = isPainted
    ? bevelled(face, shades, JOINT, PAINTED_BEVEL)
    : bevelled(insetFace(face, EDGE / 2), shades, EDGE, BEVEL);
  // Paint hides the grain of wood.
  const isSmooth = isPainted && material === "wood";
  const texture = isSmooth ? [] : TEXTURES[material](insetFace(face, EDGE + BEVEL + 1.5), shades, random);
  return [...body, ...texture].filter(({ path }) => path !== "");
}

/** The light comes from the upper left. */
function bevelled(face: BlockFace, shades: Shades, edge: number, bevel: number): StyledPath[] {
  const { rim, hole = [] } = insetFace(face, (edge + bevel) / 2);
  const edges = [...sidesOf(rim), ...sidesOf(hole.toReversed())];
  const lightOn = ([x, y]: Point): number => 0.5 * x + y;
  const facing = (side: number): string => segmentsPath(edges.filter((each) => side * lightOn(inwardOf(each)) > 0.2));
  return [
    { path: facePath(face), fill: shades.face, stroke: shades.edge, strokeWidth: edge },
    { path: facing(-1), stroke: shades.shade, strokeWidth: bevel },
    { path: facing(1), stroke: shades.light, strokeWidth: bevel },
  ];
}

const striped = (face: BlockFace, { face: stripe, light, shade }: Shades): StyledPath[] => [
  { path: facePath(insetFace(face, EDGE / 2)), fill: mix(light, LIGHT, 0.5), stroke: shade, strokeWidth: EDGE },
  { path: segmentsPath(hatch(insetFace(face, 2 * EDGE), 13, 1)), stroke: stripe, strokeWidth: 2 },
];

/** Shades of a paint colour. They differ only slightly, so that a wall of one colour looks like one surface. */
function shadesOf(paint: Colour): Shades {
  // A caller's block may hold any text as its colour. This always gives `#rrggbb`, which is safe in markup.
  const face = `#${(Number.parseInt(paint.slice(1), 16) & 0xffffff).toString(16).padStart(6, "0")}`;
  return { face, light: mix(face, LIGHT, 0.17), shade: mix(face, DARK, 0.09), edge: mix(face, DARK, 0.32) };
}

const TEXTURES: Record<Material, (face: BlockFace, shades: Shades, random: Random) => StyledPath[]> = {
  wood(face, { edge }, random) {
    const lines = hatch(face, 6).filter((line) => !face.hole || lengthOf(line) > 16);
    const grain = lines.map((line) => {
      const [from, to] = [random.between(0, 0.3), random.between(0.65, 1)];
      const [x, y] = lerp(...line, (3 * from + to) / 4);
      const sway = Math.min(2, lengthOf(line) / 20) * random.pick([-1, 1]);
      const [start, middle, end] = [from, (from + to) / 2, to].map((share) => pointPath(lerp(...line, share)));
      return `M${start}Q${pointPath([x, y + sway])} ${middle}T${end}`;
    });
    return [{ path: grain.join(""), stroke: edge, strokeWidth: 1, opacity: 0.35 }];
  },

  stone(face, { light, shade, edge }, random) {
    const specksOn = (line: Segment): Point[] =>
      (lengthOf(line) > 20 ? [0, 0.5] : [0.25]).map((from) => lerp(...line, from + random.next() / 2));
    const scatter = (spacing: number): string => hatch(face, spacing, 1).flatMap(specksOn).map(dotPath).join("");
    return [
      { path: scatter(26), stroke: shade, strokeWidth: 3.6 },
      { path: scatter(17), stroke: edge, strokeWidth: 1.7, opacity: 0.7 },
      { path: scatter(21), stroke: light, strokeWidth: 2 },
    ];
  },

  ice(face) {
    const glints = hatch(face, 9, 1).filter((line) => lengthOf(line) > 4);
    const every = (offset: number): string => segmentsPath(glints.filter((_, index) => index % 7 === offset));
    return [
      { path: every(1), stroke: "#ffffff", strokeWidth: 3.6, opacity: 0.75 },
      { path: every(2), stroke: "#ffffff", strokeWidth: 1.4, opacity: 0.75 },
    ];
  },
};
