// The cascade: from attributes, style sheets and the `style` attribute to one value for each property.
import { type Declaration, parseCss } from "./css.ts";
import type { SvgElement } from "./document.ts";
import type { Sheet } from "./sheet.ts";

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
/** Those that only CSS sets: an attribute of the same name means something else. */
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

/** Properties that change what is seen and have no effect here, with what a warning calls each. */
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

/** In characters. No value that matters is longer, but for a path's. */
const LONGEST_VALUE = 2000;
const VARIABLE = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/;
/** Variables may refer to each other, and to themselves. */
const MOST_SUBSTITUTIONS = 16;

export function styleOf(
  element: SvgElement,
  sheet: Sheet,
  parent: ComputedStyle,
  passOver: (feature: string) => void,
): ComputedStyle {
  const inline = element.attributes.get("style");
  if (inline && /&\w+;/.test(inline)) passOver("entities");
  const css = [...sheet.declarationsFor(element), ...(inline ? parseCss(inline).declarations : [])];
  const ranked = [...css.filter((it) => !it.important), ...css.filter((it) => it.important)];
  const pairsOf = (wanted: (name: string) => boolean): [string, string][] =>
    ranked.filter(({ name }) => wanted(name)).map(({ name, value }: Declaration) => [name, value]);

  const own = new Map(pairsOf((name) => name.startsWith("--")));
  const variables = own.size > 0 ? [own, ...(parent.variables ?? [])] : parent.variables;
  const style: Partial<Record<Property, string>> = Object.fromEntries(INHERITED.map((name) => [name, parent[name]]));
  const attributes = [...element.attributes].filter(([name]) => !CSS_ONLY.some((it) => it === name));
  for (const [name, written] of new Map([...attributes, ...pairsOf(() => true)])) {
    const feature = UNSUPPORTED.get(name);
    if (feature && !/^(none|normal|0|)$/i.test(written)) passOver(feature);
    if (!isProperty(name)) continue;
    const value = resolve(written, variables);
    if (value === "inherit") style[name] = parent[name];
    else if (value === "initial") style[name] = undefined;
    else if (value !== "unset" && value !== "" && !(name === "color" && value === "currentcolor")) style[name] = value;
  }
  const geometry = pairsOf((name) => GEOMETRY.has(name) && element.name !== "svg");
  const resolved = geometry.map(([name, value]) => [name, name === "d" ? value : resolve(value, variables)] as const);
  return { ...style, variables, geometry: geometry.length > 0 ? new Map(resolved) : undefined };
}

/** A value with its variables put in, and in lower case unless it holds an id. */
function resolve(written: string, variables: ComputedStyle["variables"] = []): string {
  let value = written.slice(0, LONGEST_VALUE);
  for (let count = 0; count < MOST_SUBSTITUTIONS && value.includes("var("); count++) {
    value = value
      .replace(VARIABLE, (_, name, otherwise = "") => variables.find((it) => it.has(name))?.get(name) ?? otherwise)
      .slice(0, LONGEST_VALUE);
  }
  return /url\(/i.test(value) ? value.trim() : value.trim().toLowerCase();
}
