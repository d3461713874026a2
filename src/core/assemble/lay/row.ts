// Every builder here lays a row of bricks in the same way: as the shortest path from its one end to its other.

/** A row to be laid, measured in whole steps. Its costs are in blocks, and Infinity forbids. */
export interface Row<Brick extends { readonly columns: number }> {
  readonly length: number;
  /** Narrowest first. Each takes `columns` steps. */
  readonly bricks: readonly Brick[];
  /** The most steps that a brick starting at `at` may take. By default, the rest of the row. */
  mostSteps?(at: number): number;
  /** What a brick costs at a place, apart from supporting it. */
  price(brick: Brick, at: number): number;
  /** The rule of support: what it costs to hold a brick there, after what is laid before it. Never negative. */
  support(brick: Brick, at: number, before: Prefix<Brick>): number;
  /** What it costs to leave one step bare. */
  gap?(at: number, before: Prefix<Brick>): number;
}

/** The start of a row, as a linked list that shares its tail with shorter ones. It ends in a brick or an empty step. */
export interface Prefix<Brick> {
  readonly end: number;
  readonly cost: number;
  readonly brick?: Brick;
  readonly before?: Prefix<Brick>;
}

/** The cheapest way to each place along a row, where there is one. */
export function layRow<Brick extends { readonly columns: number }>(row: Row<Brick>): (Prefix<Brick> | undefined)[] {
  const links = new Array<Prefix<Brick> | undefined>(row.length + 1).fill(undefined);
  links[0] = { end: 0, cost: 0, brick: undefined, before: undefined };
  for (let at = 0; at < row.length; at++) {
    const before = links[at];
    if (!before) continue;
    const bare = before.cost + (row.gap?.(at, before) ?? Infinity);
    if (bare < (links[at + 1]?.cost ?? Infinity)) links[at + 1] = { end: at + 1, cost: bare, brick: undefined, before };
    const last = Math.min(row.length, at + (row.mostSteps?.(at) ?? row.length));
    for (const brick of row.bricks) {
      const end = at + brick.columns;
      if (end > last) break;
      const toBeat = links[end]?.cost ?? Infinity;
      let cost = before.cost + row.price(brick, at);
      if (cost < toBeat) cost += row.support(brick, at, before);
      if (cost < toBeat) links[end] = { end, cost, brick, before };
    }
  }
  return links;
}

/** The bricks of a row from left to right, each with the place where it starts. */
export function bricksOf<Brick>(
  last: Prefix<Brick> | undefined,
): { brick: Brick; at: number; before: Prefix<Brick> }[] {
  const laid = [];
  for (let link = last; link?.before; link = link.before)
    if (link.brick) laid.push({ brick: link.brick, at: link.before.end, before: link.before });
  return laid.reverse();
}

/** The longest prefix, up to `link`, that ends in a brick. */
export function lastBrickOf<Brick>(link: Prefix<Brick> | undefined): Prefix<Brick> | undefined {
  return !link || link.brick ? link : lastBrickOf(link.before);
}
