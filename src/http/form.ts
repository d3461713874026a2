import { malformed, overLimit } from "../core/base/errors.ts";

// Parses forms. The platform's formData() copies the file twice, corrupts one that has no file name by reading it as text,
// and needs the boundary in Content-Type, which callers lose when they set that header by hand.

export interface FormPart {
  readonly name: string;
  readonly hasFileName: boolean;
  /** A view of the body, not a copy. */
  readonly bytes: Uint8Array;
}

const MAX_PARTS = 100;
const MAX_HEADER_BYTES = 4096;
/** The first delimiter, with a boundary as RFC 2046 allows it, and the start of a header. */
const MULTIPART_OPENING = /^\s*(--[ -~]{1,200})(\r?\n)content-/i;
/** A name and the start of its value. Base64 has "=" only at its end. */
const ENCODED_OPENING = /^[\w.%[\]-]{1,64}=[^=\s]/;
const OPENING_BYTES = 256;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The parts of a multipart or URL-encoded form, or undefined for any other body. */
export function readForm(body: Uint8Array): FormPart[] | undefined {
  const start = decoder.decode(body.subarray(0, OPENING_BYTES));
  const opening = MULTIPART_OPENING.exec(start);
  if (opening) return readMultipart(body, opening);
  return ENCODED_OPENING.test(start) ? readEncoded(body) : undefined;
}

function readEncoded(body: Uint8Array): FormPart[] {
  const fields = decoder.decode(body).split("&", MAX_PARTS + 1);
  if (fields.length > MAX_PARTS) throw tooManyParts();
  return fields
    .flatMap((field) => [...new URLSearchParams(field)])
    .map(([name, value]) => ({ name, hasFileName: false, bytes: encoder.encode(value) }));
}

function readMultipart(body: Uint8Array, [opening, boundary, lineEnd]: RegExpExecArray): FormPart[] {
  const delimiter = encoder.encode(lineEnd + boundary);
  const parts: FormPart[] = [];
  let start = opening.indexOf(boundary) + boundary.length;
  while (startsWith(body, encoder.encode(lineEnd), start)) {
    if (parts.length === MAX_PARTS) throw tooManyParts();
    const end = indexOf(body, delimiter, start);
    if (end < 0) throw malformed("invalid_form", "The form is cut off before its closing boundary. Send it again.");
    parts.push(readPart(body.subarray(start, end), encoder.encode(lineEnd + lineEnd)));
    start = end + delimiter.length;
  }
  return parts;
}

const tooManyParts = (): Error => overLimit("too_many_parts", `A form may have ${MAX_PARTS} parts at most.`);

function readPart(part: Uint8Array, blankLine: Uint8Array): FormPart {
  const headersEnd = indexOf(part.subarray(0, MAX_HEADER_BYTES), blankLine, 0);
  if (headersEnd < 0) throw malformed("invalid_form", "A part of the form has no blank line after its headers.");
  const headers = decoder.decode(part.subarray(0, headersEnd));
  return {
    name: /;\s*name="?([^";\r\n]*)/i.exec(headers)?.[1] ?? "",
    hasFileName: /;\s*filename\*?=/i.test(headers),
    bytes: part.subarray(headersEnd + blankLine.length),
  };
}

function indexOf(bytes: Uint8Array, pattern: Uint8Array, from: number): number {
  let at = bytes.indexOf(pattern[0], from);
  while (at >= 0 && !startsWith(bytes, pattern, at)) at = bytes.indexOf(pattern[0], at + 1);
  return at;
}

function startsWith(bytes: Uint8Array, pattern: Uint8Array, at: number): boolean {
  for (let i = 0; i < pattern.length; i++) if (bytes[at + i] !== pattern[i]) return false;
  return true;
}
