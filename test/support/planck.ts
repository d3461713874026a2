// The same game on planck, a port of Box2D to JavaScript, to check the WASM engine against and to time it against.

import * as planck from "planck";
import { signedArea } from "../../src/core/geometry/polygon.ts";
import { GRAVITY, STEP_SECONDS } from "../../src/core/model/level/flight.ts";
import { type Level, magnitude, type Pose, type Position, type Shot } from "../../src/core/model/level/level.ts";
import { Game } from "../../src/core/physics/dynamics/game.ts";
import { settle } from "../../src/core/physics/dynamics/rest.ts";
import { Simulation } from "../../src/core/physics/dynamics/simulation.ts";
import { type BodyKind, World } from "../../src/core/physics/dynamics/world.ts";

class PlanckWorld {
  readonly #world = new planck.World({ gravity: { x: 0, y: -GRAVITY }, continuousPhysics: false, blockSolve: true });
  #impacts = [];

  constructor() {
    this.#world.on("begin-contact", (contact) => {
      const bodies = [contact.getFixtureA().getBody(), contact.getFixtureB().getBody()];
      const [u, v] = bodies.map((body) => body.getLinearVelocity());
      this.#impacts.push({ bodies, speed: magnitude({ x: u.x - v.x, y: u.y - v.y }) });
    });
  }

  add(kind: BodyKind, { x, y, rotation }: Pose, linearVelocity: Position = { x: 0, y: 0 }) {
    const body = this.#world.createBody({
      type: kind.mass ? "dynamic" : "static",
      position: { x, y },
      angle: (rotation * Math.PI) / 180,
      linearVelocity,
      gravityScale: kind.gravityScale ?? 1,
      linearDamping: kind.linearDrag ?? 0,
      angularDamping: kind.angularDrag ?? 0,
    });
    const { outline } = kind;
    body.createFixture(new planck.Polygon(outline.map(([x, y]) => ({ x, y }))), {
      density: (kind.mass ?? 0) / signedArea(outline),
      friction: kind.friction,
      filterGroupIndex: kind.isBird ? -1 : 0,
    });
    return body;
  }

  step() {
    this.#impacts = [];
    this.#world.step(STEP_SECONDS, 100, 100);
    return { impacts: this.#impacts, work: 1 };
  }

  remove = (body) => this.#world.destroyBody(body);
  poseOf = (body) => ({ ...body.getPosition(), rotation: (body.getAngle() * 180) / Math.PI });
  velocityOf = (body) => ({ ...body.getLinearVelocity() });
  isAwake = (body) => body.isAwake();
  push = (body, impulse) => body.applyLinearImpulse(impulse, body.getWorldCenter(), true);
}

const ENGINES = { "box2d-wasm": () => new World(), planck: () => new PlanckWorld() as unknown as World };
export type Engine = keyof typeof ENGINES;

/** Lets a level settle on one engine, and plays one shot if it is at rest. */
export function playOn(engine: Engine, level: Level, shot?: Shot) {
  const simulation = new Simulation(level, { work: 0 }, ENGINES[engine]());
  const game = new Game(simulation, settle(simulation, { untilMoved: true }));
  const { atRest } = game.rest;
  const settled = game.view().blocks;
  if (atRest && shot) {
    game.shoot(shot);
    game.playOn(Infinity);
  }
  return { atRest, settled, steps: simulation.steps, pigsLeft: simulation.pigsLeft };
}
