// Decodes text and parses untrusted JSON. The platform does both, once we have found the encoding and checked the size.

import { malformed, overLimit } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";

/** Enough for `LIMITS.points` points with time, pressure and tilt. Unlimited, a full body of `{},` would parse to 500 MB. */
const JSON_VALUES = 1_500_000;

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
export const decodeText = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

/** JSON and XML start with an ASCII character, so a zero in the first two bytes means UTF-16 with no byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/** Enough to get past a byte-order mark and white space. */
const OPENING_BYTES = 1024;

/** Whether a file starts like a JSON object. */
export const isJson = (file: Uint8Array | string): boolean =>
  /^\s*\{/.test(typeof file === "string" ? file : decodeText(file.subarray(0, OPENING_BYTES)));

/** Parses JSON from outside, once its depth and size are known to be within the limits. */
export function parseJson(text: string): unknown {
  checkLimits(text);
  try {
    return JSON.parse(text.trim());
  } catch (error) {
    const cause = /^\s*\{.*\}\r?\n\{/.test(text)
      ? "it has a record on each line, as an .ndjson file does. Send one line"
      : (error as Error).message;
    throw malformed("invalid_json", `The JSON cannot be parsed: ${cause}.`);
  }
}

/** A Node Buffer's list of bytes. Small integers take less memory, so each counts as a quarter of a value. */
const BUFFER = /"data"\s*:\s*\[[\d,\s]+\]/y;
const BYTE_SHARE = 1 / 4;

/** Counts values and depth without building anything. jsonc-parser's scanner took 131 ms where this takes 48. */
function checkLimits(text: string): void {
  let depth = 0;
  let values = 0;
  let bytesEnd = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      BUFFER.lastIndex = at;
      if (text[at + 1] === "d" && BUFFER.test(text)) bytesEnd = BUFFER.lastIndex;
      at = endOfString(text, at);
    } else if (character === ",") values += at < bytesEnd ? BYTE_SHARE : 1;
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") {
      values++;
      if (++depth > LIMITS.depth) {
        throw overLimit("too_deep", `The JSON is nested deeper than the limit of ${LIMITS.depth} levels.`);
      }
    }
  }
  if (values > JSON_VALUES) {
    const limit = bytesEnd
      ? `${JSON_VALUES / BYTE_SHARE} bytes in a list. Send the file itself as the body`
      : `${JSON_VALUES} values. Send fewer points`;
    throw overLimit("too_many_items", `The JSON holds more than the limit of ${limit}.`);
  }
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}
