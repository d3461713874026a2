import type { Colour } from "../colour.ts";

export interface StudColour {
  /** Its code in LDraw, which Rebrickable shares. */
  readonly ldraw: number;
  readonly name: string;
  readonly hex: Colour;
  readonly bricklink: number;
}

const colour = (ldraw: number, name: string, hex: Colour, bricklink: number): StudColour => ({
  ldraw,
  name,
  hex,
  bricklink,
});

export const GREY = colour(71, "light bluish grey", "#969696", 86);
export const CLEAR = colour(47, "clear", "#fcfcfc", 12);

/** The colours that most tubs of bricks contain come first. */
export const STUD_COLOURS: readonly StudColour[] = [
  colour(15, "white", "#f4f4f4", 1),
  colour(0, "black", "#1b2a34", 11),
  colour(4, "red", "#b40000", 5),
  colour(1, "blue", "#1e5aa8", 7),
  colour(14, "yellow", "#fac80a", 3),
  colour(2, "green", "#00852b", 6),
  GREY,
  colour(72, "dark bluish grey", "#646464", 85),
  colour(70, "reddish brown", "#5f3109", 88),
  colour(19, "tan", "#d7ba8c", 2),
  colour(25, "orange", "#d67923", 4),
  colour(27, "lime", "#a5ca18", 34),
  colour(10, "bright green", "#58ab41", 36),
  colour(288, "dark green", "#00451a", 80),
  colour(322, "medium azure", "#68c3e2", 156),
  colour(321, "dark azure", "#469bc3", 153),
  colour(73, "medium blue", "#7396c8", 42),
  colour(272, "dark blue", "#19325a", 63),
  colour(30, "medium lavender", "#a06eb9", 157),
  colour(85, "dark purple", "#441a91", 89),
  colour(26, "magenta", "#901f76", 71),
  colour(5, "dark pink", "#d3359d", 47),
  colour(29, "bright pink", "#ff9ecd", 104),
  colour(320, "dark red", "#720012", 59),
  colour(191, "bright light orange", "#fcac00", 110),
  colour(84, "medium nougat", "#aa7d55", 150),
  colour(28, "dark tan", "#897d62", 69),
  CLEAR,
];
