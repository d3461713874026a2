import { malformed } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { sum } from "../../base/numbers.ts";
import { type Box, boundsOf } from "../../geometry/box.ts";
import { boxAround, type Path, signedArea } from "../../geometry/polygon.ts";
import { FARTHEST } from "../../model/input.ts";
import type { Warning } from "../../model/sketch.ts";
import { BLACK, type Rgba } from "../colour.ts";
import { tooManyPoints } from "../points.ts";
import { type Affine, apply } from "./affine.ts";

/** In an app's file: far more than a drawing of the most rectangles has, with all that was deleted on the way. */
export const MOST_ELEMENTS = 50_000;

export interface Paint {
  readonly fill?: Rgba;
  readonly stroke?: Rgba;
  /** Of the stroke, in sketch units. */
  readonly width: number;
  /** Whether a line within a line makes a hole whichever way it runs. */
  readonly evenOdd?: boolean;
  /** Whether it takes away what was painted before, and adds nothing. */
  readonly erases?: boolean;
  /** It shows only where all of these let it. */
  readonly stencils?: readonly Stencil[];
}

/** One shape of a vector file, in sketch space. */
export interface Mark extends Paint {
  readonly lines: readonly Path[];
  /** As y is down here, its `bottom` is its least y. */
  readonly box: Box;
}

/** A clip or a mask. It lets paint through where its marks lie or, if it is inverted, everywhere else. */
export interface Stencil {
  readonly marks: readonly Mark[];
  readonly inverted: boolean;
  /** It lets nothing through outside this box. */
  readonly window: Box;
}

const EVERYWHERE: Box = { left: -Infinity, right: Infinity, bottom: -Infinity, top: Infinity };

export const stencilOf = (marks: readonly Mark[], inverted = false): Stencil => ({
  marks,
  inverted,
  window: inverted ? EVERYWHERE : boundsOf([boxAround([]), ...marks.map(paintedBox)]),
});

export function paintedBox({ box, stroke, width }: Mark): Box {
  const by = stroke ? width / 2 : 0;
  return { left: box.left - by, right: box.right + by, bottom: box.bottom - by, top: box.top + by };
}

export const withLines = (paint: Paint, lines: readonly Path[]): Mark => ({
  ...paint,
  lines,
  box: boxAround(lines.flat()),
});

/** Gathers what a vector file shows, from back to front, within the limits. */
export class DisplayList {
  readonly marks: Mark[] = [];
  readonly #leftOut = new Set<string>();
  readonly #unsupported = new Set<string>();
  #points = 0;

  add(outline: readonly Path[], placement: Affine, paint: Paint): void {
    this.#points += sum(outline.map((line) => line.length));
    if (this.#points > LIMITS.points) throw tooManyPoints();
    const fill = outline.some((line) => signedArea(line) !== 0) ? paint.fill : undefined;
    const lines = outline.filter((line) => line.length > 0).map((line) => line.map((point) => apply(placement, point)));
    if (lines.length === 0 || !(fill || paint.stroke)) return;
    const mark = withLines({ ...paint, fill }, lines);
    if (![...Object.values(mark.box), paint.width].every((value) => Math.abs(value) <= FARTHEST)) {
      throw malformed("invalid_sketch", `The drawing reaches beyond ±${FARTHEST}. Move it nearer to the origin.`);
    }
    this.marks.push(mark);
  }

  /** The marks that `draw` adds, which are then no part of the drawing. */
  capture(draw: () => void): Mark[] {
    const start = this.marks.length;
    draw();
    return this.marks.splice(start);
  }

  /** A stencil that lets paint through inside one outline. */
  clipTo(outline: Path, placement: Affine): Stencil {
    return stencilOf(this.capture(() => this.add([outline], placement, { fill: BLACK, width: 0 })));
  }

  /** Notes something that the file shows and that is no part of a building. */
  leaveOut(what: "text" | "pictures" | "arrows" | "references to other files" | "other elements"): void {
    this.#leftOut.add(what);
  }

  /** Notes a feature that may change what the file looks like, and that has no effect here. */
  warnUnsupported(feature: string): void {
    this.#unsupported.add(feature);
  }

  get warnings(): Warning[] {
    const naming = (opening: string, names: ReadonlySet<string>): Warning[] =>
      names.size > 0 ? [{ code: "content_ignored", detail: `${opening}: ${[...names].join(", ")}.` }] : [];
    return [
      ...naming("Only shapes and lines are read. Left out", this.#leftOut),
      ...naming("The drawing may look different from what was read. Not supported", this.#unsupported),
    ];
  }
}
