export const MATERIALS = ["wood", "stone", "ice"] as const;
export type Material = (typeof MATERIALS)[number];

/** Those of studded pieces, which cannot be asked for and are in no level. */
export const PLASTICS = ["plastic", "clear"] as const;
export type Plastic = (typeof PLASTICS)[number];

export const isPlastic = (material: unknown): material is Plastic => material === "plastic" || material === "clear";

/** Where only loose blocks are known, a studded piece passes for wood. */
export const asLoose = (material: Material | Plastic = "wood"): Material => (isPlastic(material) ? "wood" : material);

// The game's coefficients of friction.

export const FRICTION: Readonly<Record<Material, number>> = { wood: 4, stone: 4, ice: 0.74 };
/** Unity's default, for the ground and for everything else that is not a block. */
export const PLAIN_FRICTION = 0.4;
