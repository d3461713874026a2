// The project's own JSON forms.
import type { ZodType } from "zod";
import { malformed } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { sum } from "../base/numbers.ts";
import { validate } from "../base/validate.ts";
import type { Colour } from "../model/colour.ts";
import { formsWith, pageOf, SKETCH_FORMS } from "../model/input.ts";
import type { Medium, Stroke } from "../model/media.ts";
import type { Polygon, Warning } from "../model/sketch.ts";
import { isColour, over, parseColour, WHITE } from "./colour.ts";
import { type Fields, type Format, fieldsOf, firstOf, type Wrapped } from "./format.ts";
import { pointList, tooManyPoints } from "./points.ts";

const SCHEMAS = { ...SKETCH_FORMS, ...formsWith(pointList) };
type Form = keyof typeof SCHEMAS;
const FORMS = Object.keys(SCHEMAS) as Form[];

/** A whole `sketch` has regions beside its rectangles, so they count only when they stand alone. */
function formsIn(json: Fields): Form[] {
  const forms = FORMS.filter((form) => json[form] != null);
  return forms.length > 1 ? forms.filter((form) => form !== "regions") : forms;
}

export const ownForms: Format<Fields> = { recognises: (json) => formsIn(json).length > 0, open: openForm };

/** A list with nothing round it holds strokes. */
export const bareStrokes: Format<Fields> = {
  recognises: (json) =>
    Array.isArray(json) && (Array.isArray(json[0]) || "points" in fieldsOf(json[0]) || json.length === 0),
  open: (strokes) => ({ inner: { strokes } }),
};

export const noSketch = (fault = "holds no sketch"): Error =>
  malformed(
    "invalid_sketch",
    `The JSON ${fault}. Send a drawing app's own file, or an object with one of: ${FORMS.join(", ")}.`,
  );

function openForm(json: Fields): Medium | Wrapped {
  const [form, other] = formsIn(json);
  if (other) throw noSketch(`has both ${form} and ${other}`);
  const check = <T>(schema: ZodType<T>): T => validate(schema, json, "invalid_sketch");
  switch (form) {
    case "image":
      return { inner: check(SCHEMAS.image).image };
    case "rectangles":
      return check(SCHEMAS.rectangles);
    case "lines":
      return check(SCHEMAS.lines);
    case "polygons": {
      const { polygons } = check(SCHEMAS.polygons);
      checkPoints(polygons.flatMap(ringsOf));
      return { polygons };
    }
    case "regions": {
      const { regions, ...canvas } = check(SCHEMAS.regions);
      checkPoints(regions.flatMap(ringsOf));
      const wrong = regions.findIndex(hasWrongColour);
      if (wrong >= 0) throw malformed("invalid_sketch", `regions[${wrong}].colour: Expected a CSS colour.`);
      return { regions: regions.map(coloured), page: pageOf(canvas) };
    }
    case "strokes": {
      const { strokes: sent, ...canvas } = check(SCHEMAS.strokes);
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
  const tint = isCss(written) && parseColour(written);
  return tint ? { ...rest, colour: over(tint, WHITE) } : rest;
}

const ringsOf = ({ outline, holes = [] }: Polygon): (readonly unknown[])[] => [outline, ...holes];

function checkPoints(lines: readonly (readonly unknown[])[]): void {
  if (sum(lines.map((line) => line.length)) > LIMITS.points) throw tooManyPoints();
}
