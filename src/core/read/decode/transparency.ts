import type { Picture } from "../media.ts";

/** A cell less opaque than this, of 255, counts as bare: its colour is mostly rounding. */
const FAINTEST = 8;

/**
 * The paper that a partly transparent picture was drawn for, given as it looks on black. Light paint that borders on
 * bare canvas is a light pen, unless there is enough dark paint to show that it is only a fill or a page.
 */
export function paperBehind({ width, grey }: Picture, clear: Uint8Array): "white" | "black" {
  const isBare = (cell: number): boolean => cell >= 0 && cell < clear.length && clear[cell] > 255 - FAINTEST;
  let dark = 0;
  let lightRim = 0;
  for (let cell = 0; cell < grey.length; cell++) {
    if (isBare(cell)) continue;
    if (2 * grey[cell] < 255 - clear[cell]) dark++;
    else if (isBare(cell - 1) || isBare(cell + 1) || isBare(cell - width) || isBare(cell + width)) lightRim++;
  }
  return 2 * dark >= lightRim ? "white" : "black";
}
