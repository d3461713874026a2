import * as z from "zod/mini";
import { malformed, overLimit, type SketchstackError } from "../../core/base/errors.ts";
import { LIMITS } from "../../core/base/limits.ts";
import { range, round } from "../../core/base/numbers.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import { KIT_NAMES } from "../../core/model/kits.ts";
import { MATERIALS } from "../../core/model/material.ts";
import { ROLES } from "../../core/model/sketch.ts";
import { SCALES } from "../../core/model/structure.ts";
import { paintOf } from "../../element/drawing/areas.ts";
import { type Drawing, type Mark, MOST_PIECES, type Previous } from "../../element/drawing/drawing.ts";

/** All that is undone, saved and shared. */
export interface Project extends Drawing {
  /**
   * Set once the structure has been edited or furnished, and dropped when the drawing changes. It is the text of a
   * level file, so the format is the game's own, and no level code is needed until a level is shown.
   */
  readonly level?: string;
}

// Links and saved drawings must open for ever. Add optional fields freely, as unknown ones are ignored; for any other
// change raise the version, and go on reading the old one. docs/page.md describes the format.

const VERSION = 2;
/** A thousand sheets away. */
const FARTHEST = 1e6;
const MOST_MARKS = 10_000;

const coordinate = z.number().check(z.gte(-FARTHEST), z.lte(FARTHEST));
const side = coordinate.check(z.positive());
const material = z.optional(z.enum(MATERIALS));
const paint = { material, colour: z.optional(z.string().check(z.regex(/^#[\da-f]{6}$/i))) };
/** x and y of the first point, then the step to each next one: small numbers, which compress well. */
const pathOf = (least: number) =>
  z.array(coordinate).check(z.refine(({ length }) => length >= 2 * least && length % 2 === 0));

const markSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("stroke"), path: pathOf(1), ...paint }),
  z.object({
    kind: z.enum(["rectangle", "line", "block", "room"]),
    box: z.tuple([coordinate, coordinate, side, side]),
    ...paint,
  }),
  z.object({
    kind: z.literal("region"),
    role: z.enum(ROLES),
    path: pathOf(3),
    holes: z.optional(z.array(pathOf(3))),
    ...paint,
  }),
  z.object({
    kind: z.literal("tap"),
    at: z.tuple([coordinate, coordinate]),
    built: z.optional(z.boolean()),
    size: z.optional(coordinate),
    ...paint,
  }),
]);
type SavedMark = z.infer<typeof markSchema>;

const projectSchema = z.object({
  version: z.literal([1, VERSION]),
  marks: z.array(markSchema),
  kit: z.optional(z.enum(KIT_NAMES)),
  maxBlocks: z.optional(z.int().check(z.gte(10), z.lte(MOST_PIECES))),
  material,
  scale: z.optional(z.enum(SCALES)),
  level: z.optional(z.string()),
  backdrop: z.optional(z.string().check(z.startsWith("data:image/jpeg;base64,"))),
  // Only ever sent to the service, which takes it as a hint whatever it holds.
  previous: z.optional(z.custom<Previous>()),
});

/** What a saved drawing means by naming no kit. It is not the kit that a new visitor starts with. */
export const UNNAMED_KIT = "toy";
/** Version 1 knew one kit, and built in wood unless a mark said otherwise. */
const AS_IN_VERSION_1 = { kit: "science-birds", material: "wood" } as const;

export const damaged = (): SketchstackError =>
  malformed("damaged_drawing", "That drawing cannot be opened: it is damaged or cut short. Ask for the link again.");

export const tooLarge = (): SketchstackError =>
  overLimit("drawing_too_large", "That drawing is too large to open. Ask for it as a file instead.");

export const writeProject = ({ marks, kit, maxBlocks, material, scale, level, backdrop, previous }: Project): string =>
  JSON.stringify({
    version: VERSION,
    marks: marks.map(writeMark),
    kit,
    maxBlocks,
    material,
    scale,
    level,
    backdrop,
    previous,
  });

export function readProject(text: string): Project {
  const json = parse(text);
  if (typeof json?.version === "number" && json.version > VERSION) {
    throw malformed("newer_drawing", "That drawing was made by a newer Sketchstack. Reload the page and try again.");
  }
  if (Array.isArray(json?.marks) && isTooLarge(json.marks)) throw tooLarge();
  // Left to itself, zod gathers every fault, and a link can hold more of them than there is memory for.
  const { data } = projectSchema.safeParse(json, { abortEarly: true } as z.core.ParseContext<z.core.$ZodIssue>);
  if (!data) throw damaged();
  const { version, marks, ...rest } = data;
  return { ...(version === 1 && AS_IN_VERSION_1), ...rest, marks: marks.map(readMark) };
}

const isTooLarge = (marks: readonly ({ path?: unknown; holes?: unknown } | null)[]): boolean =>
  marks.length > MOST_MARKS ||
  marks.flatMap((mark) => [mark?.path ?? [], mark?.holes ?? []].flat(2)).length / 2 > LIMITS.points;

function parse(text: string): Record<string, unknown> | null {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged();
  }
}

function writeMark(mark: Mark): SavedMark {
  const paint = paintOf(mark);
  switch (mark.kind) {
    case "stroke":
      return { kind: mark.kind, path: writePath(mark.points), ...paint };
    case "region":
      return {
        kind: mark.kind,
        role: mark.role,
        path: writePath(mark.outline),
        holes: mark.holes?.map(writePath),
        ...paint,
      };
    case "tap":
      return { kind: mark.kind, at: [...mark.at], built: mark.built, size: mark.size, ...paint };
    default:
      return { kind: mark.kind, box: [mark.x, mark.y, mark.width, mark.height], ...paint };
  }
}

function readMark(mark: SavedMark): Mark {
  const paint = paintOf(mark);
  switch (mark.kind) {
    case "stroke":
      return { kind: mark.kind, points: readPath(mark.path), ...paint };
    case "region":
      return {
        kind: mark.kind,
        role: mark.role,
        outline: readPath(mark.path),
        holes: mark.holes?.map(readPath),
        ...paint,
      };
    case "tap":
      return mark;
    default: {
      const [x, y, width, height] = mark.box;
      return { kind: mark.kind, x, y, width, height, ...paint };
    }
  }
}

/** Points on the sheet have one decimal, and rounding keeps their sums and differences so. */
const DECIMALS = 1;

const writePath = (points: readonly Point[]): number[] =>
  points.flatMap((point, index) => point.map((each, axis) => round(each - (points[index - 1]?.[axis] ?? 0), DECIMALS)));

function readPath(path: readonly number[]): Point[] {
  let at: Point = [0, 0];
  return range(path.length / 2).map((index) => {
    at = [round(at[0] + path[2 * index], DECIMALS), round(at[1] + path[2 * index + 1], DECIMALS)];
    return at;
  });
}
