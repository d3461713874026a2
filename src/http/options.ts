import type * as z from "zod";
import { malformed, overLimit } from "../core/base/errors.ts";
import { LIMITS } from "../core/base/limits.ts";
import { validate } from "../core/base/validate.ts";
import { coerceOptions, coerceText } from "../core/formats/request.ts";
import { decodeText } from "../core/formats/text.ts";
import type { Effort } from "../core/model/options.ts";
import type { RequestBody } from "./body.ts";
import type { FormPart } from "./form.ts";
import type { OutputFormat } from "./formats.ts";

interface Options {
  readonly format?: OutputFormat;
  readonly effort?: Effort;
  readonly [name: string]: unknown;
}

/** The characters of an unknown option's name that are quoted in the error. */
const QUOTED_LENGTH = 40;
/** The platform's limit on a URL, so that a form field can hold whatever a query can. */
const FIELD_BYTES = 16 * 1024;

const fitsQuery = (option: string): boolean => option !== "previous";

/** Gathers the options from a form's fields, the body and the query. Of two with one name, the later wins. */
export function readOptions(schema: z.ZodObject, query: URLSearchParams, body: RequestBody): Options {
  const { shape } = schema;
  const names = Object.keys(shape).filter(fitsQuery);
  const isKnown = (name: string): boolean => names.includes(name);
  const unknown = [...query.keys(), ...Object.keys(body.options).filter(fitsQuery)].find((name) => !isKnown(name));
  if (unknown === "previous") throw malformed("unknown_option", '"previous" goes beside the sketch, in a JSON body.');
  if (unknown !== undefined) {
    const name = JSON.stringify(unknown.slice(0, QUOTED_LENGTH));
    throw malformed("unknown_option", `${name} is not an option here. The options are ${names.join(", ")}.`);
  }
  const typed = (texts: URLSearchParams): object =>
    Object.fromEntries([...new Set(texts.keys())].map((name) => [name, coerceText(shape[name], texts.getAll(name))]));
  // A form may have fields that are meant for someone else, such as a title or a CSRF token.
  const fields = new URLSearchParams(body.fields.filter(({ name }) => isKnown(name)).map(entryOf));
  return validate(
    schema,
    { ...typed(fields), ...coerceOptions(schema, body.options), ...typed(query) },
    "invalid_option",
  );
}

function entryOf({ name, bytes }: FormPart): string[] {
  const limit = name === "stock" ? LIMITS.stockBytes : FIELD_BYTES;
  if (bytes.length <= limit) return [name, decodeText(bytes)];
  throw overLimit("too_long", `The field ${name} is over the limit of ${limit} bytes for an option.`);
}
