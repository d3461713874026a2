import loadModule from "#box2d";
import { overLimit } from "../../base/errors.ts";
import { MOST_CORNERS } from "../../geometry/solid.ts";
import { GRAVITY } from "../../model/level/flight.ts";
import { magnitude, type Position } from "../../model/level/level.ts";

/** Box2D's methods, and the names that they are exported under. Objects are pointers, and `this` comes first. */
export const BINDINGS = {
  b2Body_ApplyLinearImpulseToCenter: "Fd",
  b2Body_CreateFixture: "od",
  b2Body_GetAngle: "ud",
  b2Body_GetLinearVelocity: "yd",
  b2Body_GetPosition: "td",
  b2Body_IsAwake: "de",
  b2Body_SetLinearVelocity: "xd",
  b2BodyDef_b2BodyDef: "pe",
  b2BodyDef_set_angle: "ve",
  b2BodyDef_set_angularDamping: "De",
  b2BodyDef_set_gravityScale: "Re",
  b2BodyDef_set_linearDamping: "Be",
  b2BodyDef_set_position: "te",
  b2BodyDef_set_type: "re",
  b2Contact_GetFixtureA: "na",
  b2Contact_GetFixtureB: "pa",
  b2Filter_set_groupIndex: "Ze",
  b2Fixture_GetBody: "Wb",
  b2FixtureDef_b2FixtureDef: "xb",
  b2FixtureDef_get_filter: "Mb",
  b2FixtureDef_set_density: "Jb",
  b2FixtureDef_set_friction: "Db",
  b2FixtureDef_set_shape: "zb",
  b2PolygonShape_b2PolygonShape: "Em",
  b2PolygonShape_Set: "Fm",
  b2Vec2_get_x: "Uc",
  b2Vec2_get_y: "Wc",
  b2Vec2_Set: "Lc",
  b2World_b2World: "Ia",
  b2World_CreateBody: "Na",
  b2World_DestroyBody: "Oa",
  b2World_GetContactCount: "ib",
  b2World_SetContactListener: "La",
  b2World_SetContinuousPhysics: "bb",
  b2World_Step: "Ra",
  JSContactListener_JSContactListener: "Ca",
  malloc: "Xu",
  wasm_call_ctors: "p",
} as const;

type Bindings = Readonly<Record<keyof typeof BINDINGS, (...values: number[]) => number>>;

/** The numbers by which the engine calls a contact listener's methods. */
export const CALLBACKS = { BeginContact: 10530, PostSolve: 11229 } as const;

// The engine's memory holds static data, then a stack that is empty between calls, then the heap.
const STATIC_END = 17_536;
const HEAP_START = 5_260_416;
/** The address at which the allocator stores the end of the heap. */
const HEAP_END_ADDRESS = 10_428;

/** A world, saved as a copy of the engine's memory. The copy is stale while that world is loaded. */
export interface Snapshot {
  bytes: readonly [statics: Uint8Array, heap: Uint8Array];
}

/** A new contact, and the speed at which its two bodies met. */
export interface Impact {
  readonly bodies: readonly [number, number];
  readonly speed: number;
}

export const tooCrowded = (cause: string): Error =>
  overLimit("level_too_crowded", `${cause} Look for objects that are in the same place.`);

/** An instance of the engine. Its memory holds one world at a time, and scratch objects for passing arguments. */
export class Box2d {
  readonly b2: Bindings;
  readonly pointers: Readonly<Record<"world" | "vectors" | "body" | "fixture" | "polygon", number>>;
  /** What the contact listener has seen in this step: the new contacts, and how many were solved. */
  contacts = { impacts: [] as Impact[], solved: 0 };
  readonly #memory: ArrayBuffer;
  readonly #empty: Snapshot;
  #loaded?: Snapshot;

  constructor() {
    const { exports } = new WebAssembly.Instance(loadModule(), { a: this.#imports() });
    const b2 = Object.fromEntries(
      Object.entries(BINDINGS).map(([method, name]) => [method, exports[name]]),
    ) as Bindings;
    this.b2 = b2;
    this.#memory = (exports.o as WebAssembly.Memory).buffer;
    b2.wasm_call_ctors();
    const vectors = b2.malloc(8 * MOST_CORNERS);
    b2.b2Vec2_Set(vectors, 0, -GRAVITY);
    this.pointers = {
      world: b2.b2World_b2World(vectors),
      vectors,
      body: b2.b2BodyDef_b2BodyDef(),
      fixture: b2.b2FixtureDef_b2FixtureDef(),
      polygon: b2.b2PolygonShape_b2PolygonShape(),
    };
    b2.b2FixtureDef_set_shape(this.pointers.fixture, this.pointers.polygon);
    b2.b2World_SetContinuousPhysics(this.pointers.world, 0);
    b2.b2World_SetContactListener(this.pointers.world, b2.JSContactListener_JSContactListener());
    this.#empty = { bytes: this.#save() };
  }

  /** A copy of a world as it is now, or else an empty one. */
  copy(world = this.#empty): Snapshot {
    return { bytes: world === this.#loaded ? this.#save() : world.bytes };
  }

  /** Swaps a world into memory, unless it is there already. */
  load(world: Snapshot): this {
    if (world === this.#loaded) return this;
    if (this.#loaded) this.#loaded.bytes = this.#save();
    new Uint8Array(this.#memory).set(world.bytes[0]);
    new Uint8Array(this.#memory).set(world.bytes[1], HEAP_START);
    this.#loaded = world;
    return this;
  }

  /** Writes to a scratch vector, and returns its address. */
  write({ x, y }: Position, index = 0): number {
    const pointer = this.pointers.vectors + 8 * index;
    this.b2.b2Vec2_Set(pointer, x, y);
    return pointer;
  }

  read(pointer: number): Position {
    return { x: this.b2.b2Vec2_get_x(pointer), y: this.b2.b2Vec2_get_y(pointer) };
  }

  #save(): Snapshot["bytes"] {
    const bytes = new Uint8Array(this.#memory);
    return [bytes.slice(0, STATIC_END), bytes.slice(HEAP_START, this.#wordAt(HEAP_END_ADDRESS))];
  }

  #wordAt(address: number): number {
    return new DataView(this.#memory).getUint32(address, true);
  }

  #imports(): WebAssembly.ModuleImports {
    const callBack = (callback: number, _signature: number, values: number): void => {
      if (callback === CALLBACKS.PostSolve) this.contacts.solved++;
      else if (callback === CALLBACKS.BeginContact) this.#noteImpact(this.#wordAt(values + 4));
    };
    const copy = (to: number, from: number, length: number): number => {
      new Uint8Array(this.#memory).copyWithin(to, from, from + length);
      return to;
    };
    // The memory is never allowed to grow. This stops a level whose objects pile into each other after the start.
    const grow = (): never => {
      throw tooCrowded("Too many objects came to overlap during the simulation.");
    };
    const abort = (): never => {
      throw new Error("The physics engine failed one of its own checks.");
    };
    // The imports that are ignored are file access and the clock, which only the engine's own profiler reads.
    const ignored = Object.fromEntries([..."deghijl"].map((name) => [name, () => 0]));
    return { ...ignored, a: callBack, k: callBack, c: grow, m: copy, b: abort, f: abort, n: abort };
  }

  #noteImpact(contact: number): void {
    const { b2, contacts } = this;
    const a = b2.b2Fixture_GetBody(b2.b2Contact_GetFixtureA(contact));
    const b = b2.b2Fixture_GetBody(b2.b2Contact_GetFixtureB(contact));
    // A body of several parts can meet another with two of them at once.
    const last = contacts.impacts.at(-1)?.bodies;
    if (last?.includes(a) && last.includes(b)) return;
    const [u, v] = [a, b].map((body) => this.read(b2.b2Body_GetLinearVelocity(body)));
    contacts.impacts.push({ bodies: [a, b], speed: magnitude({ x: u.x - v.x, y: u.y - v.y }) });
  }
}
