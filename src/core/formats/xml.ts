// Splits an XML file into tags, and leaves their nesting to the caller. No declared entity is ever expanded.
// A strict parser, saxes, refused 20 of 243 real level files. A lenient one, htmlparser2, silently misreads a missing quote
// as more attributes, and took 2.9 s and 290 MB on one tag with two million attributes.

import { countUpTo, type Spend } from "../base/budget.ts";
import { malformed, overLimit } from "../base/errors.ts";

export interface Tag {
  readonly name: string;
  readonly kind: "open" | "close" | "empty";
  readonly attributes: ReadonlyMap<string, string>;
  /** The text between this tag and the next. */
  readonly text: string;
  readonly line: number;
}

/** A kind of XML file, and its limits. */
export interface XmlFormat {
  /** The file's name in error messages. */
  readonly name: string;
  /** The code of the error for a broken tag. */
  readonly code: string;
  readonly tags: number;
  /** The most attributes on one tag. */
  readonly attributes: number;
  /** The most characters in a name or a value. */
  readonly text: number;
}

const CDATA = ["<![CDATA[", "]]>"] as const;
const IGNORED: readonly (readonly [start: string, end: string])[] = [["<!--", "-->"], CDATA, ["<?", ">"], ["<!", ">"]];
const TAG_START = /<(\/?)\s*([^\s<>/=]+)/y;
const ATTRIBUTE = /\s*([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)'|([^\s<>/"']+))/y;
const TAG_END = /\s*(\/\s*)?>/y;
const REFERENCE = /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(amp|lt|gt|quot|apos));/gi;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
/** Enough for an escaped line break on each line of the largest picture that could be embedded in base64. */
const MOST_REFERENCES = 400_000;

export function* tagsOf(source: string, format: XmlFormat): Generator<Tag> {
  const limit = (most: number, what: string): Spend =>
    countUpTo(most, () =>
      overLimit("too_many_items", `The ${format.name} has more than the limit of ${most} ${what}.`),
    );
  const [countTags, countReferences] = [limit(format.tags, "tags"), limit(MOST_REFERENCES, "escaped characters")];
  for (let at = source.indexOf("&"); at >= 0; at = source.indexOf("&", at + 1)) countReferences(1);
  const lineAt = lineCounter(source);
  for (let at = source.indexOf("<"); at >= 0; at = source.indexOf("<", at)) {
    countTags(1);
    const ignored = IGNORED.find(([start]) => source.startsWith(start, at));
    if (ignored) at = find(source, ignored[1], at + ignored[0].length);
    else {
      const { end, ...tag } = readTag(source, at, lineAt(at), format);
      at = find(source, "<", end);
      let text = source.slice(end, at);
      if (source.startsWith(CDATA[0], at)) text += source.slice(at + CDATA[0].length, find(source, CDATA[1], at));
      yield { ...tag, text };
    }
  }
}

/** The next index of some text, or the end if there is none. */
function find(source: string, text: string, from: number): number {
  const at = source.indexOf(text, from);
  return at < 0 ? source.length : at;
}

function readTag(source: string, start: number, line: number, format: XmlFormat): Omit<Tag, "text"> & { end: number } {
  let end = start;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = end;
    const match = pattern.exec(source);
    if (match) end = pattern.lastIndex;
    if (match?.slice(1).some((part) => part?.length > format.text)) {
      throw overLimit("too_long", `Line ${line} has a name or value over the limit of ${format.text} characters.`);
    }
    return match;
  };
  const opening = take(TAG_START);
  const attributes = new Map<string, string>();
  for (let count = 0, match = take(ATTRIBUTE); match; match = take(ATTRIBUTE)) {
    if (++count > format.attributes) {
      throw overLimit("too_many_items", `Line ${line} has more than the limit of ${format.attributes} attributes.`);
    }
    attributes.set(match[1], decodeReferences(match[2] ?? match[3] ?? match[4]));
  }
  const closing = take(TAG_END);
  if (!opening || !closing) {
    const excerpt = source.slice(start, start + 80).split(/[\r\n]/)[0];
    throw malformed(format.code, `Line ${line} has a broken tag: ${excerpt}. Look for a missing quote or ">".`);
  }
  return { name: opening[2], kind: opening[1] ? "close" : closing[1] ? "empty" : "open", attributes, line, end };
}

export const decodeReferences = (text: string): string =>
  text.replace(REFERENCE, (whole, hex, decimal, name) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  );

/** Returns a function from position to line number. Positions must not decrease, so that the text is scanned once. */
function lineCounter(source: string): (position: number) => number {
  let [line, at] = [1, 0];
  return (position) => {
    for (; at < position; at++) {
      if (source[at] === "\n" || (source[at] === "\r" && source[at + 1] !== "\n")) line++;
    }
    return line;
  };
}

/** Makes any text safe between tags and in a quoted attribute. Characters that XML forbids become U+FFFD. */
export const escapeText = (text: string): string =>
  text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
