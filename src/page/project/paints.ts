import { cheapest } from "../../core/base/lists.ts";
import { type Colour, contrast, rgbOf } from "../../core/model/colour.ts";
import { COLOURS } from "../../ui/views/pens.ts";

/** The colours that the page's toy blocks come in, by name: those of the pens, and a few more. */
export const PAINTS: Readonly<Record<string, Colour>> = {
  ...Object.fromEntries(Object.entries(COLOURS).map(([name, { colour }]) => [name.toLowerCase(), colour])),
  "light blue": "#9fdcf7",
  white: "#f6efdf",
  grey: "#a3a29d",
  black: "#3c4350",
  tan: "#e8bf94",
};

export const nameOfPaint = (colour: Colour): string =>
  cheapest(Object.keys(PAINTS), (name) => contrast(rgbOf(PAINTS[name]), rgbOf(colour))) ?? "";
