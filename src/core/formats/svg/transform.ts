// SVG's and CSS's transforms. svgpath and transformation-matrix read only the plain SVG attribute: they ignore or
// refuse units, percentages, scaleY() and matrix3d().

import { radiansOf } from "../../base/numbers.ts";
import type { Point } from "../../geometry/polygon.ts";
import type { Rectangle } from "../../model/sketch.ts";
import {
  type Affine,
  aboutPoint,
  compose,
  NO_TRANSFORM,
  rotation,
  scaling,
  skewing,
  translation,
} from "../vector/affine.ts";
import { NUMBER } from "../vector/paths.ts";
import { parseLength } from "./shapes.ts";
import type { ComputedStyle } from "./style.ts";

const STEP = /([a-z][a-z3]*)\s*\(([^()]*)\)/g;
const VALUE = new RegExp(`${NUMBER.source}[a-z%]*`, "g");
/** Degrees in each unit. */
const ANGLES: Readonly<Record<string, number>> = { "": 1, deg: 1, turn: 360, grad: 0.9, rad: 180 / Math.PI };

const angleOf = (text = ""): number => radiansOf(Number.parseFloat(text) * ANGLES[/[a-z%]*$/.exec(text)?.[0] ?? ""]);
const factorOf = (text = ""): number => parseLength(text, 1);

/** One transform function. A 3D one is projected onto the page, so its effect on z is dropped. */
function stepOf(name: string, values: readonly string[], { width, height }: Rectangle): Affine | undefined {
  const [first, second, third] = values;
  const [x, y] = [(text = "0") => parseLength(text, width), (text = "0") => parseLength(text, height)];
  const at = (index: number): number => Number(values[index]);
  if (name === "matrix") return [at(0), at(1), at(2), at(3), at(4), at(5)];
  if (name === "matrix3d") return [at(0), at(1), at(4), at(5), at(12), at(13)];
  if (name === "translate" || name === "translate3d" || name === "translatex") return translation(x(first), y(second));
  if (name === "translatey") return translation(0, y(first));
  if (name === "scale" || name === "scale3d") return scaling(factorOf(first), factorOf(second ?? first));
  if (name === "scalex") return scaling(factorOf(first), 1);
  if (name === "scaley") return scaling(1, factorOf(first));
  if (name === "rotate" || name === "rotatez") return rotation(angleOf(first), [x(second), y(third)]);
  if (name === "rotatex") return scaling(1, Math.cos(angleOf(first)));
  if (name === "rotatey") return scaling(Math.cos(angleOf(first)), 1);
  if (name === "skew" || name === "skewx") return skewing(angleOf(first), angleOf(second ?? "0"));
  if (name === "skewy") return skewing(0, angleOf(first));
  return name === "translatez" || name === "scalez" ? NO_TRANSFORM : undefined;
}

const isSet = (value?: string): value is string => value !== undefined && value !== "" && value !== "none";

export const isTransformed = ({ transform, translate, rotate, scale }: ComputedStyle): boolean =>
  [transform, translate, rotate, scale].some(isSet);

/** All of an element's transforms as one, given the box that percentages refer to. Undefined if any cannot be read. */
export function transformOf(style: ComputedStyle, frame: Rectangle, origin: string): Affine | undefined {
  const singles = (["translate", "rotate", "scale"] as const).filter((name) => isSet(style[name]));
  const text = [...singles.map((name) => `${name}(${style[name]})`), isSet(style.transform) ? style.transform : ""]
    .join(" ")
    .toLowerCase();
  if (/[^\s,]/.test(text.replace(STEP, "")) || /^[xy]|\s/.test(style.rotate ?? "")) return undefined;
  const steps = Array.from(text.matchAll(STEP), ([, name, values]) => stepOf(name, values.match(VALUE) ?? [], frame));
  if (!steps.every((step) => step !== undefined)) return undefined;
  const whole = aboutPoint(originIn(frame, style["transform-origin"] ?? origin), compose(NO_TRANSFORM, ...steps));
  return whole.some(Number.isNaN) ? undefined : whole;
}

const PLACES = new Map(Object.entries({ left: "0%", top: "0%", center: "50%", right: "100%", bottom: "100%" }));

/** The point of a box that a `transform-origin` names. */
function originIn({ x, y, width, height }: Rectangle, text: string): Point {
  const [first, second = "center"] = text.trim().toLowerCase().split(/\s+/, 2);
  const [across, down] = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  const offset = (word: string, whole: number): number => parseLength(PLACES.get(word) ?? word, whole) || 0;
  return [x + offset(across, width), y + offset(down, height)];
}
