// What any interpretation of a drawing gives, and how the chosen one becomes a Sketch.

import { overLimit, unbuildable } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { round } from "../base/numbers.ts";
import { type Box, longSide, rectangleOfBox } from "../geometry/box.ts";
import { boxAround, flipped, type Point } from "../geometry/polygon.ts";
import {
  extentOf,
  mapRings,
  type Reading,
  type Rectangle,
  type Region,
  type Sketch,
  type Warning,
} from "../model/sketch.ts";
import { type Cut, cutsOf } from "./cuts.ts";

/** What was found in a drawing, with y up. */
export interface Findings {
  /** The subject, from back to front. */
  readonly regions: readonly Region[];
  /** The subject's rectangles, if the drawing consists of blocks and rectilinear polygons. */
  readonly blocks?: readonly Box[];
  /** Points on the faint lines that were used in reading it, which are not among the literal drawing's marks. */
  readonly traces?: readonly Point[];
  readonly scenery?: readonly Region[];
  readonly rooms?: readonly Box[];
  readonly guessedRooms?: readonly Box[];
  readonly guessedBlocks?: readonly Box[];
  readonly strays?: readonly Box[];
}

export const NOTHING: Findings = { regions: [] };

/** Coordinates are rounded to this many digits of the drawing's size: far finer than any pen, and short in JSON. */
const DIGITS = 6;
/** More warnings of one kind than this would only bury the others. */
const MOST_WARNINGS = 20;

/**
 * Puts findings into sketch space, with a warning for each guess and for all that is left out. The rectangles follow
 * from the regions as they are reported, unless the `exact` ones are known.
 */
export function readingOf(
  findings: Findings,
  page: Pick<Sketch, "width" | "height" | "transform">,
  exact?: readonly Cut[],
): Reading {
  const { scenery = [], rooms = [], guessedRooms = [], guessedBlocks = [], strays = [] } = findings;
  const decimals = DIGITS - Math.ceil(Math.log10(longSide(extentOf(findings.regions))));
  const rounded = ({ outline, holes, role, colour, material }: Region): Region =>
    mapRings(
      { outline, ...(holes?.length && { holes }), role, ...(colour && { colour }), ...(material && { material }) },
      (ring) => ring.map(([x, y]) => [round(x, decimals), round(y, decimals)]),
    );
  const regions = Number.isFinite(decimals) ? findings.regions.map(rounded) : [];
  const cuts = exact ?? cutsOf(regions);
  if (cuts.length === 0)
    throw unbuildable(
      "nothing_drawn",
      "The sketch has no shape or line that is large enough to build. Draw an outline.",
    );
  if (cuts.length > LIMITS.rectangles)
    throw overLimit(
      "too_many_rectangles",
      `The sketch reads as ${cuts.length} rectangles, and the limit is ${LIMITS.rectangles}. Send a simpler one.`,
    );

  const place = (box: Box): Rectangle => {
    const [left, right, bottom, top] = [box.left, box.right, box.bottom, box.top].map((edge) => round(edge, decimals));
    const { x, y, width, height } = rectangleOfBox({ left, right, bottom, top });
    return { x, y, width: round(width, decimals), height: round(height, decimals) };
  };
  const warn = (boxes: readonly Box[], code: string, detail: string): Warning[] =>
    boxes.slice(0, MOST_WARNINGS).map((box) => ({ code, detail, place: place(box) }));

  return {
    sketch: {
      width: Math.max(0, page.width),
      height: Math.max(0, page.height),
      rectangles: cuts
        .map((cut) => ({ ...place(cut), ...(cut.material && { material: cut.material }) }))
        .filter(({ width, height }) => width > 0 && height > 0),
      regions: [...scenery.map(rounded), ...regions].map((region) => mapRings(region, flipped)),
      rooms: rooms.slice(0, LIMITS.rectangles).map(place),
      transform: page.transform,
    },
    warnings: [
      ...warn(
        guessedRooms,
        "room_guessed",
        "This area was read as an empty room. To have it built, scribble over it or move it from rooms to rectangles.",
      ),
      ...warn(
        guessedBlocks,
        "block_guessed",
        "This area was read as a block, but may be a room. To leave it empty, draw a small gap beside it.",
      ),
      ...warn(strays, "stray_mark", "This mark was left out, being small, or apart from the rest."),
      ...warn(
        scenery.map(({ outline }) => boxAround(outline)),
        "scenery_left_out",
        "This was read as scenery and left out. To have it built, ask for subject=all.",
      ),
    ],
  };
}
