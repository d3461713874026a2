import { range } from "../../base/numbers.ts";
import { createRandom, type Random } from "../../base/random.ts";
import { between, lengthOf, type Point } from "../../geometry/polygon.ts";
import type { Colour } from "../../model/colour.ts";
import type { Material } from "../../model/material.ts";
import type { StyledPath, VectorSprite } from "../scene.ts";
import {
  type BlockFace,
  dotPath,
  edgesOf,
  facePath,
  hatch,
  insetFace,
  inwardOf,
  pointPath,
  segmentsPath,
} from "./face.ts";

interface Tones {
  readonly face: Colour;
  readonly light: Colour;
  readonly shade: Colour;
  readonly edge: Colour;
}

export const PALETTES: Readonly<Record<Material, Tones>> = {
  wood: { face: "#e3a857", light: "#f3c882", shade: "#cc8e41", edge: "#8f5a24" },
  stone: { face: "#9ba3ad", light: "#c1c8d0", shade: "#818a96", edge: "#535c68" },
  ice: { face: "#a9e0f7", light: "#e6f8ff", shade: "#86caed", edge: "#4596c8" },
};

/** Beech, for a block that has no paint among those that have. */
export const UNPAINTED: Colour = "#ecdcbc";

// In art units.
const EDGE = 1.4;
const BEVEL = 2;
/** The joint between painted blocks, which neighbours share. */
const JOINT = 1.5;
const PAINTED_BEVEL = 1.8;

/** What a block's look depends on, besides its face. */
export interface Finish {
  readonly material: Material;
  readonly colour?: Colour;
  /** An unpainted support is pale and striped, so that it differs by more than colour. */
  readonly isSupport?: boolean;
}

/** A block of any face. Its first mark is its body. */
export function blockSprite(face: BlockFace, { material, colour, isSupport }: Finish): VectorSprite {
  if (colour === undefined && isSupport) return supportMarks(face, PALETTES[material]);
  const [x, y] = face.rim[0] ?? [0, 0];
  const random = createRandom(Math.round(x), Math.round(y));
  const tones = colour === undefined ? PALETTES[material] : tonesOf(colour);
  const body =
    colour === undefined
      ? bevelled(insetFace(face, EDGE / 2), tones, EDGE, BEVEL)
      : bevelled(face, tones, JOINT, PAINTED_BEVEL);
  // Paint hides the grain of wood.
  const isSmooth = colour !== undefined && material === "wood";
  const texture = isSmooth ? [] : TEXTURES[material](insetFace(face, EDGE + BEVEL + 1.5), tones, random);
  return [...body, ...texture].filter(({ path }) => path !== "");
}

/** The light comes from the upper left. */
function bevelled(face: BlockFace, tones: Tones, edge: number, bevel: number): StyledPath[] {
  const { rim, hole = [] } = insetFace(face, (edge + bevel) / 2);
  const edges = [...edgesOf(rim), ...edgesOf(hole.toReversed())];
  const lightOn = ([x, y]: Point): number => 0.5 * x + y;
  const facing = (side: number): string => segmentsPath(edges.filter((each) => side * lightOn(inwardOf(each)) > 0.2));
  return [
    { path: facePath(face), fill: tones.face, stroke: tones.edge, strokeWidth: edge },
    { path: facing(-1), stroke: tones.shade, strokeWidth: bevel },
    { path: facing(1), stroke: tones.light, strokeWidth: bevel },
  ];
}

const supportMarks = (face: BlockFace, { face: stripe, light, shade }: Tones): StyledPath[] => [
  { path: facePath(insetFace(face, EDGE / 2)), fill: mix(light, "#ffffff", 0.5), stroke: shade, strokeWidth: EDGE },
  { path: segmentsPath(hatch(insetFace(face, 2 * EDGE), 13, 1)), stroke: stripe, strokeWidth: 2 },
];

/** Tone on tone, so that a wall of one colour reads as one wall. */
const tonesOf = (colour: Colour): Tones => ({
  face: mix(colour, colour, 0),
  light: mix(colour, "#ffffff", 0.17),
  shade: mix(colour, "#301820", 0.09),
  edge: mix(colour, "#301820", 0.32),
});

/** Always `#rrggbb`, whatever it is given. */
export function mix(from: Colour, to: Colour, share: number): Colour {
  const channel = (colour: Colour, index: number): number =>
    (Number.parseInt(colour.slice(1), 16) >> (16 - 8 * index)) & 255;
  const mixed = range(3).map((index) => Math.round((1 - share) * channel(from, index) + share * channel(to, index)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

const TEXTURES: Record<Material, (face: BlockFace, tones: Tones, random: Random) => StyledPath[]> = {
  wood(face, { edge }, random) {
    const lines = hatch(face, 6).filter((line) => !face.hole || lengthOf(line) > 16);
    const grain = lines.map((line) => {
      const [from, to] = [random.between(0, 0.3), random.between(0.65, 1)];
      const [x, y] = between(...line, (3 * from + to) / 4);
      const sway = Math.min(2, lengthOf(line) / 20) * random.pick([-1, 1]);
      const [start, middle, end] = [from, (from + to) / 2, to].map((share) => pointPath(between(...line, share)));
      return `M${start}Q${pointPath([x, y + sway])} ${middle}T${end}`;
    });
    return [{ path: grain.join(""), stroke: edge, strokeWidth: 1, opacity: 0.35 }];
  },

  stone(face, { light, shade, edge }, random) {
    const scatter = (spacing: number): string =>
      hatch(face, spacing, 1)
        .flatMap((line): Point[] =>
          (lengthOf(line) > 20 ? [0, 0.5] : [0.25]).map((from) => between(...line, from + random.next() / 2)),
        )
        .map(dotPath)
        .join("");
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
