import { clamp } from "../../core/base/numbers.ts";
import { type Box, boundsOf, centreX, widthOf } from "../../core/geometry/box.ts";
import type { Level, Position } from "../../core/model/level/level.ts";
import { boxesOf, pouchOf } from "../../core/model/level/outlines.ts";

// The game's camera. Every view has the screen's aspect ratio, and puts the ground at the same height on the screen.

// Lengths are in world units.
/** The room behind the pouch, in which a finger draws the sling fully. */
export const PULL_ROOM = 2.8;
const MARGIN = 0.7;
/** The space shown around a flying bird. It exceeds the camera's lag, and is greatest ahead. */
const AROUND_BIRD = { behind: 2.5, ahead: 5, above: 1.5 };
/** A bird this far past the last block is no longer followed. */
const OVERSHOOT = 3;
/** The size of the smallest view. */
const LEAST = { width: 6, top: 3.5 };

/** Fractions of the screen's height reserved for the ground, where thumbs and text go, and for the buttons at the top. */
const UPRIGHT = { ground: 0.3, buttons: 0.09 };
const WIDE = { ground: 0.17, buttons: 0.14 };
/** The time constant of the camera's exponential easing. */
const LAG_SECONDS = 0.22;

/** The views that a game of one level moves between. `aspect` is the screen's width over its height. */
export interface Views {
  /** The slingshot and all that it shoots at. */
  readonly whole: Box;
  readonly target: Box;
  /** Goes with a bird, and comes to rest on the target as the bird gets there. */
  following(bird: Position): Box;
}

export function viewsOf(level: Level, aspect: number): Views {
  const pouch = pouchOf(level.slingshot);
  const sling = { left: pouch.x - PULL_ROOM, right: pouch.x + 1, bottom: 0, top: pouch.y + 1 };
  const boxes = boxesOf(level);
  const { left, right, top } = boundsOf(boxes.length > 0 ? boxes : [sling]);
  const target = { left: left - MARGIN, right: right + MARGIN, bottom: 0, top: top + MARGIN };
  return {
    whole: fitted(boundsOf([sling, target]), aspect),
    target: fitted(target, aspect),
    following({ x, y }) {
      if (x > right + OVERSHOOT) return fitted(target, aspect);
      const ahead = clamp(target.right, x + 1, x + AROUND_BIRD.ahead);
      const behind = Math.min(x - AROUND_BIRD.behind, target.left);
      const high = Math.max(target.top, y + AROUND_BIRD.above);
      return fitted({ left: behind, right: ahead, bottom: 0, top: high }, aspect);
    },
  };
}

function fitted(focus: Box, aspect: number): Box {
  const { ground, buttons } = aspect < 1 ? UPRIGHT : WIDE;
  const [across, up] = [Math.max(widthOf(focus), LEAST.width), Math.max(focus.top, LEAST.top)];
  const height = Math.max(across / aspect, up / (1 - ground - buttons));
  const [centre, half] = [centreX(focus), (height * aspect) / 2];
  return { left: centre - half, right: centre + half, bottom: -ground * height, top: (1 - ground) * height };
}

const SIDES = ["left", "right", "bottom", "top"] as const;

/** Eases the camera toward `to` for `seconds`. Returns `to` itself once the difference is too small to see. */
export function eased(from: Box, to: Box, seconds: number): Box {
  if (SIDES.every((side) => Math.abs(to[side] - from[side]) < 0.01)) return to;
  const share = 1 - Math.exp(-seconds / LAG_SECONDS);
  const [left, right, bottom, top] = SIDES.map((side) => from[side] + (to[side] - from[side]) * share);
  return { left, right, bottom, top };
}
