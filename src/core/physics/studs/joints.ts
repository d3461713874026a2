// Where the pieces of a studded model hold each other, and an order in which they can be joined.

import { cheapest } from "../../base/lists.ts";
import { Partition } from "../../base/partition.ts";
import type { Footprint } from "../../model/studs/parts.ts";
import { type Piece, turnedShapeOf } from "../../model/studs/piece.ts";

/** Stands for the table where a piece's index is expected. */
export const TABLE = -1;

/** The cells where one piece's studs are in another's sockets. Both are named by their indices. */
export interface Joint extends Footprint {
  readonly lower: number;
  readonly upper: number;
}

/** Every pair of pieces that studs join. The pieces must not overlap. */
export function jointsOf(pieces: readonly Piece[]): Joint[] {
  const byTop: Joint[][] = [];
  pieces.forEach((piece, lower) => {
    const { studs, height } = turnedShapeOf(piece);
    const { width, depth } = studs;
    byTop[piece.y + height] ??= [];
    byTop[piece.y + height].push({ lower, upper: lower, x: piece.x + studs.x, z: piece.z + studs.z, width, depth });
  });
  const joints: Joint[] = [];
  for (let upper = 0; upper < pieces.length; upper++) {
    const sockets = tableJointOf(pieces, upper);
    for (const studs of byTop[pieces[upper].y] ?? []) {
      const x = Math.max(studs.x, sockets.x);
      const width = Math.min(studs.x + studs.width, sockets.x + sockets.width) - x;
      if (width <= 0) continue;
      const z = Math.max(studs.z, sockets.z);
      const depth = Math.min(studs.z + studs.depth, sockets.z + sockets.depth) - z;
      if (depth > 0) joints.push({ lower: studs.lower, upper, x, z, width, depth });
    }
  }
  return joints;
}

/** Where a piece would touch the table. */
export function tableJointOf(pieces: readonly Piece[], upper: number): Joint {
  const piece = pieces[upper];
  const { x, z, width, depth } = turnedShapeOf(piece).sockets;
  return { lower: TABLE, upper, x: piece.x + x, z: piece.z + z, width, depth };
}

/** The pieces that stay behind when the largest part of the model is lifted, in the clusters that hold together. */
export function looseOf(pieces: readonly Piece[], joints = jointsOf(pieces)): number[][] {
  const partition = new Partition(pieces.length);
  for (const { lower, upper } of joints) partition.join(lower, upper);
  const clusters = partition.sets();
  const largest = cheapest(clusters, ({ length }) => -length);
  return clusters.filter((cluster) => cluster !== largest);
}

/** An order of building in which no piece goes between two others. */
export interface BuildOrder {
  /** Those that are not joined to anything on the table are left out. */
  readonly pieces: readonly number[];
  /** Each piece's wave: even if it is pressed onto earlier pieces, odd if it is pressed under them, and −1 if it is left out. */
  readonly waves: readonly number[];
}

/**
 * Orders the pieces in waves: all that can be reached upward from the table, bottom up; then all that hangs from that,
 * top down; and so on. No piece has to go between two others, since an earlier wave would have included it.
 */
export function orderOf(pieces: readonly Piece[], joints: readonly Joint[]): BuildOrder {
  const waves = pieces.map(({ y }): number => (y === 0 ? 0 : -1));
  const rising = joints.toSorted((a, b) => pieces[a.upper].y - pieces[b.upper].y);
  for (let wave = 0, isGrowing = true; isGrowing; wave++) {
    isGrowing = wave === 0;
    const isUp = wave % 2 === 0;
    for (let at = 0; at < rising.length; at++) {
      const { lower, upper } = rising[isUp ? at : rising.length - 1 - at];
      const next = isUp ? upper : lower;
      if (waves[next] >= 0 || waves[isUp ? lower : upper] < 0) continue;
      waves[next] = wave;
      isGrowing = true;
    }
  }
  const order = pieces.map((_, index) => index).filter((index) => waves[index] >= 0);
  order.sort(
    (a, b) =>
      waves[a] - waves[b] ||
      (waves[a] % 2 === 0 ? 1 : -1) * (pieces[a].y - pieces[b].y) ||
      pieces[a].x - pieces[b].x ||
      pieces[b].z - pieces[a].z,
  );
  return { pieces: order, waves };
}
