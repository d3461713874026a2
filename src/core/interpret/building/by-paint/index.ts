import { boxAround, closed, flipped, type Point, type Ring, simplifyRing } from "../../../geometry/polygon.ts";
import { isOpening, type Region, redrawn, type SubjectChoice } from "../../../model/sketch.ts";
import type { Page } from "../../../read/ink/index.ts";
import { type Mask, sideOf } from "../../../read/mask.ts";
import { LINE, measureTones } from "../../../read/paint/tones.ts";
import {
  EDGE,
  extentIn,
  extentOfMarks,
  extentOnPage,
  inset,
  marksIn,
  onPage,
  resampled,
  type View,
  viewOf,
} from "../../../read/paint/view.ts";
import type { Findings } from "../../findings.ts";
import { nameRoles } from "../roles.ts";
import { sceneryAmong, squareness, thingOf } from "../scenery.ts";
import { findParts, PARTS } from "./parts.ts";
import { findSilhouette, meantAmong, SILHOUETTE, type Silhouette, solidityOf, withAttachments } from "./silhouette.ts";

/**
 * Reads a page by what its marks enclose and how that is coloured: first the whole of it coarsely, and then the subject
 * alone at its own scale. Gives nothing if they enclose nothing. `corner` is where the page lies in sketch space.
 */
export function readPaint(page: Page, subject: SubjectChoice, corner: Point = [0, 0]): Findings | undefined {
  const inSketch = (view: View, ring: Ring): Point[] =>
    ring.map((point) => {
      const [x, y] = onPage(view, point);
      return [corner[0] + x * page.cell, -corner[1] - y * page.cell];
    });
  const faint = page.faint();
  const overview = viewOf(extentOfMarks(page), SILHOUETTE.cells, Math.max(...SILHOUETTE.gaps) + SILHOUETTE.reach);
  const [marks, light] = [page.mask, faint].map((grey) => marksIn(overview, { ...page, grey }));
  const edges = extentIn(overview, page.edges);
  const meant = meantAmong(marks, light, edges);
  const silhouette = findSilhouette(marks, meant, edges);
  if (!silhouette) return undefined;

  const built = subjectOf(silhouette, subject);
  const extent = built.extent();
  const size = sideOf(extent);
  // Letters and stick figures are no stouter than the pen, and have no walls.
  if (built.shareIn(built.opened(Math.round(SILHOUETTE.stout * size))) < 0.5) return undefined;
  const closeUp = viewOf(extentOnPage(overview, extent), PARTS.cells, 2 * LINE + 2);
  const parts = findParts(resampled(built, overview, closeUp), measureTones(page, faint, closeUp), closeUp.width);
  // The edge of the paper shows as a line.
  const inner = marks.and(inset(marks, edges, EDGE / 2));
  const regions = nameRoles(parts.map((part) => redrawn(part, (ring) => inSketch(closeUp, ring))));
  const rest = inner
    .grown(SILHOUETTE.reach)
    .filled()
    .without(built.grown(4 * SILHOUETTE.reach));
  const traces: Point[] = [];
  meant.without(marks.grown(SILHOUETTE.reach)).eachCell((x, y) => traces.push([x + 0.5, y + 0.5]));
  return {
    regions,
    traces: inSketch(overview, traces),
    rooms: regions.filter(isOpening).map(({ outline }) => boxAround(outline)),
    scenery: (subject === "all" ? [] : rest.parts(SILHOUETTE.bodies, (SILHOUETTE.scenery * size) ** 2)).map(
      (part): Region => ({ outline: inSketch(overview, outlineOf(part)), role: "scenery" }),
    ),
  };
}

const outlineOf = (part: Mask): Ring => simplifyRing(part.outline(), PARTS.smoothing);

/** The main body, and the other things that are not scenery. */
function subjectOf(silhouette: Silhouette, subject: SubjectChoice): Mask {
  const { solid, cores } = silhouette;
  const main = withAttachments(silhouette);
  const others = solid.opened(SILHOUETTE.reach).without(main).touching(cores.without(main));
  if (subject === "all") return main.or(others);
  const things = [main, ...others.parts(SILHOUETTE.bodies, SILHOUETTE.peer * main.area())]
    .map((body) => ({ ...thingOf([closed(flipped(outlineOf(body)))]), body }))
    .filter((thing) => thing.body === main || Math.max(solidityOf(thing.body), squareness(thing)) > SILHOUETTE.smooth);
  // A cloud floats over a roof too, but a sail is joined on.
  const joined = solid.touching(main);
  const mayFloat = ({ body }: { body: Mask }): boolean => body.shareIn(joined) > 0;
  const scenery = sceneryAmong(things, things[0], mayFloat);
  return things.reduce((built, thing) => (scenery.includes(thing) ? built : built.or(thing.body)), main);
}
