import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import { isSimple } from "../geometry/solid.ts";
import { HEX_COLOUR } from "./colour.ts";
import { coordinate } from "./input.ts";
import { LOOSE_KIT_NAMES } from "./kits.ts";
import { isPlastic, MATERIALS } from "./material.ts";
import { sideSchema } from "./options.ts";

const LOOSE_ONLY = `This takes loose blocks of wood, stone or ice, from any kit but \`studs\`: ${LOOSE_KIT_NAMES.join(", ")} or your own`;

const corners = z.array(z.tuple([coordinate, coordinate]).readonly()).readonly();

/** A caller's block. An `outline` or `colour` in another form is taken for the caller's own field, and ignored. */
export const blockSchema = z.object({
  shape: z.string().max(64).default("Block"),
  material: z.enum(MATERIALS, { error: ({ input }) => (isPlastic(input) ? LOOSE_ONLY : undefined) }).default("wood"),
  x: coordinate,
  y: coordinate,
  width: sideSchema.optional(),
  height: sideSchema.optional(),
  rotation: z.number().default(0),
  source: z.int().nullable().default(null),
  outline: corners
    .optional()
    .catch(undefined)
    .refine(
      (ring) => !ring || (ring.length <= LIMITS.corners && isSimple(ring)),
      `Expected 3 to ${LIMITS.corners} corners of a polygon that does not cross itself`,
    )
    .describe("Its corners in world space, if it is not a rectangle."),
  colour: z.string().regex(HEX_COLOUR).optional().catch(undefined),
});
