import { groupBy } from "./lists.ts";
import { range } from "./numbers.ts";

/** Disjoint sets of the numbers from 0 up to a count. Each set is named by its smallest member. */
export class Partition {
  private readonly parents: number[];

  constructor(count: number) {
    this.parents = range(count);
  }

  find(member: number): number {
    const { parents } = this;
    let root = member;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** Joins the sets of two members, and returns the name of the union. */
  join(a: number, b: number): number {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
    return Math.min(first, second);
  }

  sets(): number[][] {
    return groupBy(range(this.parents.length), (member) => this.find(member));
  }
}
