/** "#rrggbb". */
export type Colour = string;

export const MATERIALS = ["wood", "stone", "ice"] as const;
export type Material = (typeof MATERIALS)[number];

/** Those of studded pieces, which cannot be asked for and are in no level. */
export const PLASTICS = ["plastic", "clear"] as const;
export type Plastic = (typeof PLASTICS)[number];

export const isPlastic = (material: unknown): material is Plastic => material === "plastic" || material === "clear";

/** Where only loose blocks are known, a studded piece passes for wood. */
export const asLoose = (material: Material | Plastic = "wood"): Material => (isPlastic(material) ? "wood" : material);
