// Parses an SVG file into a tree of elements, and defines its limits and errors.

import { countUpTo, type Spend } from "../../base/budget.ts";
import { malformed, overLimit, unsupported } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { type Tag, tagsOf, type XmlFormat } from "../xml.ts";

export interface SvgElement extends Omit<Tag, "kind"> {
  readonly parent?: SvgElement;
  /** The sibling before it. */
  readonly previous?: SvgElement;
  readonly children: SvgElement[];
}

export interface SvgDocument {
  readonly root: SvgElement;
  readonly byId: ReadonlyMap<string, SvgElement>;
  /** Its `style` elements. */
  readonly sheets: readonly SvgElement[];
}

export const SVG_FORMAT: XmlFormat = {
  name: "SVG",
  code: "invalid_svg",
  tags: 60_000,
  attributes: 200,
  text: LIMITS.bodyBytes,
};
/** In the whole file. */
const MOST_ATTRIBUTES = 300_000;

/** Counts things of one kind, and refuses the file once it has too many. */
export const svgLimit = (most: number, things: string): Spend =>
  countUpTo(most, () =>
    overLimit("too_many_items", `The SVG is over the limit of ${most} ${things}. Send a simpler one.`),
  );

export const tooDeep = (): Error =>
  overLimit("too_deep", `The SVG is nested deeper than the limit of ${LIMITS.depth} levels. Ungroup its shapes.`);

/** Reads the elements of an SVG file, up to the end of its root. */
export function parseSvg(source: string): SvgDocument {
  const open: SvgElement[] = [];
  const byId = new Map<string, SvgElement>();
  const sheets: SvgElement[] = [];
  const countAttributes = svgLimit(MOST_ATTRIBUTES, "attributes");
  for (const { kind, ...tag } of tagsOf(source, SVG_FORMAT)) {
    const parent = open.at(-1);
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    const element: SvgElement = { ...tag, name, parent, previous: parent?.children.at(-1), children: [] };
    if (open.length === 0 && (element.name !== "svg" || kind === "close")) throw notSvg(tag.name);
    countAttributes(tag.attributes.size);
    if (kind !== "close") {
      const id = tag.attributes.get("id");
      if (id && !byId.has(id)) byId.set(id, element);
      if (element.name === "style") sheets.push(element);
      parent?.children.push(element);
      if (open.push(element) > LIMITS.depth) throw tooDeep();
    }
    if (kind === "open") continue;
    const ended = open.pop() as SvgElement;
    if (ended.name !== element.name) throw badElement(ended, "is never closed");
    if (open.length === 0) return { root: ended, byId, sheets };
  }
  throw malformed(SVG_FORMAT.code, "The SVG is cut off before its closing </svg> tag. Send the whole file.");
}

/** Where an element links to. A file may give the xlink namespace any prefix. */
export const linkOf = ({ attributes }: SvgElement): string =>
  (attributes.get("href") ?? [...attributes].find(([name]) => name.endsWith(":href"))?.[1] ?? "").trim();

/** The element that a link such as `#a` or `url("#a")` leads to. */
export const resolveLink = ({ byId }: SvgDocument, link: string): SvgElement | undefined =>
  byId.get(/^(?:url\(\s*["']?)?#([^"')\s]+)/i.exec(link)?.[1] ?? "");

/** Shortens a name for an error message. */
const excerpt = (name: string): string => name.slice(0, 40);

const notSvg = (name: string): Error =>
  unsupported(
    "unknown_format",
    `This file starts with <${excerpt(name)}>, so it is not an SVG. Export the drawing as an SVG or a PNG.`,
  );

export const badElement = ({ name, line }: SvgElement, what: string): Error =>
  malformed(
    SVG_FORMAT.code,
    `The <${excerpt(name)}> on line ${line} of the SVG ${what}. Mend it, or export the file again.`,
  );
