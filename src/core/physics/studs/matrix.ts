/** A symmetric, positive definite matrix whose entries lie near the diagonal. Each row is kept from its first entry on. */
export class SkylineMatrix {
  private readonly firsts: readonly number[];
  /** The entry at (row, column) is at `starts[row] + column`. */
  private readonly starts: number[] = [];
  private readonly entries: Float64Array;

  /** `firsts` has the column of each row's first entry. */
  constructor(firsts: readonly number[]) {
    let size = 0;
    for (let row = 0; row < firsts.length; row++) {
      this.starts.push(size - firsts[row]);
      size += row - firsts[row] + 1;
    }
    this.firsts = firsts;
    this.entries = new Float64Array(size);
  }

  /** Adds to an entry and to its mirror image. */
  add(a: number, b: number, value: number): void {
    this.entries[this.starts[Math.max(a, b)] + Math.min(a, b)] += value;
  }

  /** Solves in place by Cholesky decomposition: `values` goes in as the right-hand side. The matrix is overwritten too. */
  solve(values: number[]): void {
    const { firsts, starts, entries } = this;
    for (let row = 0; row < firsts.length; row++) {
      const own = starts[row];
      for (let column = firsts[row]; column <= row; column++) {
        const other = starts[column];
        let rest = entries[own + column];
        for (let at = Math.max(firsts[row], firsts[column]); at < column; at++)
          rest -= entries[own + at] * entries[other + at];
        entries[own + column] = column < row ? rest / entries[other + column] : Math.sqrt(rest);
        values[row] =
          column < row ? values[row] - entries[own + column] * values[column] : values[row] / entries[own + row];
      }
    }
    for (let row = firsts.length - 1; row >= 0; row--) {
      values[row] /= entries[starts[row] + row];
      for (let column = firsts[row]; column < row; column++)
        values[column] -= entries[starts[row] + column] * values[row];
    }
  }
}
