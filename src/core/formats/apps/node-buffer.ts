// A file's bytes as JSON.stringify writes a Node Buffer, { type: "Buffer", data: [137, 80, …] }, or a Uint8Array, { "0": 137,
// "1": 80, … }, or as a plain array. Each may be the whole body, or lie under `image`.

import { type Fields, fieldsOf, invalidSketch, type Opened } from "../format.ts";

/** No signature is shorter, so a shorter list is not a file. */
const FEWEST_BYTES = 8;

export function openNodeBuffer(json: Fields): Opened | undefined {
  const file = fieldsOf(json.image ?? json);
  const isBuffer = file.type === "Buffer" && Array.isArray(file.data);
  if (!isBuffer && (typeof file[0] !== "number" || typeof file[FEWEST_BYTES - 1] !== "number")) return undefined;
  const list = isBuffer ? fieldsOf(file.data) : file;
  const values = Array.isArray(list) ? list : Object.values(list);
  // Java's bytes are signed.
  const wrong = values.findIndex((value) => !Number.isInteger(value) || value < -128 || value > 255);
  if (wrong >= 0) throw invalidSketch(`Item ${wrong} of the file's bytes is not a number from 0 to 255.`);
  return { inner: Uint8Array.from(values) };
}
