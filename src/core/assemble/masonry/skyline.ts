import { firstIndex } from "../../base/lists.ts";

/** A stretch of the upper surface. */
export interface Ledge {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  /** The part of its block that is over something firm, and so takes any load without tipping. */
  readonly firmLeft: number;
  readonly firmRight: number;
}

const part = ({ top, firmLeft, firmRight }: Ledge, left: number, right: number): Ledge => ({
  left,
  right,
  top,
  firmLeft,
  firmRight,
});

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
    const [start, end] = this.span(left + this.rounding, right - this.rounding);
    let highest = 0;
    for (let index = start; index < end; index++) highest = Math.max(highest, this.ledges[index].top);
    return highest;
  }

  cover(ledge: Ledge): void {
    const [start, end] = this.span(ledge.left, ledge.right);
    const before = part(this.ledges[start], this.ledges[start].left, ledge.left);
    const after = part(this.ledges[end - 1], ledge.right, this.ledges[end - 1].right);
    this.ledges.splice(start, end - start, ...[before, ledge, after].filter(({ left, right }) => left < right));
  }

  private span(left: number, right: number): [start: number, end: number] {
    return [
      firstIndex(this.ledges, (ledge) => ledge.right > left),
      firstIndex(this.ledges, (ledge) => ledge.left >= right),
    ];
  }
}
