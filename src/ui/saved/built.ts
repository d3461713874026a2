import * as z from "zod/mini";
import { orUndefined } from "../../core/base/errors.ts";
import { IDENTITY } from "../../core/model/sketch.ts";
import { SCALES } from "../../core/model/structure.ts";
import type { Areas } from "../drawing/areas.ts";
import { marksOfKind, type PadMark, type SavedBuild } from "../drawing/drawing.ts";
import { boxMarks, NO_FIT, regionMarks } from "../drawing/sheet.ts";
import { blockTableSchema, readBlockTable, writeBlockTable } from "./blocks.ts";
import { markSchema, readMark, sheetCoordinate, sheetLength, writeMark } from "./marks.ts";

// The saved form of a build. Its margin, parts and steps are left out, and worked out again when it is checked.

const scale = z.enum([...SCALES, "grid"]);
const rectangle = z.object({ x: sheetCoordinate, y: sheetCoordinate, width: sheetLength, height: sheetLength });
const number = z.number();

export const builtSchema = z.object({
  // Areas are written as marks, so that in a traced picture they repeat the drawing's marks and deflate to almost nothing.
  sketch: z.object({
    width: sheetLength,
    height: sheetLength,
    grid: z.optional(z.literal(true)),
    areas: z.array(markSchema).check(z.refine((marks) => marks.some(({ kind }) => kind === "block"))),
  }),
  read: z.optional(z.array(markSchema)),
  structure: z.object({
    scale,
    zoom: z.optional(sheetLength),
    cell: z.optional(rectangle),
    size: z.optional(z.object({ width: sheetLength, height: sheetLength, depth: z.optional(sheetLength) })),
    unit: z.optional(z.enum(["mm", "cm"])),
    similarity: z.object({ score: number, ratio: number, area: number, position: number, added: number }),
    blocks: blockTableSchema,
  }),
  variants: z.array(
    z.object({ scale, status: z.enum(["built", "infeasible", "out_of_budget", "failed"]), score: z.optional(number) }),
  ),
  warnings: z.array(
    z.object({
      code: z.string(),
      detail: z.string(),
      place: z.optional(z.extend(rectangle, { width: sheetCoordinate, height: sheetCoordinate })),
      blocks: z.optional(z.readonly(z.array(z.int()))),
    }),
  ),
});
type BuiltJson = z.infer<typeof builtSchema>;

export function writeBuilt({ sketch, read, structure, variants, warnings }: SavedBuild): BuiltJson {
  const { width, height, grid, rectangles, regions = [], rooms } = sketch;
  const { scale, zoom, cell, size, unit, similarity, blocks } = structure;
  const areas = [...boxMarks("block", rectangles, NO_FIT), ...marksOf({ regions, rooms })].map(writeMark);
  return {
    sketch: { width, height, grid, areas },
    read: read && marksOf(read).map(writeMark),
    structure: { scale, zoom, cell, size, unit, similarity, blocks: writeBlockTable(blocks) },
    variants: [...variants],
    warnings: [...warnings],
  };
}

export function readBuilt({ sketch: { areas, ...frame }, read, structure, ...rest }: BuiltJson): SavedBuild {
  const marks = areas.map(readMark);
  const { regions, rooms } = areasIn(marks);
  const rectangles = marksOfKind(marks, "block").map(withoutKind);
  return {
    ...rest,
    sketch: { ...frame, rectangles, ...(regions.length > 0 && { regions }), rooms, transform: IDENTITY },
    read: read && areasIn(read.map(readMark)),
    structure: { ...structure, blocks: readBlockTable(structure.blocks) },
  };
}

/** Converts a service response that was saved in a file. Returns undefined if it is not a valid one. */
export const builtFrom = (answer: unknown): SavedBuild | undefined =>
  orUndefined(() => {
    const saved = writeBuilt({ variants: [], warnings: [], ...(answer as Pick<SavedBuild, "sketch" | "structure">) });
    return readBuilt(builtSchema.parse(JSON.parse(JSON.stringify(saved))));
  });

const marksOf = ({ regions, rooms }: Areas): PadMark[] => [...regionMarks(regions), ...boxMarks("room", rooms, NO_FIT)];

const areasIn = (marks: readonly PadMark[]): Areas => ({
  regions: marksOfKind(marks, "region").map(withoutKind),
  rooms: marksOfKind(marks, "room").map(withoutKind),
});

const withoutKind = <M extends PadMark>({ kind: _, ...rest }: M): Omit<M, "kind"> => rest;
