// A region, as it is sent to a task, sent back in `previous`, and shown in the OpenAPI document.
import * as z from "zod";
import type { Ring } from "../geometry/polygon.ts";
import { HEX_COLOUR } from "./colour.ts";
import { numeric } from "./input.ts";
import { MATERIALS } from "./material.ts";
import { type Region, ROLES } from "./sketch.ts";

export const ringSchema: z.ZodType<Ring> = z.array(z.tuple([numeric(), numeric()]));

/** A refinement rather than `regex`, which would put a pattern in the OpenAPI document. */
export const colourSchema = z
  .string()
  .refine((text) => HEX_COLOUR.test(text))
  .meta({ description: "As #rrggbb.", examples: ["#d9482b"] });

export const regionSchema: z.ZodType<Region> = z
  .object({
    outline: ringSchema,
    holes: z.array(ringSchema).optional(),
    role: z.enum(ROLES).describe("More may come. `scenery` is not built."),
    colour: colourSchema.optional(),
    material: z.enum(MATERIALS).optional(),
  })
  .meta({ id: "Region", description: "An area of the drawing, and what it was understood to be." });
