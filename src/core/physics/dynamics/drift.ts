import { greatest, least } from "../../base/numbers.ts";
import { centreX, centreY } from "../../geometry/box.ts";
import { boxAround, type Point } from "../../geometry/polygon.ts";
import { sideLengths } from "../../geometry/size.ts";
import { GAME_RECTANGLES } from "../../model/kit-shapes.ts";
import { placeOutline, SKIN } from "../../model/level/outlines.ts";
import { asLoose } from "../../model/material.ts";
import type { Block } from "../../model/structure.ts";
import { placedOutlineOf } from "../bodies.ts";
import { blockKind, fixedKind } from "./kinds.ts";
import { CHECK_STEPS, cornerMoves } from "./rest.ts";
import { World } from "./world.ts";

const GROUND = { width: 2000, height: 2 };
/** In contacts solved: about half a second. */
const MOST_WORK = 150_000;

/** Somewhat under what counts as moving, since engines differ. */
const MOST_DRIFT = 0.07;

/** Whether a structure stays where it is in Box2D, at the size of the game's blocks, for as long as the work lasts. */
export function comesToRest(blocks: readonly Block[]): boolean {
  const scale = least(sideLengths(GAME_RECTANGLES)) / least(sideLengths(blocks));
  const world = new World();
  world.add(fixedKind(GROUND), { x: 0, y: -(GROUND.height + SKIN) / 2, rotation: 0 });
  const bodies = blocks.map((block) => {
    const start = placedOutlineOf(block, { scale, yDown: false, inset: SKIN / 2 });
    const box = boxAround(start);
    const pose = { x: centreX(box), y: centreY(box), rotation: 0 };
    const collider = start.map(([x, y]): Point => [x - pose.x, y - pose.y]);
    return {
      start,
      collider,
      id: world.add(blockKind({ ...block, material: asLoose(block.material), collider }), pose),
    };
  });
  for (let work = 0; work < MOST_WORK && bodies.some(({ id }) => world.isAwake(id)); ) {
    for (let step = 0; step < CHECK_STEPS; step++) work += world.step().work;
    const moves = bodies.flatMap(({ start, collider, id }) =>
      cornerMoves(start, placeOutline(collider, world.poseOf(id))),
    );
    if (greatest(moves) > MOST_DRIFT) return false;
  }
  return true;
}
