// What every vector format is first turned into: a display list of filled and stroked shapes.

import { countUpTo } from "../../base/budget.ts";
import { LIMITS } from "../../base/limits.ts";
import { sum } from "../../base/numbers.ts";
import { type Box, boundsOf, padded } from "../../geometry/box.ts";
import { boxAround, type Path, signedArea } from "../../geometry/polygon.ts";
import { MOST_COORDINATE } from "../../model/input.ts";
import type { Warning } from "../../model/sketch.ts";
import { BLACK, type Rgba } from "../colour.ts";
import { invalidSketch, tooManyPoints } from "../format.ts";
import { type Affine, apply, NO_TRANSFORM } from "./affine.ts";

/** The limit on the elements in a drawing app's file, which may also list deleted ones. */
export const MOST_ELEMENTS = 50_000;

export interface Paint {
  readonly fill?: Rgba;
  readonly stroke?: Rgba;
  /** Of the stroke, in sketch units. */
  readonly width: number;
  /** Whether the fill rule is even-odd rather than nonzero. */
  readonly evenOdd?: boolean;
  /** Whether the mark erases what was painted before it, instead of painting. */
  readonly erases?: boolean;
  /** The mark shows only where all of these let paint through. */
  readonly stencils?: readonly Stencil[];
}

/** One shape of a vector file, in sketch space. */
export interface Mark extends Paint {
  readonly lines: readonly Path[];
  /** Since y runs down here, the box's `bottom` is its least y, which is the top on screen. */
  readonly box: Box;
}

/** A clip or a mask. It lets paint through where its marks lie or, if it is inverted, everywhere else. */
export interface Stencil {
  readonly marks: readonly Mark[];
  readonly inverted: boolean;
  /** It lets nothing through outside this box. */
  readonly extent: Box;
}

/** What a shape inherits from the groups around it. */
export interface GraphicsState {
  readonly placement: Affine;
  readonly opacity: number;
  readonly stencils: readonly Stencil[];
}

export const INITIAL_STATE: GraphicsState = { placement: NO_TRANSFORM, opacity: 1, stencils: [] };

const EVERYWHERE: Box = { left: -Infinity, right: Infinity, bottom: -Infinity, top: Infinity };

export const stencilOf = (marks: readonly Mark[], inverted = false): Stencil => ({
  marks,
  inverted,
  extent: inverted ? EVERYWHERE : boundsOf([boxAround([]), ...marks.map(paintedBox)]),
});

export const paintedBox = ({ box, stroke, width }: Mark): Box => padded(box, stroke ? width / 2 : 0);
export const boundsOfMarks = (marks: readonly Mark[]): Box => boundsOf(marks.map(({ box }) => box));
export const fillOnly = (mark: Mark): Mark => ({ ...mark, stroke: undefined });
export const strokeOnly = (mark: Mark): Mark => ({ ...mark, fill: undefined });

export const paintsOf = ({ fill, stroke, erases }: Mark): Rgba[] => (erases ? [] : [fill ?? [], stroke ?? []].flat());

export const withLines = (paint: Paint, lines: readonly Path[]): Mark => ({
  ...paint,
  lines,
  box: boxAround(lines.flat()),
});

/** What a warning calls the kinds of element that are not read. */
const LEFT_OUT = new Map(
  Object.entries({ text: "text", arrow: "arrows", image: "pictures", "external link": "references to other files" }),
);

/** Gathers what a vector file shows, from back to front, within the limits. */
export class DisplayList {
  readonly marks: Mark[] = [];
  readonly #leftOut = new Set<string>();
  readonly #unsupported = new Set<string>();
  readonly #otherWarnings: Warning[] = [];
  readonly #countPoints = countUpTo(LIMITS.points, tooManyPoints);

  add(outline: readonly Path[], placement: Affine, paint: Paint): void {
    this.#countPoints(sum(outline.map((line) => line.length)));
    const fill = outline.some((line) => signedArea(line) !== 0) ? paint.fill : undefined;
    const lines = outline.filter((line) => line.length > 0).map((line) => line.map((point) => apply(placement, point)));
    if (lines.length === 0 || !(fill || paint.stroke)) return;
    const mark = withLines({ ...paint, fill }, lines);
    if (![...Object.values(mark.box), paint.width].every((value) => Math.abs(value) <= MOST_COORDINATE)) {
      throw invalidSketch(`The drawing reaches beyond ±${MOST_COORDINATE}. Move it nearer to the origin.`);
    }
    this.marks.push(mark);
  }

  /** Takes the marks that `draw` adds out of the list again, and returns them. */
  capture(draw: () => void): Mark[] {
    const start = this.marks.length;
    draw();
    return this.marks.splice(start);
  }

  /** A stencil that lets paint through inside one outline. */
  clipTo(outline: Path, placement: Affine): Stencil {
    return stencilOf(this.capture(() => this.add([outline], placement, { fill: BLACK, width: 0 })));
  }

  /** Records, for a warning, a kind of element that the file shows but that is not built, such as text. */
  leaveOut(kind: string): void {
    this.#leftOut.add(LEFT_OUT.get(kind) ?? "other elements");
  }

  /** Records, for a warning, a feature that may change how the file looks but that we ignore. */
  warnUnsupported(feature: string): void {
    this.#unsupported.add(feature);
  }

  warn(code: string, detail: string): void {
    this.#otherWarnings.push({ code, detail });
  }

  get warnings(): Warning[] {
    const naming = (opening: string, names: ReadonlySet<string>): Warning[] =>
      names.size > 0 ? [{ code: "content_ignored", detail: `${opening}: ${[...names].join(", ")}.` }] : [];
    return [
      ...naming("Only shapes and lines are read. Left out", this.#leftOut),
      ...naming("The drawing may look different from what was read. Not supported", this.#unsupported),
      ...this.#otherWarnings,
    ];
  }
}
