import { range } from "../../core/base/numbers.ts";
import type { Bird } from "../../core/model/level/level.ts";
import { PIG_SHAPES } from "../../core/model/level/outlines.ts";
import type { Game } from "../../core/physics/dynamics/game.ts";
import { pigSprite } from "../../core/render/art/game.ts";
import { plural } from "../../core/render/words.ts";
import { div, html } from "../../ui/widgets/dom.ts";
import { icon } from "../../ui/widgets/icons.ts";
import { birdPortrait, spriteIcon } from "../level/framing.ts";
import { type Challenge, MOST_STARS, starsFor } from "./challenge.ts";
import type { Match } from "./match.ts";

type Ending = "won" | "lost" | "shown";

/** The text and counters that are shown over a game. */
export class Hud {
  /** The pigs and birds that are left. */
  readonly score = html("p", { class: "score" });
  /** What to do now. */
  readonly coach = html("p", { class: "coach", role: "status" });
  /** How it ended, and what can be done next. */
  readonly card = html("div", { class: "card", role: "group", "aria-label": "Result" });
  readonly #pigs = html("b");
  readonly #birds = html("b");
  readonly #spoken = html("span", { class: "unseen summary row", role: "status" });
  readonly #actions: Record<Ending, HTMLElement[]>;
  #ended: Match | undefined;

  /** `actions` are the buttons for each ending, the likeliest first. */
  constructor(actions: Record<Ending, HTMLElement[]>) {
    this.#actions = actions;
    const pig = spriteIcon(1.3 * PIG_SHAPES.medium.width, 1.3 * PIG_SHAPES.medium.height, pigSprite("medium"));
    const tally = [pig, this.#pigs, birdPortrait("red"), this.#birds];
    this.score.append(html("span", { class: "tally row", "aria-hidden": "true" }, ...tally), this.#spoken);
  }

  show(match: Match | undefined, challenge: Challenge | undefined): void {
    const ending = match && endingOf(match);
    this.score.hidden = !match;
    this.card.hidden = !ending;
    say(this.coach, match && challenge ? adviceFor(match, challenge) : "");
    if (!match || !challenge) return;
    const { simulation, shots } = match.game;
    const birdsLeft = simulation.level.birds.length - shots.length;
    say(this.#pigs, String(simulation.pigsLeft));
    say(this.#birds, String(birdsLeft));
    say(this.#spoken, `${plural(simulation.pigsLeft, "pig")} and ${plural(birdsLeft, "bird")} left`);
    if (!ending || match === this.#ended) return;
    this.#ended = match;
    const [heading, words] = verdictOn(ending, match, challenge);
    this.card.replaceChildren(
      ...(ending === "won" ? [starsNode(starsFor(challenge, shots.length))] : []),
      html("div", { role: "alert" }, html("h2", {}, heading), html("p", { class: "muted" }, words)),
      div("next", ...this.#actions[ending]),
    );
    this.#actions[ending][0].focus({ preventScroll: true });
  }
}

/** Writes only on a change: a live region is announced at every write, and this is called on every frame. */
function say(element: HTMLElement, words: string): void {
  if (element.textContent !== words) element.textContent = words;
}

function endingOf({ game: { phase }, script, isMoving }: Match): Ending | undefined {
  if (script) return phase === "cleared" || !isMoving ? "shown" : undefined;
  if (phase === "cleared") return "won";
  return phase === "failed" ? "lost" : undefined;
}

const ABILITIES: Partial<Record<Bird, string>> = {
  blue: "split in three",
  yellow: "go faster",
  black: "go bang",
  white: "drop an egg",
};

function adviceFor({ game, script, isInFlight }: Match, { toBeat }: Challenge): string {
  const { phase, shots, simulation } = game;
  const { birds } = simulation.level;
  if (phase !== "ready" && phase !== "playing") return "";
  if (script) return "Watch how it is done";
  const last = shots.at(-1);
  if (!last) return `${greetingFor(game, toBeat)}\nPull the bird back, and let go`;
  if (phase === "playing") {
    const ability = ABILITIES[birds[shots.length - 1]];
    return ability && isInFlight && last.tap === undefined ? `Tap to ${ability}!` : "";
  }
  if (Math.abs(last.angle) > 90) return "Have another go\nPull away from the pigs";
  const ability = ABILITIES[birds[shots.length]];
  return ability ? `Have another go\nTap in the air to ${ability}` : "Have another go";
}

function greetingFor({ rest, simulation }: Game, toBeat?: number): string {
  if (toBeat) return `Your friend won with ${plural(toBeat, "bird")}.`;
  if (!rest.atRest) return "Oops, it fell by itself!";
  return simulation.pigsLeft === 1 ? "Knock out the pig!" : "Knock out the pigs!";
}

function verdictOn(ending: Ending, { game }: Match, { toBeat }: Challenge): [heading: string, words: string] {
  const used = game.shots.length;
  if (ending === "shown" && game.phase !== "cleared") return ["Your turn!", "Those shots missed."];
  if (ending === "shown") return ["Your turn!", `It can be done with ${plural(used, "bird")}.`];
  if (ending === "lost") return ["Out of birds", `Only ${plural(game.simulation.pigsLeft, "pig")} to go.`];
  if (used === 0) return ["It fell on the pigs!", "You did not even need a bird."];
  const took = `It took you ${plural(used, "bird")}`;
  if (toBeat === undefined) return ["You did it!", `${took}.`];
  if (used === toBeat) return ["You did it!", `${took}, just like your friend.`];
  return [used < toBeat ? "You beat your friend!" : "You did it!", `${took}, and your friend ${toBeat}.`];
}

function starsNode(stars: number): HTMLElement {
  const icons = range(MOST_STARS).map((index) => html("span", { class: index < stars && "earned" }, icon("star")));
  return html("div", { class: "stars", role: "img", "aria-label": `${stars} of ${MOST_STARS} stars` }, ...icons);
}
