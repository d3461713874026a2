// Compresses text so that it fits in a link, and expands it again.

import { deflateSync, Inflate, strToU8 } from "fflate";

/** Bytes inflated at a time. Deflate expands about 1,000 times at most, so a bomb is caught within 1 MB of the limit. */
const SLICE_BYTES = 1024;

/** Text, deflated and in base64url. */
export function packText(text: string): string {
  const base64 = btoa(Array.from(deflateSync(strToU8(text)), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undoes `packText`. Returns undefined if the text is longer than `mostBytes`, and throws if the data is damaged. */
export function unpackText(packed: string, mostBytes: number): string | undefined {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const decoder = new TextDecoder();
  let [text, size] = ["", 0];
  const stream = new Inflate((chunk) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: true });
  });
  for (let start = 0; start < bytes.length && size <= mostBytes; start += SLICE_BYTES) {
    stream.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
  }
  return size <= mostBytes ? text : undefined;
}
