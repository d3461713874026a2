import { STEP_SECONDS } from "../../core/model/level/flight.ts";
import type { Position, Shot } from "../../core/model/level/level.ts";
import type { Game, GameView } from "../../core/physics/dynamics/game.ts";

/** The most time that one frame simulates, so that a slow device plays slowly and does not fall ever further behind. */
const LONGEST_FRAME_SECONDS = 0.1;

/** When nothing moves as far as `CALM_DISTANCE` in a step, in world units, the game runs `FAST_FORWARD` times as fast. */
const CALM_DISTANCE = 0.015;
const FAST_FORWARD = 4;

/** Runs a game in real time. It knows nothing of the DOM. */
export class Match {
  readonly game: Game;
  /** The shots to play by itself, if it is a replay. */
  readonly script: readonly Shot[] | undefined;
  /** The last two steps. A screen shows more frames than the physics has steps, so it draws between them. */
  before: GameView;
  after: GameView;
  /** How far the clock is from `before` to `after`, from 0 to 1. */
  share = 0;
  /** Where the latest bird was at each step of its flight. */
  trail: Position[] = [];
  /** The number of the shot that `trail` belongs to. */
  #trailed = 0;

  constructor(start: Game, script?: readonly Shot[]) {
    this.game = start.fork();
    this.script = script;
    this.before = this.after = this.game.view();
  }

  get isMoving(): boolean {
    return this.before !== this.after || this.game.phase === "playing" || this.#nextShot !== undefined;
  }

  /** True from a shot until its bird hits something. */
  get isInFlight(): boolean {
    const [flyer] = this.game.simulation.flyers.values();
    return flyer !== undefined && flyer.hitAt === undefined;
  }

  advance(seconds: number, onStep: () => void): void {
    const { game } = this;
    const pace = isCalm(this.before, this.after) ? FAST_FORWARD : 1;
    this.share += (pace * Math.min(seconds, LONGEST_FRAME_SECONDS)) / STEP_SECONDS;
    for (; this.share >= 1; this.share--) {
      if (this.#nextShot) game.shoot(this.#nextShot);
      const { steps } = game.simulation;
      game.step();
      this.before = this.after;
      if (game.simulation.steps === steps) continue;
      this.after = game.view();
      this.#extendTrail();
      onStep();
    }
  }

  #extendTrail(): void {
    const { length } = this.game.shots;
    if (this.#trailed !== length) [this.#trailed, this.trail] = [length, []];
    if (this.isInFlight) this.trail.push(this.after.flying[0]);
  }

  get #nextShot(): Shot | undefined {
    return this.game.phase === "ready" ? this.script?.[this.game.shots.length] : undefined;
  }
}

function isCalm(before: GameView, after: GameView): boolean {
  const [from, to] = [before, after].map(({ flying, pigs, tnt, blocks }) => [...flying, ...pigs, ...tnt, ...blocks]);
  const isSlow = ({ x, y }: Position, index: number): boolean =>
    Math.hypot(x - to[index].x, y - to[index].y) < CALM_DISTANCE;
  return before !== after && from.length === to.length && after.blasts.length === 0 && from.every(isSlow);
}
