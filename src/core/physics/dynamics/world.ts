import { degreesOf, radiansOf } from "../../base/numbers.ts";
import { signedArea } from "../../geometry/polygon.ts";
import { collidersOf, MOST_CORNERS } from "../../geometry/solid.ts";
import { GRAVITY, STEP_SECONDS } from "../../model/level/flight.ts";
import type { Pose, Position } from "../../model/level/level.ts";
import type { Outline } from "../../model/level/outlines.ts";
import { type Box2d, type Engine, type Snapshot, startEngine } from "./box2d.ts";
import { magnitude } from "./vectors.ts";

/**
 * Of the solver, for velocities and for positions. The game's take four fifths of all the time. Box2D's usual ones let a
 * tall stack sag in the end, but show well enough what a shot will do.
 */
const ITERATIONS = { exact: [100, 100], rough: [8, 3] } as const;
export type Solver = keyof typeof ITERATIONS;
const [STATIC, DYNAMIC] = [0, 2];
/** Carrying a body or a near pair through a step costs about this much, where solving a contact costs 1. */
const UPKEEP = 1 / 64;

export type BodyId = number;

export interface BodyKind {
  readonly outline: Outline;
  /** Without one, the body is fixed. */
  readonly mass?: number;
  readonly friction: number;
  readonly gravityScale?: number;
  readonly linearDrag?: number;
  readonly angularDrag?: number;
  /** Birds pass through each other. */
  readonly isBird?: boolean;
}

/** A new contact, and the speed at which its two bodies met. */
export interface Impact {
  readonly bodies: readonly [BodyId, BodyId];
  readonly speed: number;
}

/** The one engine, with an empty world in its memory and some objects to pass values in. */
interface Workbench extends Engine {
  readonly empty: Snapshot;
  readonly pointers: Readonly<Record<"world" | "vectors" | "body" | "fixture" | "polygon", number>>;
  /** The world that is in the engine's memory now. */
  occupant?: World;
  impacts: Impact[];
  solved: number;
}

let workbench: Workbench | undefined;

/**
 * A Box2D world. All worlds share one engine and take turns in its memory, each starting from the same bytes. So
 * nothing carries over from one to the next, none needs freeing, and a copy goes on exactly as its original would.
 */
export class World {
  readonly solver: Solver;
  readonly #bench: Workbench;
  #snapshot: Snapshot;
  #bodies = 0;

  constructor(solver: Solver = "exact") {
    this.solver = solver;
    workbench ??= setUp();
    this.#bench = workbench;
    this.#snapshot = workbench.empty;
  }

  copy(solver = this.solver): World {
    const copy = new World(solver);
    copy.#snapshot = this.#bench.occupant === this ? this.#bench.save() : this.#snapshot;
    copy.#bodies = this.#bodies;
    return copy;
  }

  add(kind: BodyKind, pose: Pose, velocity?: Position): BodyId {
    const b2 = this.#enter();
    const { pointers } = this.#bench;
    b2.b2BodyDef_set_type(pointers.body, kind.mass ? DYNAMIC : STATIC);
    b2.b2BodyDef_set_position(pointers.body, this.#vector(pose));
    b2.b2BodyDef_set_angle(pointers.body, radiansOf(pose.rotation));
    b2.b2BodyDef_set_gravityScale(pointers.body, kind.gravityScale ?? 1);
    b2.b2BodyDef_set_linearDamping(pointers.body, kind.linearDrag ?? 0);
    b2.b2BodyDef_set_angularDamping(pointers.body, kind.angularDrag ?? 0);
    const body = b2.b2World_CreateBody(pointers.world, pointers.body);

    const { outline } = kind;
    b2.b2FixtureDef_set_density(pointers.fixture, (kind.mass ?? 0) / signedArea(outline));
    b2.b2FixtureDef_set_friction(pointers.fixture, kind.friction);
    b2.b2Filter_set_groupIndex(b2.b2FixtureDef_get_filter(pointers.fixture), kind.isBird ? -1 : 0);
    for (const part of collidersOf(outline)) {
      for (const [index, [x, y]] of part.entries()) this.#vector({ x, y }, index);
      b2.b2PolygonShape_Set(pointers.polygon, pointers.vectors, part.length);
      b2.b2Body_CreateFixture(body, pointers.fixture);
    }
    if (velocity) b2.b2Body_SetLinearVelocity(body, this.#vector(velocity));
    this.#bodies++;
    return body;
  }

  remove(body: BodyId): void {
    this.#enter().b2World_DestroyBody(this.#bench.pointers.world, body);
    this.#bodies--;
  }

  /** Advances by one step. Its `work` is counted in contacts solved, which the exact solver's time follows closely. */
  step(): { impacts: readonly Impact[]; work: number } {
    const b2 = this.#enter();
    const bench = this.#bench;
    bench.impacts = [];
    bench.solved = 0;
    try {
      b2.b2World_Step(bench.pointers.world, STEP_SECONDS, ...ITERATIONS[this.solver]);
    } catch (error) {
      // An engine that was stopped in mid-call has lost part of its stack, so later worlds get a new one.
      workbench = undefined;
      throw error;
    }
    const carried = this.#bodies + b2.b2World_GetContactCount(bench.pointers.world);
    return { impacts: bench.impacts, work: 1 + bench.solved + UPKEEP * carried };
  }

  poseOf(body: BodyId): Pose {
    const b2 = this.#enter();
    const { x, y } = readVector(b2, b2.b2Body_GetPosition(body));
    return { x, y, rotation: degreesOf(b2.b2Body_GetAngle(body)) };
  }

  velocityOf(body: BodyId): Position {
    const b2 = this.#enter();
    return readVector(b2, b2.b2Body_GetLinearVelocity(body));
  }

  isAwake(body: BodyId): boolean {
    return this.#enter().b2Body_IsAwake(body) !== 0;
  }

  push(body: BodyId, impulse: Position): void {
    this.#enter().b2Body_ApplyLinearImpulseToCenter(body, this.#vector(impulse), 1);
  }

  #enter(): Box2d {
    const bench = this.#bench;
    if (bench.occupant !== this) {
      if (bench.occupant) bench.occupant.#snapshot = bench.save();
      bench.restore(this.#snapshot);
      bench.occupant = this;
    }
    return bench.b2;
  }

  #vector({ x, y }: Position, index = 0): number {
    const pointer = this.#bench.pointers.vectors + 8 * index;
    this.#bench.b2.b2Vec2_Set(pointer, x, y);
    return pointer;
  }
}

function setUp(): Workbench {
  const engine = startEngine({ begin: (contact) => noteImpact(bench, contact), solved: () => bench.solved++ });
  const { b2 } = engine;
  const vectors = b2.malloc(8 * MOST_CORNERS);
  b2.b2Vec2_Set(vectors, 0, -GRAVITY);
  const pointers = {
    world: b2.b2World_b2World(vectors),
    vectors,
    body: b2.b2BodyDef_b2BodyDef(),
    fixture: b2.b2FixtureDef_b2FixtureDef(),
    polygon: b2.b2PolygonShape_b2PolygonShape(),
  };
  b2.b2FixtureDef_set_shape(pointers.fixture, pointers.polygon);
  b2.b2World_SetContinuousPhysics(pointers.world, 0);
  b2.b2World_SetContactListener(pointers.world, b2.JSContactListener_JSContactListener());
  const bench: Workbench = { ...engine, pointers, empty: engine.save(), impacts: [], solved: 0 };
  return bench;
}

function noteImpact({ b2, impacts }: Workbench, contact: number): void {
  const a = b2.b2Fixture_GetBody(b2.b2Contact_GetFixtureA(contact));
  const b = b2.b2Fixture_GetBody(b2.b2Contact_GetFixtureB(contact));
  // A body of several parts can meet another with two of them at once.
  const last = impacts.at(-1)?.bodies;
  if (last?.includes(a) && last.includes(b)) return;
  const [u, v] = [a, b].map((body) => readVector(b2, b2.b2Body_GetLinearVelocity(body)));
  impacts.push({ bodies: [a, b], speed: magnitude({ x: u.x - v.x, y: u.y - v.y }) });
}

const readVector = (b2: Box2d, pointer: number): Position => ({
  x: b2.b2Vec2_get_x(pointer),
  y: b2.b2Vec2_get_y(pointer),
});
