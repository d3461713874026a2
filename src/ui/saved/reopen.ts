// Opens JSON files that were saved earlier: drawings, and responses of the service.

import type { Client } from "../../client/index.ts";
import { cheapest } from "../../core/base/lists.ts";
import { rectangleRing } from "../../core/geometry/polygon.ts";
import { isPaintedKit, KIT_NAMES, KITS, type KitName, STUDS_BUDGET } from "../../core/model/kits.ts";
import { MATERIALS } from "../../core/model/material.ts";
import type { Sketch } from "../../core/model/sketch.ts";
import type { Block, BuildResult } from "../../core/model/structure.ts";
import { MOST_PIECES, type PadDrawing, type SavedBuild, SHEET_BOX } from "../drawing/drawing.ts";
import { rectangleHolds } from "../drawing/geometry.ts";
import {
  boxMarks,
  fitSketch,
  GRID_FIT,
  marksOfSketch,
  NO_FIT,
  placeAreas,
  placeRectangle,
  placeWarnings,
  type SheetFit,
} from "../drawing/sheet.ts";
import { builtFrom } from "./built.ts";
import { readProject, UNNAMED_KIT } from "./project.ts";

/** What `/v1/structures` gives. The page adds the kit when it saves one. */
type Answer = BuildResult & { readonly kit?: KitName };

/** A sketch that needs this much zoom to fill the sheet is assumed not to be in sheet units. */
const MOST_ZOOM = 4;

/** Parses a file that holds a JSON object, without validating its fields. Returns undefined for any other file. */
export async function readJson<T>(file: Blob): Promise<Partial<T> | undefined> {
  const parse = async () => (/^\s*\{/.test(await file.slice(0, 64).text()) ? JSON.parse(await file.text()) : undefined);
  return parse().catch(() => undefined);
}

/** Recovers the drawing from a saved project or a saved response. Returns undefined for any other file. */
export async function reopen(file: Blob, client: Client, signal: AbortSignal): Promise<PadDrawing | undefined> {
  const json = await readJson<Answer & { version: unknown; marks: unknown }>(file);
  if (json?.version && json.marks) return { kit: UNNAMED_KIT, ...readProject(await file.text()) };
  if (!json?.sketch?.rectangles || !Array.isArray(json.structure?.blocks)) return undefined;
  const { regions, rectangles, grid } = json.sketch;
  // The service validates the sketch like any other, and returns it unchanged.
  const { sketch } = await client.readSketch(regions && !grid ? { regions } : { rectangles }, { signal });
  const fit = grid ? NO_FIT : fitOfAnswer(sketch);
  const marks = grid
    ? boxMarks("line", sketch.rectangles, GRID_FIT)
    : marksOfSketch(regions ? sketch : { ...sketch, regions }, fit);
  const built = builtFrom(json);
  if (!built) return { marks };
  const { blocks } = built.structure;
  const kit = kitHolding(blocks, json.kit);
  const material = MATERIALS.find((name) => blocks.every((block) => block.material === name && !block.colour));
  // A response does not record its `maxBlocks`, and the default would shrink a large model.
  const maxBlocks = kit === "studs" && blocks.length > STUDS_BUDGET ? Math.min(blocks.length, MOST_PIECES) : undefined;
  const previous = placed({ ...built, sketch: grid ? built.sketch : sketch }, fit);
  return { marks, kit, maxBlocks, material, previous };
}

/** Of the kits that have all the shapes: the one named, or else a painted one if there is paint, or else the smallest. */
function kitHolding(blocks: readonly Block[], named?: unknown): KitName | undefined {
  const kits = KIT_NAMES.filter((kit) => blocks.every(({ shape }) => KITS[kit].some(({ name }) => name === shape)));
  const isPainted = blocks.some(({ colour }) => colour);
  return cheapest(kits, (kit) => (kit === named ? -1 : isPaintedKit(kit) && isPainted ? 0 : KITS[kit].length));
}

/** A sketch that was drawn on the sheet stays where it was. Any other is fitted to the sheet. */
function fitOfAnswer(sketch: Sketch): SheetFit {
  const fit = fitSketch(sketch);
  const wasOnSheet =
    fit.zoom < MOST_ZOOM && sketch.rectangles.flatMap(rectangleRing).every((at) => rectangleHolds(SHEET_BOX, at));
  return wasOnSheet ? NO_FIT : fit;
}

/** Converts a saved build from its sketch's coordinates to the sheet's. */
function placed({ sketch, structure, variants, warnings }: SavedBuild, fit: SheetFit): SavedBuild {
  const rectangles = sketch.rectangles.map((each) => placeRectangle(each, fit));
  const { zoom, cell } = structure;
  return {
    sketch: { ...sketch, ...(sketch.regions && placeAreas(sketch, fit)), rectangles },
    structure: { ...structure, zoom: zoom && zoom / fit.zoom, cell: cell && placeRectangle(cell, fit) },
    variants,
    warnings: placeWarnings(warnings, fit),
  };
}
