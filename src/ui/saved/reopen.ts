import type { Client } from "../../client/index.ts";
import { cheapest } from "../../core/base/lists.ts";
import { KIT_NAMES, KITS, type KitName, STUDS_BUDGET } from "../../core/model/kits.ts";
import { MATERIALS } from "../../core/model/material.ts";
import type { Sketch } from "../../core/model/sketch.ts";
import type { Block, BuildResult } from "../../core/model/structure.ts";
import {
  GRID_STEP,
  MOST_PIECES,
  type PadDrawing,
  type PadMark,
  type SavedBuild,
  SHEET_BOX,
} from "../drawing/drawing.ts";
import { rectangleHolds, rectangleRing } from "../drawing/geometry.ts";
import { fitSketch, marksOfSketch } from "../drawing/picture.ts";
import { NO_FIT, placeAreas, placeRectangle, placeWarnings, type SheetFit } from "../drawing/sheet.ts";
import { builtFrom } from "./built.ts";
import { readProject, UNNAMED_KIT } from "./project.ts";

/** What `/v1/structures` gives. The page adds the kit when it saves one. */
type Answer = BuildResult & { readonly kit?: KitName };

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

/** The drawing in a file that the page saved, or of which a saved answer was built, if the file is one of these. */
export async function reopen(file: Blob, client: Client, signal: AbortSignal): Promise<PadDrawing | undefined> {
  const json = await jsonIn<Answer & { version: unknown; marks: unknown }>(file);
  if (json?.version && json.marks) return { kit: UNNAMED_KIT, ...readProject(await file.text()) };
  if (!json?.sketch?.rectangles || !Array.isArray(json.structure?.blocks)) return undefined;
  const { regions, rectangles, grid } = json.sketch;
  // The service checks it like any other sketch, and gives it back as it was sent.
  const { sketch } = await client.readSketch(regions && !grid ? { regions } : { rectangles }, { signal });
  const placement = grid ? NO_FIT : placementOf(sketch);
  const marks = grid ? lineMarks(sketch) : marksOfSketch(regions ? sketch : { ...sketch, regions }, placement);
  const built = builtFrom(json);
  if (!built) return { marks };
  const { blocks } = built.structure;
  const kit = kitHolding(blocks, json.kit);
  const material = MATERIALS.find((name) => blocks.every((block) => block.material === name && !block.colour));
  // An answer does not say what its budget was, and the usual one would shrink a large model.
  const maxBlocks = kit === "studs" && blocks.length > STUDS_BUDGET ? Math.min(blocks.length, MOST_PIECES) : undefined;
  return {
    marks,
    kit,
    maxBlocks,
    material,
    previous: placed({ ...built, sketch: grid ? built.sketch : sketch }, placement),
  };
}

/** Kits share shapes. Unless the file says which it was, it is the smallest that has them all, or the toy one for paint. */
function kitHolding(blocks: readonly Block[], named?: unknown): KitName | undefined {
  const kits = KIT_NAMES.filter((kit) => blocks.every(({ shape }) => KITS[kit].some(({ name }) => name === shape)));
  const isPainted = blocks.some(({ colour }) => colour);
  return cheapest(kits, (kit) => (kit === named ? -1 : kit === "toy" && isPainted ? 0 : KITS[kit].length));
}

const lineMarks = ({ rectangles }: Sketch): PadMark[] =>
  rectangles.map((cells) => ({ ...placeRectangle(cells, { zoom: GRID_STEP, shift: [0, 0] }), kind: "line" }));

/** What was drawn on the sheet stays where it was. */
function placementOf(sketch: Sketch): SheetFit {
  const fit = fitSketch(sketch);
  const wasOnSheet =
    fit.zoom < MOST_ZOOM && sketch.rectangles.flatMap(rectangleRing).every((at) => rectangleHolds(SHEET_BOX, at));
  return wasOnSheet ? NO_FIT : fit;
}

/** An answer, as if it had been given for its sketch where that now lies. */
function placed({ sketch, structure, variants, warnings }: SavedBuild, placement: SheetFit): SavedBuild {
  const rectangles = sketch.rectangles.map((each) => placeRectangle(each, placement));
  const { zoom, cell } = structure;
  return {
    sketch: { ...sketch, ...(sketch.regions && placeAreas(sketch, placement)), rectangles },
    structure: { ...structure, zoom: zoom && zoom / placement.zoom, cell: cell && placeRectangle(cell, placement) },
    variants,
    warnings: placeWarnings(warnings, placement),
  };
}
