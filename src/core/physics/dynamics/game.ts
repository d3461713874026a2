import { round } from "../../base/numbers.ts";
import { launchOf, STEP_SECONDS } from "../../model/level/flight.ts";
import type { Bird, Level, Pose, Position, Shot } from "../../model/level/level.ts";
import { ABILITIES } from "./abilities.ts";
import { BLAST_RADIUS } from "./blast.ts";
import { CHECK_STEPS, type Rest, settle } from "./rest.ts";
import { type Breakable, type Meter, Simulation, stepsIn } from "./simulation.ts";
import type { Solver } from "./world.ts";

export type Phase = "ready" | "playing" | "cleared" | "failed";

/** The game takes a bird away once it is still, but not sooner than this after its first impact. */
const BIRD_STAY = stepsIn(3);
// The game would wait for ever for things to stop. These keep a turn within bounds.
const LONGEST_BIRD_STAY = stepsIn(5);
const LONGEST_AFTERMATH = stepsIn(3);
const LONGEST_FLIGHT = stepsIn(15);

interface Turn {
  readonly startedAt: number;
  readonly mayTap: boolean;
  readonly birdsGoneAt?: number;
}

/**
 * A level being played. Time stands still between turns, so the outcome depends on the shots alone and not on how
 * long the player thought.
 */
export class Game {
  readonly simulation: Simulation;
  /** What happened before the first shot. */
  readonly rest: Rest;
  #shots: readonly Shot[] = [];
  #turn: Turn | undefined;

  constructor(simulation: Simulation, rest: Rest) {
    this.simulation = simulation;
    this.rest = rest;
  }

  /** The shots so far, with their taps. */
  get shots(): readonly Shot[] {
    return this.#shots;
  }

  get phase(): Phase {
    const { level, pigsLeft } = this.simulation;
    if (pigsLeft === 0 && level.pigs.length > 0) return "cleared";
    if (this.#turn) return "playing";
    return this.#shots.length < level.birds.length ? "ready" : "failed";
  }

  /** A game that goes on from here by itself, and with the same solver unless another is named. */
  fork(solver?: Solver): Game {
    const { level, meter, world } = this.simulation;
    const fork = new Game(new Simulation(level, meter, world.copy(solver), this.simulation), this.rest);
    fork.#shots = this.#shots;
    fork.#turn = this.#turn;
    return fork;
  }

  /** Launches the next bird, if the game is ready for it. */
  shoot(shot: Shot): void {
    if (this.phase !== "ready") return;
    const { level, steps } = this.simulation;
    const { position, velocity } = launchOf(level.slingshot, shot);
    this.simulation.launch(level.birds[this.#shots.length], position, velocity);
    this.#shots = [...this.#shots, shot];
    this.#turn = { startedAt: steps, mayTap: true };
  }

  /** Uses the ability of the bird in flight, which works once and only before it hits anything. */
  tap(): void {
    const { simulation } = this;
    const [flying] = simulation.flyers;
    if (!this.#turn?.mayTap || !flying || flying[1].hitAt !== undefined) return;
    const tap = round((simulation.steps - this.#turn.startedAt) * STEP_SECONDS, 2);
    const last = this.#shots.length - 1;
    this.#shots = this.#shots.with(last, { ...this.#shots[last], tap });
    this.#turn = { ...this.#turn, mayTap: false };
    ABILITIES[simulation.level.birds[last]](simulation, flying[0]);
  }

  /** Advances by 0.02 s. After the last pig it can still be called, to let the rubble fall. */
  step(): void {
    if (!this.#turn) return;
    const { simulation } = this;
    const tap = this.#shots.at(-1)?.tap;
    if (tap !== undefined && simulation.steps - this.#turn.startedAt === stepsIn(tap)) this.tap();
    simulation.step();
    if (simulation.steps % CHECK_STEPS === 0) this.#turn = this.#review(this.#turn);
  }

  /** Plays on until the turn ends, the meter passes `lastWork`, or `until` says to stop. */
  playOn(lastWork: number, until?: () => boolean): void {
    while (this.phase === "playing" && this.simulation.meter.work < lastWork && !until?.()) this.step();
  }

  view(): GameView {
    return viewOf(this.simulation, this.#shots.length);
  }

  /** Takes spent birds away. Gives the turn as it goes on, or nothing once it is over. */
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
export function startGame(level: Level, meter: Meter = { work: 0 }): Game {
  const simulation = new Simulation(level, meter);
  return new Game(simulation, settle(simulation));
}

/** The same game, or nothing as soon as the level is seen not to be at rest. */
export function startIfAtRest(level: Level, meter: Meter = { work: 0 }): Game | undefined {
  const simulation = new Simulation(level, meter);
  const rest = settle(simulation, true);
  return rest.atRest ? new Game(simulation, rest) : undefined;
}

const BLAST_SHOWN = stepsIn(0.4);

/** A level as it is now: what is left, where it is, and the birds that still wait. */
export interface GameView extends Level {
  readonly flying: readonly (Pose & { readonly type: Bird | "egg" })[];
  /** `age` runs from 0 to 1. */
  readonly blasts: readonly (Position & { readonly radius: number; readonly age: number })[];
}

function viewOf({ level, world, breakables, flyers, blasts, steps }: Simulation, birdsShot: number): GameView {
  const left = <Group extends Breakable["group"]>(group: Group): Level[Group][number][] =>
    [...breakables]
      .filter(([, breakable]) => breakable.group === group)
      .map(([body, { index }]) => ({ ...level[group][index], ...world.poseOf(body) }));
  return {
    ...level,
    blocks: left("blocks"),
    pigs: left("pigs"),
    tnt: left("tnt"),
    birds: level.birds.slice(birdsShot),
    flying: [...flyers].map(([body, { type }]) => ({ type, ...world.poseOf(body) })),
    blasts: blasts
      .map(({ x, y, step }) => ({ x, y, radius: BLAST_RADIUS, age: (steps - step) / BLAST_SHOWN }))
      .filter(({ age }) => age < 1),
  };
}
