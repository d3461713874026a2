import { greatest } from "../base/numbers.ts";
import { boxAround } from "../geometry/polygon.ts";
import type { Size } from "../geometry/size.ts";
import { IDENTITY, isOpening, type Reading, type Rectangle, type Region, type Subject } from "../model/sketch.ts";
import { isRoughRectangle } from "../read/linework/rough.ts";
import { extentOf, flipped, gapBetween, longSide, redrawn, shortSide } from "../read/plane.ts";
import type { Cut } from "./courses.ts";
import { layCourses } from "./courses.ts";
import { report } from "./findings.ts";

/** Rectangles need no reading: they come back as they were sent. */
export function readRectangles(rectangles: readonly Rectangle[]): Reading {
  const width = Math.max(0, greatest(rectangles.map(({ x, width }) => x + width)));
  const height = Math.max(0, greatest(rectangles.map(({ y, height }) => y + height)));
  return { sketch: { width, height, rectangles, rooms: [], transform: IDENTITY }, warnings: [] };
}

/** Regions come back as they were sent too, with the rectangles that follow from them. */
export function readRegions(sent: readonly Region[], page: Size | undefined, subject: Subject): Reading {
  const regions = subject === "all" ? sent.map(asSubject) : sent;
  const upright = regions.map((region) => redrawn(region, flipped));
  const [scenery, built] = [true, false].map((left) => upright.filter(({ role }) => (role === "scenery") === left));
  const [blocks, freehand] = [true, false].map((tidy) => built.filter(({ role }) => (role === "block") === tidy));
  const size = longSide(extentOf(built));
  const openings = built.filter(isOpening);
  const cuts = [
    ...blocks.flatMap((block) => cutBlock(block, openings, size)),
    ...(freehand.length > openings.length || blocks.length === 0 ? layCourses(freehand, size) : []),
  ].filter((cut) => shortSide(cut) > 0);
  const { right, top } = extentOf(regions);
  const { sketch, warnings } = report(
    { regions: [], cuts, scenery, rooms: openings.map(({ outline }) => boxAround(outline)) },
    { width: right, height: top, ...page, transform: IDENTITY },
  );
  return { sketch: { ...sketch, regions }, warnings };
}

/** A rough rectangle is its box. Any other block is a rectilinear polygon, which courses follow well. */
function cutBlock(block: Region, openings: readonly Region[], size: number): Cut[] {
  const box = boxAround(block.outline);
  const own = openings.filter(({ outline }) => gapBetween(box, boxAround(outline)) < 0);
  const isPlain = own.length === 0 && !block.holes?.length && isRoughRectangle(block.outline, { size, pen: 0 });
  return isPlain ? [{ ...box, material: block.material }] : layCourses([block, ...own], size);
}

const asSubject = (region: Region): Region => (region.role === "scenery" ? { ...region, role: "wall" } : region);
