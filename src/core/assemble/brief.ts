// What a builder is asked for, and what it gives back.

import * as z from "zod";
import { sum } from "../base/numbers.ts";
import { areaWithin } from "../geometry/polygon.ts";
import { HEX_COLOUR } from "../model/colour.ts";
import { optional } from "../model/input.ts";
import { MATERIALS } from "../model/material.ts";
import { buildOptionsSchema } from "../model/options.ts";
import type { Region, Warning } from "../model/sketch.ts";
import { isPainted, type Stock, stockSchema } from "../model/stock.ts";
import type { Structure } from "../model/structure.ts";
import { inBrickColours } from "./colour/bricks.ts";
import { colouringOf } from "./colour/index.ts";
import type { Colouring } from "./colour/palette.ts";
import { pieceTonesOf } from "./colour/tones.ts";
import { regionOf, regionsOf, type Subject, subjectSchema } from "./subject.ts";
import { SUPPORT } from "./target/grid.ts";

export const variantSettingsSchema = buildOptionsSchema
  .pick({ effort: true, seed: true, material: true, kit: true, maxBlocks: true })
  .extend({ stock: stockSchema.optional() });
export type VariantSettings = z.output<typeof variantSettingsSchema>;

/** `fit` gives each rectangle a piece of its own. `tile` fills the regions. */
export type Method = "fit" | "tile";

/** A drawing is fitted if it has at least `least` blocks that make up `share` of its area. One or two are better tiled. */
const OF_BLOCKS = { share: 0.85, least: 3 };

/** Drawn blocks are fitted. So is a polygon that was cut into rectangles, unless its pieces would then differ in tone. */
export function methodFor({ rectangles, regions }: Subject, settings: VariantSettings): Method {
  if (settings.kit === "studs") return "tile";
  if (regions.length === 0) return "fit";
  const blocks = regions.filter(({ role }) => role === "block");
  const areaIn = (some: readonly Region[]): number => sum(some.map(({ outline }) => areaWithin(outline)));
  const pieces = isPainted(settings) || settings.material === "auto" ? blocks.length : rectangles.length;
  return pieces >= OF_BLOCKS.least && areaIn(blocks) >= OF_BLOCKS.share * areaIn(regions) ? "fit" : "tile";
}

/** How a subject is to be built. */
export interface Approach {
  readonly method: Method;
  /** Kit units for each unit of the sketch. If set, it overrides the zoom that the scale would give. */
  readonly zoom?: number;
  /** Set when no scale stood at the first try, to use the slower and plainer ways of building. */
  readonly rescue?: boolean;
  /** Set to tile drawn blocks so that no tile spans two of them. */
  readonly keepsPieces?: boolean;
}

/** The input that all five scales share. For `fit`, `regions` is empty and `tones` has one for each rectangle. */
export interface Brief extends Subject, Colouring, Approach {
  readonly settings: VariantSettings;
}

const toneSchema = z.object({
  material: z.enum(MATERIALS),
  colour: z.string().regex(HEX_COLOUR).optional(),
  source: z.int().optional(),
});

export const briefSchema = subjectSchema.extend({
  tones: z.array(optional(toneSchema)),
  method: z.enum(["fit", "tile"]),
  zoom: z.number().positive().optional(),
  rescue: z.boolean().optional(),
  keepsPieces: z.boolean().optional(),
  settings: variantSettingsSchema,
}) satisfies z.ZodType<Brief>;

export const briefOf = (subject: Subject, settings: VariantSettings, approach: Approach): Brief => ({
  ...approach,
  ...colouringFor(subject, settings, approach),
  rectangles: subject.rectangles,
  settings,
});

function colouringFor(subject: Subject, settings: VariantSettings, { method, keepsPieces }: Approach): Colouring {
  if (settings.kit === "studs") return inBrickColours(regionsOf(subject), settings.material === "auto", settings.stock);
  if (method === "tile" && !keepsPieces) return colouringOf(regionsOf(subject), settings);
  const tones = pieceTonesOf(subject, settings);
  if (method === "fit") return { regions: [], tones };
  // Each rectangle gets a tone of its own, if there are few enough to number in a cell's one byte.
  const areFew = tones.length < SUPPORT;
  return {
    regions: subject.rectangles.map(regionOf),
    tones: tones.map((tone, source) => (areFew ? { ...tone, source } : tone)),
  };
}

/** A structure that stands. Of several, the one with the least `cost` is the best. */
export interface Built {
  readonly structure: Omit<Structure, "parts">;
  readonly warnings: readonly Warning[];
  readonly cost: number;
  /** The share of an earlier structure's blocks that it has kept, if it was laid after one. */
  readonly kept?: number;
  /** Set if its margin is so thin that it has yet to be simulated. */
  readonly isInDoubt?: boolean;
  /** Set if it sags, or takes more than two hands to build. Any structure without a flaw ranks above it. */
  readonly isFlawed?: boolean;
  /** Set if it is smaller, plainer or in other colours for want of stock. */
  readonly isShortOfStock?: boolean;
  /** With a stock: the kinds of block that it called for, the most lacking first. */
  readonly shortage?: Stock;
}

export type VariantOutcome =
  ({ readonly status: "built" } & Built) | { readonly status: "infeasible" | "out_of_budget" };

export const outcomeOf = (built: Built | undefined): VariantOutcome =>
  built ? { status: "built", ...built } : { status: "infeasible" };
