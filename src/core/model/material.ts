export const MATERIALS = ["wood", "stone", "ice"] as const;
export type Material = (typeof MATERIALS)[number];

/** The materials of studded pieces. They cannot be chosen as an option, and never appear in a level. */
export const PLASTICS = ["plastic", "clear"] as const;
export type Plastic = (typeof PLASTICS)[number];

export const isPlastic = (material: unknown): material is Plastic => material === "plastic" || material === "clear";

/** For code that knows only loose blocks: plastic is treated as wood. */
export const asLoose = (material: Material | Plastic = "wood"): Material => (isPlastic(material) ? "wood" : material);

// The game's coefficients of friction.

export const FRICTION: Readonly<Record<Material, number>> = { wood: 4, stone: 4, ice: 0.74 };
/** Unity's default, for the ground and for everything else that is not a block. */
export const PLAIN_FRICTION = 0.4;
