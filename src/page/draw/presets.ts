import type { Stock } from "../../core/model/stock.ts";
import { STUD_COLOURS } from "../../core/model/studs/colours.ts";
import { STUD_PARTS } from "../../core/model/studs/parts.ts";
import { type BlockBox, PAINTS } from "../project/box.ts";

// Preset boxes for My blocks. They are typical mixes, and not any maker's actual sets.

type Counts = Readonly<Record<string, number>>;

/** Every shape in every colour. Each count is the shape's count times the colour's multiplier. */
const crossed = (shapes: Counts, colours: readonly (readonly [colour: string | undefined, times: number])[]): Stock =>
  colours.flatMap(([colour, times]) =>
    Object.entries(shapes).map(([shape, count]) => ({ shape, colour, count: Math.ceil(count * times) })),
  );

/** Like `crossed`, but with studded parts and their colours given by name. */
const bricks = (parts: Counts, colours: Counts, times: number): Stock =>
  crossed(
    Object.fromEntries(STUD_PARTS.flatMap(({ name, ldraw }) => (name in parts ? [[ldraw, parts[name]]] : []))),
    STUD_COLOURS.flatMap(({ name, hex }) => (name in colours ? [[hex, colours[name] * times] as const] : [])),
  );

// biome-ignore format: a table
const tub = (times: number): Stock => [
  ...bricks(
    { "brick 1 × 1": 4, "brick 1 × 2": 7, "brick 1 × 3": 2, "brick 1 × 4": 3, "brick 2 × 2": 6, "brick 2 × 3": 2, "brick 2 × 4": 5, "plate 1 × 2": 2, "plate 2 × 4": 2 },
    { white: 1, black: 1, red: 1, blue: 1, yellow: 1, green: 1, "light bluish grey": 0.5, "reddish brown": 0.5, orange: 0.5, lime: 0.5, "medium azure": 0.5, "bright pink": 0.5 },
    times,
  ),
  ...bricks({ "plate 1 × 4": 2, "plate 2 × 6": 2, "plate 2 × 8": 1, "plate 4 × 6": 1 }, { green: 1, "light bluish grey": 1 }, times),
  ...bricks({ "slope 2 × 1": 2, "slope 2 × 2": 4 }, { red: 1, blue: 0.5, black: 0.5 }, times),
  ...bricks({ "brick 1 × 2": 4 }, { clear: 1 }, times),
];

const { red, yellow, green, blue } = PAINTS;
const woodenBlocks = crossed(
  { Cube: 4, Plank2: 3, Plank3: 2, Plank4: 3, Plank6: 1, Cube2: 2, Brick4: 2, Slope2x2: 2, HalfRound2: 1, Arch2: 1 },
  [red, yellow, green, blue, undefined].map((colour) => [colour, 1]),
);

export const PRESETS: Readonly<Record<string, Pick<BlockBox, "kit" | "stock">>> = {
  "Small tub": { kit: "studs", stock: tub(1) },
  "Big tub": { kit: "studs", stock: tub(3) },
  "Wooden blocks": { kit: "toy", stock: woodenBlocks },
  "Planks of one size": { kit: "planks", stock: [{ shape: "Plank6", count: 200 }] },
};
