import { BLACK, blendOf, isColour, parseColour, type Rgba, UNKNOWN_PAINT } from "../colour.ts";
import { linkOf, resolveLink, type SvgDocument, type SvgElement } from "./document.ts";
import { parseLength } from "./space.ts";
import type { ComputedStyle } from "./style.ts";

/** Gradients may take their stops from one another, and in a ring. */
const MOST_LINKS = 8;

export function opacityOf(text = "1"): number {
  const opacity = parseLength(text, 1);
  return Number.isNaN(opacity) ? 1 : Math.min(1, opacity);
}

/** Gives the reader of a file's `fill` and `stroke` values. A gradient counts as the mean of its stops. */
export function paintsIn(
  file: SvgDocument,
  styleOf: (element: SvgElement) => ComputedStyle,
  passOver: (feature: string) => void,
): (value: string, style: ComputedStyle, opacity: number) => Rgba | undefined {
  const colourIn = (value: string, style: ComputedStyle): string =>
    value === "currentcolor" ? (style.color ?? BLACK) : value;
  const blends = new Map<SvgElement, Rgba | undefined>();

  function tintOfServer(server: SvgElement): Rgba | undefined {
    if (!server.name.endsWith("Gradient")) {
      passOver("patterns");
      return UNKNOWN_PAINT;
    }
    let source = server;
    for (let links = 0; source.children.length === 0 && links < MOST_LINKS; links++) {
      source = resolveLink(file, linkOf(source)) ?? source;
    }
    if (!blends.has(source)) {
      const stops = source.children.filter(({ name }) => name === "stop").map(styleOf);
      blends.set(
        source,
        blendOf(stops.map((it) => [colourIn(it["stop-color"] ?? BLACK, it), opacityOf(it["stop-opacity"])])),
      );
    }
    return blends.get(source);
  }

  return (value, style, opacity) => {
    const server = /^url/i.test(value) ? resolveLink(file, value) : undefined;
    const colour = server ? (tintOfServer(server) ?? "none") : colourIn(value.replace(/^url\([^)]*\)\s*/i, ""), style);
    if (!isColour(colour)) passOver("some colours");
    return parseColour(colour, opacity);
  };
}
