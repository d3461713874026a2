import { overLimit } from "../../base/errors.ts";
import { overlapY } from "../../geometry/box.ts";
import { closed, distanceTo, type Ring } from "../../geometry/polygon.ts";
import { STEP_SECONDS } from "../../model/level/flight.ts";
import { type Bird, type Level, magnitude, type ObjectName, type Position } from "../../model/level/level.ts";
import { LEVEL_LIMITS } from "../../model/level/limits.ts";
import { boxesOf, placeOutline } from "../../model/level/outlines.ts";
import { SCREEN_WIDTH } from "../../model/level/stage.ts";
import { refuseUnknown } from "../../model/level/unknown.ts";
import type { Material } from "../../model/material.ts";
import { type Impact, tooCrowded } from "./box2d.ts";
import { type BreakableKind, birdKind, blockKind, fixedKind, PIG_KINDS, TNT_KIND } from "./kinds.ts";
import { type BodyId, World } from "./world.ts";

/** A block, a pig or a crate of TNT. */
export interface Breakable extends ObjectName {
  readonly outline: Ring;
  readonly life: number;
}

/** A bird or an egg that has left the slingshot. */
interface Flyer {
  readonly type: Bird | "egg";
  /** The step in which it first hit something. */
  readonly hitAt?: number;
}

/** Counts the work of a simulation and of all its copies. A `deadline` is the value of `work` at which to stop. */
export interface Meter {
  work: number;
}

export const stepsIn = (seconds: number): number => Math.round(seconds / STEP_SECONDS);

/** TNT, the black bird and the egg all explode alike, and nothing gives shelter. */
export const BLAST = { radius: 2, damage: 3, impulse: 1.5 };
/** A floor on the distance that a blast is divided by. The game has none, but nothing survives this close anyway. */
const LEAST_DISTANCE = 0.01;
/** Steps from an impact to the explosion, for those that explode. */
const FUSES: Readonly<Partial<Record<Flyer["type"], number>>> = { black: stepsIn(0.6), egg: 0 };
/** Multipliers on the damage that a blue bird does to a block. */
const BLUE_DAMAGE: Readonly<Record<Material, number>> = { wood: 0.25, stone: 0, ice: 2 };
const GROUND_DEPTH = 10;
/** An object is out of the level once its centre is this far past the side. The ground extends further still. */
const OUT_MARGIN = 1;
/** Box2D tracks every pair whose boxes come this close. */
const NEAR = 0.25;

/** The objects of a level under the game's rules of damage. */
export class Simulation {
  readonly level: Level;
  readonly meter: Meter;
  readonly world: World;
  readonly breakables: Map<BodyId, Breakable>;
  readonly flyers: Map<BodyId, Flyer>;
  readonly blasts: (Position & { readonly step: number })[];
  steps: number;
  pigsLeft: number;

  /** Starts a level in an empty world. With `from`, it continues that simulation, and `world` must be a copy of its world. */
  constructor(level: Level, meter: Meter = { work: 0 }, world = new World(), from?: Simulation) {
    this.level = level;
    this.meter = meter;
    this.world = world;
    this.breakables = new Map(from?.breakables);
    this.flyers = new Map(from?.flyers);
    this.blasts = [...(from?.blasts ?? [])];
    this.steps = from?.steps ?? 0;
    this.pigsLeft = from?.pigsLeft ?? level.pigs.length;
    if (!from) this.#populate();
  }

  step(): void {
    const { impacts, work } = this.world.step();
    this.meter.work += work;
    this.steps++;
    for (const impact of impacts) this.#collide(impact);
    for (const [body, { type, hitAt }] of this.flyers) {
      if (hitAt !== undefined && this.steps - hitAt === FUSES[type]) this.detonate(body);
    }
  }

  launch(type: Flyer["type"], { x, y }: Position, velocity: Position): BodyId {
    const body = this.world.add(birdKind(type), { x, y, rotation: 0 }, velocity);
    this.flyers.set(body, { type });
    return body;
  }

  remove(body: BodyId): void {
    if (this.breakables.get(body)?.list === "pigs") this.pigsLeft--;
    this.breakables.delete(body);
    this.flyers.delete(body);
    this.world.remove(body);
  }

  /** Blows up a body, and then each crate of TNT that this destroys. */
  detonate(first: BodyId): void {
    const centres = [this.world.poseOf(first)];
    this.remove(first);
    for (const { x, y } of centres) {
      this.blasts.push({ x, y, step: this.steps });
      this.meter.work += this.breakables.size;
      for (const [body, breakable] of this.breakables) {
        const pose = this.world.poseOf(body);
        const offset = { x: pose.x - x, y: pose.y - y };
        const distance = Math.max(LEAST_DISTANCE, magnitude(offset));
        const toEdge = (): number => distanceTo(closed(placeOutline(breakable.outline, pose)), [x, y]);
        if (distance > BLAST.radius && toEdge() > BLAST.radius) continue;
        const strength = BLAST.impulse / (distance * distance);
        this.world.push(body, { x: strength * offset.x, y: strength * offset.y });
        if (this.#survives(body, breakable, BLAST.damage / distance)) continue;
        this.remove(body);
        if (breakable.list === "tnt") centres.push(pose);
      }
    }
  }

  removeStrays(): void {
    const side = (this.level.width * SCREEN_WIDTH) / 2 + OUT_MARGIN;
    for (const body of [...this.breakables.keys(), ...this.flyers.keys()]) {
      if (!this.world.isAwake(body)) continue;
      const { x, y } = this.world.poseOf(body);
      if (Math.abs(x) > side || y < -GROUND_DEPTH) this.remove(body);
    }
  }

  get isAsleep(): boolean {
    for (const body of this.breakables.keys()) if (this.world.isAwake(body)) return false;
    return true;
  }

  /** The level with only the objects that are left, where they are now. */
  levelNow(): Level {
    const left = <List extends Breakable["list"]>(list: List): Level[List][number][] =>
      [...this.breakables]
        .filter(([, breakable]) => breakable.list === list)
        .map(([body, { index }]) => ({ ...this.level[list][index], ...this.world.poseOf(body) }));
    return { ...this.level, blocks: left("blocks"), pigs: left("pigs"), tnt: left("tnt") };
  }

  #populate(): void {
    const { level, world } = this;
    refuseUnknown(level, "GameObjects");
    checkCrowding(level);
    const ground = fixedKind({ width: level.width * SCREEN_WIDTH + 4 * OUT_MARGIN, height: GROUND_DEPTH });
    world.add(ground, { x: 0, y: -GROUND_DEPTH / 2, rotation: 0 });
    for (const platform of level.platforms) world.add(fixedKind(platform), platform);
    const add = (list: Breakable["list"], index: number, kind: BreakableKind): unknown =>
      this.breakables.set(world.add(kind, level[list][index]), { list, index, outline: kind.outline, life: kind.life });
    for (const [index, block] of level.blocks.entries()) add("blocks", index, blockKind(block));
    for (const [index, pig] of level.pigs.entries()) add("pigs", index, PIG_KINDS[pig.size]);
    for (const index of level.tnt.keys()) add("tnt", index, TNT_KIND);
  }

  /** Each body in a new contact loses life equal to the speed at which the two met. */
  #collide({ bodies, speed }: Impact): void {
    for (const [side, body] of bodies.entries()) {
      const flyer = this.flyers.get(body);
      if (flyer && flyer.hitAt === undefined) this.flyers.set(body, { ...flyer, hitAt: this.steps });
      const breakable = this.breakables.get(body);
      if (!breakable) continue;
      const isBlueOnBlock = breakable.list === "blocks" && this.flyers.get(bodies[1 - side])?.type === "blue";
      const factor = isBlueOnBlock ? BLUE_DAMAGE[this.level.blocks[breakable.index].material] : 1;
      if (this.#survives(body, breakable, factor * speed)) continue;
      if (breakable.list === "tnt") this.detonate(body);
      else this.remove(body);
    }
  }

  /** Deals damage to a breakable, and says whether it has any life left. */
  #survives(body: BodyId, breakable: Breakable, damage: number): boolean {
    this.breakables.set(body, { ...breakable, life: breakable.life - damage });
    return breakable.life > damage;
  }
}

/** Refuses a level in which even one step would take too long or too much memory. */
export function checkCrowding(level: Level): void {
  const { simulated, neighbours } = LEVEL_LIMITS;
  const boxes = boxesOf(level);
  if (boxes.length > simulated) {
    const detail = `The level has ${boxes.length} objects, and at most ${simulated} can be simulated. Use fewer.`;
    throw overLimit("level_too_large", detail);
  }
  let pairs = 0;
  // Platforms come last, and never meet each other.
  for (let first = 0; first < boxes.length - level.platforms.length; first++) {
    const a = boxes[first];
    for (let second = first + 1; second < boxes.length; second++) {
      const b = boxes[second];
      if (a.left < b.right + NEAR && b.left < a.right + NEAR && overlapY(a, b) > -NEAR) pairs++;
    }
  }
  if (pairs > neighbours)
    throw tooCrowded(`${pairs} pairs of objects touch or overlap, and at most ${neighbours} can be simulated.`);
}
