import { greatest } from "../../../base/numbers.ts";
import { heightOf, overlapX, widthOf } from "../../../geometry/box.ts";
import { type Area, isOpenBelow } from "../../../read/linework/areas.ts";
import { exposure, neighbours, type Surroundings, shareOf } from "../../../read/linework/surroundings.ts";

/** Limits that tell a block from an empty room between blocks. */
const ROOMS = {
  /** Shares of a room's border: at most `exposure` is in the open air, and over `enclosed` runs along blocks. */
  exposure: 0.08,
  enclosed: 0.8,
  /** A neighbour thinner than this share of the room's thickness counts as its wall, whatever its shape. */
  wall: 0.5,
  /** A lintel covers this much of each post. */
  bearing: 0.25,
  /** Signs of a room: it is `taller` times as tall as its lintel, or `wider` times as wide as its posts. */
  taller: 1.5,
  wider: 1.3,
  /** An area between posts is surely a block if it is narrower than this share of their width. */
  narrower: 0.7,
};

/** A likely one is reported in a warning, since it could have been meant as the other. */
export type RoomVerdict = "room" | "likelyRoom" | "likelyBlock" | "block";

/**
 * Tells a block from the room that blocks enclose. A block has lines of its own, so one that faces the open air is
 * never in doubt. `isWhole` says which areas were drawn in one go.
 */
export function judgeRoom(area: Area, around: Surroundings, isWhole: (area: Area) => boolean): RoomVerdict {
  if (area.painted || isWhole(area) || isOpenBelow(area) || exposure(around.all) > ROOMS.exposure) return "block";
  const walled = 1 - (around.all.get("ground") ?? 0);
  const isMostly = (test: (other: Area) => boolean): boolean => shareOf(around.all, test) > ROOMS.enclosed * walled;
  if (isMostly((other) => other.painted)) return "room";
  if (isMostly(isWhole) && neighbours(around.left)[0] !== neighbours(around.right)[0]) return "room";
  if (!isMostly((other) => other.rectangular || other.painted || other.thickness < ROOMS.wall * area.thickness))
    return "block";

  const [left, right, above] = [around.left, around.right, around.above].map(neighbours);
  if (left.length === 0 || right.length === 0 || above.length === 0) return area.rectangular ? "block" : "room";
  if (left[0] === right[0]) return "block";
  if (!area.rectangular) return "room";

  const { box } = area;
  const post = greatest([left[0], right[0]].map((side) => widthOf(side.box)));
  const spans = (lintel: Area): boolean =>
    [left, right].every((posts) =>
      posts.some((side) => overlapX(side.box, lintel.box) > ROOMS.bearing * Math.min(widthOf(side.box), widthOf(box))),
    );
  const bridged = above.some(spans);
  const taller = heightOf(box) > ROOMS.taller * heightOf(above[0].box);
  const stacked = left.length > 1 && right.length > 1;
  if (widthOf(box) > ROOMS.wider * post && (bridged || taller)) return "likelyRoom";
  if (bridged && stacked) return "likelyRoom";
  return bridged && widthOf(box) > ROOMS.narrower * post ? "likelyBlock" : "block";
}
