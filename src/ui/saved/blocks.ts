import * as z from "zod/mini";
import { LIMITS } from "../../core/base/limits.ts";
import { round } from "../../core/base/numbers.ts";
import type { Point, Ring } from "../../core/geometry/polygon.ts";
import { isSimple } from "../../core/geometry/solid.ts";
import { MATERIALS, PLASTICS } from "../../core/model/material.ts";
import { type Block, FACINGS } from "../../core/model/structure.ts";
import { colour, sheetCoordinate, sheetLength, sheetPoint } from "./marks.ts";

// Blocks are saved as a columnar table, which deflates to a few bytes per block. The table defines its own shapes, so it
// works for any kit, and keeps its meaning if a kit changes.

/** A shape at one rotation. Its outline is relative to its centre. */
const shapeSchema = z.object({
  shape: z.string().check(z.maxLength(64)),
  width: sheetLength,
  height: sheetLength,
  depth: z.optional(sheetLength),
  rotation: sheetCoordinate,
  facing: z.optional(z.enum(FACINGS)),
  outline: z.optional(z.array(sheetPoint).check(z.refine((ring) => ring.length <= LIMITS.corners && isSimple(ring)))),
});
const toneSchema = z.object({
  material: z.enum([...MATERIALS, ...PLASTICS]),
  colour,
  temporary: z.optional(z.literal(true)),
});
const column = <Cell extends z.ZodMiniType>(cell: Cell) => z.array(cell).check(z.maxLength(LIMITS.blocks));

export const blockTableSchema = z
  .object({
    shapes: column(shapeSchema),
    tones: column(toneSchema),
    shape: column(z.int()),
    tone: column(z.int()),
    x: column(sheetCoordinate),
    y: column(sheetCoordinate),
    z: z.optional(column(sheetCoordinate)),
    source: column(z.nullable(z.int())),
  })
  .check(
    z.refine(
      ({ shapes, tones, shape, tone, x, y, z = x, source }) =>
        x.length > 0 &&
        [shape, tone, y, z, source].every(({ length }) => length === x.length) &&
        x.every((_, index) => shape[index] in shapes && tone[index] in tones),
    ),
  );
type SavedBlocks = z.infer<typeof blockTableSchema>;

export function writeBlockTable(blocks: readonly Block[]): SavedBlocks {
  const [shapes, shape] = indexed(blocks.map(shapeOf));
  const [tones, tone] = indexed(blocks.map(({ material, colour, temporary }) => ({ material, colour, temporary })));
  return {
    shapes,
    tones,
    shape,
    tone,
    x: blocks.map(({ x }) => x),
    y: blocks.map(({ y }) => y),
    z: blocks[0].z === undefined ? undefined : blocks.map(({ z = 0 }) => z),
    source: blocks.map(({ source }) => source),
  };
}

function shapeOf({ shape, width, height, depth, rotation, facing, outline, x, y }: Block): z.infer<typeof shapeSchema> {
  return { shape, width, height, depth, rotation, facing, outline: outline && shifted(outline, [-x, -y]) };
}

export const readBlockTable = (saved: SavedBlocks): Block[] =>
  saved.x.map((x, index) => {
    const [{ outline, ...shape }, y] = [saved.shapes[saved.shape[index]], saved.y[index]];
    const placed = { ...shape, ...saved.tones[saved.tone[index]], x, y, ...(saved.z && { z: saved.z[index] }) };
    return { ...placed, source: saved.source[index], ...(outline && { outline: shifted(outline, [x, y]) }) };
  });

/** The distinct values, and the index of each value among them. */
function indexed<T>(values: readonly T[]): [distinct: T[], indices: number[]] {
  const texts = values.map((value) => JSON.stringify(value));
  const distinct = [...new Set(texts)];
  return [distinct.map((text) => values[texts.indexOf(text)]), texts.map((text) => distinct.indexOf(text))];
}

/** Rounding to nine decimals removes the floating-point error of the sum. No block has that many. */
const shifted = (ring: Ring, [across, up]: Point): [number, number][] =>
  ring.map(([x, y]) => [round(x + across, 9), round(y + up, 9)]);
