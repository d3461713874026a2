import { malformed, overLimit } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { LEVEL_LIMITS } from "../limits.ts";

// Most level files are not well-formed XML, so no XML parser takes them. This reads their tags and leaves the nesting
// to the caller, as the game does.

export interface Tag {
  readonly name: string;
  readonly kind: "open" | "close" | "empty";
  readonly attributes: ReadonlyMap<string, string>;
  /** What follows it, up to the next tag. */
  readonly text: string;
  readonly line: number;
}

/** Twice the objects that a level may hold, for a file that closes each of them separately. */
const MOST_TAGS = 3 * LIMITS.blocks;
const IGNORED: readonly (readonly [start: string, end: string])[] = [
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", ">"],
  ["<!", ">"],
];
const TAG_START = /<(\/?)\s*([^\s<>/=]+)/y;
const ATTRIBUTE = /\s*([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)'|([^\s<>/"']+))/y;
const TAG_END = /\s*(\/\s*)?>/y;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function* tagsOf(source: string): Generator<Tag> {
  const lineAt = lineCounter(source);
  let count = 0;
  for (let at = source.indexOf("<"); at >= 0; at = source.indexOf("<", at)) {
    if (++count > MOST_TAGS)
      throw overLimit("too_many_items", `The level has more than the limit of ${MOST_TAGS} tags.`);
    const ignored = IGNORED.find(([start]) => source.startsWith(start, at));
    if (ignored) {
      const end = source.indexOf(ignored[1], at + ignored[0].length);
      at = end < 0 ? source.length : end;
    } else {
      const { end, ...tag } = readTag(source, at, lineAt(at));
      const next = source.indexOf("<", end);
      yield { ...tag, text: source.slice(end, next < 0 ? end : next) };
      at = end;
    }
  }
}

function readTag(source: string, start: number, line: number): Omit<Tag, "text"> & { end: number } {
  let end = start;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = end;
    const match = pattern.exec(source);
    if (match) end = pattern.lastIndex;
    if (match?.slice(1).some((part) => part?.length > LEVEL_LIMITS.text)) {
      throw overLimit(
        "too_long",
        `Line ${line} has a name or value over the limit of ${LEVEL_LIMITS.text} characters.`,
      );
    }
    return match;
  };
  const opening = take(TAG_START);
  const attributes = new Map<string, string>();
  for (let count = 0, match = take(ATTRIBUTE); match; match = take(ATTRIBUTE)) {
    if (++count > LEVEL_LIMITS.attributes) {
      throw overLimit(
        "too_many_items",
        `Line ${line} has more than the limit of ${LEVEL_LIMITS.attributes} attributes.`,
      );
    }
    attributes.set(match[1], decodeEntities(match[2] ?? match[3] ?? match[4]));
  }
  const closing = take(TAG_END);
  if (!opening || !closing) {
    const excerpt = source.slice(start, start + 80).split(/[\r\n]/)[0];
    throw malformed("invalid_level", `Line ${line} has a broken tag: ${excerpt}. Look for a missing quote or ">".`);
  }
  return { name: opening[2], kind: opening[1] ? "close" : closing[1] ? "empty" : "open", attributes, line, end };
}

const decodeEntities = (text: string): string =>
  text.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|(amp|lt|gt|quot|apos));/gi, (whole, hex, decimal, name) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  );

/** Gives the line of each of a rising series of positions, in one pass. */
function lineCounter(source: string): (position: number) => number {
  let [line, at] = [1, 0];
  return (position) => {
    for (; at < position; at++) {
      if (source[at] === "\n" || (source[at] === "\r" && source[at + 1] !== "\n")) line++;
    }
    return line;
  };
}
