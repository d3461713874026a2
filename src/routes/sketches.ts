import * as z from "zod";
import { readSketch } from "../core/read/index.ts";
import { renderReading } from "../core/render/reading.ts";
import { defineRoute } from "../http/route.ts";
import { ANY_SKETCH, readingSchema } from "./schemas.ts";

export const sketches = defineRoute({
  path: "/v1/sketches",
  operation: "readSketch",
  summary: "Read a sketch",
  description: "Finds the rectangles in a sketch, and builds nothing. As SVG, it shows them over the ink.",
  takes: ANY_SKETCH,
  options: z.strictObject({}),
  gives: readingSchema,
  answers: {
    json: ({ input, timed }) => timed("read", () => readSketch(input)),
    svg: ({ input, timed }) => timed("read", () => renderReading(input)),
  },
});
