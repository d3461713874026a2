// npm run illustrate: draws the samples, and makes the docs' pictures by running the pipeline on them.
import { writeFileSync } from "node:fs";
import { analyse, type Plan } from "../src/core/analyse/index.ts";
import { boundsOf, centreX, centreY, heightOf, widthOf } from "../src/core/geometry/box.ts";
import { boxAround, type Point } from "../src/core/geometry/polygon.ts";
import type { KitName } from "../src/core/model/kits.ts";
import type { Stroke } from "../src/core/model/media.ts";
import { buildLevel, buildStructure, renderReading, renderSvg } from "../src/library.ts";
import { EXAMPLES } from "../src/page/draw/examples.ts";
import { marksOfKind } from "../src/ui/drawing/drawing.ts";
import { FIGURES } from "../test/support/figures.ts";
import { createPen, paint, toPng } from "../test/support/pen.ts";

const PAGE = { width: 640, height: 520, penWidth: 3.5, ink: 40, paper: 250 };
const pen = createPen({ seed: 4, wobble: 1.5, overshoot: 3 });
const line = (...xys: number[]): Point[] => xys.flatMap((x, index) => (index % 2 === 0 ? [[x, xys[index + 1]]] : []));

// biome-ignore format: a storey to a line
const TEMPLE = [
  [72, 408, 74, 76], [226, 406, 76, 78], [340, 407, 75, 77], [492, 405, 76, 79],
  [92, 381, 198, 16], [352, 380, 200, 17],
  [108, 294, 36, 78], [240, 208, 17, 163], [386, 207, 16, 163], [498, 292, 37, 78],
  [220, 182, 202, 17],
  [272, 135, 17, 38], [353, 134, 16, 39],
  [240, 109, 162, 17],
  [302, 62, 38, 38],
].map(([x, y, width, height]) => pen.rectangle({ x, y, width, height }));

const HOUSE = [
  pen.polygon(line(150, 240, 490, 240, 490, 480, 150, 480)),
  pen.polyline(line(150, 240, 320, 60, 490, 240)),
  pen.polyline(line(205, 480, 205, 345, 280, 345, 280, 480)),
  pen.rectangle({ x: 350, y: 310, width: 80, height: 80 }),
];

const save = (path: string, content: string | Uint8Array): void =>
  writeFileSync(new URL(`../${path}`, import.meta.url), content);

/** Boxes coloured by shape group, with an edge of the support graph from each to its supporters. */
function planSvg({ boxes, rests, shapeGroups }: Plan): string {
  const { left, right, top } = boundsOf(boxes);
  const hueOf = (index: number): number => 47 * shapeGroups.findIndex((members) => members.includes(index));
  const centre = (index: number): string => `${centreX(boxes[index]).toFixed(2)} ${-centreY(boxes[index]).toFixed(2)}`;
  const pieces = boxes.map((box, index) => {
    const [x, y, width, height] = [box.left, -box.top, widthOf(box), heightOf(box)].map((value) => value.toFixed(2));
    return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="hsl(${hueOf(index)} 65% 78%)"/>`;
  });
  const edges = rests.map(({ lower, upper }) => `M${centre(upper)}${lower < 0 ? "V0.5" : `L${centre(lower)}`}`);
  const dots = boxes.map((_, index) => `M${centre(index)}h0`);
  const frame = [left - 1.5, -top - 1.5, right - left + 3, top + 3].map((value) => value.toFixed(2));
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${frame.join(" ")}"><title>The plan of the sketch</title>
<rect x="${frame[0]}" y="${frame[1]}" width="100%" height="100%" fill="#fff"/>${pieces.join("")}
<g fill="none" stroke="#333" stroke-linecap="round"><path stroke-width=".07" d="${edges.join("")}M${left} .5H${right.toFixed(2)}"/>
<path stroke-width=".35" d="${dots.join("")}"/></g></svg>`;
}

/** A drawing beside its structure. */
async function beforeAndAfter(strokes: Stroke[], kit: KitName): Promise<string> {
  const box = boxAround(strokes.flatMap(({ points }) => points));
  const view = [box.left - 20, box.bottom - 20, widthOf(box) + 40, heightOf(box) + 60].join(" ");
  const lines = strokes.map(
    ({ points, colour }) => `<polyline stroke="${colour ?? "#333"}" points="${points.join(" ")}"/>`,
  );
  const { structure } = await buildStructure({ strokes }, { kit });
  const built = renderSvg(structure).replace(
    /<svg[^>]*?(viewBox="[^"]*")[^>]*>/,
    '<svg x="290" width="310" height="260" preserveAspectRatio="xMidYMax" $1>',
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 260"><rect width="600" height="260" fill="#fff"/>
<svg y="10" width="280" height="245" viewBox="${view}" preserveAspectRatio="xMidYMax" fill="none" stroke-width="7" stroke-linecap="round" stroke-linejoin="round">${lines.join("")}</svg>${built}</svg>`;
}

const [{ drawing: cottage }] = EXAMPLES.filter(({ name }) => name === "House");
const outlines = marksOfKind(cottage.marks, "stroke").map(({ points, colour }) => ({ points, colour }));
save("docs/images/toy-house.svg", await beforeAndAfter(outlines, "toy"));

const PENS = {
  cat: () => "#333333",
  flower: (stroke: number) => ["#f5b800", ...Array(5).fill("#d9308f"), "#1f9138"][stroke],
};
for (const [name, penFor] of Object.entries(PENS)) {
  const strokes = FIGURES[name].map((points, stroke) => ({ points, colour: penFor(stroke) }));
  save(`docs/images/studs-${name}.svg`, await beforeAndAfter(strokes, "studs"));
}

const [temple, house] = [TEMPLE, HOUSE].map((strokes) => toPng(paint(strokes, PAGE)));
save("samples/temple.png", temple);
save("samples/house.png", house);

const { sketch } = await buildStructure(temple);
save("docs/images/reading.svg", await renderReading(house));
save("docs/images/plan.svg", planSvg(analyse(sketch.rectangles)));
save("docs/images/house.svg", renderSvg((await buildStructure(house, { kit: "toy" })).structure));
save("docs/images/level.svg", (await buildLevel(temple)).svg);
