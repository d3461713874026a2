// Decompresses the base64 form of lz-string, a kind of LZW (Welch, 1984). The lz-string library cannot limit its output, and
// 100 kB of this format may expand to a gigabyte.
import { overLimit } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { decodeBase64 } from "../base64.ts";

/** Reserved codes: NARROW and WIDE come before a new character of 8 or 16 bits, and END ends the text. */
const [NARROW, WIDE, END] = [0, 1, 2];

const MOST_CHARACTERS = LIMITS.bodyBytes / 2;

/** The text may be wrapped in lines. If it cannot be read, the caller's error is thrown. */
export function decompressLzString(wrapped: string, damaged: () => Error): string {
  const packed = wrapped.replace(/\s+/g, "");
  if (/[^A-Za-z0-9+/=]/.test(packed)) throw damaged();
  // "AA" adds zero bits, so that an incomplete last byte is not dropped.
  const bytes = decodeBase64(`${packed}AA`);
  let position = 0;
  const take = (bits: number): number => {
    let value = 0;
    for (let bit = 0; bit < bits; bit++, position++)
      value |= ((bytes[position >> 3] >> (7 - (position & 7))) & 1) << bit;
    return value;
  };

  // The dictionary: where each code's phrase starts and ends in the output so far. The three reserved codes have none.
  const starts = [0, 0, 0];
  const ends = [0, 0, 0];
  let text = new Uint16Array(packed.length);
  let [length, previous] = [0, -1];
  while (position < 8 * bytes.length) {
    // A code is just wide enough for the phrases so far, and the one that is about to be made.
    const code = take(Math.max(2, 32 - Math.clz32(starts.length - Number(previous < 0))));
    if (code === END) return new TextDecoder("utf-16le").decode(text.subarray(0, length));
    const isNew = code === NARROW || code === WIDE;
    if (isNew) {
      starts.push(length);
      ends.push(length + 1);
    }
    if (previous >= 0) {
      starts.push(previous);
      ends.push(length + 1);
    }
    if (code >= starts.length) throw damaged();
    const size = isNew ? 1 : ends[code] - starts[code];
    if (length + size > MOST_CHARACTERS) {
      throw overLimit("too_many_items", `The drawing unpacks to more than the limit of ${MOST_CHARACTERS} characters.`);
    }
    if (length + size > text.length) {
      const larger = new Uint16Array(Math.min(MOST_CHARACTERS, 2 * (length + size)));
      larger.set(text);
      text = larger;
    }
    if (isNew) text[length] = take(code === WIDE ? 16 : 8);
    else for (let at = 0; at < size; at++) text[length + at] = text[starts[code] + at];
    previous = length;
    length += size;
  }
  throw damaged();
}
