import { unbuildable } from "../../errors.ts";
import { IDENTITY } from "../../sketch.ts";
import type { Ink, Picture } from "../media.ts";

/** Tells the ink of a picture from its paper. */
export function findInk({ width, height, grey, reduction }: Picture): Ink {
  const darkest = grey.reduce((a, b) => Math.min(a, b));
  const lightest = grey.reduce((a, b) => Math.max(a, b));
  if (lightest - darkest < 16) throw unbuildable("blank_page", "The picture shows no marks. Send one with a drawing.");
  const middle = (darkest + lightest) / 2;
  const lightPaper = grey[0] > middle;
  const mask = grey.map((level) => Number(level < middle === lightPaper));
  return { width, height, mask, cell: reduction, transform: IDENTITY };
}
