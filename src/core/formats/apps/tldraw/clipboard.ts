// What tldraw puts on the clipboard: HTML with a JSON payload in it. Version 1 compresses the whole payload with lz-string,
// version 2 none of it, and version 3 all but its pictures.

import { checkVersion, type Fields, fieldsOf, invalidSketch, type Opened } from "../../format.ts";
import { parseJson } from "../../text.ts";
import { decodeReferences } from "../../xml.ts";
import { decompressLzString } from "../lz-string.ts";

const NEWEST = 3;
/** Characters searched for tldraw's <div>. Browsers put their own tags before it, and Windows adds a header. */
const PREAMBLE = 2000;
const OPENING = /<div\s+data-tldraw(?![\w-])/;

export function openTldrawHtml(html: string): Opened | undefined {
  const head = html.slice(0, PREAMBLE);
  if (!/^(<|Version:)/.test(head) || !OPENING.test(head.split("<svg")[0])) return undefined;
  const [start, end] = [html.indexOf(">", html.search(OPENING)) + 1, html.lastIndexOf("</div>")];
  if (end < start) throw damaged("is cut off");
  const written = html.slice(start, end).trim();
  // tldraw escapes nothing, but a browser that serialises the HTML again may escape the quotes.
  const payload = written.startsWith("{&") ? decodeReferences(written) : written;
  return openPayload(fieldsOf(payload.startsWith("{") ? parseJson(payload) : unpack(payload)));
}

export const openTldrawPayload = (json: Fields): Opened | undefined =>
  json.type === "application/tldraw" ? openPayload(json) : undefined;

function openPayload({ version, data }: Fields): Opened {
  checkVersion("tldraw's clipboard", version, NEWEST);
  const { otherCompressed } = fieldsOf(data);
  const { shapes, schema } = fieldsOf(typeof otherCompressed === "string" ? unpack(otherCompressed) : data);
  if (!Array.isArray(shapes)) throw damaged("has no list of shapes");
  return { inner: { tldrawFileFormatVersion: 1, records: shapes, schema } };
}

const unpack = (packed: string): unknown =>
  parseJson(decompressLzString(packed, () => damaged("has compressed shapes that are damaged")));

const damaged = (fault: string): Error =>
  invalidSketch(`The copy from tldraw ${fault}. Copy the shapes again, or save them as a .tldr file.`);
