import { malformed, unsupported } from "../base/errors.ts";
import type { SketchInput } from "../model/input.ts";
import type { Medium } from "../model/media.ts";
import { excalidraw } from "./apps/excalidraw.ts";
import { fabric } from "./apps/fabric.ts";
import { flutterSignature } from "./apps/flutter-signature.ts";
import { nodeBuffer } from "./apps/node-buffer.ts";
import { obsidian } from "./apps/obsidian.ts";
import { quickDraw } from "./apps/quick-draw.ts";
import { reactSketchCanvas } from "./apps/react-sketch-canvas.ts";
import { signaturePad } from "./apps/signature-pad.ts";
import { tldrawHtml, tldrawParcel } from "./apps/tldraw/clipboard.ts";
import { firstTldraw } from "./apps/tldraw/first-version.ts";
import { tldraw } from "./apps/tldraw/index.ts";
import { decodeFile, isEncodedFile } from "./base64.ts";
import { type Fields, type Format, fieldsOf, type Wrapped } from "./format.ts";
import { bareStrokes, noSketch, ownForms } from "./json.ts";
import { decodePicture } from "./picture/index.ts";
import { pictureFormatOf, unknownFormat } from "./signatures.ts";
import { decodeText, parseJson } from "./text.ts";
import { refuseMangled, refuseStandIn } from "./upload-mistakes.ts";

// In each table, the first format that recognises the content opens it.

const TEXT_FORMATS: readonly Format<string>[] = [
  tldrawHtml,
  // Its CSS libraries are loaded on first use, so that they cost a Worker nothing at its start.
  { recognises: (text) => text.startsWith("<"), open: async (text) => (await import("./svg/index.ts")).openSvg(text) },
  // JSON allows no comments, which its parser should be the one to say.
  { recognises: (text) => /^([{[]|\/[/*] )/.test(text), open: (text) => openJson(parseJson(text)) },
  {
    recognises: (text) => text.startsWith("```"),
    open: (text) => ({ inner: text.trimEnd().replace(/^.*|```$/g, "") }),
  },
  obsidian,
];

/** Those before our own forms are found under `image` or `strokes` too. */
const JSON_FORMATS: readonly Format<Fields>[] = [
  excalidraw,
  nodeBuffer,
  quickDraw,
  signaturePad,
  reactSketchCanvas,
  flutterSignature,
  ownForms,
  bareStrokes,
  fabric,
  tldraw,
  tldrawParcel,
  firstTldraw,
];

/** A picture in base64 in an SVG in base64 in JSON is wrapped four times. Each wrapping may cost a copy in memory. */
const MOST_WRAPPINGS = 4;
const ADDRESS = /^(https?|ftp|file|blob|content):/i;

/** Finds what the input is from its content, and decodes it. */
export async function openSketch(input: SketchInput): Promise<Medium> {
  let content: unknown = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  for (let wrappings = 0; wrappings <= MOST_WRAPPINGS; wrappings++) {
    if (content instanceof Uint8Array) {
      refuseMangled(content);
      if (pictureFormatOf(content)) return { picture: await decodePicture(content) };
    }
    const opened: Medium | Wrapped = await (content instanceof Uint8Array
      ? openText(decodeText(content).trimStart(), false)
      : typeof content === "string"
        ? openText(content.trimStart(), wrappings > 0)
        : openJson(content));
    if (!("inner" in opened)) return opened;
    content = opened.inner;
  }
  throw unknownFormat();
}

/** Text that was sent as an `image` is meant to be base64, if it is nothing else. */
function openText(text: string, isImage: boolean): ReturnType<Format<string>["open"]> {
  if (text === "") throw malformed("empty_input", "The input is empty. Send a picture, a vector file or JSON.");
  if (ADDRESS.test(text)) {
    throw unsupported("url_not_fetched", "Nothing is fetched from an address. Send the file itself, or a data URL.");
  }
  refuseStandIn(text);
  const format = TEXT_FORMATS.find(({ recognises }) => recognises(text));
  if (format) return format.open(text);
  if (isImage || isEncodedFile(text)) return { inner: decodeFile(text) };
  throw unknownFormat();
}

function openJson(json: unknown): ReturnType<Format<Fields>["open"]> {
  const fields = fieldsOf(json);
  const format = JSON_FORMATS.find(({ recognises }) => recognises(fields));
  if (!format) throw noSketch();
  return format.open(fields);
}
