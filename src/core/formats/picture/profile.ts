// Colour profiles of one curve for each channel and a matrix (ICC.1:2022, annex F), and PNG's chunks that say the same.
// The `icc` package reads no curves, and Little CMS would add 316 kB of WebAssembly for these few formulas.

import { clamp, range, sum } from "../../base/numbers.ts";
import type { Picture } from "../../model/media.ts";
import { dataView, tagAt } from "./bytes.ts";

/** A transfer function, from an encoded level to linear light, both from 0 to 1. */
type Curve = (level: number) => number;
type Rows = readonly (readonly number[])[];

export interface ColourProfile {
  /** For red, green and blue. */
  readonly curves: readonly Curve[];
  /** From linear light in the file's primaries to sRGB's. */
  readonly matrix: Rows;
}

const SAME_PRIMARIES: Rows = range(3).map((row) => range(3).map((column) => Number(row === column)));
const FROM_XYZ_D50: Rows = [
  [3.1339, -1.6169, -0.4906],
  [-0.9788, 1.9161, 0.0335],
  [0.0719, -0.229, 1.4052],
];
const FROM_DISPLAY_P3: Rows = [
  [1.2249, -0.2249, 0],
  [-0.0421, 1.0421, 0],
  [-0.0196, -0.0786, 1.0982],
];

const srgbCurve: Curve = (level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
const srgbLevel: Curve = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

/** PNG's gAMA: the power to which light was raised. Writers give 1 / 2.2 when they mean sRGB. */
export const profileOfGamma = (gamma: number): ColourProfile | undefined =>
  gamma > 0.1 && gamma < 10 && Math.abs(2.2 * gamma - 1) > 0.05
    ? { curves: Array(3).fill((level: number) => level ** (1 / gamma)), matrix: SAME_PRIMARIES }
    : undefined;

/** PNG's cICP, by the numbers of ITU-T H.273. */
export function profileOfCodes([primaries, transfer]: Uint8Array): ColourProfile | undefined {
  const matrix = { 1: SAME_PRIMARIES, 12: FROM_DISPLAY_P3 }[primaries];
  const curve = { 8: (level: number) => level, 13: srgbCurve }[transfer];
  return matrix && curve && { curves: [curve, curve, curve], matrix };
}

const [COLOUR_SPACE, TAG_TABLE, TAG_BYTES, MOST_TAGS] = [16, 128, 12, 100];

/** Undefined if the profile is damaged or made of look-up tables. The picture is then taken as sRGB. */
export function profileOfIcc(bytes: Uint8Array): ColourProfile | undefined {
  try {
    const view = dataView(bytes);
    const entries = range(Math.min(MOST_TAGS, view.getUint32(TAG_TABLE))).map((tag) => TAG_TABLE + 4 + TAG_BYTES * tag);
    const tags = new Map(entries.map((at) => [tagAt(bytes, at), bytes.subarray(view.getUint32(at + 4))]));
    const tag = (name: string): Uint8Array => tags.get(name) ?? new Uint8Array();
    const space = tagAt(bytes, COLOUR_SPACE);
    if (space === "GRAY") return { curves: Array(3).fill(curveOf(tag("kTRC"))), matrix: SAME_PRIMARIES };
    if (space !== "RGB ") return undefined;
    const primaries = [..."rgb"].map((name) => range(3).map((axis) => fixedAt(tag(`${name}XYZ`), 8 + 4 * axis)));
    return {
      curves: [..."rgb"].map((name) => curveOf(tag(`${name}TRC`))),
      matrix: FROM_XYZ_D50.map((row) => primaries.map((xyz) => sum(xyz.map((value, axis) => value * row[axis])))),
    };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const fixedAt = (bytes: Uint8Array, at: number): number => dataView(bytes).getInt32(at) / 65536;

/** Throws a RangeError if the tag is cut off. */
function curveOf(tag: Uint8Array): Curve {
  const view = dataView(tag);
  if (tagAt(tag, 0) === "para") {
    const kind = view.getUint16(8);
    const [g, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = range([1, 3, 4, 5, 7][kind] ?? 1).map((index) =>
      fixedAt(tag, 12 + 4 * index),
    );
    const power: Curve = (level) => Math.max(0, a * level + b) ** g;
    return kind < 3 ? (level) => power(level) + c : (level) => (level < d ? c * level + f : power(level) + e);
  }
  const count = view.getUint32(8);
  if (count < 2) {
    const gamma = count === 0 ? 1 : view.getUint16(12) / 256;
    return (level) => level ** gamma;
  }
  const table = range(256).map((level) => view.getUint16(12 + 2 * Math.round((level * (count - 1)) / 255)) / 65535);
  return (level) => table[Math.round(255 * level)];
}

/** Linear light is held in 12 bits, which is enough to tell the darkest levels apart. */
const STEPS = 4095;

/** The same picture in sRGB. */
export function inSrgb(picture: Picture, { curves, matrix }: ColourProfile): Picture {
  const levels = Uint8Array.from(range(STEPS + 1), (step) => 255 * srgbLevel(step / STEPS) + 0.5);
  const lights = curves.map((curve) =>
    Int32Array.from(range(256), (level) => STEPS * clamp(curve(level / 255), 0, 1) + 0.5),
  );
  const isSrgb =
    matrix.every((row, to) => row.every((weight, from) => Math.abs(weight - SAME_PRIMARIES[to][from]) < 0.01)) &&
    lights.every((light) => light.every((step, level) => Math.abs(levels[step] - level) <= 2));
  if (isSrgb) return picture;

  const [reds, greens, blues] = lights;
  const grey = picture.grey.map((level) => levels[greens[level]]);
  if (!picture.colours) return { ...picture, grey };
  const { width, height, rgb: from } = picture.colours;
  const rgb = new Uint8Array(from.length);
  matrix.forEach((row, channel) => {
    const [ofRed, ofGreen, ofBlue] = row.map((weight) => Math.round(4096 * weight));
    for (let at = 0; at < rgb.length; at += 3) {
      const light =
        (ofRed * reds[from[at]] + ofGreen * greens[from[at + 1]] + ofBlue * blues[from[at + 2]] + 2048) >> 12;
      rgb[at + channel] = levels[clamp(light, 0, STEPS)];
    }
  });
  return { ...picture, grey, colours: { width, height, rgb } };
}
