import { describe, expect, it } from "vitest";
import { buildStructure } from "../../../src/core/pipeline.ts";
import { BLOCKS_PAGE, drawBlocks, HANDS, LAYOUTS } from "../../support/blocks.ts";
import { DOODLES, drawDoodle, path } from "../../support/doodles.ts";
import { drawFigure, FIGURES } from "../../support/figures.ts";
import { createPen, paint, toPng } from "../../support/pen.ts";

const pen = createPen();

const DRAWINGS = {
  "two people": drawFigure(FIGURES["two people"], 0),
  cat: drawFigure(FIGURES.cat, 0),
  house: drawDoodle(DOODLES.house, 0),
  castle: drawDoodle(DOODLES.castle, 0),
  "a polygon with a hole": [
    pen.polygon(path("40,360 40,60 200,60 200,200 360,200 360,360")),
    pen.rectangle({ x: 90, y: 120, width: 60, height: 120 }),
  ],
  ...Object.fromEntries(
    Object.entries(LAYOUTS).map(([name, blocks]) => [name, drawBlocks(blocks, Object.keys(HANDS)[0], 0)]),
  ),
};

describe.each(
  Object.entries({
    strokes: (strokes) => ({ strokes: strokes.map(({ points }) => points) }),
    picture: (strokes) => toPng(paint(strokes, { ...BLOCKS_PAGE, height: Math.max(420, BLOCKS_PAGE.height) })),
  }),
)("regions read from %s build the same blocks when they are sent back", (_, input) => {
  it.each(Object.keys(DRAWINGS))("%s", async (name) => {
    const first = await buildStructure(await input(DRAWINGS[name]));
    const again = await buildStructure(JSON.parse(JSON.stringify({ regions: first.sketch.regions })));
    expect(again.sketch.rectangles).toEqual(first.sketch.rectangles);
    expect(again.structure.blocks).toEqual(first.structure.blocks);
  });
});
