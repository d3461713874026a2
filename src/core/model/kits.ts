import { greatest, round } from "../base/numbers.ts";
import { areaOfSize } from "../geometry/box.ts";
import { GAME_OUTLINED, GAME_RECTANGLES, type KitShape, TOY_SHAPES } from "./kit-shapes.ts";
import { MM, STUD_PARTS } from "./studs/parts.ts";

export type Kit = readonly KitShape[];

/** The kits whose blocks only rest on each other. */
export const LOOSE_KIT_NAMES = ["science-birds", "science-birds-full", "toy", "planks", "bricks"] as const;
export const KIT_NAMES = [...LOOSE_KIT_NAMES, "studs"] as const;
export type KitName = (typeof KIT_NAMES)[number];

export const KITS: Readonly<Record<KitName, Kit>> = {
  "science-birds": GAME_RECTANGLES,
  "science-birds-full": [...GAME_RECTANGLES, ...GAME_OUTLINED],
  toy: TOY_SHAPES,
  // In centimetres: lengths cut from one 1 cm batten.
  planks: [1, 2, 3, 4, 6, 8, 12].map((width) => ({ name: `Plank${width}`, width, height: 1 })),
  // In centimetres: the proportions of nursery unit blocks, which have no studs.
  bricks: [
    { name: "QuarterBrick", width: 2, height: 2 },
    { name: "HalfBrick", width: 4, height: 2 },
    { name: "Brick", width: 8, height: 2 },
    { name: "LongBrick", width: 16, height: 2 },
    { name: "Cube", width: 4, height: 4 },
    { name: "Slab", width: 8, height: 4 },
  ],
  // In millimetres, by their LDraw numbers: studded parts as they are seen from the front, unturned.
  studs: STUD_PARTS.map(({ ldraw, width, height }) => ({
    name: ldraw,
    width: width * MM.stud,
    height: round(height * MM.plate, 1),
  })),
};

/** The unit of length of each kit that has a real size. */
export const KIT_UNITS: Readonly<Partial<Record<KitName, "mm" | "cm">>> = { planks: "cm", bricks: "cm", studs: "mm" };

/** The default `maxBlocks` for a studded model. */
export const STUDS_BUDGET = 150;

/** The game's one shape with a hole in it. In masonry it would pass for a window, so it only ever stands alone. */
export const isHollow = ({ name }: KitShape): boolean => name === "SquareHole";

export const isOfGame = (kit: KitName | Kit): boolean => kit === "science-birds" || kit === "science-birds-full";

/** Whether a kit's blocks come in colours, and not in materials. */
export const isPaintedKit = (kit: unknown): boolean => kit === "toy" || kit === "studs";

export const rectanglesOf = (kit: Kit): Kit => kit.filter(({ outline }) => !outline);

/** The area of a typical brick in masonry. */
export const brickArea = (kit: Kit): number => greatest(kit.map(areaOfSize)) / 2;

export const resolveKit = (kit: KitName | Kit): Kit => (typeof kit === "string" ? KITS[kit] : kit);
