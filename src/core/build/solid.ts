import { boundsOf, boxOfRectangle, heightOf, widthOf } from "../geometry/box.ts";
import type { Material } from "../material.ts";
import { clamp, range } from "../numbers.ts";
import type { Rectangle } from "../sketch.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Draft } from "./finish.ts";
import { Mason } from "./masonry.ts";

/** The grid's longer side, in kit thicknesses. A column this high and one wide still has the least margin. */
const GRID = 32;

/**
 * The last resort, which cannot fail: the drawing on a coarse grid of the kit's smallest block, with every cell
 * beneath a drawn one filled. Each block then lies wholly on another.
 */
export function buildSolid(
  rectangles: readonly Rectangle[],
  materials: readonly Material[],
  catalogue: Catalogue,
): Draft {
  const [course] = catalogue.courses;
  const { width } = course.bricks[0];
  const boxes = rectangles.map(boxOfRectangle);
  const bounds = boundsOf(boxes);
  const scale = Math.max(GRID * course.height, 4 * width) / Math.max(widthOf(bounds), heightOf(bounds));
  const cells = (from: number, to: number, size: number): number[] => {
    const first = Math.floor((from * scale) / size + 0.49);
    return range(clamp(Math.round((to * scale) / size) - first, 1, Infinity)).map((offset) => first + offset);
  };

  // Smaller rectangles are painted last, so that as many as possible keep a cell.
  const columns: (number | undefined)[][] = [];
  const area = (index: number): number => rectangles[index].width * rectangles[index].height;
  for (const index of range(boxes.length).sort((a, b) => area(b) - area(a))) {
    const { left, right, bottom, top } = boxes[index];
    const rows = cells(bottom - bounds.bottom, top - bounds.bottom, course.height);
    for (const column of cells(left - bounds.left, right - bounds.left, width)) {
      columns[column] ??= [];
      for (const row of rows) columns[column][row] = index;
    }
  }

  const mason = new Mason(catalogue);
  const shape = { width, courses: [course] };
  for (const [column, owners = []] of columns.entries()) {
    for (const owner of owners) {
      const material = materials[owner ?? owners.at(-1) ?? 0];
      mason.lay({ shape, x: column * width, material, source: owner ?? null });
    }
  }
  const detail =
    "No scale gave a structure that stands, so the drawing was built coarsely and filled in beneath. " +
    "Small rectangles may have no block. A higher effort, or sturdier supports in the drawing, may do better.";
  return { blocks: mason.blocks, warnings: [{ code: "simplified", detail }] };
}
