// The CSS cascade: combines attributes, style sheets and the `style` attribute into one value for each property, and resolves
// paints to colours. sheet.ts says why no library does this.

import { BLACK, blendOf, isColour, parseColour, type Rgba, UNKNOWN_PAINT } from "../colour.ts";
import type { DisplayList } from "../vector/marks.ts";
import { linkOf, resolveLink, type SvgDocument, type SvgElement } from "./document.ts";
import { parseLength } from "./shapes.ts";
import { compileSheets, type Declaration, parseCss } from "./sheet.ts";

const INHERITED = [
  "clip-rule",
  "color",
  "fill",
  "fill-opacity",
  "fill-rule",
  "stroke",
  "stroke-opacity",
  "stroke-width",
  "visibility",
] as const;
/** Properties that only CSS can set: an attribute of the same name means something else. */
const CSS_ONLY = ["background", "background-color", "rotate", "scale", "translate"] as const;
const PROPERTIES = [
  ...INHERITED,
  ...CSS_ONLY,
  "clip-path",
  "display",
  "mask",
  "mask-image",
  "mask-type",
  "opacity",
  "overflow",
  "stop-color",
  "stop-opacity",
  "transform",
  "transform-box",
  "transform-origin",
  "vector-effect",
] as const;

/** CSS may set these attributes too. */
const GEOMETRY = new Set(["x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "d"]);

/** Properties that affect a browser's rendering but that we ignore, each with its name in the warning. */
const UNSUPPORTED = new Map(
  Object.entries({
    filter: "filters",
    marker: "markers",
    "marker-start": "markers",
    "marker-mid": "markers",
    "marker-end": "markers",
    "stroke-dasharray": "dashes",
    "mix-blend-mode": "blend modes",
    animation: "animations",
    "animation-name": "animations",
    "offset-path": "motion paths",
  }),
);

type Property = (typeof PROPERTIES)[number];
export type ComputedStyle = Readonly<Partial<Record<Property, string>>> & {
  /** Attributes that CSS has set. */
  readonly geometry?: ReadonlyMap<string, string>;
  /** The custom properties of the element and of those around it, innermost first. */
  readonly variables?: readonly ReadonlyMap<string, string>[];
};

const KNOWN: ReadonlySet<string> = new Set(PROPERTIES);
const isProperty = (name: string): name is Property => KNOWN.has(name);

/** In characters. No value that matters is longer, except path data, which is exempt. */
const LONGEST_VALUE = 2000;
const VARIABLE = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/;
/** Variables may refer to each other, and to themselves. */
const MOST_SUBSTITUTIONS = 16;

/** Gradients may take their stops from one another, even in a cycle. */
const MOST_LINKS = 8;

export class Styles {
  readonly #file: SvgDocument;
  readonly #list: DisplayList;
  readonly #declarationsFor: (element: SvgElement) => Declaration[];
  readonly #inPlace = new Map<SvgElement, ComputedStyle>();
  readonly #gradients = new Map<SvgElement, Rgba | undefined>();

  constructor(file: SvgDocument, list: DisplayList) {
    [this.#file, this.#list, this.#declarationsFor] = [file, list, compileSheets(file, list)];
  }

  compute(element: SvgElement, parent: ComputedStyle): ComputedStyle {
    const inline = element.attributes.get("style");
    if (inline && /&\w+;/.test(inline)) this.#list.warnUnsupported("entities");
    const declarations = [...this.#declarationsFor(element), ...(inline ? parseCss(inline).declarations : [])];
    const ranked = [...declarations.filter((it) => !it.important), ...declarations.filter((it) => it.important)];
    const css = ranked.map(({ name, value }) => [name, value] as const);

    const own = new Map(css.filter(([name]) => name.startsWith("--")));
    const variables = own.size > 0 ? [own, ...(parent.variables ?? [])] : parent.variables;
    const style: Partial<Record<Property, string>> = Object.fromEntries(INHERITED.map((name) => [name, parent[name]]));
    const attributes = [...element.attributes].filter(([name]) => !CSS_ONLY.some((it) => it === name));
    for (const [name, written] of new Map([...attributes, ...css])) {
      const feature = UNSUPPORTED.get(name);
      if (feature && !/^(none|normal|0|)$/i.test(written)) this.#list.warnUnsupported(feature);
      if (!isProperty(name)) continue;
      const value = resolve(written, variables);
      if (value === "inherit") style[name] = parent[name];
      else if (value === "initial") style[name] = undefined;
      else if (value && value !== "unset" && !(name === "color" && value === "currentcolor")) style[name] = value;
    }
    const geometry = css
      .filter(([name]) => GEOMETRY.has(name) && element.name !== "svg")
      .map(([name, value]) => [name, name === "d" ? value : resolve(value, variables)] as const);
    return { ...style, variables, geometry: geometry.length > 0 ? new Map(geometry) : undefined };
  }

  /** An element's style as inherited from its own parents. Masks and gradients use this, wherever they are referred to. */
  inPlace(element: SvgElement): ComputedStyle {
    const style =
      this.#inPlace.get(element) ?? this.compute(element, element.parent ? this.inPlace(element.parent) : {});
    this.#inPlace.set(element, style);
    return style;
  }

  /** The colour of a `fill` or a `stroke`, unless it paints nothing. */
  paint(value: string, style: ComputedStyle, opacity: number): Rgba | undefined {
    const server = /^url/i.test(value) ? resolveLink(this.#file, value) : undefined;
    const colour = server ? (this.#meanOf(server) ?? "none") : colourIn(value.replace(/^url\([^)]*\)\s*/i, ""), style);
    if (!isColour(colour)) this.#list.warnUnsupported("some colours");
    return parseColour(colour, opacity);
  }

  /** One colour to stand for a gradient or a pattern. */
  #meanOf(server: SvgElement): Rgba | undefined {
    if (!server.name.endsWith("Gradient")) {
      this.#list.warnUnsupported("patterns");
      return UNKNOWN_PAINT;
    }
    let source = server;
    for (let links = 0; source.children.length === 0 && links < MOST_LINKS; links++) {
      source = resolveLink(this.#file, linkOf(source)) ?? source;
    }
    if (!this.#gradients.has(source)) {
      const stops = source.children.filter(({ name }) => name === "stop").map((stop) => this.inPlace(stop));
      const blend = blendOf(
        stops.map((it) => [colourIn(it["stop-color"] ?? BLACK, it), opacityOf(it["stop-opacity"])]),
      );
      this.#gradients.set(source, blend);
    }
    return this.#gradients.get(source);
  }
}

const colourIn = (value: string, { color = BLACK }: ComputedStyle): string =>
  value === "currentcolor" ? color : value;

export function opacityOf(text = "1"): number {
  const opacity = parseLength(text, 1);
  return Number.isNaN(opacity) ? 1 : Math.min(1, opacity);
}

/** Substitutes a value's CSS variables, and converts it to lower case unless it has a url(), whose id is case-sensitive. */
function resolve(written: string, variables: ComputedStyle["variables"] = []): string {
  let value = written.slice(0, LONGEST_VALUE);
  for (let count = 0; count < MOST_SUBSTITUTIONS && value.includes("var("); count++) {
    value = value
      .replace(VARIABLE, (_, name, otherwise = "") => variables.find((it) => it.has(name))?.get(name) ?? otherwise)
      .slice(0, LONGEST_VALUE);
  }
  return /url\(/i.test(value) ? value.trim() : value.trim().toLowerCase();
}
