// Finds a building, or drawn blocks, from a drawing's lines and the areas that they enclose.

import type { Spend } from "../../../base/budget.ts";
import { least, sum } from "../../../base/numbers.ts";
import { type Box, longSide, padded, shortSide } from "../../../geometry/box.ts";
import { boundsOfStrokes, type Stroke } from "../../../model/media.ts";
import type { Region, SubjectChoice } from "../../../model/sketch.ts";
import type { Page } from "../../../read/ink/index.ts";
import { checkSegmentCount, dimensionsOf, type Linework, withinBudget } from "../../../read/linework/drawing.ts";
import { coreOf, type Face, touching, unite } from "../../../read/linework/graph/faces.ts";
import { findLoops } from "../../../read/linework/loops.ts";
import { gridOfInk } from "../../../read/linework/trace/grid.ts";
import { trace } from "../../../read/linework/trace/index.ts";
import { longSideOfExtent } from "../../../read/runs.ts";
import { smoothStroke } from "../../../read/strokes.ts";
import { type Findings, NOTHING } from "../../findings.ts";
import { regionsFor } from "./blocks.ts";
import { closeOutlines } from "./outlines.ts";
import { classifyAreas } from "./parts.ts";
import { findSubject, plotsOf } from "./subject.ts";

const LINES = {
  /** Strokes merge within `weld` × the drawing's size, but never across more than `weldShare` of the thinnest block. */
  weld: 1 / 200,
  weldShare: 0.3,
};

/** At least this many things side by side may be a row of blocks, so they are first read together. */
const ROW = 5;

/** The longest side of the grid on which a picture is traced. */
const PICTURE_CELLS = 1600;

/** Gives nothing if the ink is too intricate to be read line by line. */
export function findInInk(page: Page, subject: SubjectChoice): Findings | undefined {
  const reduction = Math.ceil(longSideOfExtent(page.extent) / PICTURE_CELLS);
  return withinBudget((spend) => {
    const traced = trace(gridOfInk(page, reduction), spend);
    const { kept, ...left } = findSubject(traced.lines, subject, spend);
    const read = (lines: readonly Stroke[]): Findings => readPlot({ ...traced, lines }, false, spend);
    // Blocks that stand beside a freehand building are tidy only on their own.
    const [whole, apart] = [read(kept), plotsOf(kept)];
    const plots = whole.blocks || apart.length < 2 ? [] : apart.map(read);
    return combine(plots.some(({ blocks = [] }) => blocks.length > 1) ? plots : [whole], left, traced.pen);
  });
}

/** Like `findInInk`, for strokes. */
export function findInStrokes(drawing: Linework, subject: SubjectChoice): Findings | undefined {
  return withinBudget((spend) => {
    checkSegmentCount(drawing.lines.length);
    const { kept, ...left } = findSubject(drawing.lines, subject, spend);
    const read = (drawn: readonly Stroke[]): Findings => {
      const size = longSide(boundsOfStrokes(drawn));
      const lines = drawn.map((line) => ({ ...line, points: smoothStroke(line.points, size) }));
      checkSegmentCount(sum(lines.map(({ points }) => points.length - 1)));
      return readPlot({ ...drawing, lines }, true, spend);
    };
    // Each plot is read with its own size and ground, so that a drawing beside a building does not change how that is read.
    const apart = plotsOf(kept);
    const row = apart.length >= ROW ? read(kept) : undefined;
    const plots = row?.blocks ? [row] : apart.map(read);
    return combine(plots, left, drawing.pen);
  });
}

function combine(
  plots: readonly Findings[],
  { scenery, strays }: { scenery: Region[]; strays: Box[] },
  pen: number,
): Findings {
  return {
    regions: plots.flatMap(({ regions }) => regions),
    blocks: plots.every(({ blocks }) => blocks) ? plots.flatMap(({ blocks = [] }) => blocks) : undefined,
    scenery,
    rooms: plots.flatMap(({ rooms = [] }) => rooms),
    guessedRooms: plots.flatMap(({ guessedRooms = [] }) => guessedRooms),
    guessedBlocks: plots.flatMap(({ guessedBlocks = [] }) => guessedBlocks),
    strays: [...strays, ...plots.flatMap(({ strays = [] }) => strays)].map((box) => padded(box, pen / 2)),
  };
}

function readPlot(drawing: Linework, asDrawn: boolean, spend: Spend): Findings {
  const kept = drawing.lines;
  const whole = dimensionsOf(boundsOfStrokes(kept), drawing.pen);
  if (!(whole.size > 0)) return NOTHING;
  const { loops, others } = asDrawn ? findLoops(kept, whole, spend) : { loops: [], others: kept };
  const weld = asDrawn
    ? least([
        Math.max(drawing.pen, LINES.weld * whole.size),
        ...loops.map(({ box }) => LINES.weldShare * shortSide(box)),
      ])
    : 0;
  const { graph, dimensions, lost } = closeOutlines([...loops, ...others], weld, whole, spend);
  if (graph.length === 0) return NOTHING;
  const roles = classifyAreas(graph, loops, drawing, dimensions, spend);
  const { regions, blocks, specks } = regionsFor(roles, dimensions, spend);
  const inner = (room: Face): Box => {
    const box = coreOf(room);
    return padded(box, -Math.min(drawing.pen / 2, shortSide(box) / 4));
  };
  return {
    regions,
    blocks,
    rooms: [...roles.rooms, ...touching([...roles.openings.keys()]).flatMap(unite)].map(inner),
    guessedRooms: roles.guessedRooms.map(inner),
    guessedBlocks: roles.guessedBlocks.map(({ box }) => padded(box, drawing.pen / 2)),
    strays: [...lost, ...specks],
  };
}
