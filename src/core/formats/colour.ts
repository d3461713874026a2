// Parses CSS colours, and blends colours that have an opacity.

import rgba from "color-rgba";
import { clamp, mean, range } from "../base/numbers.ts";
import { type Colour, hexOf, mix, type Rgb, rgbOf } from "../model/colour.ts";

/** A colour with its opacity: "#rrggbb", or "#rrggbbaa" if something shows through it. */
export type Rgba = string;

export const PAPER_WHITE: Colour = "#ffffff";
export const BLACK: Colour = "#000000";
/** A translucent grey, used in place of a pattern, a picture or any other paint that is not rendered. */
export const UNKNOWN_PAINT: Rgba = "#80808080";

/** In characters. No real colour is longer. */
const LONGEST = 100;
/** Out of 255. What drawing apps call black is a grey with channels up to about this value. */
const DARK = 80;
const FOR_LIGHT_THEME = /^light-dark\(\s*([#\w]+(?:\([^)]*\))?)/;

function channelsOf(text: string): readonly number[] {
  const written = text.slice(0, LONGEST).trim().toLowerCase();
  return written === "" || written === "none" ? [0, 0, 0, 0] : rgba(FOR_LIGHT_THEME.exec(written)?.[1] ?? written);
}

const withAlpha = (rgb: Rgb, alpha: number): Rgba =>
  hexOf(Math.round(255 * alpha) === 255 ? rgb : [...rgb, 255 * alpha]);
const alphaByteOf = (colour: Rgba): number => Number.parseInt(colour.slice(7, 9) || "ff", 16);
export const alphaOf = (colour: Rgba): number => alphaByteOf(colour) / 255;

export const isColour = (text: string): boolean => channelsOf(text).length > 0;

/** Parses any CSS colour. Invalid text gives black, and a fully transparent colour gives undefined. */
export function parseColour(text: string, opacity = 1): Rgba | undefined {
  const [red = 0, green = 0, blue = 0, alpha = 1] = channelsOf(text);
  const colour = withAlpha([red, green, blue], alpha * clamp(opacity, 0, 1));
  return alphaOf(colour) > 0 ? colour : undefined;
}

/** From 0 to 1, by the weights that SVG's masks use. */
export function luminanceOf(colour: Rgba): number {
  const [red, green, blue] = rgbOf(colour);
  return (0.2125 * red + 0.7154 * green + 0.0721 * blue) / 255;
}

/** Whether a colour is nearly black, and so would not show on a dark page. */
export const isDark = (colour: Rgba): boolean => rgbOf(colour).every((channel) => channel < DARK);

/** What a colour looks like when it is painted over another. */
export const paintOver = (colour: Rgba, ground: Colour): Colour =>
  alphaOf(colour) === 1 ? colour : mix(ground, colour, alphaOf(colour));

/** The mean of a gradient's stops, each of which is a CSS colour with an opacity. */
export function blendOf(stops: readonly (readonly [colour: string, opacity: number])[]): Rgba | undefined {
  const colours = stops.flatMap(([colour, opacity]) => parseColour(colour, opacity) ?? []);
  if (colours.length === 0) return undefined;
  const rgb = range(3).map((channel) => mean(colours.map((colour) => rgbOf(colour)[channel])));
  return withAlpha(rgb, (mean(colours.map(alphaByteOf)) / 255) * (colours.length / stops.length));
}
