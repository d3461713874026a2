// The saved form of a project, used in storage, files and share links.

import * as z from "zod/mini";
import { malformed, orUndefined, overLimit, type SketchstackError } from "../../core/base/errors.ts";
import { LIMITS } from "../../core/base/limits.ts";
import { KIT_NAMES } from "../../core/model/kits.ts";
import type { Shot } from "../../core/model/level/level.ts";
import { SCALES } from "../../core/model/structure.ts";
import { MOST_PIECES, marksOfKind, type PadDrawing, type PadMark, type SavedBuild } from "../drawing/drawing.ts";
import { NO_FIT, placeAreas } from "../drawing/sheet.ts";
import { builtFrom, builtSchema, readBuilt, writeBuilt } from "./built.ts";
import { markSchema, material, readMark, writeMark } from "./marks.ts";

/** What is kept, saved and shared: a drawing, a level, or both. */
export interface Project extends PadDrawing {
  /** The text of a level file. Kept as text, it needs no level code until it is shown. */
  readonly level?: string;
  /** Shots that are known to win the level. */
  readonly solution?: readonly Shot[];
  /** Marks a level that was generated from the open drawing's building, and has not been edited. */
  readonly isOfDrawing?: boolean;
}

// Links and saved drawings must open for ever. Add optional fields freely, as unknown ones are ignored; for any other
// change raise the version, and go on reading the old one. docs/page.md describes the format.

const VERSION = 3;
const MOST_MARKS = 10_000;

const within = (least: number, most: number): z.ZodMiniNumber => z.number().check(z.gte(least), z.lte(most));

export const solutionSchema = z.optional(
  z.array(z.object({ angle: within(-360, 360), power: within(0, 1), tap: z.optional(within(0, 60)) })),
);

/** Fields that are saved unchanged. A new field of `Project` does not compile until it is listed here or excluded below. */
const PLAIN_FIELDS = {
  kit: z.optional(z.enum(KIT_NAMES)),
  maxBlocks: z.optional(z.int().check(z.gte(10), z.lte(MOST_PIECES))),
  material,
  scale: z.optional(z.enum(SCALES)),
  level: z.optional(z.string()),
  solution: solutionSchema,
  backdrop: z.optional(z.string().check(z.startsWith("data:image/jpeg;base64,"))),
} satisfies Record<Exclude<keyof Project, "marks" | "previous" | "warnings" | "isDemo" | "isOfDrawing">, unknown>;

const projectSchema = z.object({ version: z.literal([1, 2, VERSION]), marks: z.array(markSchema), ...PLAIN_FIELDS });

/** The kit of a saved drawing that names none. A new visitor starts with a different one. */
export const UNNAMED_KIT = "toy";
/** Version 1 knew one kit, and built in wood unless a mark said otherwise. */
const AS_IN_VERSION_1 = { kit: "science-birds", material: "wood" } as const;

export const damagedError = (): SketchstackError =>
  malformed("damaged_drawing", "That drawing cannot be opened: it is damaged or cut short. Ask for it again.");

export const tooLargeError = (): SketchstackError =>
  overLimit("drawing_too_large", "That drawing is too large to open. Ask for it as a file instead.");

export const tooNewError = (thing: string): SketchstackError =>
  malformed("newer_drawing", `That ${thing} was made by a newer Sketchstack. Reload the page and try again.`);

/** The fields are sorted, so that the same project is always the same text. */
export function writeProject(project: Project): string {
  const plain = Object.fromEntries(Object.entries(project).filter(([name]) => name in PLAIN_FIELDS));
  const built = project.previous && writeBuilt(project.previous);
  return JSON.stringify({ version: VERSION, marks: project.marks.map(writeMark), ...plain, built }, sortFields);
}

function sortFields(_: string, value: unknown): unknown {
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function readProject(text: string): Project {
  const json = orUndefined(() => JSON.parse(text) as Record<string, unknown> | null);
  if (typeof json?.version === "number" && json.version > VERSION) throw tooNewError("drawing");
  if (Array.isArray(json?.marks) && isTooLarge(json.marks)) throw tooLargeError();
  const data = validated(projectSchema, json);
  if (!json || !data) throw damagedError();
  const { version, marks: saved, ...rest } = data;
  const marks = saved.map(readMark);
  // A drawing whose blocks are damaged still opens, and is built again.
  const built = validated(builtSchema, json.built);
  const previous = built ? readBuilt(built) : previousInVersion2(json.previous, marks);
  return { ...(version === 1 && AS_IN_VERSION_1), ...rest, marks, ...(previous && { previous }) };
}

/** Version 2 saved the service's response. For a drawing of only ink and taps, its sketch also serves as the reading. */
function previousInVersion2(answer: unknown, marks: readonly PadMark[]): SavedBuild | undefined {
  const previous = builtFrom(answer);
  const isTapped = marksOfKind(marks, "tap").length > 0 && marksOfKind(marks, "region", "block", "room").length === 0;
  return previous && isTapped ? { ...previous, read: placeAreas(previous.sketch, NO_FIT) } : previous;
}

/** Stops at the first issue. By default zod collects them all, and a link can hold enough to exhaust memory. */
const validated = <T>(schema: z.ZodMiniType<T>, json: unknown): T | undefined =>
  schema.safeParse(json, { abortEarly: true } as z.core.ParseContext<z.core.$ZodIssue>).data;

const isTooLarge = (marks: readonly ({ path?: unknown; holes?: unknown } | null)[]): boolean =>
  marks.length > MOST_MARKS ||
  marks.flatMap((mark) => [mark?.path ?? [], mark?.holes ?? []].flat(2)).length / 2 > LIMITS.points;
