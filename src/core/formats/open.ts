// Finds what a sketch is from its content, never from a name or a declared type, and decodes it.

import { malformed, unsupported } from "../base/errors.ts";
import type { SketchInput } from "../model/input.ts";
import type { Medium } from "../model/media.ts";
import { openExcalidraw } from "./apps/excalidraw.ts";
import { openFabric } from "./apps/fabric.ts";
import { openFlutterSignature } from "./apps/flutter-signature.ts";
import { openNodeBuffer } from "./apps/node-buffer.ts";
import { openObsidian } from "./apps/obsidian.ts";
import { openReactSketchCanvas, openSignaturePad } from "./apps/pens.ts";
import { openQuickDraw } from "./apps/quick-draw.ts";
import { openTldrawHtml, openTldrawPayload } from "./apps/tldraw/clipboard.ts";
import { openTldrawVersion1 } from "./apps/tldraw/first-version.ts";
import { openTldraw } from "./apps/tldraw/index.ts";
import { decodeFile, isEncodedFile } from "./base64.ts";
import { type Fields, fieldsOf, type Opened } from "./format.ts";
import { noSketch, openBareStrokes, openOwnForm } from "./json.ts";
import { decodePicture } from "./picture/index.ts";
import { pictureFormatOf, unknownFormat } from "./signatures.ts";
import { decodeText, parseJson } from "./text.ts";
import { refuseCorrupted, refuseTextForFile } from "./upload-mistakes.ts";

/**
 * The readers of JSON formats, tried in order until one returns something. Each claims a file by its distinguishing fields
 * alone, so a damaged file gets an error about the damage, not "unknown format". The readers listed before `openOwnForm` must
 * stay there, because their data may arrive under its keys `image` and `strokes`.
 */
const JSON_READERS: readonly ((json: Fields) => Opened | undefined)[] = [
  openExcalidraw,
  openNodeBuffer,
  openQuickDraw,
  openSignaturePad,
  openReactSketchCanvas,
  openFlutterSignature,
  openOwnForm,
  openBareStrokes,
  openFabric,
  openTldraw,
  openTldrawPayload,
  openTldrawVersion1,
];

/** Enough for a base64 picture in a base64 SVG in JSON, which is unwrapped four times. Each may cost a copy in memory. */
const MOST_WRAPPINGS = 4;
const ADDRESS = /^(https?|ftp|file|blob|content):/i;

export async function openSketch(input: SketchInput): Promise<Medium> {
  let content: unknown = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  for (let wrappings = 0; wrappings <= MOST_WRAPPINGS; wrappings++) {
    const opened = await openContent(content, wrappings > 0);
    if (!("inner" in opened)) return opened;
    content = opened.inner;
  }
  throw unknownFormat();
}

async function openContent(content: unknown, isInner: boolean): Promise<Opened> {
  if (typeof content === "string") return openText(content.trimStart(), isInner);
  if (!(content instanceof Uint8Array)) return openJson(content);
  refuseCorrupted(content);
  if (pictureFormatOf(content)) return { picture: await decodePicture(content) };
  return openText(decodeText(content).trimStart(), false);
}

/** `isInner` text came from inside another file, as JSON's `image` does. It is taken for base64 if it is nothing else. */
async function openText(text: string, isInner: boolean): Promise<Opened> {
  if (text === "") throw malformed("empty_input", "The input is empty. Send a picture, a vector file or JSON.");
  if (ADDRESS.test(text)) {
    throw unsupported("url_not_fetched", "Nothing is fetched from an address. Send the file itself, or a data URL.");
  }
  refuseTextForFile(text);
  const copied = openTldrawHtml(text);
  if (copied) return copied;
  // The SVG reader is loaded on first use, so that its CSS libraries do not slow a Worker's start.
  if (text.startsWith("<")) return (await import("./svg/index.ts")).openSvg(text);
  // Text that starts with a comment also goes to the JSON parser, so that the error points at the comment.
  if (/^([{[]|\/[/*] )/.test(text)) return openJson(parseJson(text));
  if (text.startsWith("```")) return { inner: text.trimEnd().replace(/^.*|```$/g, "") };
  const note = openObsidian(text);
  if (note) return note;
  if (isInner || isEncodedFile(text)) return { inner: decodeFile(text) };
  throw unknownFormat();
}

function openJson(json: unknown): Opened {
  for (const open of JSON_READERS) {
    const opened = open(fieldsOf(json));
    if (opened) return opened;
  }
  throw noSketch();
}
