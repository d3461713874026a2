// Recognises the usual mistakes in sending a file, which the readers would otherwise blame on the file itself.
import { malformed, unsupported } from "../base/errors.ts";
import { pictureFormatOf } from "./signatures.ts";

const FILE_NAME =
  /^(?!\w+:\/\/|data:)[^<>{\n]+\.(png|jpe?g|webp|gif|bmp|tiff?|heic|svg|excalidraw(lib)?|tldr|md|json|xml)$/i;
/** In characters, as on Windows. */
const LONGEST_PATH = 260;
/** What JavaScript, Java and Python give when a file object, or no value, is converted to a string. */
const STRINGIFIED = /^(\[object \w+\]|undefined|null|None|\[B@\w+|<_io\.[^>]*>|<PIL\.[^>]*>)$/;

/** How picture files start after their bytes were wrongly converted to text. */
const AS_TEXT = [
  // The first byte of a PNG is lost or changed, in a way that depends on the encoding.
  /^[^\w\s{[<"]{1,3}PNG\s/,
  // A JPEG read as Latin-1, the same encoded twice, or with its non-ASCII bytes replaced by U+FFFD or "?".
  /^(ÿØÿ|Ã¿Ã|\ufffd{3}.{0,4}\0|[?\ufffd]{3}.{0,5}(JFIF|Exif))/s,
  /^(GIF8[79]a.*\0|RIFF.{1,8}WEBP|(II|MM\0?)\*|BM.{1,12}\0\0\0)/s,
  // A PNG or a JPEG as Python prints bytes, and as JavaScript does.
  /^(b["']\\x(89PNG|ff\\xd8)|137, ?80, ?78, ?71,|255, ?216, ?255,)/,
];
const DATA_URL = /^data:[^,]*,/;

const sentAsText = (): Error =>
  malformed(
    "damaged_image",
    "The picture was sent as text, which spoils it. Send its bytes, or base64: do not read the file as a string, and with curl use --data-binary, not -d.",
  );

export function refuseFileName(text: string): void {
  if (text.length > LONGEST_PATH || !FILE_NAME.test(text.trim())) return;
  throw unsupported(
    "unknown_format",
    "This is the name of a file. Send the file's bytes, not its name: in a program, read the file first; with curl, put @ before the name.",
  );
}

/** Refuses text that was sent in place of a file: its name, a description of it, or its bytes as characters. */
export function refuseTextForFile(text: string): void {
  refuseFileName(text);
  const start = text.slice(0, LONGEST_PATH).replace(DATA_URL, "").trimEnd();
  if (AS_TEXT.some((opening) => opening.test(start))) throw sentAsText();
  if (!STRINGIFIED.test(start)) return;
  throw unsupported(
    "unknown_format",
    `This is only the text "${start}": the file was turned into a string on the way, or was never set. Send its bytes, or base64.`,
  );
}

/** A valid picture longer than this contains both zero bytes and bytes that are not UTF-8. */
const HEADER_BYTES = 64;
/** The bytes after "PNG" in the signature, which are there to reveal converted line endings. */
const PNG_LINE_ENDS = [13, 10, 26, 10];

/** Refuses a picture that was corrupted by being sent as text, although its signature survived. */
export function refuseCorrupted(file: Uint8Array): void {
  const format = file.length > HEADER_BYTES && pictureFormatOf(file);
  if (!format) return;
  const hasOtherLineEnds = format === "PNG" && PNG_LINE_ENDS.some((byte, at) => file[4 + at] !== byte);
  if (hasOtherLineEnds || !file.includes(0) || isUtf8(file)) throw sentAsText();
}

/** Bytes decoded at a time. A valid picture fails as UTF-8 in its first slice, so it is never copied whole. */
const SLICE_BYTES = 4096;

/** Whether bytes are UTF-8 with something beyond ASCII. */
function isUtf8(file: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });
  let characters = 0;
  try {
    for (let at = 0; at < file.length; at += SLICE_BYTES) {
      characters += decoder.decode(file.subarray(at, at + SLICE_BYTES), { stream: true }).length;
    }
  } catch {
    return false;
  }
  return characters < file.length;
}
