// Keeps a structure steady while its drawing grows: by keeping whole the buildings that were not redrawn, or by laying
// the drawing again on the grid that it had.

import * as z from "zod";
import type { Task } from "../../base/task.ts";
import { heightOf, type Size, widthOf } from "../../geometry/box.ts";
import { extentOf } from "../../model/sketch.ts";
import { boxOfBlock, SCALES, type Scale } from "../../model/structure.ts";
import { type Built, briefOf, methodFor, type VariantSettings, variantSettingsSchema } from "../brief.ts";
import { CELL } from "../studs/bricks.ts";
import { regionsOf, type Subject, subjectSchema } from "../subject.ts";
import { tablesOf } from "../tables.ts";
import { cellFitting } from "../target/overlay.ts";
import { buildVariant } from "../variant.ts";
import { areRelated } from "./buildings.ts";
import { fitAgain, keepBuildings } from "./plots.ts";
import { isOfSize, isSmallEnough, type Previous, readPrevious } from "./previous.ts";

export interface SteadyRequest {
  readonly subject: Subject;
  readonly previous?: unknown;
  readonly settings: VariantSettings;
  /** The only scale that the caller will take. */
  readonly scale?: Scale;
}

/** `isFinal` is set if most blocks were kept. Otherwise the structure has to compete with a fresh build. */
export type SteadyOutcome = { readonly built?: Built; readonly isFinal?: boolean };

/** Shares of the earlier blocks kept: from `same` up the result is final, and under `related` it is discarded. */
const KEPT = { same: 0.7, related: 0.25 };
/** In cells: the range of a drawing's longer side within which the old zoom is kept. Outside it, it is too crude or too large. */
const SIZES = { least: 2, most: 72 };
/** The old cell must be within a factor of `STRETCH` of the kit's, and distorted by at most `SKEW` plus rounding. */
const STRETCH = 2;
const SKEW = 0.06;

function rebuild({ subject, previous: sent, settings, scale }: SteadyRequest): SteadyOutcome {
  const previous = isSmallEnough(subject) ? readPrevious(sent, settings) : undefined;
  if (!previous || (scale && scale !== previous.scale)) return {};
  if (settings.kit === "studs") return tileAgain(subject, previous, settings, CELL);
  const built = keepBuildings(subject, previous, settings);
  if (built) return { built, isFinal: true };
  return methodFor(subject, settings) === "tile"
    ? tileAgain(subject, previous, settings, tablesOf(settings).tiles.cell)
    : { built: fitAgain(subject, previous, settings) };
}

function tileAgain(
  subject: Subject,
  previous: Previous,
  settings: VariantSettings,
  { width, height }: Size,
): SteadyOutcome {
  const { scale, zoom, blocks } = previous;

  const cell =
    previous.cell ?? cellFitting(regionsOf(previous.subject), { width: width / zoom, height: height / zoom });
  const extent = extentOf(regionsOf(subject));
  const size = Math.max(widthOf(extent) / cell.width, heightOf(extent) / cell.height);
  const stretches = [(zoom * cell.width) / width, (zoom * cell.height) / height];
  // A cell that was stretched to fit a first stroke would distort all that follows.
  const leeway = SKEW + 1 / Math.min(widthOf(extent) / cell.width, heightOf(extent) / cell.height);
  const isOfKit =
    stretches.every((stretch) => stretch <= STRETCH && stretch >= 1 / STRETCH) &&
    Math.max(...stretches) <= (1 + leeway) * Math.min(...stretches);
  if (!isOfKit || !isOfSize(previous.subject, blocks.map(boxOfBlock), zoom) || size < SIZES.least || size > SIZES.most)
    return {};
  if (!areRelated(regionsOf(subject), regionsOf(previous.subject), Math.max(cell.width, cell.height))) return {};
  const outlinesOf = (each: Subject): string => JSON.stringify(regionsOf(each).map(({ outline }) => outline));
  const isUnchanged = outlinesOf(subject) === outlinesOf(previous.subject);
  const outcome = buildVariant(briefOf(subject, settings, { method: "tile" }), scale, {
    zoom,
    cell,
    blocks,
    isUnchanged,
  });
  const kept = (outcome.status === "built" && outcome.kept) || 0;
  return outcome.status === "built" && kept >= KEPT.related ? { built: outcome, isFinal: kept >= KEPT.same } : {};
}

export const steadyTask: Task<SteadyRequest, SteadyOutcome> = {
  name: "steady",
  input: z.strictObject({
    subject: subjectSchema,
    previous: z.unknown(),
    settings: variantSettingsSchema,
    scale: z.enum(SCALES).optional(),
  }),
  run: rebuild,
};
