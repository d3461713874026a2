import { boxAround, closed, flipped, type Point, type Ring, simplifyRing } from "../../../geometry/polygon.ts";
import { isOpening, mapRings, type Region, type SubjectChoice } from "../../../model/sketch.ts";
import type { Page } from "../../../read/ink/index.ts";
import type { Mask } from "../../../read/mask.ts";
import { LINE, swatchesOf } from "../../../read/paint/swatches.ts";
import {
  EDGE,
  extentIn,
  extentOfMarks,
  extentOnPage,
  inSketchSpace,
  inset,
  marksIn,
  resampled,
  type View,
  viewOf,
} from "../../../read/paint/view.ts";
import { longSideOfExtent, middleOfCell } from "../../../read/runs.ts";
import type { Findings } from "../../findings.ts";
import { nameRoles } from "../roles.ts";
import { sceneryAmong, squareness, thingOf } from "../scenery.ts";
import { findParts, PARTS } from "./parts.ts";
import { denoised, findSilhouette, SILHOUETTE, type Silhouette, solidityOf, withAttachments } from "./silhouette.ts";

/**
 * Reads a page by what its marks enclose and how that is coloured: first the whole of it coarsely, and then the subject
 * alone at its own scale. Gives nothing if they enclose nothing. `corner` is where the page lies in sketch space.
 */
export function readPaint(page: Page, subject: SubjectChoice, corner: Point = [0, 0]): Findings | undefined {
  const inSketch = (view: View, ring: Ring): Point[] => inSketchSpace(ring, view, page.cell, corner);
  const faint = page.faint();
  const overview = viewOf(extentOfMarks(page), SILHOUETTE.cells, Math.max(...SILHOUETTE.gaps) + SILHOUETTE.reach);
  const [marks, light] = [page.mask, faint].map((grey) => marksIn(overview, { ...page, grey }));
  const edges = extentIn(overview, page.edges);
  const meant = denoised(marks, light, edges);
  const silhouette = findSilhouette(marks, meant, edges);
  if (!silhouette) return undefined;

  const built = subjectOf(silhouette, subject);
  const extent = built.extent();
  const size = longSideOfExtent(extent);
  // Letters and stick figures are no thicker than the pen, and have no walls.
  if (built.shareIn(built.open(Math.round(SILHOUETTE.thick * size))) < 0.5) return undefined;
  const closeUp = viewOf(extentOnPage(overview, extent), PARTS.cells, 2 * LINE + 2);
  const parts = findParts(resampled(built, overview, closeUp), swatchesOf(page, faint, closeUp), closeUp.width);
  // Leave out the page's margin, where the edge of the paper shows as a line.
  const inner = marks.and(inset(marks, edges, EDGE / 2));
  const regions = nameRoles(parts.map((part) => mapRings(part, (ring) => inSketch(closeUp, ring))));
  const rest = inner
    .dilate(SILHOUETTE.reach)
    .fillHoles()
    .without(built.dilate(4 * SILHOUETTE.reach));
  const traces = Array.from(meant.without(marks.dilate(SILHOUETTE.reach)).cells(), (at) =>
    middleOfCell(at, meant.width),
  );
  return {
    regions,
    traces: inSketch(overview, traces),
    rooms: regions.filter(isOpening).map(({ outline }) => boxAround(outline)),
    scenery: (subject === "all" ? [] : rest.components(SILHOUETTE.bodies, (SILHOUETTE.scenery * size) ** 2)).map(
      (part): Region => ({ outline: inSketch(overview, outlineOf(part)), role: "scenery" }),
    ),
  };
}

const outlineOf = (part: Mask): Ring => simplifyRing(part.outline(), PARTS.smoothing);

/** The main body, and the other things that are not scenery. */
function subjectOf(silhouette: Silhouette, subject: SubjectChoice): Mask {
  const { solid, cores } = silhouette;
  const main = withAttachments(silhouette);
  const others = solid.open(SILHOUETTE.reach).without(main).touching(cores.without(main));
  if (subject === "all") return main.or(others);
  const things = [main, ...others.components(SILHOUETTE.bodies, SILHOUETTE.peer * main.area())]
    .map((body) => ({ ...thingOf([closed(flipped(outlineOf(body)))]), body }))
    .filter((thing) => thing.body === main || Math.max(solidityOf(thing.body), squareness(thing)) > SILHOUETTE.smooth);
  // A cloud floats over a roof too, but a sail is joined on.
  const joined = solid.touching(main);
  const mayFloat = ({ body }: { body: Mask }): boolean => body.shareIn(joined) > 0;
  const scenery = sceneryAmong(things, things[0], mayFloat);
  return things.reduce((built, thing) => (scenery.includes(thing) ? built : built.or(thing.body)), main);
}
