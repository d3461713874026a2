import { cosSin, round } from "../../base/numbers.ts";
import { launchOf, STEP_SECONDS } from "../../model/level/flight.ts";
import { type Bird, type Level, magnitude, type Pose, type Position, type Shot } from "../../model/level/level.ts";
import { CHECK_STEPS, type SettleOptions, type Settling, settle } from "./rest.ts";
import { BLAST, type Meter, Simulation, stepsIn } from "./simulation.ts";
import { type BodyId, World } from "./world.ts";

/** The game removes a bird once it is still, but no sooner than this many steps after its first impact. */
const BIRD_STAY = stepsIn(3);
// The real game waits indefinitely for things to stop. These three limits bound the length of a turn.
const LONGEST_BIRD_STAY = stepsIn(5);
const LONGEST_AFTERMATH = stepsIn(3);
const LONGEST_FLIGHT = stepsIn(15);
const BLAST_SHOWN = stepsIn(0.4);

const BLUE_SPREAD_DEGREES = [15, 5, -5];
const YELLOW_IMPULSE = 4;
const WHITE_IMPULSE = 10;
const EGG_SPEED = 6;

interface Turn {
  readonly startedAt: number;
  readonly mayTap: boolean;
  readonly birdsGoneAt?: number;
}

/** A level as it is now: what is left, where it is, and the birds that still wait. */
export interface GameView extends Level {
  readonly flying: readonly (Pose & { readonly type: Bird | "egg" })[];
  /** `age` runs from 0 to 1. */
  readonly blasts: readonly (Position & { readonly radius: number; readonly age: number })[];
}

/**
 * A level being played. Time stands still between turns, so the outcome depends on the shots alone and not on how
 * long the player thought.
 */
export class Game {
  readonly simulation: Simulation;
  /** What happened before the first shot. */
  readonly rest: Settling;
  /** The shots so far, with their taps. */
  shots: readonly Shot[] = [];
  #turn: Turn | undefined;

  constructor(simulation: Simulation, rest: Settling) {
    this.simulation = simulation;
    this.rest = rest;
  }

  get phase(): "ready" | "playing" | "cleared" | "failed" {
    const { level, pigsLeft } = this.simulation;
    if (pigsLeft === 0 && level.pigs.length > 0) return "cleared";
    if (this.#turn) return "playing";
    return this.shots.length < level.birds.length ? "ready" : "failed";
  }

  /** A copy that goes on from here by itself, with the same solver unless another is named. */
  fork(solver = this.simulation.world.solver): Game {
    const { level, meter, world } = this.simulation;
    const fork = new Game(new Simulation(level, meter, new World(solver, world), this.simulation), this.rest);
    fork.shots = this.shots;
    fork.#turn = this.#turn;
    return fork;
  }

  /** Launches the next bird, if the game is ready for it. */
  shoot(shot: Shot): void {
    if (this.phase !== "ready") return;
    const { level, steps } = this.simulation;
    const { position, velocity } = launchOf(level.slingshot, shot);
    this.simulation.launch(level.birds[this.shots.length], position, velocity);
    this.shots = [...this.shots, shot];
    this.#turn = { startedAt: steps, mayTap: true };
  }

  /** Uses the ability of the bird in flight, which works once and only before it hits anything. */
  tap(): void {
    const { simulation } = this;
    const [flying] = simulation.flyers;
    if (!this.#turn?.mayTap || !flying || flying[1].hitAt !== undefined) return;
    const tap = round((simulation.steps - this.#turn.startedAt) * STEP_SECONDS, 2);
    const last = this.shots.length - 1;
    this.shots = this.shots.with(last, { ...this.shots[last], tap });
    this.#turn = { ...this.#turn, mayTap: false };
    useAbility(simulation, flying[0], simulation.level.birds[last]);
  }

  /** Advances by 0.02 s. After the last pig it can still be called, to let the rubble fall. */
  step(): void {
    if (!this.#turn) return;
    const { simulation } = this;
    const tap = this.shots.at(-1)?.tap;
    if (tap !== undefined && simulation.steps - this.#turn.startedAt === stepsIn(tap)) this.tap();
    simulation.step();
    if (simulation.steps % CHECK_STEPS === 0) this.#turn = this.#review(this.#turn);
  }

  /** Plays on until the turn ends or the deadline passes. */
  playOn(deadline: number): void {
    while (this.phase === "playing" && this.simulation.meter.work < deadline) this.step();
  }

  /** Plays some shots in turn, as far as the deadline allows. */
  play(shots: readonly Shot[], deadline: number): this {
    for (const shot of shots) {
      this.shoot(shot);
      this.playOn(deadline);
    }
    return this;
  }

  view(): GameView {
    const { level, world, flyers, blasts, steps } = this.simulation;
    return {
      ...this.simulation.levelNow(),
      birds: level.birds.slice(this.shots.length),
      flying: [...flyers].map(([body, { type }]) => ({ type, ...world.poseOf(body) })),
      blasts: blasts
        .map(({ x, y, step }) => ({ x, y, radius: BLAST.radius, age: (steps - step) / BLAST_SHOWN }))
        .filter(({ age }) => age < 1),
    };
  }

  /** Removes spent birds. Returns the updated turn, or undefined once it is over. */
  #review(turn: Turn): Turn | undefined {
    const { simulation } = this;
    const { steps, flyers, world } = simulation;
    simulation.removeStrays();
    for (const [body, { hitAt = steps }] of flyers) {
      const stay = world.isAwake(body) ? LONGEST_BIRD_STAY : BIRD_STAY;
      if (steps - hitAt >= stay || steps - turn.startedAt >= LONGEST_FLIGHT) simulation.remove(body);
    }
    if (flyers.size > 0) return turn;
    const { birdsGoneAt = steps } = turn;
    const isOver = simulation.isAsleep || steps - birdsGoneAt >= LONGEST_AFTERMATH;
    return isOver ? undefined : { ...turn, birdsGoneAt };
  }
}

/** Starts a level and lets it settle. */
export function startGame(level: Level, options: SettleOptions & { readonly meter?: Meter } = {}): Game {
  const simulation = new Simulation(level, options.meter);
  return new Game(simulation, settle(simulation, options));
}

/** What a bird does when it is tapped in flight. A red one does nothing. */
function useAbility(simulation: Simulation, body: BodyId, bird: Bird): void {
  const { world } = simulation;
  const [pose, velocity] = [world.poseOf(body), world.velocityOf(body)];
  if (bird === "black") simulation.detonate(body);
  else if (bird === "blue") {
    simulation.remove(body);
    const { x, y } = velocity;
    for (const [cos, sin] of BLUE_SPREAD_DEGREES.map(cosSin))
      simulation.launch("blue", pose, { x: x * cos - y * sin, y: x * sin + y * cos });
  } else if (bird === "yellow") {
    const strength = YELLOW_IMPULSE / (magnitude(velocity) || 1);
    world.push(body, { x: strength * velocity.x, y: strength * velocity.y });
  } else if (bird === "white") {
    simulation.launch("egg", pose, { x: 0, y: -EGG_SPEED });
    world.push(body, { x: 0, y: WHITE_IMPULSE });
  }
}
