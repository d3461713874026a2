// How well a structure looks like its drawing, judged from the blocks alone.
import { mean, range } from "../../src/core/base/numbers.ts";
import { boundsOf, heightOf, widthOf } from "../../src/core/geometry/box.ts";
import { boxAround, distanceTo } from "../../src/core/geometry/polygon.ts";
import { cornersOf, edgesOf, stretchesAt } from "./invariants.ts";

/** Pixels along the drawing's longer side, and how many of them an edge may be off before it counts for nothing. */
const PIXELS = 80;
const REACH = 7;

/** What is seen at each pixel, by column, with the drawn blocks stretched over a box. Supports pass for air. */
function pictureOf(blocks, columns, rows) {
  const drawn = blocks.filter(({ source }) => source !== null);
  const frame = boundsOf(drawn.map(edgesOf));
  return range(columns).map((column) => {
    const x = frame.left + ((column + 0.501) * widthOf(frame)) / columns;
    const cuts = drawn.flatMap((block) => stretchesAt(cornersOf(block), x).map((cut) => [...cut, block]));
    return range(rows).map((row) => {
      const y = frame.top - ((row + 0.501) * heightOf(frame)) / rows;
      const block = cuts.find(([low, high]) => low <= y && y <= high)?.[2];
      return block && (block.colour ?? block.material);
    });
  });
}

/**
 * From 0 to 1: how near the pen comes to each edge that can be seen, and such an edge to each point of the pen's, whichever
 * is the worse. A structure of other proportions loses by as much.
 */
export function likenessOf(strokes, blocks) {
  const box = boxAround(strokes.flatMap(({ points }) => points));
  const zoom = PIXELS / Math.max(widthOf(box), heightOf(box));
  const pen = strokes.map(({ points }) => points.map(([x, y]) => [(x - box.left) * zoom, (y - box.bottom) * zoom]));
  const [columns, rows] = [widthOf(box), heightOf(box)].map((side) => Math.round(side * zoom));
  const picture = pictureOf(blocks, columns, rows);
  const edges = range(columns + 1).flatMap((x) =>
    range(rows + 1).flatMap((y) =>
      [picture[x - 1]?.[y], picture[x]?.[y - 1]].some((other) => other !== picture[x]?.[y]) ? [[x, y]] : [],
    ),
  );
  const nearness = (distances) => Math.max(0, 1 - (Math.min(...distances) / REACH) ** 2);
  const followed = mean(pen.flat().map(([x, y]) => nearness(edges.map(([a, b]) => Math.hypot(a - x, b - y)))));
  const meant = mean(edges.map((edge) => nearness(pen.map((line) => distanceTo(line, edge)))));
  const frame = boundsOf(blocks.filter(({ source }) => source !== null).map(edgesOf));
  const stretch = widthOf(frame) / heightOf(frame) / (columns / rows);
  return Math.min(followed, meant) * Math.min(stretch, 1 / stretch);
}
