// What tldraw puts on the clipboard: HTML with a parcel of JSON in it. Version 1 packs the whole parcel with lz-string,
// version 2 none of it, and version 3 all but its pictures.
import { malformed } from "../../../base/errors.ts";
import { type Fields, type Format, fieldsOf, type Wrapped } from "../../format.ts";
import { parseJson } from "../../text.ts";
import { decodeReferences } from "../../xml.ts";
import { unpackText } from "../lz-string.ts";
import { checkVersion } from "../versions.ts";

const NEWEST = 3;
/** Browsers put tags of their own before it, and Windows a header, within this many characters. */
const PREAMBLE = 2000;
const OPENING = /<div\s+data-tldraw(?![\w-])/;

export const tldrawHtml: Format<string> = {
  recognises(text) {
    const start = text.slice(0, PREAMBLE);
    return /^(<|Version:)/.test(start) && OPENING.test(start.split("<svg")[0]);
  },
  open(html) {
    const [start, end] = [html.indexOf(">", html.search(OPENING)) + 1, html.lastIndexOf("</div>")];
    if (end < start) throw damaged("is cut off");
    const written = html.slice(start, end).trim();
    // tldraw escapes nothing, and a browser that writes the HTML anew may escape the quotes.
    const parcel = written.startsWith("{&") ? decodeReferences(written) : written;
    return openParcel(fieldsOf(parseJson(parcel.startsWith("{") ? parcel : unpack(parcel))));
  },
};

export const tldrawParcel: Format<Fields> = {
  recognises: ({ type }) => type === "application/tldraw",
  open: openParcel,
};

function openParcel({ version, data }: Fields): Wrapped {
  checkVersion("tldraw's clipboard", version, NEWEST);
  const { otherCompressed } = fieldsOf(data);
  const { shapes, schema } = fieldsOf(typeof otherCompressed === "string" ? parseJson(unpack(otherCompressed)) : data);
  if (!Array.isArray(shapes)) throw damaged("has no list of shapes");
  return { inner: { tldrawFileFormatVersion: 1, records: shapes, schema } };
}

function unpack(packed: string): string {
  const text = unpackText(packed);
  if (text === undefined) throw damaged("has compressed shapes that are damaged");
  return text;
}

const damaged = (fault: string): Error =>
  malformed("invalid_sketch", `The copy from tldraw ${fault}. Copy the shapes again, or save them as a .tldr file.`);
