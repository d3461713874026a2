// The project's own JSON forms of a sketch.

import { LIMITS } from "../base/limits.ts";
import { sum } from "../base/numbers.ts";
import type { Colour } from "../model/colour.ts";
import { formsWith, pageOf, SKETCH_FORMS } from "../model/input.ts";
import type { Stroke } from "../model/media.ts";
import type { Polygon, Warning } from "../model/sketch.ts";
import { isColour, PAPER_WHITE, paintOver, parseColour } from "./colour.ts";
import {
  checkSketch,
  type Fields,
  fieldsOf,
  firstOf,
  invalidSketch,
  type Opened,
  pointList,
  tooManyPoints,
} from "./format.ts";

const SCHEMAS = { ...SKETCH_FORMS, ...formsWith(pointList) };
const FORMS = Object.keys(SCHEMAS) as (keyof typeof SCHEMAS)[];

/** A bare JSON array is read as a list of strokes. */
export function openBareStrokes(json: Fields): Opened | undefined {
  const isStrokes =
    Array.isArray(json) && (Array.isArray(json[0]) || "points" in fieldsOf(json[0]) || json.length === 0);
  return isStrokes ? { inner: { strokes: json } } : undefined;
}

export const noSketch = (fault = "holds no sketch"): Error =>
  invalidSketch(`The JSON ${fault}. Send a drawing app's own file, or an object with one of: ${FORMS.join(", ")}.`);

export function openOwnForm(json: Fields): Opened | undefined {
  const given = FORMS.filter((form) => json[form] != null);
  if (given.length === 0) return undefined;
  // A `sketch` that is sent back has both regions and rectangles, so `regions` is used only if no other form is given.
  const [form, other] = given.length > 1 ? given.filter((form) => form !== "regions") : given;
  if (other) throw noSketch(`has both ${form} and ${other}`);
  switch (form) {
    case "image":
      return { inner: checkSketch(SCHEMAS.image, json).image };
    case "rectangles":
      return checkSketch(SCHEMAS.rectangles, json);
    case "lines":
      return checkSketch(SCHEMAS.lines, json);
    case "polygons": {
      const { polygons } = checkSketch(SCHEMAS.polygons, json);
      checkPoints(polygons.flatMap(ringsOf));
      return { polygons };
    }
    case "regions": {
      const { regions, ...canvas } = checkSketch(SCHEMAS.regions, json);
      checkPoints(regions.flatMap(ringsOf));
      const wrong = regions.findIndex(hasWrongColour);
      if (wrong >= 0) throw invalidSketch(`regions[${wrong}].colour: Expected a CSS colour.`);
      return { regions: regions.map(coloured), page: pageOf(canvas) };
    }
    case "strokes": {
      const { strokes: sent, ...canvas } = checkSketch(SCHEMAS.strokes, json);
      // Version 2 of signature_pad has the colour on each point.
      const colourAt = (index: number): unknown => fieldsOf(firstOf(fieldsOf(json.strokes)[index])).color;
      const all = sent.map((stroke, index) =>
        "points" in stroke ? stroke : { points: stroke, color: colourAt(index) },
      );
      checkPoints(all.map(({ points }) => points));
      const strokes: Stroke[] = all.filter(({ points }) => points.length > 0).map(coloured);
      return { strokes, page: pageOf(canvas), warnings: all.some(hasWrongColour) ? [WRONG_COLOUR] : [] };
    }
  }
}

const WRONG_COLOUR: Warning = {
  code: "content_ignored",
  detail: 'Some strokes were read without their colour, which is not a CSS colour such as "#c83232" or "red".',
};

interface Coloured {
  readonly colour?: unknown;
  readonly color?: unknown;
}

const isCss = (value: unknown): value is string => typeof value === "string" && isColour(value);
const hasWrongColour = ({ colour, color }: Coloured): boolean => !isCss(colour ?? color ?? "");

function coloured<T extends Coloured>({ colour, color, ...rest }: T): Omit<T, keyof Coloured> & { colour?: Colour } {
  const written = colour ?? color;
  const paint = isCss(written) && parseColour(written);
  return paint ? { ...rest, colour: paintOver(paint, PAPER_WHITE) } : rest;
}

const ringsOf = ({ outline, holes = [] }: Polygon): (readonly unknown[])[] => [outline, ...holes];

function checkPoints(lines: readonly (readonly unknown[])[]): void {
  if (sum(lines.map((line) => line.length)) > LIMITS.points) throw tooManyPoints();
}
