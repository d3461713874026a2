// A second opinion on a structure from planck, a Box2D that the product does not use.
import { Box, World } from "planck";
import { edgesOf } from "./invariants.ts";

/** Box2D holds resting polygons this far apart. */
const SKIN = 0.015;

/** The farthest that any block's centre gets from its place, at the game's settings, in up to four seconds. */
export function driftOf(blocks) {
  const world = new World({ x: 0, y: -9.81 / 2 });
  world.createBody({ position: { x: 0, y: -1 - SKIN / 2 } }).createFixture(new Box(500, 1), { friction: 0.4 });
  const bodies = blocks.map((block) => {
    const { left, right, bottom, top } = edgesOf(block);
    const body = world.createBody({ type: "dynamic", position: block, linearDamping: 1 });
    body.createFixture(new Box((right - left - SKIN) / 2, (top - bottom - SKIN) / 2), { density: 1, friction: 4 });
    return body;
  });
  let farthest = 0;
  for (let step = 0; step < 200 && farthest < 0.3 && bodies.some((body) => body.isAwake()); step++) {
    world.step(0.02, 100, 100);
    for (const [index, body] of bodies.entries()) {
      const { x, y } = body.getPosition();
      farthest = Math.max(farthest, Math.hypot(x - blocks[index].x, y - blocks[index].y));
    }
  }
  return farthest;
}
