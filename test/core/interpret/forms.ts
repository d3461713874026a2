import { readMedium } from "../../../src/core/interpret/index.ts";
import { readStrokes } from "../../../src/core/interpret/strokes.ts";
import { paint } from "../../support/pen.ts";

/** The two ways in which a drawing arrives. */
export const FORMS = {
  strokes: (strokes, page) => readStrokes(strokes, page),
  picture: (strokes, page) => readMedium({ picture: paint(strokes, page) }),
};

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
