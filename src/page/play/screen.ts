import type { Client } from "../../client/index.ts";
import { unbuildable } from "../../core/base/errors.ts";
import { clamp } from "../../core/base/numbers.ts";
import { readLevel } from "../../core/formats/level/read.ts";
import { writeLevel } from "../../core/formats/level/write.ts";
import type { Level, Shot } from "../../core/model/level/level.ts";
import type { LevelOptions } from "../../core/model/level/options.ts";
import type { LevelResult } from "../../core/model/level/results.ts";
import { type Game, startGame } from "../../core/physics/dynamics/game.ts";
import { broughtToRest } from "../../core/physics/dynamics/rest.ts";
import { plural } from "../../core/render/words.ts";
import { createJob, createStore } from "../../ui/state.ts";
import { artOf, SceneView } from "../../ui/views/scene.ts";
import { statusView } from "../../ui/views/status.ts";
import { button } from "../../ui/widgets/controls.ts";
import { div, html } from "../../ui/widgets/dom.ts";
import type { App, TabScreen } from "../app.ts";
import { asProject, followLevel, levelPng, type SolvedLevel, withSolution } from "../level/source.ts";
import { hasOwnContent } from "../project/works.ts";
import { type ShareMessage, share } from "../share.ts";
import { arenaView } from "./arena.ts";
import { type Challenge, packChallenge, unpackChallenge } from "./challenge.ts";
import { Hud } from "./hud.ts";
import { Match } from "./match.ts";

/** At most one TNT crate per this many blocks, or a small building would be all crates. */
const BLOCKS_FOR_A_CRATE = 15;

/** A challenge, with its game as it stands before the first shot. */
interface Start extends Challenge {
  readonly game: Game;
}

/** Play: a friend's level or the current one, under the service's own physics, on the whole screen. */
export function playScreen(app: App, signal: AbortSignal): TabScreen {
  const { client } = app;
  const start = createJob<Start>(signal);
  const solving = createJob<readonly Shot[]>(signal);
  const match = createStore<Match | undefined>(undefined);
  const retry = followLevel(app, signal, (source) =>
    start.run(async (signal) => {
      const packed = app.challenge.get();
      const challenge =
        packed === undefined ? await withPigs(app, await source(signal), signal) : unpackChallenge(packed);
      // Round-trip the level through its file, so that it plays exactly as it did for the solution and will for a friend.
      const { level } = readLevel(writeLevel(challenge.level));
      return { ...challenge, level, game: startGame(level) };
    }),
  );

  function restart(script?: readonly Shot[]): void {
    const game = start.current()?.game;
    solving.clear();
    match.set(game && new Match(game, script));
  }

  async function showHow(): Promise<void> {
    const { value } = start.get();
    const shots = value && (value.solution ?? (await solving.run((signal) => solve(client, value.level, signal))));
    if (shots) restart(shots);
  }

  function invite(): void {
    const [{ value }, played] = [start.get(), match.get()];
    if (!value) return;
    const shots = played?.game.phase === "cleared" && !played.script ? played.game.shots : [];
    share(app, invitationTo(value, shots.length || undefined));
  }

  /** Opens the editor. A friend's level is first copied as the visitor's own. */
  function change(): void {
    const packed = app.challenge.get();
    if (packed !== undefined) app.level.open(asProject(unpackChallenge(packed)));
    app.tab.set("edit");
  }

  const leave = (): void => app.tab.set("draw");
  // A button can be in only one place, so these make a new one each time.
  const again = (label: string, look = "") => button({ label, icon: "restart", key: "R", class: look }, restart);
  const showMe = () => button({ label: "Show me how", icon: "eye" }, showHow);
  const changeIt = () => button({ label: "Change it", icon: "select" }, change);
  const challengeFriend = (look = "") => button({ label: "Challenge a friend", icon: "share", class: look }, invite);
  const hud = new Hud({
    won: [challengeFriend("primary"), again("Play again"), changeIt(), button({ label: "Draw", icon: "pen" }, leave)],
    lost: [again("Try again", "primary"), showMe(), changeIt()],
    shown: [again("Let me try", "primary"), changeIt()],
  });
  const moves = div("moves", again("Start again"), showMe(), changeIt(), challengeFriend());
  const fix = changeIt();
  const waiting = waitingView(app);

  function report(): void {
    waiting.hidden = match.get() !== undefined;
    fix.hidden = start.get().problem?.code !== "unknown_object";
    hud.show(match.get(), start.get().value);
    moves.hidden = !match.get() || !hud.card.hidden;
  }
  start.watch(() => restart());
  for (const store of [match, start]) store.watch(report);

  const back = button({ label: "Back to drawing", icon: "back", class: "bare" }, leave);
  const element = html(
    "section",
    { class: "arena", "aria-label": "Game" },
    waiting,
    arenaView(match, report, signal),
    div("topbar", back, hud.score, div("dock", hud.coach, moves), fix, fullScreenButton(signal)),
    hud.card,
    statusView(start, { doing: "The pigs are moving in", retry }),
    statusView(solving, { doing: "Looking for a way to win", retry: showHow }),
  );
  return { element, subject: () => start.get().value?.level };
}

/** Shown while the level is prepared: the visitor's own building, if the level is being made from it. */
function waitingView({ challenge, level, studio }: App): HTMLElement {
  const isOwn = challenge.get() === undefined && !hasOwnContent(level.get());
  const blocks = (isOwn && studio.build.get().value?.result.structure.blocks) || [];
  const scene = new SceneView();
  const { view, figures, order } = artOf(blocks);
  scene.frame({ ...view, top: 1.3 * view.top, bottom: 3 * view.bottom });
  scene.show(order.map((index) => figures[index]));
  return div("cover", scene.picture);
}

function invitationTo({ level, solution }: Challenge, toBeat?: number): ShareMessage {
  return {
    text: toBeat ? `I knocked this down with ${plural(toBeat, "bird")}. Can you?` : "Can you knock this down?",
    url: new URL(`#challenge=${packChallenge({ level, solution, toBeat })}`, location.href).href,
    picture: levelPng(writeLevel(level)),
  };
}

/** Hides the browser's own bars too, where the Fullscreen API is available. */
function fullScreenButton(signal: AbortSignal): HTMLElement {
  const leave = (): unknown => document.fullscreenElement && document.exitFullscreen();
  const enter = (): unknown => document.documentElement.requestFullscreen().catch(() => {});
  const element = button({ label: "Full screen", icon: "expand", class: "bare expand" }, () => leave() ?? enter());
  element.hidden = !document.fullscreenEnabled;
  signal.addEventListener("abort", leave);
  return element;
}

/** Adds pigs to a level that has none, and saves them in the open level. A bare building also gets suitable birds. */
async function withPigs(app: App, { level, solution }: SolvedLevel, signal: AbortSignal): Promise<Challenge> {
  // A level with no known solution may have flush joints, which the physics would push apart, so settle it first.
  if (level.pigs.length > 0) return { level: solution ? level : broughtToRest(level), solution };
  if (level.blocks.length === 0) {
    throw unbuildable("nothing_to_play", "There is nothing to knock down yet. Go back, and draw a building.");
  }
  const { isOfDrawing } = app.level.get();
  const populate = (options: LevelOptions): Promise<LevelResult> =>
    app.client.buildLevel({ level }, { ...options, difficulty: "easy", signal });
  const first = await populate(
    isOfDrawing || level.birds.length === 0 ? demolitionOptions(level) : { birds: level.birds },
  );
  const challenge = withSolution(first.playtest.cleared || !isOfDrawing ? first : await populate({}));
  signal.throwIfAborted();
  if (challenge.level.pigs.length === 0)
    throw unbuildable("nothing_to_play", "There is no place for a pig in this level.");
  if (isOfDrawing) app.level.open({ ...asProject(challenge), isOfDrawing });
  else app.level.set(asProject(challenge));
  return challenge;
}

/** A drawn house is solid, so by default the service puts a pig beside it. TNT and black birds bring the house down. */
const demolitionOptions = ({ blocks: { length } }: Level): LevelOptions => ({
  pigs: clamp(Math.round(Math.sqrt(length) / 2), 1, 3),
  tnt: Math.min(2, Math.floor(length / BLOCKS_FOR_A_CRATE)),
  birds: ["red", "black", "yellow", "black", "black"],
});

async function solve(client: Client, level: Level, signal: AbortSignal): Promise<readonly Shot[]> {
  const { cleared, shots } = await client.playtestLevel({ level }, { signal });
  if (cleared) return shots;
  throw unbuildable("not_shown_winnable", "We could not find a way to win this one. Perhaps you can!");
}
