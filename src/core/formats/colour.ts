import rgba from "color-rgba";
import { mean } from "../base/numbers.ts";
import type { Colour } from "../model/colour.ts";

/** A colour in one spelling: "#rrggbb", or "#rrggbbaa" if something shows through it. */
export type Tint = string;

export const WHITE: Colour = "#ffffff";
export const BLACK: Colour = "#000000";
/** Stands for a pattern, a picture or any other paint that is not worked out. */
export const UNKNOWN_PAINT: Tint = "#80808080";

/** In characters. No colour is written at greater length. */
const LONGEST = 100;
/** Out of 255: the black of drawing apps is a grey up to about this. */
const DARK = 80;
const FOR_LIGHT_THEME = /^light-dark\(\s*([#\w]+(?:\([^)]*\))?)/;

function channelsOf(text: string): readonly number[] {
  const written = text.slice(0, LONGEST).trim().toLowerCase();
  return written === "" || written === "none" ? [0, 0, 0, 0] : rgba(FOR_LIGHT_THEME.exec(written)?.[1] ?? written);
}

function spell([red, green, blue, alpha]: readonly number[]): Tint {
  const digits = [red, green, blue, 255 * alpha].map((channel) => Math.round(channel).toString(16).padStart(2, "0"));
  return `#${digits.slice(0, digits[3] === "ff" ? 3 : 4).join("")}`;
}

export const isColour = (text: string): boolean => channelsOf(text).length > 0;

/** Reads any CSS colour, and takes other text for black. Gives undefined for one that paints nothing. */
export function tintOf(text: string, opacity = 1): Tint | undefined {
  const [red = 0, green = 0, blue = 0, alpha = 1] = channelsOf(text);
  const tint = spell([red, green, blue, alpha * Math.min(1, Math.max(0, opacity))]);
  return alphaOf(tint) > 0 ? tint : undefined;
}

const byteOf = (tint: Tint, at: number): number => Number.parseInt(tint.slice(1 + 2 * at, 3 + 2 * at) || "ff", 16);

export const rgbOf = (tint: Tint): number[] => [0, 1, 2].map((at) => byteOf(tint, at));
export const alphaOf = (tint: Tint): number => byteOf(tint, 3) / 255;

/** From 0 to 1, by the weights that SVG's masks use. */
export const luminanceOf = (tint: Tint): number =>
  (0.2125 * byteOf(tint, 0) + 0.7154 * byteOf(tint, 1) + 0.0721 * byteOf(tint, 2)) / 255;

/** Whether it could not be seen on a dark page. */
export const isDark = (tint: Tint): boolean => rgbOf(tint).every((channel) => channel < DARK);

/** What a tint looks like on some ground. */
export function over(tint: Tint, ground: Colour): Colour {
  const alpha = alphaOf(tint);
  return alpha === 1 ? tint : spell([...rgbOf(tint).map((it, at) => alpha * it + (1 - alpha) * byteOf(ground, at)), 1]);
}

/** One tint to stand for the stops of a gradient, each of which is a CSS colour with an opacity. */
export function blendOf(stops: readonly (readonly [colour: string, opacity: number])[]): Tint | undefined {
  const tints = stops.flatMap(([colour, opacity]) => tintOf(colour, opacity) ?? []);
  if (tints.length === 0) return undefined;
  const [red, green, blue, alpha] = [0, 1, 2, 3].map((at) => mean(tints.map((tint) => byteOf(tint, at))));
  return spell([red, green, blue, (alpha / 255) * (tints.length / stops.length)]);
}
