import * as z from "zod";
import { round } from "../base/numbers.ts";
import type { Task } from "../base/task.ts";
import { buildOptionsSchema } from "../model/options.ts";
import { stockSchema } from "../model/stock.ts";
import { SCALES, type Structure } from "../model/structure.ts";
import type { Earlier } from "./earlier.ts";
import type { Built } from "./finish.ts";
import { fit } from "./fit/index.ts";
import { buildLines } from "./lines/index.ts";
import { catalogueOf } from "./masonry/catalogue.ts";
import { allot, shortageOf } from "./stock/allot.ts";
import { kitOf } from "./stock/kit.ts";
import { buildInStuds } from "./studs/index.ts";
import { type Method, regionsOf, type Subject, subjectSchema } from "./subject.ts";
import { tile } from "./tile/index.ts";
import { pieceTonesOf } from "./tones.ts";

export const variantSettingsSchema = buildOptionsSchema
  .pick({
    effort: true,
    seed: true,
    material: true,
    kit: true,
    maxBlocks: true,
  })
  .extend({ stock: stockSchema.optional() });
export type VariantSettings = z.output<typeof variantSettingsSchema>;

export interface VariantRequest {
  readonly subject: Subject;
  readonly method: Method;
  readonly scale: Structure["scale"];
  readonly settings: VariantSettings;
  /** Kit units for each unit of the sketch, if the scale is not to decide. */
  readonly zoom?: number;
  /** Set when no scale stood at the first try, to use the slower and plainer ways of building. */
  readonly rescue?: boolean;
  /** Set to tile drawn blocks so that each has blocks of its own. */
  readonly keepsPieces?: boolean;
}

export type VariantOutcome =
  ({ readonly status: "built" } & Built) | { readonly status: "infeasible" | "out_of_budget" };

/** Builds a subject at one scale. A tiling carries on from an earlier one, if it is given. */
export function buildVariant(
  { subject, method, scale, settings, ...manner }: VariantRequest,
  earlier?: Earlier,
): VariantOutcome {
  const { rectangles } = subject;
  if (settings.kit === "studs" && scale !== "grid")
    return outcomeOf(
      buildInStuds({ rectangles, regions: regionsOf(subject), settings: { ...settings, scale }, earlier }),
    );
  if (method === "tile" && scale !== "grid") {
    return outcomeOf(
      tile({
        rectangles,
        regions: regionsOf(subject),
        settings: { ...settings, scale },
        earlier,
        ...manner,
      }),
    );
  }
  const material = settings.material === "auto" ? "wood" : settings.material;
  const outcome =
    scale === "grid"
      ? outcomeOf(buildLines(rectangles, material, catalogueOf(kitOf(settings))))
      : fit({ rectangles, settings: { ...settings, scale, material }, ...manner });
  if (outcome.status !== "built") return outcome;
  const tones = pieceTonesOf(subject, settings);
  const blocks = outcome.structure.blocks.map((block) =>
    block.source === null ? block : { ...block, ...tones[block.source] },
  );
  return { ...outcome, structure: { ...outcome.structure, blocks } };
}

/** For a drawing that is all in the wrong colours, in each method's own units. Studs are small, so a stray colour shows less. */
const SWAPPED = { fit: 2, tile: 0.1, studs: 0.03 };

/** The same structure in blocks from the stock, unless it takes more than there are or than were allowed. */
export function withinMeans(
  built: Built,
  method: Method,
  { kit, maxBlocks = Infinity, stock }: VariantSettings,
): VariantOutcome {
  const wanted = built.structure.blocks;
  if (wanted.length > maxBlocks) return { status: "out_of_budget" };
  if (!stock) return outcomeOf(built);
  const allotment = allot(wanted, stock);
  if (!allotment) return { status: "out_of_budget" };
  return outcomeOf({
    ...built,
    structure: { ...built.structure, blocks: allotment.blocks },
    cost: round(built.cost + SWAPPED[kit === "studs" ? kit : method] * allotment.swapped, 6),
    isCramped: built.isCramped || allotment.swapped > 0,
    shortage: shortageOf(
      wanted.filter(({ source }) => source !== null),
      stock,
    ),
  });
}

const outcomeOf = (built: Built | undefined): VariantOutcome =>
  built ? { status: "built", ...built } : { status: "infeasible" };

export const variantTask: Task<VariantRequest, VariantOutcome> = {
  name: "variant",
  input: z.strictObject({
    subject: subjectSchema,
    method: z.enum(["fit", "tile"]),
    scale: z.enum([...SCALES, "grid"]),
    settings: variantSettingsSchema,
    zoom: z.number().positive().optional(),
    rescue: z.boolean().optional(),
    keepsPieces: z.boolean().optional(),
  }),
  run(request) {
    const outcome = buildVariant(request);
    return outcome.status === "built" ? withinMeans(outcome, request.method, request.settings) : outcome;
  },
};
