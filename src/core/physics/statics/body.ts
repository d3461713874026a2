import type { Box } from "../../geometry/box.ts";
import { anticlockwise, boxAround, type Ring, sidesOf, signedArea } from "../../geometry/polygon.ts";
import { centroidOf, trapezoidsOf } from "../../geometry/solid.ts";

/** An edge of the support graph: `lower` is a direct supporter of `upper`. */
export interface Contact<B extends Body = Body> {
  readonly lower: B;
  readonly upper: B;
  /** The two level faces that meet: the bottom of one of the upper's `feet`, on the top of one of the lower's `seats`. */
  readonly foot: Box;
  readonly seat: Box;
  /** The weight that it passes down, and where along x. Set by the lever rule. */
  force: number;
  at: number;
}

/** A node of the support graph: a solid box, whose weight is its area. */
export class Body implements Box {
  readonly index: number;
  // A field that starts as undefined is never stored as a plain double, so each later write would allocate.
  left = NaN;
  right = NaN;
  bottom = NaN;
  top = NaN;
  /** Its contacts with its direct supporters, from the left, and with its direct supportees. */
  readonly supports: Contact<this>[] = [];
  readonly loads: Contact<this>[] = [];
  /** Its own weight with all that it carries, and where that meets its underside. Set by the lever rule. */
  burden = NaN;
  resultant = NaN;

  constructor({ left, right, bottom, top }: Box, index: number) {
    this.index = index;
    this.left = left;
    this.right = right;
    this.bottom = bottom;
    this.top = top;
  }

  // These getters repeat the helpers for boxes, which are megamorphic and so too slow for the search's loops.
  /** The x of its centre of mass. */
  get x(): number {
    return (this.left + this.right) / 2;
  }
  /** How far its centre of mass lies above its underside. */
  get massHeight(): number {
    return this.height / 2;
  }
  get width(): number {
    return this.right - this.left;
  }
  get height(): number {
    return this.top - this.bottom;
  }
  get weight(): number {
    return this.width * this.height;
  }
  /** The level faces that it can stand on, and those that others can stand on. */
  get feet(): readonly Box[] {
    return [this];
  }
  get seats(): readonly Box[] {
    return [this];
  }
  /** Boxes that cover it. */
  get cover(): readonly Box[] {
    return [this];
  }
}

/** A face that rises by less than this share of its length is level, as the base of the game's small circle is meant to be. */
const LEVEL = 1 / 50;

/** A body that is any simple polygon. Its edges are those of its bounding box. */
export class OutlinedBody extends Body {
  /** Contacts with bodies that in turn rest on this one, as a plank does in a slot. Only exact statics uses them. */
  readonly interlocks: Contact[] = [];
  readonly #outline: Ring;
  readonly #centroid: readonly [number, number];
  readonly #area: number;
  readonly #feet: Box[] = [];
  readonly #seats: Box[] = [];

  /** The ends of a level face may differ in height by `unevenness`. */
  constructor(outline: Ring, index: number, unevenness: number) {
    super(boxAround(outline), index);
    this.#outline = anticlockwise(outline);
    this.#centroid = centroidOf(outline);
    this.#area = signedArea(this.#outline);
    for (const side of sidesOf(this.#outline)) {
      const face = boxAround(side);
      if (face.top - face.bottom >= Math.min(unevenness, LEVEL * (face.right - face.left))) continue;
      (side[0][0] < side[1][0] ? this.#feet : this.#seats).push(face);
    }
  }

  override get x(): number {
    return this.#centroid[0];
  }
  override get massHeight(): number {
    return this.#centroid[1] - this.bottom;
  }
  override get weight(): number {
    return this.#area;
  }
  override get feet(): readonly Box[] {
    return this.#feet;
  }
  override get seats(): readonly Box[] {
    return this.#seats;
  }
  override get cover(): readonly Box[] {
    return trapezoidsOf(this.#outline).map(boxAround);
  }
}
