import type { Spend } from "../../../../base/budget.ts";
import { median, sum } from "../../../../base/numbers.ts";
import { areaOf, type Box, heightOf, longSide, padded, widthOf } from "../../../../geometry/box.ts";
import { boxAround, lengthOf, type Point, type Ring, signedArea } from "../../../../geometry/polygon.ts";
import { type Region, ringsOf } from "../../../../model/sketch.ts";
import type { Gauge } from "../../../../read/linework/drawing.ts";
import { isRoughRectangle } from "../../../../read/linework/rough.ts";
import { cutRectilinear, isRectilinear } from "../../../rectilinear.ts";
import { nameRoles } from "../../roles.ts";
import type { Roles } from "../parts.ts";
import { boxOfEdges, colourOf, commonest, linesOf, wallOf, windowsOf } from "../regions.ts";
import { STRAYS } from "../subject.ts";
import { squared } from "./rectilinear.ts";
import { type Solid, solidsOf } from "./solids.ts";

const TIDINESS = {
  /** A drawing is one of blocks if all else in it comes to less than this share of them: by area, length or number. */
  untidy: 0.1,
  /** Each rectangle adds this much to that, up to twice as much in all: so many blocks are no accident. */
  leniency: 0.01,
};

/** Turns all that is built into regions. In a drawing that is mostly of blocks and rectilinear polygons, those are squared. */
export function cut(roles: Roles, gauge: Gauge, spend: Spend): { regions: Region[]; blocks?: Box[]; specks: Box[] } {
  const { size, pen } = gauge;
  const usual = median([size, ...[...roles.blocks, ...roles.solids].map(({ box }) => longSide(box))]);
  const smallest = Math.min((STRAYS.speck * size) / 2, STRAYS.speckShare * usual);
  const all = solidsOf(roles, gauge);
  // A square was drawn with care, and so may be smaller than any other shape.
  const isTiny = ({ box, rectangular }: Solid): boolean => longSide(box) < (rectangular ? smallest / 2 : smallest);
  const [tiny, solids] = [true, false].map((small) => all.filter((solid) => isTiny(solid) === small));
  const sticks = linesOf(roles.sticks, gauge);
  const specks = [...sticks.specks.map(boxOfEdges), ...tiny.map(({ box }) => box)];

  spend(roles.solids.length * roles.openings.size);
  const parts = [
    ...roles.blocks.map(({ points, box, width = pen, material, areas }) => {
      const wall: Region = { outline: points.slice(1), role: "wall", colour: areas[0] && colourOf(areas[0]), material };
      return { walls: [wall], block: blockOf([toOuterEdge(wall.outline, padded(box, width / 2), size)], wall) };
    }),
    ...solids.map((solid) => {
      const walls = solid.members.map((area) => wallOf(area, roles.openings));
      const isPlain = walls.every(({ colour }) => colour === walls[0].colour);
      const rings = solid.rectangular
        ? [toOuterEdge(solid.rings[0], padded(solid.box, pen / 2), size)]
        : squared(solid, gauge, spend);
      const material = commonest(solid.edges, "material");
      return { walls, block: rings && isPlain ? blockOf(rings, { ...walls[0], material }) : undefined };
    }),
  ];
  const freehand = parts.flatMap(({ walls, block }) => (block ? [] : walls));
  const blocks = parts.flatMap(({ block }) => block ?? []);
  const boxes = blocks.flatMap((block) =>
    isRectilinear(ringsOf(block)) ? cutRectilinear(ringsOf(block), spend) : boxAround(block.outline),
  );
  const others = [...freehand, ...windowsOf(roles.openings), ...sticks.lines, ...linesOf(roles.markings, gauge).lines];
  const regions = nameRoles([...parts.flatMap(({ walls, block }) => (block ? walls : [])), ...others]);

  const untidy =
    sum(freehand.map(({ outline }) => Math.abs(signedArea(outline)))) / sum(boxes.map(areaOf)) +
    sum(sticks.lines.map(({ outline }) => lengthOf(outline) / 2)) /
      sum(boxes.map((box) => 2 * (widthOf(box) + heightOf(box)))) +
    regions.filter(({ role }) => role === "wheel").length / boxes.length;
  return untidy < Math.min(TIDINESS.untidy + TIDINESS.leniency * (boxes.length - 2), 2 * TIDINESS.untidy)
    ? { regions: nameRoles([...blocks, ...others]), blocks: boxes, specks }
    : { regions, specks };
}

const blockOf = ([outline, ...holes]: readonly Ring[], wall: Region): Region => ({
  ...wall,
  outline,
  holes,
  role: "block",
});

/** A rough rectangle as it was drawn, stretched to fill a box. If that would not be known for one again, the box itself. */
function toOuterEdge(outline: Ring, box: Box, size: number): Ring {
  const own = boxAround(outline);
  const stretched = outline.map(
    ([x, y]): Point => [
      box.left + ((x - own.left) * widthOf(box)) / widthOf(own),
      box.bottom + ((y - own.bottom) * heightOf(box)) / heightOf(own),
    ],
  );
  if (!isRectilinear([stretched]) && isRoughRectangle(stretched, { size, pen: 0 })) return stretched;
  const { left, right, bottom, top } = box;
  // biome-ignore format: corners
  return [[left, bottom], [right, bottom], [right, top], [left, top]];
}
