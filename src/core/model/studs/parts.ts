import type { Point, Ring } from "../../geometry/polygon.ts";

/** Millimetres from stud to stud, and in the height of a plate. */
export const MM = { stud: 8, plate: 3.2 };
/** Plates in the height of a brick. */
export const BRICK = 3;

/** Quarter turns about the vertical axis. A slope falls toward `FACINGS[turn]`, and an inverted one juts that way. */
export type Turn = 0 | 1 | 2 | 3;
export const TURNS: readonly Turn[] = [0, 1, 2, 3];

/** A rectangle of cells seen from above, in studs. `x` and `z` are measured from the part's minimum corner. */
export interface Footprint {
  readonly x: number;
  readonly z: number;
  readonly width: number;
  readonly depth: number;
}

/** A part's geometry in one orientation. Horizontal lengths are in studs, and vertical ones in plates. */
export interface TurnedShape {
  readonly width: number;
  readonly depth: number;
  readonly height: number;
  /** `studs` covers the cells with a stud on top, and may be empty. `sockets` covers those that take one from below. */
  readonly studs: Footprint;
  readonly sockets: Footprint;
  /** A slope's profile, anticlockwise. Set only if the profile faces the viewer. */
  readonly outline?: Ring;
}

export interface StudPart {
  /** Its numbers in the three catalogues. */
  readonly ldraw: string;
  readonly rebrickable: string;
  readonly bricklink: string;
  /** As "brick 2 × 4". */
  readonly name: string;
  readonly kind: "brick" | "plate" | "slope" | "inverted slope" | "double slope" | "small slope";
  /** At turn 0: `width` (x) and `depth` (z) in studs, `height` in plates. Bricks are long in x; slopes fall to the front. */
  readonly width: number;
  readonly depth: number;
  readonly height: number;
  /** A slope's section, anticlockwise: studs from its front, and plates up. */
  readonly profile?: Ring;
  readonly grams: number;
  /** Indexed by `Turn`. */
  readonly turned: readonly TurnedShape[];
}

type Kind = StudPart["kind"];

/** The height of the vertical edge at the thin end of a slope, in plates. */
const LIP = 0.5;

// biome-ignore format: a table
const profileOf = (kind: Kind, run: number): Ring | undefined => ({
  brick: undefined,
  plate: undefined,
  slope: [[0, 0], [run, 0], [run, BRICK], [run - 1, BRICK], [0, LIP]],
  "inverted slope": [[run - 1, 0], [run, 0], [run, BRICK], [0, BRICK], [0, BRICK - LIP]],
  "double slope": [[0, 0], [run, 0], [run, LIP], [run / 2, BRICK], [0, LIP]],
  "small slope": [[0, 0], [1, 0], [1, 2], [0, LIP]],
} satisfies Record<Kind, Ring | undefined>)[kind];

/** Rotates a footprint by a quarter turn, inside a part that is `within` studs wide. */
const turned = ({ x, z, width, depth }: Footprint, within: number): Footprint => ({
  x: z,
  z: within - x - width,
  width: depth,
  depth: width,
});

function part(kind: Kind, ldraw: string, depth: number, width: number, rebrickable = ldraw): StudPart {
  const height = kind === "plate" ? 1 : kind === "small slope" ? 2 : BRICK;
  const profile = profileOf(kind, depth);
  const backRows = (rows: number): Footprint => ({ x: 0, z: depth - rows, width, depth: rows });
  const studs = backRows(kind === "slope" ? 1 : kind === "double slope" || kind === "small slope" ? 0 : depth);
  const outlines = [undefined, profile, undefined, profile?.map(([z, y]): Point => [depth - z, y]).reverse()];
  const sockets = backRows(kind === "inverted slope" ? 1 : depth);
  const stances: TurnedShape[] = [{ width, depth, height, studs, sockets, outline: undefined }];
  for (const outline of outlines.slice(1)) {
    const last = stances[stances.length - 1];
    const [studs, sockets] = [turned(last.studs, last.width), turned(last.sockets, last.width)];
    stances.push({ width: last.depth, depth: last.width, height, studs, sockets, outline });
  }
  // A line fitted to weighed bricks. A plate counts as half a brick.
  const asBrick = Math.min(width, depth) === 1 ? 0.06 + 0.372 * width * depth : 0.09 + 0.26 * width * depth;
  const grams = asBrick * Math.max(0.5, height / BRICK);
  const [name, bricklink] = [`${kind} ${depth} × ${width}`, ldraw.replace(/\D$/, "")];
  return { ldraw, rebrickable, bricklink, name, kind, width, depth, height, profile, grams, turned: stances };
}

/** The parts of one kind and depth, from their numbers by width. */
const family = (kind: Kind, depth: number, numbers: Record<number, string>): StudPart[] =>
  Object.entries(numbers).map(([width, ldraw]) => part(kind, ldraw, depth, Number(width)));

export const STUD_PARTS: readonly StudPart[] = [
  ...family("brick", 1, { 1: "3005", 2: "3004", 3: "3622", 4: "3010", 6: "3009", 8: "3008" }),
  ...family("brick", 2, { 2: "3003", 3: "3002", 4: "3001", 6: "2456", 8: "3007" }),
  part("plate", "3024", 1, 1),
  part("plate", "3023b", 1, 2, "3023"),
  ...family("plate", 1, { 3: "3623", 4: "3710", 6: "3666", 8: "3460", 10: "4477" }),
  ...family("plate", 2, { 2: "3022", 3: "3021", 4: "3020", 6: "3795", 8: "3034", 10: "3832" }),
  ...family("plate", 4, { 4: "3031", 6: "3032", 8: "3035", 10: "3030" }),
  ...family("plate", 6, { 6: "3958", 8: "3036", 10: "3033" }),
  ...family("slope", 2, { 1: "3040b", 2: "3039", 4: "3037" }),
  ...family("slope", 3, { 1: "4286", 2: "3298" }),
  part("inverted slope", "3665a", 2, 1, "3665"),
  part("inverted slope", "3660a", 2, 2, "3660"),
  part("inverted slope", "4287a", 3, 1),
  part("inverted slope", "3747a", 3, 2),
  ...family("double slope", 2, { 1: "3044b", 2: "3043" }),
  part("small slope", "54200", 1, 1),
];

const BY_DIGITS = new Map(STUD_PARTS.map((part) => [part.bricklink, part]));

/** Looks a part up by its number in any catalogue. Older moulds, with a final letter or "old", count as the same part. */
export const partNumbered = (number: string): StudPart | undefined =>
  BY_DIGITS.get(number.replace(/(old|[a-z])?(\.dat|[.,]00?)?$/i, ""));

/** A part, and the way round that it goes. */
export interface TurnedPart {
  readonly part: StudPart;
  readonly turn: Turn;
}

const keyOf = (width: number, depth: number, height: number): number => (width * 1024 + depth) * 1024 + height;

const CUBOIDS = new Map(
  STUD_PARTS.filter(({ profile }) => !profile).flatMap((part): [number, TurnedPart][] => [
    [keyOf(part.depth, part.width, part.height), { part, turn: 1 }],
    [keyOf(part.width, part.depth, part.height), { part, turn: 0 }],
  ]),
);

/** The brick (height 3) or plate (height 1) of this width and depth in studs, if there is one. */
export const cuboidOf = (width: number, depth: number, height: number): TurnedPart | undefined =>
  CUBOIDS.get(keyOf(width, depth, height));
