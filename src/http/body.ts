import { malformed, unsupported } from "../core/base/errors.ts";
import { type Json, splitRequest } from "../core/formats/request.ts";
import { decodeText, isJson, parseJson } from "../core/formats/text.ts";
import { refuseFileName } from "../core/formats/upload-mistakes.ts";
import { type FormPart, readForm } from "./form.ts";

/** What a request carries. Its type is found from the bytes, since declared types are so often wrong. */
export interface RequestBody {
  /** The bytes of a file, or a JSON object less its `options`. */
  readonly input: Uint8Array | Json;
  readonly options: Json;
  /** A form's non-empty fields, other than its file. */
  readonly fields: readonly FormPart[];
}

/** `json` and `files` are truthy if the route accepts that kind of body. */
type Accepted = Partial<Record<"json" | "files", unknown>>;

/** A body up to this long is checked for being a file's name, sent by mistake in place of its contents. */
const FILE_NAME_BYTES = 1024;

const parseObject = (bytes: Uint8Array): Json => parseJson(decodeText(bytes)) as Json;

export function readBody(bytes: Uint8Array, takes: Accepted): RequestBody {
  const parts = readForm(bytes);
  if (!parts) return { ...readFile(bytes, takes), fields: [] };
  const optionsPart = parts.find(({ name, bytes }) => name === "options" && isJson(bytes));
  const others = parts.filter((part) => part !== optionsPart);
  const file = takes.json ? fileAmong(others.filter(({ name }) => name !== "stock")) : undefined;
  const fields = others.filter((part) => part !== file && part.bytes.length > 0);
  const { input, options } = readFile(file?.bytes ?? new Uint8Array(), takes);
  const more = optionsPart && splitRequest({ options: parseObject(optionsPart.bytes) }).options;
  return { input, options: { ...options, ...more }, fields };
}

/** The one part with a file name or, if none has one, the longest. */
function fileAmong(parts: readonly FormPart[]): FormPart | undefined {
  const files = parts.filter(({ hasFileName, bytes }) => hasFileName && bytes.length > 0);
  if (files.length > 1) throw malformed("invalid_form", `The form has ${files.length} files. Send one at a time.`);
  return files[0] ?? parts.toSorted((a, b) => b.bytes.length - a.bytes.length)[0];
}

function readFile(bytes: Uint8Array, takes: Accepted): Omit<RequestBody, "fields"> {
  if (isJson(bytes)) {
    const request = splitRequest(parseObject(bytes));
    if (takes.json || Object.keys(request.input).length === 0) return request;
    throw malformed("invalid_body", 'This route takes only options. Put them under "options" or in the query.');
  }
  if (takes.files) {
    if (bytes.length <= FILE_NAME_BYTES) refuseFileName(decodeText(bytes));
    return { input: bytes, options: {} };
  }
  if (bytes.length === 0) return { input: {}, options: {} };
  throw unsupported("json_expected", "This route takes a JSON object or no body. /docs has an example.");
}
