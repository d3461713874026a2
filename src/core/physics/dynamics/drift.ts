import { greatest, least } from "../../base/numbers.ts";
import { boundsOf, sideLengths } from "../../geometry/box.ts";
import { GAME_RECTANGLES } from "../../model/kit-shapes.ts";
import { SKIN } from "../../model/level/outlines.ts";
import { asLoose } from "../../model/material.ts";
import { type Block, boxOfBlock } from "../../model/structure.ts";
import { colliderOf } from "../bodies.ts";
import { blockKind, fixedKind } from "./kinds.ts";
import { CHECK_STEPS, cornerMoves } from "./rest.ts";
import { World } from "./world.ts";

const GROUND = { width: 2000, height: 2 };
/** The budget, in contacts solved: enough to simulate a hundred blocks for ten seconds. */
const MOST_WORK = 80_000;

/** A structure is still if no corner moves this far. It is a little less than is visible, since engines differ. */
const STILL = 0.07;
/** The share of its height by which a tall stack may sink as its gaps close, with nothing slipping. */
const SAG = 0.02;

export type Fate = "still" | "sags" | "falls";

/** Simulates a structure of any kit, scaled to the game's blocks, until it sleeps, falls or uses up the work. */
export function fateOf(blocks: readonly Block[]): Fate {
  const scale = least(sideLengths(GAME_RECTANGLES)) / least(sideLengths(blocks));
  const world = new World();
  world.add(fixedKind(GROUND), { x: 0, y: -(GROUND.height + SKIN) / 2, rotation: 0 });
  const bodies = blocks.map((block) => {
    const { x, y, collider } = colliderOf(block, scale);
    const start = { x, y, rotation: 0 };
    return {
      start,
      collider,
      id: world.add(blockKind({ ...block, material: asLoose(block.material), collider }), start),
    };
  });
  const limit = Math.max(STILL, SAG * scale * boundsOf(blocks.map(boxOfBlock)).top);
  let drift = 0;
  for (let work = 0; drift < limit && work < MOST_WORK && bodies.some(({ id }) => world.isAwake(id)); ) {
    for (let step = 0; step < CHECK_STEPS; step++) work += world.step().work;
    drift = greatest(bodies.flatMap(({ start, collider, id }) => cornerMoves(collider, start, world.poseOf(id))));
  }
  return drift < STILL ? "still" : drift < limit ? "sags" : "falls";
}
