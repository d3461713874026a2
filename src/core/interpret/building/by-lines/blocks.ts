// Decides whether the solid areas are tidy blocks or a freehand building, and makes regions of them.

import type { Spend } from "../../../base/budget.ts";
import { median, sum } from "../../../base/numbers.ts";
import { areaOf, type Box, boundsOf, heightOf, longSide, padded, shortSide, widthOf } from "../../../geometry/box.ts";
import { areaWithin, boxAround, lengthOf, type Point, type Ring, ringOf } from "../../../geometry/polygon.ts";
import { type Region, ringsOf } from "../../../model/sketch.ts";
import { type Area, SCRAPS } from "../../../read/linework/areas.ts";
import type { Dimensions } from "../../../read/linework/drawing.ts";
import { type Face, touching, unite } from "../../../read/linework/graph/faces.ts";
import { isRoughRectangle, ROUGH } from "../../../read/linework/rough.ts";
import { cutRectilinear, isRectilinear } from "../../rectilinear.ts";
import { nameRoles } from "../roles.ts";
import type { Classified } from "./parts.ts";
import { boxOfEdges, colourOf, commonest, linesOf, wallOf, windowsOf } from "./regions.ts";
import { squaredFace } from "./squaring.ts";
import { STRAYS } from "./subject.ts";

const TIDINESS = {
  /** A drawing counts as blocks if its freehand area, loose lines and wheels, each relative to the blocks, sum to under this. */
  untidy: 0.1,
  /** Each rectangle after the second raises `untidy` by this, up to double, since many blocks are unlikely to be an accident. */
  leniency: 0.01,
};

/** Turns everything that is built into regions. If most are blocks and rectilinear polygons, those are squared up. */
export function regionsFor(
  roles: Classified,
  dimensions: Dimensions,
  spend: Spend,
): { regions: Region[]; blocks?: Box[]; specks: Box[] } {
  const { size, pen } = dimensions;
  const usual = median([size, ...[...roles.blocks, ...roles.solids].map(({ box }) => longSide(box))]);
  const smallest = Math.min((STRAYS.speck * size) / 2, STRAYS.speckShare * usual);
  const all = solidsOf(roles, dimensions);
  // A square was drawn with care, and so may be smaller than any other shape.
  const isTiny = ({ box, rectangular }: SolidArea): boolean => longSide(box) < (rectangular ? smallest / 2 : smallest);
  const [tiny, solids] = [true, false].map((small) => all.filter((solid) => isTiny(solid) === small));
  const sticks = linesOf(roles.sticks, dimensions);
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
        : squaredFace(solid, dimensions, spend);
      const material = commonest(solid.edges, "material");
      return { walls, block: rings && isPlain ? blockOf(rings, { ...walls[0], material }) : undefined };
    }),
  ];
  const freehand = parts.flatMap(({ walls, block }) => (block ? [] : walls));
  const blocks = parts.flatMap(({ block }) => block ?? []);
  const boxes = blocks.flatMap((block) =>
    isRectilinear(ringsOf(block)) ? cutRectilinear(ringsOf(block), spend) : boxAround(block.outline),
  );
  const others = [
    ...freehand,
    ...windowsOf(roles.openings),
    ...sticks.lines,
    ...linesOf(roles.markings, dimensions).lines,
  ];
  const regions = nameRoles([...parts.flatMap(({ walls, block }) => (block ? walls : [])), ...others]);

  const untidy =
    sum(freehand.map(({ outline }) => areaWithin(outline))) / sum(boxes.map(areaOf)) +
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

/** Stretches a rough rectangle to fill a box. Returns the box itself if the result would not be read as a rough rectangle. */
function toOuterEdge(outline: Ring, box: Box, size: number): Ring {
  const own = boxAround(outline);
  const stretched = outline.map(
    ([x, y]): Point => [
      box.left + ((x - own.left) * widthOf(box)) / widthOf(own),
      box.bottom + ((y - own.bottom) * heightOf(box)) / heightOf(own),
    ],
  );
  return !isRectilinear([stretched]) && isRoughRectangle(stretched, { size, pen: 0 }) ? stretched : ringOf(box);
}

const CLUSTERS = {
  /** Beside a slanted shape, a rectangle stays a block of its own if it fills this much of its box. */
  tidyFill: 0.85,
  /** If rectangles make up this share of a cluster's area, they all stay separate blocks. */
  tidyShare: 0.9,
  /** If the areas' boxes cover the cluster's this many times over, it is one retraced outline, and none stays separate. */
  tangled: 1.5,
};

/** One or more solid areas that are cut into rectangles as a single shape. */
interface SolidArea extends Face {
  readonly members: readonly Area[];
  readonly rectangular: boolean;
}

const isBlock = ({ rectangular, rings }: Area): boolean => rectangular && rings.length === 1;
const fillsBox = ({ area, box }: Area): boolean => area > CLUSTERS.tidyFill * areaOf(box);
const totalOf = (areas: readonly Area[]): number => sum(areas.map(({ area }) => area));

/** Keeps each rectangle as a block of its own, and merges the other solids that touch: a roof with its wall. */
function solidsOf({ solids }: Classified, dimensions: Dimensions): SolidArea[] {
  return touching(solids).flatMap((cluster) => {
    const tangled = isRetraced(cluster, dimensions);
    const tidy = totalOf(cluster.filter(isBlock)) > CLUSTERS.tidyShare * totalOf(cluster);
    const standsAlone = (area: Area): boolean => !tangled && isBlock(area) && (tidy || fillsBox(area));
    const blocks = cluster.filter(standsAlone).map((area) => {
      // The boxes of large, leaning neighbours would overlap. Cut as polygons, they meet halfway.
      const leans = !fillsBox(area) && shortSide(area.box) > ROUGH.small * dimensions.size;
      return { ...area, members: [area], rectangular: cluster.length === 1 || !leans };
    });
    const merged = touching(cluster.filter((area) => !standsAlone(area))).flatMap((members) =>
      unite(members).map((region) => ({
        ...region,
        members,
        rectangular: region.rings.length === 1 && isRoughRectangle(region.rings[0], dimensions),
      })),
    );
    return [...blocks, ...merged];
  });
}

/** Whether a cluster is one outline retraced many times: its faces' boxes overlap, or slivers surround a single wide face. */
function isRetraced(cluster: readonly Area[], { size }: Dimensions): boolean {
  const boxes = cluster.map(({ box }) => box);
  if (sum(boxes.map(areaOf)) > CLUSTERS.tangled * areaOf(boundsOf(boxes))) return true;
  const slivers = sum(cluster.map(({ faces }) => faces.length - 1));
  const wide = cluster.filter(({ thickness }) => thickness > SCRAPS.plank * size);
  return slivers >= SCRAPS.scribble && wide.length === 1;
}
