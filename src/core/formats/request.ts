// Reads a JSON request, which is an input with `options` beside it, for the service, the command and the library.
import type * as z from "zod";
import { malformed } from "../base/errors.ts";
import { readOptionsSchema } from "../model/options.ts";

export type Json = Record<string, unknown>;

/** The core treats `previous` as an option, but callers send it beside the input, since it is too large for a query string. */
export function splitRequest({ options = null, previous, ...input }: Json): { input: Json; options: Json } {
  if (typeof options !== "object" || Array.isArray(options)) {
    throw malformed("invalid_option", '`options` must be an object, such as { "effort": "low" }.');
  }
  // Many serialisers write null for what was not set.
  const given = Object.entries({ previous, ...options }).filter(([, value]) => value != null);
  return { input, options: Object.fromEntries(given) };
}

/** Rejects an option sent among the input's fields. The readers skip unknown fields, so it would be silently lost. */
export function refuseMisplaced({ shape }: z.ZodObject, input: Json, otherPlace: string): void {
  const name = Object.keys(shape).find((name) => input[name] != null && !isPartOf(input, name));
  if (!name) return;
  const detail = `"${name}" is an option. Send it as { "options": { "${name}": … } }, or in ${otherPlace}.`;
  throw malformed("misplaced_option", detail);
}

const LEVEL_LISTS = ["pigs", "tnt", "birds"];

/**
 * Whether a field with an option's name belongs to the input after all: the `shots` beside a level, the `scale` or the
 * lists of an answer that is sent back, or a `subject` such as "my house", which is the caller's own label.
 */
const isPartOf = (input: Json, name: string): boolean =>
  name === "shots" ||
  (name === "subject" && !readOptionsSchema.safeParse({ subject: input.subject }).success) ||
  ("blocks" in input && (name === "scale" || (LEVEL_LISTS.includes(name) && Array.isArray(input[name]))));

/** Coerces options to their schema: "Stone" to "stone", "7" to 7. `previous` is dropped if the schema does not have it. */
export function coerceOptions({ shape }: z.ZodObject, options: object): Json {
  const entries = Object.entries(options).flatMap(([name, value]) => {
    if (!Object.hasOwn(shape, name)) return name === "previous" ? [] : [[name, value]];
    if (typeof value === "string") return [[name, coerceText(shape[name], [value])]];
    const isWords = Array.isArray(value) && value.every((item) => typeof item === "string");
    return [[name, isWords && !shape[name].safeParse(value).success ? value.map(literal) : value]];
  });
  return Object.fromEntries(entries);
}

/** Converts text to the word, number, boolean or list that the schema wants. A list has commas, or is a repeated parameter. */
export function coerceText(schema: z.ZodType, texts: readonly string[]): unknown {
  const last = texts[texts.length - 1];
  if (schema.safeParse(last).success) return last;
  const list = texts
    .join()
    .split(",")
    .map(literal)
    .filter((item) => item !== "");
  const faultOf = (reading: unknown) => schema.safeParse(reading).error?.issues[0];
  const fitting = [literal(last), list].find((reading) => !faultOf(reading));
  // If neither is valid, return the one with the more useful error: the list, if its fault is one wrong item.
  return fitting ?? (typeof list[0] === "string" && isAboutAnItem(faultOf(list)) ? list : literal(last));
}

const isAboutAnItem = (issue?: z.core.$ZodIssue): boolean =>
  issue?.code === "invalid_union"
    ? issue.errors.flat().some(isAboutAnItem)
    : issue?.code === "invalid_value" && issue.path.length > 0;

function literal(text: string): string | number | boolean {
  const word = text.trim().toLowerCase();
  if (word === "true" || word === "false") return word === "true";
  return /^-?\d+(\.\d+)?$/.test(word) ? Number(word) : word;
}
