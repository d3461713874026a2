// The data of Quick, Draw!, where a stroke is a list of columns: [[x0, x1, …], [y0, y1, …]], and perhaps the times.
// The strokes lie under `drawing` in a record of the data set. They may also be the whole body, or lie under `strokes`.
import * as z from "zod";
import { LIMITS } from "../../base/limits.ts";
import { greatest, range } from "../../base/numbers.ts";
import { MOST_STROKES } from "../../model/input.ts";
import { asOwnStrokes, checkSketch, type Fields, type Opened, strokesIn } from "../format.ts";
import { parseJson } from "../text.ts";

type Columns = readonly (readonly unknown[])[];

/** A point may have time, pressure and two tilts after x and y. */
const LONGEST_POINT = 6;

const isColumns = (stroke: unknown): stroke is Columns =>
  Array.isArray(stroke) &&
  (stroke.length === 2 || stroke.length === 3) &&
  stroke.every((column) => Array.isArray(column) && column.length === stroke[0].length);

/** A stroke of two or three points looks just like two or three columns, so all the strokes together decide which it is. */
function areColumns(strokes: unknown): strokes is Columns[] {
  if (!Array.isArray(strokes) || strokes.length === 0 || !strokes.every(isColumns)) return false;
  const lengths = new Set(strokes.map(([xs]) => xs.length));
  const longest = greatest([...lengths]);
  if (longest > LONGEST_POINT || lengths.has(1)) return true;
  if (longest <= 3) return false;
  // As points, these would differ in their number of values, or the whole drawing would be one straight line.
  if (lengths.size > 1 || (strokes.length === 1 && strokes[0].length === 2)) return true;
  return !range(longest - 2).some((extra) =>
    isTimeOrPressure(strokes.map((it) => it.map((point) => Number(point[2 + extra])))),
  );
}

function isTimeOrPressure(strokes: readonly (readonly number[])[]): boolean {
  const rises = (values: readonly number[]): boolean =>
    values.every((value, at) => at === 0 || value >= values[at - 1]);
  const all = strokes.flat();
  return (
    all.every((value) => value >= 0 && value <= 1) || rises(all) || strokes.every((it) => it[0] === 0 && rises(it))
  );
}

const column = z.array(z.unknown()).max(LIMITS.points);
const stroke = z
  .tuple([column, column], z.unknown())
  .refine(([xs, ys]) => xs.length === ys.length, "Expected as many values of y as of x");
const recordSchema = z.object({ drawing: z.array(stroke).max(MOST_STROKES) });

export function openQuickDraw(json: Fields): Opened | undefined {
  const { drawing, strokes, image, rectangles, polygons, lines } = json;
  // The data set's CSV files have the drawing as text.
  const hasDrawing = Array.isArray(drawing) || (typeof drawing === "string" && drawing.startsWith("[["));
  const isRecord = hasDrawing && (strokes ?? image ?? rectangles ?? polygons ?? lines) == null;
  if (!isRecord && !areColumns(strokesIn(json))) return undefined;
  const sent = isRecord ? drawing : strokesIn(json);
  const record = checkSketch(recordSchema, { drawing: typeof sent === "string" ? parseJson(sent) : sent });
  const points = record.drawing.map(([xs, ys]) => xs.map((x, at) => [x, ys[at]]));
  return asOwnStrokes(points, json);
}
