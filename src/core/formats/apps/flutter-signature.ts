// The points of Flutter's `signature` package: one flat list, in which a "move" is joined to the point before it and a
// "tap" is not. The package has no encoder, so each app writes a point in its own way.
import * as z from "zod";
import { LIMITS } from "../../base/limits.ts";
import type { Point } from "../../geometry/polygon.ts";
import {
  asOwnStrokes,
  checkSketch,
  type Fields,
  fieldsOf,
  firstOf,
  type Opened,
  pointList,
  strokesIn,
  unknownValue,
} from "../format.ts";

/** In the order of the package's enum, whose index may stand for the name. */
const KINDS = ["tap", "move"];
/** The fields read from a point in text: kind, x, y, pressure, and one to spare. */
const MOST_PARTS = 5;

/** From `[x, y, kind]`, `"kind,x,y"`, or an object with `type` beside `x` and `y`, `dx` and `dy`, or an `offset`. */
function partsOf(entry: unknown): { kind: unknown; place: unknown[] } {
  const list: unknown = typeof entry === "string" ? entry.split(",", MOST_PARTS) : entry;
  if (Array.isArray(list)) {
    const word = list.find((part) => typeof part === "string" && /^\s*[a-z]/i.test(part));
    return { kind: word, place: list.filter((part) => part !== word) };
  }
  const { type, offset = entry } = fieldsOf(entry);
  const { dx, dy, x = dx, y = dy } = fieldsOf(offset);
  return { kind: type, place: Array.isArray(offset) ? offset : [x, y] };
}

const nameOf = (kind: unknown): string =>
  typeof kind === "string"
    ? kind.trim().toLowerCase().replace("pointtype.", "")
    : (KINDS.find((_, at) => at === kind) ?? "");

export function openFlutterSignature(json: Fields): Opened | undefined {
  const list = strokesIn(json) ?? json.points;
  if (!isEntry(firstOf(list))) return undefined;
  const entries = checkSketch(z.array(z.unknown()).max(LIMITS.points), list).map(partsOf);
  const places = entries.map(({ place }) => place);
  const points = checkSketch(pointList(0), places);
  const lines: Point[][] = [];
  for (const [index, { kind }] of entries.entries()) {
    const name = nameOf(kind);
    if (!KINDS.includes(name)) throw unknownValue(`Point ${index} is neither a "tap" nor a "move". The kind`, kind);
    const line = lines.at(-1);
    // Lifting the finger leaves a second tap where the line ended.
    const isLift = line?.at(-1)?.join() === points[index].join() && nameOf(entries[index + 1]?.kind) !== "move";
    if (line && name === "move") line.push(points[index]);
    else if (!isLift) lines.push([points[index]]);
  }
  return asOwnStrokes(lines, json);
}

function isEntry(entry: unknown): boolean {
  const { kind, place } = partsOf(entry);
  const isPoint = (typeof kind === "string" || place[0] !== undefined) && !("points" in fieldsOf(entry));
  return isPoint && KINDS.includes(nameOf(kind));
}
