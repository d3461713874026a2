import { greatest } from "../base/numbers.ts";
import type { Size } from "../geometry/box.ts";
import { boxAround, flipped } from "../geometry/polygon.ts";
import {
  extentOf,
  IDENTITY,
  isOpening,
  type Reading,
  type Rectangle,
  type Region,
  redrawn,
  type SubjectChoice,
} from "../model/sketch.ts";
import { report } from "./findings.ts";

/** Rectangles need no reading: they come back as they were sent. */
export function readRectangles(rectangles: readonly Rectangle[]): Reading {
  const width = Math.max(0, greatest(rectangles.map(({ x, width }) => x + width)));
  const height = Math.max(0, greatest(rectangles.map(({ y, height }) => y + height)));
  return { sketch: { width, height, rectangles, rooms: [], transform: IDENTITY }, warnings: [] };
}

/** Regions come back as they were sent too, with the rectangles that follow from them. */
export function readRegions(sent: readonly Region[], page: Size | undefined, subject: SubjectChoice): Reading {
  const regions = subject === "all" ? sent.map(asSubject) : sent;
  const upright = regions.map((region) => redrawn(region, flipped));
  const [scenery, built] = [true, false].map((left) => upright.filter(({ role }) => (role === "scenery") === left));
  const { right, top } = extentOf(regions);
  const { sketch, warnings } = report(
    { regions: built, scenery, rooms: built.filter(isOpening).map(({ outline }) => boxAround(outline)) },
    { width: right, height: top, ...page, transform: IDENTITY },
  );
  return { sketch: { ...sketch, regions }, warnings };
}

const asSubject = (region: Region): Region => (region.role === "scenery" ? { ...region, role: "wall" } : region);
