import { degreesOf, radiansOf } from "../../base/numbers.ts";
import { type Ring, signedArea } from "../../geometry/polygon.ts";
import { collidersOf } from "../../geometry/solid.ts";
import { STEP_SECONDS } from "../../model/level/flight.ts";
import type { Pose, Position } from "../../model/level/level.ts";
import { Box2d, type Impact, type Snapshot } from "./box2d.ts";

/**
 * The solver's velocity and position iterations. `exact` is the game's setting, at which solving takes four fifths of the
 * time. `rough` is Box2D's default: a tall stack eventually sags, but it shows well enough what a shot will do.
 */
const ITERATIONS = { exact: [100, 100], rough: [8, 3] } as const;
export type Solver = keyof typeof ITERATIONS;
const [STATIC, DYNAMIC] = [0, 2];
/** The work of one step for each body and each pair of nearby bodies, where solving a contact costs 1. */
const UPKEEP = 1 / 64;

export type BodyId = number;

export interface BodyKind {
  readonly outline: Ring;
  /** Without one, the body is fixed. */
  readonly mass?: number;
  readonly friction: number;
  readonly gravityScale?: number;
  readonly linearDrag?: number;
  readonly angularDrag?: number;
  /** Birds pass through each other. */
  readonly isBird?: boolean;
}

let sharedEngine: Box2d | undefined;

/**
 * A Box2D world. All worlds share one engine and take turns in its memory, each starting from the same bytes. So
 * nothing carries over from one to the next, none needs freeing, and a copy goes on exactly as its original would.
 */
export class World {
  readonly solver: Solver;
  readonly #engine: Box2d;
  readonly #snapshot: Snapshot;
  #bodies: number;

  /** An empty world, or a copy of an `original`. */
  constructor(solver: Solver = "exact", original?: World) {
    sharedEngine ??= new Box2d();
    this.solver = solver;
    this.#engine = sharedEngine;
    this.#snapshot = original ? original.#engine.copy(original.#snapshot) : sharedEngine.copy();
    this.#bodies = original ? original.#bodies : 0;
  }

  add(kind: BodyKind, pose: Pose, velocity?: Position): BodyId {
    const { b2, pointers } = this.#load();
    b2.b2BodyDef_set_type(pointers.body, kind.mass ? DYNAMIC : STATIC);
    b2.b2BodyDef_set_position(pointers.body, this.#engine.write(pose));
    b2.b2BodyDef_set_angle(pointers.body, radiansOf(pose.rotation));
    b2.b2BodyDef_set_gravityScale(pointers.body, kind.gravityScale ?? 1);
    b2.b2BodyDef_set_linearDamping(pointers.body, kind.linearDrag ?? 0);
    b2.b2BodyDef_set_angularDamping(pointers.body, kind.angularDrag ?? 0);
    const body = b2.b2World_CreateBody(pointers.world, pointers.body);

    b2.b2FixtureDef_set_density(pointers.fixture, (kind.mass ?? 0) / signedArea(kind.outline));
    b2.b2FixtureDef_set_friction(pointers.fixture, kind.friction);
    b2.b2Filter_set_groupIndex(b2.b2FixtureDef_get_filter(pointers.fixture), kind.isBird ? -1 : 0);
    for (const part of collidersOf(kind.outline)) {
      for (const [index, [x, y]] of part.entries()) this.#engine.write({ x, y }, index);
      b2.b2PolygonShape_Set(pointers.polygon, pointers.vectors, part.length);
      b2.b2Body_CreateFixture(body, pointers.fixture);
    }
    if (velocity) b2.b2Body_SetLinearVelocity(body, this.#engine.write(velocity));
    this.#bodies++;
    return body;
  }

  remove(body: BodyId): void {
    this.#load().b2.b2World_DestroyBody(this.#engine.pointers.world, body);
    this.#bodies--;
  }

  /** Advances by one step. Its `work` is counted in contacts solved, which the exact solver's time follows closely. */
  step(): { impacts: readonly Impact[]; work: number } {
    const { b2, pointers } = this.#load();
    this.#engine.contacts = { impacts: [], solved: 0 };
    try {
      b2.b2World_Step(pointers.world, STEP_SECONDS, ...ITERATIONS[this.solver]);
    } catch (error) {
      // An exception in mid-call leaves the engine's stack partly used up, so later worlds get a new engine.
      sharedEngine = undefined;
      throw error;
    }
    const { impacts, solved } = this.#engine.contacts;
    return { impacts, work: 1 + solved + UPKEEP * (this.#bodies + b2.b2World_GetContactCount(pointers.world)) };
  }

  poseOf(body: BodyId): Pose {
    const { b2 } = this.#load();
    const { x, y } = this.#engine.read(b2.b2Body_GetPosition(body));
    return { x, y, rotation: degreesOf(b2.b2Body_GetAngle(body)) };
  }

  velocityOf(body: BodyId): Position {
    return this.#engine.read(this.#load().b2.b2Body_GetLinearVelocity(body));
  }

  isAwake(body: BodyId): boolean {
    return this.#load().b2.b2Body_IsAwake(body) !== 0;
  }

  push(body: BodyId, impulse: Position): void {
    this.#load().b2.b2Body_ApplyLinearImpulseToCenter(body, this.#engine.write(impulse), 1);
  }

  #load(): Box2d {
    return this.#engine.load(this.#snapshot);
  }
}
