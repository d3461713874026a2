import { malformed } from "../errors.ts";
import { decodeFile } from "./base64.ts";
import { decodePicture } from "./decode/index.ts";
import { pictureFormatOf, unknownFormat } from "./format.ts";
import type { SketchInput } from "./input.ts";
import { openJson } from "./json.ts";
import type { Medium } from "./media.ts";
import { decodeText, parseJson } from "./text.ts";

/** Finds what the input is from its content, and decodes it. */
export async function openSketch(input: SketchInput): Promise<Medium> {
  if (input instanceof ArrayBuffer) return openSketch(new Uint8Array(input));
  if (input instanceof Uint8Array) {
    return pictureFormatOf(input) ? { picture: await decodePicture(input) } : openSketch(decodeText(input));
  }
  if (input === "") throw malformed("empty_input", "The input is empty. Send a picture, a vector file or JSON.");
  if (typeof input === "string" && !/^\s*[{[]/.test(input)) throw unknownFormat();
  const opened = openJson(typeof input === "string" ? parseJson(input) : input);
  return "image" in opened ? { picture: await decodePicture(decodeFile(opened.image)) } : opened;
}
