// Searches for forces that balance a studded model and strain no joint too far. Any such forces prove that it holds.

import { clamp, range } from "../../base/numbers.ts";
import { type Piece, turnedShapeOf } from "../../model/studs/piece.ts";
import { Clamp } from "./clamp.ts";
import { Cycle } from "./cycle.ts";
import { type Joint, TABLE, tableJointOf } from "./joints.ts";
import { Load } from "./load.ts";
import { alongModel, springForces } from "./springs.ts";

/** Sweeping stops after `most` sweeps, or after `idle` in a row that each cut the excess by less than the share `gain`. */
const SWEEPS = { most: 30, idle: 4, gain: 0.03 };
/** Sweeps aim below the limit, so that it is met and not just approached: by `share` at first, and by less each time. */
const UNDERSHOOT = { share: 0.6, halvedAfter: 5 };
/** A strain that no joint reaches. */
const NO_LIMIT = 1000;

/** A piece, or the table, which is the root of a spanning tree. */
class Node {
  readonly load = new Load();
  readonly edges: Edge[] = [];
  /** The tree edge to its parent. */
  edge: Edge | undefined = undefined;
  parent: Node = this;
  depth = 0;
  /** The nearest node toward the root, itself included, whose edge is over its aim. */
  overloaded: Node = this;
}

interface Edge {
  readonly clamp: Clamp;
  readonly upper: Node;
  readonly lower: Node;
}

/**
 * Forces that balance every piece added so far.
 * Weight is first passed down. If that strains a joint, springs share it out, and force is then moved round the cycles.
 */
export class Forces {
  /** Of every joint and foot among the pieces added so far. */
  readonly clamps: Clamp[] = [];
  private readonly pieces: readonly Piece[];
  private readonly jointsAt: Joint[][];
  private readonly table = new Node();
  private readonly nodes: (Node | undefined)[];
  private readonly added: Node[] = [];
  private readonly edges: Edge[] = [];
  /** Parents come before their children. */
  private tree: Node[] = [];
  /** The pieces in the order of `alongModel`. Set once springs have been needed. */
  private sorted?: readonly number[];
  private readonly cycle = new Cycle();

  constructor(pieces: readonly Piece[], joints: readonly Joint[]) {
    this.pieces = pieces;
    this.nodes = pieces.map(() => undefined);
    this.jointsAt = pieces.map(({ y }, index) => (y === 0 ? [tableJointOf(pieces, index)] : []));
    for (const joint of joints) {
      this.jointsAt[joint.lower].push(joint);
      this.jointsAt[joint.upper].push(joint);
    }
  }

  /** Adds a piece that lies on the table or is joined to an earlier one. */
  add(index: number): void {
    const { pieces, nodes, table } = this;
    const piece = pieces[index];
    const node = new Node();
    nodes[index] = node;
    this.added.push(node);
    node.load.take(
      piece.part.grams,
      piece.x + turnedShapeOf(piece).width / 2,
      piece.z + turnedShapeOf(piece).depth / 2,
    );
    for (const joint of this.jointsAt[index]) {
      const upper = nodes[joint.upper];
      const lower = joint.lower === TABLE ? table : nodes[joint.lower];
      if (!upper || !lower) continue;
      const edge = { clamp: new Clamp(joint, pieces[joint.upper]), upper, lower };
      this.clamps.push(edge.clamp);
      this.edges.push(edge);
      upper.edges.push(edge);
      lower.edges.push(edge);
      if (upper === node) node.load.restOn(edge.clamp, 1, lower === table ? undefined : lower.load);
      else node.load.restOn(edge.clamp, -1, upper.load);
    }
  }

  private graft(node: Node, edge: Edge): void {
    node.edge = edge;
    node.parent = edge.upper === node ? edge.lower : edge.upper;
    node.depth = node.parent.depth + 1;
    this.tree.push(node);
  }

  /**
   * Balances the pieces, and says whether it found a way that strains no joint beyond `limit` and lifts no foot.
   * It gives up early if springs leave a joint strained beyond `hopeless`.
   */
  balance(limit: number, hopeless = Infinity): boolean {
    this.passDown();
    if (this.excess(limit) === 0) return true;
    // After a few more pieces, relaxing the last forces is usually enough, with no need to solve the springs again.
    if (this.sorted && this.relax(limit)) return true;
    this.spring();
    if (this.clamps.some(({ grip, need }) => grip > 0 && need > hopeless * grip)) return false;
    if (this.relax(limit)) return true;
    // A foot that pulls by the least amount spoils the whole proof, so the last sweeps ease the feet alone.
    this.relax(NO_LIMIT);
    return this.excess(limit) === 0;
  }

  private passDown(): void {
    for (let at = this.added.length - 1; at >= 0; at--) this.added[at].load.passOn();
  }

  /** Starts again from the forces of springs. What they leave unbalanced is passed down like any other load. */
  private spring(): void {
    this.sorted ??= alongModel(this.pieces);
    const added = this.sorted.filter((index) => this.nodes[index]);
    const forces = springForces(this.pieces, added, this.clamps);
    this.edges.forEach(({ clamp, upper, lower }, at) => {
      const { x, z } = clamp;
      const [push, bendX, bendZ] = [forces[at].push - clamp.push, forces[at].bend - clamp.bendX, -clamp.bendZ];
      clamp.bear(push, x, z, bendX, bendZ);
      upper.load.take(-push, x, z, -bendX, -bendZ);
      lower.load.take(push, x, z, bendX, bendZ);
    });
    this.passDown();
  }

  private relax(limit: number): boolean {
    let [least, idle] = [Infinity, 0];
    for (let sweep = 0; ; sweep++) {
      const excess = this.excess(limit);
      if (excess === 0) return true;
      idle = excess < (1 - SWEEPS.gain) * least ? 0 : idle + 1;
      least = Math.min(least, excess);
      if (sweep === SWEEPS.most || idle === SWEEPS.idle) return false;
      if (sweep % 2 === 0) this.regrow(limit);
      this.sweep(limit * (1 - UNDERSHOOT.share / (1 + sweep / UNDERSHOOT.halvedAfter)));
    }
  }

  /** The total force, in grams, that the clamps need beyond `limit` times their grip. */
  private excess(limit: number): number {
    let total = 0;
    for (const { need, grip } of this.clamps) total += Math.max(0, need - limit * grip);
    return total;
  }

  /** Rebuilds the spanning tree from the joints with the most grip to spare (Prim), so that each cycle has few weak joints. */
  private regrow(limit: number): void {
    for (const node of this.added) node.depth = -1;
    this.tree = [];
    // One queue for each power of two of the bending that an edge can still take. First in, first out keeps the cycles short.
    const queues = range(33).map(() => ({ edges: [] as Edge[], taken: 0 }));
    let rank = 0;
    const reach = ({ edges }: Node): void => {
      for (const edge of edges) {
        if (edge.upper.depth >= 0 && edge.lower.depth >= 0) continue;
        const { grip, need, reachX } = edge.clamp;
        const own = Math.clz32(clamp((limit * grip - need) * reachX, 0, 2 ** 30));
        queues[own].edges.push(edge);
        rank = Math.min(rank, own);
      }
    };
    for (reach(this.table); rank < queues.length; ) {
      const queue = queues[rank];
      if (queue.taken === queue.edges.length) {
        rank++;
        continue;
      }
      const edge = queue.edges[queue.taken++];
      const node = edge.upper.depth < 0 ? edge.upper : edge.lower;
      if (node.depth >= 0) continue;
      this.graft(node, edge);
      reach(node);
    }
  }

  /** Eases each cycle that has a joint over its aim. Each edge that is not in the tree closes one. */
  private sweep(aim: number): void {
    const { cycle } = this;
    const isOverloaded = ({ clamp }: Edge): boolean => clamp.need > aim * clamp.grip;
    for (const node of this.tree)
      node.overloaded = node.edge && isOverloaded(node.edge) ? node : node.parent.overloaded;
    for (const chord of this.edges) {
      let { upper, lower } = chord;
      if (upper.edge === chord || lower.edge === chord) continue;
      let isNeeded = isOverloaded(chord);
      if (!isNeeded && upper.overloaded === lower.overloaded) continue;
      cycle.clear();
      cycle.add(chord.clamp, 1);
      while (upper !== lower) {
        const isUpper = upper.depth > lower.depth;
        const node = isUpper ? upper : lower;
        if (!node.edge) break;
        cycle.add(node.edge.clamp, isUpper ? -signOf(node) : signOf(node));
        isNeeded ||= isOverloaded(node.edge);
        if (isUpper) upper = node.parent;
        else lower = node.parent;
      }
      if (isNeeded) cycle.ease(aim);
    }
  }
}

/** 1 if it stands on its parent, and −1 if it hangs from it. */
const signOf = (node: Node): number => (node.edge?.upper === node ? 1 : -1);
