import type { Warning } from "../../model/sketch.ts";
import type { Extent } from "../mask.ts";
import type { Flat } from "./page.ts";
import type { Bitmap } from "./tiles.ts";
import { PATTERN, TILES } from "./tolerances.ts";

const PAGE_FILLED: Warning = {
  code: "page_filled",
  detail:
    "Nearly the whole page was read as drawn, so the paper may be built too. " +
    "Leave bare paper all round the drawing, and photograph it alone on a darker table.",
};

const NOT_A_DRAWING: Warning = {
  code: "not_a_drawing",
  detail:
    "This looks like a photograph of a scene, with no paper in it. " +
    "Draw the thing on plain paper and photograph that, or cut it out onto a transparent background.",
};

/** A drawing has paper round it. Warns of marks that leave none: a slab, or a scene that runs out of the frame. */
export function doubtsAbout({ width, height, grey: mask }: Bitmap, extent: Extent, kind: Flat["kind"]): Warning[] {
  if (kind === "cut-out") return [];
  const shareOf = (left: number, top: number, right: number, bottom: number): number => {
    const step = Math.ceil(Math.max(width, height) / TILES);
    let [marked, all] = [0, 0];
    for (let y = top; y < bottom; y += step)
      for (let x = left; x < right; x += step, all++) marked += mask[y * width + x];
    return marked / all;
  };
  const whole = shareOf(0, 0, width, height);
  const sides = [shareOf(0, 0, 1, height), shareOf(width - 1, 0, width, height), shareOf(0, height - 1, width, height)];
  if (kind === "photo" && whole > 1 / 3 && sides.every((share) => share > 1 / 3)) return [NOT_A_DRAWING];
  const isSlab =
    kind === "photo" && whole > 1 / 3 && shareOf(extent.left, extent.top, extent.right, extent.bottom) > PATTERN.whole;
  return isSlab || whole > PATTERN.whole ? [PAGE_FILLED] : [];
}
