import type { Piece } from "../../model/studs/piece.ts";
import type { Joint } from "./joints.ts";

/** An order of building in which no piece goes between two others. */
export interface Order {
  /** Those that are not joined to anything on the table are left out. */
  readonly pieces: readonly number[];
  /** By piece: even if it is pressed onto earlier ones, odd if it is pressed under them, and −1 if it is left out. */
  readonly waves: readonly number[];
}

/**
 * First comes all that can be reached upward from the table, from the bottom up; then all that hangs from that, from the
 * top down; then all that stands on those, and so on. No piece finds both sides taken, or an earlier wave would have it.
 */
export function orderOf(pieces: readonly Piece[], joints: readonly Joint[]): Order {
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
