import { round } from "../base/numbers.ts";
import { centreX, heightOf, widthOf } from "../geometry/box.ts";
import { boxAround } from "../geometry/polygon.ts";
import { KITS } from "../model/kits.ts";
import type { LevelBlock } from "../model/level/level.ts";
import { frameLevel } from "../model/level/stage.ts";
import { colliderOf } from "../physics/bodies.ts";
import { judgeLevel } from "../physics/dynamics/standing.ts";
import { tolerancesFor } from "../physics/statics/tolerances.ts";
import { kitOf } from "./kit.ts";
import type { Verdict } from "./verdict.ts";

/** Judges blocks of any kit at any angle, by letting them settle at the size of the game's. */
export function judgeTurned(blocks: readonly LevelBlock[]): Verdict {
  const scale = tolerancesFor(KITS["science-birds"]).unit / tolerancesFor(kitOf(blocks)).unit;
  const bodies = blocks.map((block) => colliderOf(block, scale));
  const middle = centreX(boxAround(bodies.flatMap(({ outline }) => outline)));
  const staged = bodies.map(({ x, y, outline, collider }, index) => {
    const box = boxAround(outline);
    const place = { x: x - middle, y, width: widthOf(box), height: heightOf(box), rotation: 0 };
    return { shape: "Block", material: blocks[index].material, source: null, ...place, collider };
  });
  const { stable, tipping } = judgeLevel(frameLevel({ blocks: staged, pigs: [], tnt: [], platforms: [] }, []));
  if (!tipping) return { stable, margin: 0, supports: [] };
  const point = { x: round((tipping.point.x + middle) / scale, 9), y: round(tipping.point.y / scale, 9) };
  return { stable, margin: 0, tipping: { ...tipping, point }, supports: [] };
}
