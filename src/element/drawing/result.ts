import type { Client } from "../../client/index.ts";
import { KIT_NAMES, KITS, STUDS_BUDGET } from "../../core/model/kits.ts";
import { MATERIALS } from "../../core/model/material.ts";
import type { Sketch } from "../../core/model/sketch.ts";
import type { BuildResult } from "../../core/model/structure.ts";
import { CELL, type Drawing, type Mark, MOST_PIECES, SHEET } from "./drawing.ts";
import { cornersOf, holds } from "./geometry.ts";
import { fitSketch, marksOf } from "./picture.ts";
import { AS_IT_IS, placeRectangle } from "./sheet.ts";

/** A sketch that would fit the sheet this many times over was made in other units. */
const MOST_ZOOM = 4;

/** A file's JSON, or nothing if it is of another kind. Nothing is known about its fields. */
export async function jsonIn<T>(file: Blob): Promise<Partial<T> | undefined> {
  try {
    return /^\s*\{/.test(await file.slice(0, 64).text()) ? JSON.parse(await file.text()) : undefined;
  } catch {
    return undefined;
  }
}

/** The drawing of which a saved answer was built, if the file is one, with the blocks that it had. */
export async function reopenResult(file: Blob, client: Client, signal: AbortSignal): Promise<Drawing | undefined> {
  const { sketch: saved, structure } = (await jsonIn<BuildResult>(file)) ?? {};
  if (!saved?.rectangles || !Array.isArray(structure?.blocks)) return undefined;
  const { regions, rectangles, grid } = saved;
  // The service checks it like any other sketch, and gives it back as it was sent.
  const { sketch } = await client.readSketch(regions && !grid ? { regions } : { rectangles }, { signal });
  const kit = KIT_NAMES.find((name) => structure.blocks.every((block) => KITS[name].some(isShapeOf(block))));
  const material = MATERIALS.find((name) =>
    structure.blocks.every((block) => block?.material === name && !block.colour),
  );
  const marks = grid ? lineMarks(sketch) : marksIn(sketch, !regions);
  // An answer does not say what its budget was, and the usual one would shrink a large model.
  const { length } = structure.blocks;
  const maxBlocks = kit === "studs" && length > STUDS_BUDGET ? Math.min(length, MOST_PIECES) : undefined;
  return { marks, kit, maxBlocks, material, previous: { sketch: saved, structure } };
}

const isShapeOf = (block?: { shape?: string }) => (shape: { name: string }) => shape.name === block?.shape;

const lineMarks = ({ rectangles }: Sketch): Mark[] =>
  rectangles.map((cells) => ({ ...placeRectangle(cells, { zoom: CELL, shift: [0, 0] }), kind: "line" }));

/** What was drawn on the sheet stays where it was. */
function marksIn(sketch: Sketch, isPlain: boolean): Mark[] {
  const fit = fitSketch(sketch);
  const wasOnSheet = fit.zoom < MOST_ZOOM && sketch.rectangles.flatMap(cornersOf).every((at) => holds(SHEET, at));
  return marksOf(isPlain ? { ...sketch, regions: undefined } : sketch, wasOnSheet ? AS_IT_IS : fit);
}
