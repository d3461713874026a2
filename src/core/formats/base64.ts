// Decodes files that were sent as base64 or as a data URL. `atob` and js-base64 are twice as fast, but hold the file twice in
// memory: 40 MB against our 23 for the largest body. js-base64 also silently drops invalid characters.

import { malformed } from "../base/errors.ts";
import { range } from "../base/numbers.ts";

const DATA_URL = /^data:[^,]{0,256},/i;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
/** Enough characters to tell base64 from prose. */
const SNIFF_LENGTH = 200;
const SKIPPED = 64;
const INVALID = 65;

const PERCENT = 37;
const HEX = range(128).map((code) => Number.parseInt(String.fromCharCode(code), 16));

const VALUES = Uint8Array.from(range(128), (code) => {
  const character = String.fromCharCode(code);
  if ("\t\n\r=".includes(character)) return SKIPPED;
  // URL-safe base64 has - and _, and form decoding turns + into a space.
  const value = DIGITS.indexOf(character.replace(/[- ]/, "+").replace("_", "/"));
  return value < 0 ? INVALID : value;
});

/** The "name=" that `curl -d` and `--data-urlencode` put first. It cannot be base64, which has "=" only at its end. */
const FIELD_NAME = /^[\w-]{1,64}=(?=[^=\s])/;

/** Whether text starts as a data URL or as base64 does. */
export const isEncodedFile = (text: string): boolean =>
  DATA_URL.test(text) || !/[^\w\s+/=%-]/.test(text.slice(0, SNIFF_LENGTH));

/** The file in a data URL or in bare base64, whether wrapped in lines, URL-safe, unpadded or percent-encoded. */
export function decodeFile(text: string): Uint8Array {
  const plain = unescapePercents(text.trimStart().replace(FIELD_NAME, ""));
  const [prefix = ""] = DATA_URL.exec(plain) ?? [];
  const data = plain.slice(prefix.length);
  return prefix && !/;\s*base64/i.test(prefix) ? new TextEncoder().encode(data) : decodeBase64(data);
}

/** Unlike `decodeURIComponent`, this lets a bare percent sign stand, as an SVG has in width="100%". */
function unescapePercents(text: string): string {
  if (!text.includes("%")) return text;
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === PERCENT ? 16 * HEX[bytes[at + 1]] + HEX[bytes[at + 2]] : Number.NaN;
    bytes[length++] = escaped >= 0 ? escaped : bytes[at];
    if (escaped >= 0) at += 2;
  }
  return new TextDecoder().decode(bytes.subarray(0, length));
}

export function decodeBase64(text: string): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(text.length * 0.75));
  let length = 0;
  let bits = 0;
  let count = 0;
  // If the text still has a "+" or "-", form decoding did not make its spaces, so they are only indentation.
  const skipsSpaces = /[+-]/.test(text);
  for (let at = 0; at < text.length; at++) {
    const value = VALUES[text.charCodeAt(at)] ?? INVALID;
    if (value === SKIPPED || (skipsSpaces && text[at] === " ")) continue;
    if (value === INVALID) {
      const fault = `it has ${JSON.stringify(text[at])} at ${at}`;
      throw malformed("invalid_base64", `The image is not base64: ${fault}. Send base64 or a data URL.`);
    }
    bits = (bits << 6) | value;
    count += 6;
    if (count >= 8) {
      count -= 8;
      bytes[length++] = bits >> count;
    }
  }
  return bytes.subarray(0, length);
}
