import { cheapest } from "../../base/lists.ts";
import { fewestParts, type Sum } from "../masonry/sums.ts";
import { COST, POST, ROUNDING, STEPS } from "./tolerances.ts";

const NO_PLANKS: Sum = { total: 0, count: 0, part: -1 };

/** The paper's length discovery table: for every height, in cells, the fewest planks that make it. */
export class PostTable {
  readonly #sums: readonly (Sum | undefined)[];
  readonly #gap: number;

  /** A post that ends no more than `gap` short of a beam still carries it. */
  constructor(lengths: readonly number[], tallest: number, gap: number) {
    this.#sums = fewestParts(lengths, tallest + 2 * Math.max(...lengths), 1 / STEPS);
    this.#gap = gap;
  }

  /** The posts within tolerance of a height or, if the kit makes none, the nearest one. */
  near(height: number): Sum[] {
    const close = this.#between(height - POST.tolerance, height + POST.tolerance);
    const nearest =
      close.length > 0 ? undefined : cheapest(this.#sums, (sum) => Math.abs((sum?.total ?? Infinity) - height));
    return nearest ? [nearest] : close;
  }

  /** The post for a height that need not be met exactly, where each cell by which it misses costs `misfit`. */
  about(height: number, misfit: number): Sum {
    return cheapest(this.near(height), ({ count, total }) => count + misfit * Math.abs(total - height)) ?? NO_PLANKS;
  }

  /** The post that reaches a beam at this height or, failing that, the tallest that fits beneath it. */
  under(height: number): { post: Sum; cost: number } {
    const costOf = ({ count, total }: Sum): number => count + (COST.gap * (height - total)) / this.#gap;
    const post = cheapest(this.#between(height - this.#gap, height), costOf);
    if (post) return { post, cost: costOf(post) };
    return { post: this.#between(height - 1, height).at(-1) ?? NO_PLANKS, cost: COST.unmet };
  }

  #between(low: number, high: number): Sum[] {
    const sums = this.#sums.slice(Math.max(0, Math.floor(low * STEPS)), Math.max(0, Math.ceil(high * STEPS) + 1));
    return sums.filter((sum): sum is Sum => sum !== undefined && sum.total >= low && sum.total <= high + ROUNDING);
  }
}
