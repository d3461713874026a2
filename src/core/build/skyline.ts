import { firstIndex } from "../search.ts";

/** A stretch of the upper surface. */
export interface Ledge {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  /** The part of its block that is over something firm, and so takes any load without tipping. */
  readonly firmLeft: number;
  readonly firmRight: number;
}

/** The upper surface of what has been built so far, from left to right. */
export class Skyline {
  private readonly ledges: Ledge[] = [
    { left: -Infinity, right: Infinity, top: 0, firmLeft: -Infinity, firmRight: Infinity },
  ];
  private readonly rounding: number;

  constructor(rounding: number) {
    this.rounding = rounding;
  }

  under(left: number, right: number): Ledge[] {
    return this.ledges.slice(...this.span(left + this.rounding, right - this.rounding));
  }

  /** The height at which something dropped between `left` and `right` comes to rest. */
  landing(left: number, right: number): number {
    return this.under(left, right).reduce((highest, { top }) => Math.max(highest, top), 0);
  }

  cover(ledge: Ledge): void {
    const [start, end] = this.span(ledge.left, ledge.right);
    const before = { ...this.ledges[start], right: ledge.left };
    const after = { ...this.ledges[end - 1], left: ledge.right };
    this.ledges.splice(start, end - start, ...[before, ledge, after].filter(({ left, right }) => left < right));
  }

  private span(left: number, right: number): [start: number, end: number] {
    return [
      firstIndex(this.ledges, (ledge) => ledge.right > left),
      firstIndex(this.ledges, (ledge) => ledge.left >= right),
    ];
  }
}
