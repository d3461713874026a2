import { writeLevel } from "../../core/formats/level/write.ts";
import type { Shot } from "../../core/model/level/level.ts";
import { counted } from "../../core/render/words.ts";
import { createJob } from "../../ui/state/job.ts";
import { createStore } from "../../ui/state/store.ts";
import { artOf } from "../../ui/views/art.ts";
import { createSceneView } from "../../ui/views/scene.ts";
import { statusView } from "../../ui/views/status.ts";
import { button } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";
import type { App, TabScreen } from "../app.ts";
import { asProject, followLevel, levelPng } from "../level/source.ts";
import { isWork } from "../project/shelf.ts";
import { share } from "../share.ts";
import { arenaView } from "./arena.ts";
import { type Challenge, packChallenge, unpackChallenge } from "./challenge.ts";
import { createHud } from "./hud.ts";
import { Match } from "./match.ts";
import { type Start, solve, startOf, withPigs } from "./start.ts";

/** Play: a friend's level or the current one, under the service's own physics, on the whole screen. */
export function playScreen(app: App, signal: AbortSignal): TabScreen {
  const { client } = app;
  const start = createJob<Start>(signal);
  const solving = createJob<readonly Shot[]>(signal);
  const match = createStore<Match | undefined>(undefined);
  const retry = followLevel(app, signal, (source) =>
    start.run(async (signal) => {
      const packed = app.challenge.get();
      return startOf(
        packed === undefined ? await withPigs(app, await source(signal), signal) : unpackChallenge(packed),
      );
    }),
  );

  function restart(script?: readonly Shot[]): void {
    const { busy, value, problem } = start.get();
    solving.clear();
    match.set(value && !busy && !problem ? new Match(value.game, script) : undefined);
  }

  async function showHow(): Promise<void> {
    const { value } = start.get();
    const shots = value && (value.solution ?? (await solving.run((signal) => solve(client, value.level, signal))));
    if (shots) restart(shots);
  }

  function challenge(): void {
    const [{ value }, played] = [start.get(), match.get()];
    if (!value) return;
    const shots = played?.game.phase === "cleared" && !played.script ? played.game.shots : [];
    share(app, invitationTo(value, shots.length || undefined));
  }

  /** A friend's level is changed as a copy of one's own. */
  function change(): void {
    const packed = app.challenge.get();
    if (packed !== undefined) app.level.open(asProject(unpackChallenge(packed)));
    app.tab.set("edit");
  }

  const leave = (): void => app.tab.set("draw");
  const buttons = {
    again: (label: string, look = "") => button({ label, icon: "restart", key: "R", class: look }, restart),
    showHow: (look = "") => button({ label: "Show me how", icon: "eye", class: look }, showHow),
    change: () => button({ label: "Change it", icon: "select" }, change),
    challenge: (look = "") => button({ label: "Challenge a friend", icon: "share", class: look }, challenge),
  };
  const hud = createHud({
    won: [
      buttons.challenge("primary"),
      buttons.again("Play again"),
      buttons.change(),
      button({ label: "Draw", icon: "pen" }, leave),
    ],
    lost: [buttons.again("Try again", "primary"), buttons.showHow(), buttons.change()],
    shown: [buttons.again("Let me try", "primary"), buttons.change()],
  });
  const moves = html(
    "div",
    { class: "moves" },
    buttons.again("Start again"),
    buttons.showHow(),
    buttons.change(),
    buttons.challenge(),
  );
  const mend = buttons.change();
  const waiting = waitingView(app);

  function report(): void {
    waiting.hidden = match.get() !== undefined;
    mend.hidden = start.get().problem?.code !== "unknown_object";
    hud.show(match.get(), start.get().value);
    moves.hidden = !match.get() || !hud.card.hidden;
  }
  start.watch(() => restart());
  for (const store of [match, start]) store.watch(report);

  const element = html(
    "section",
    { class: "arena", "aria-label": "Game" },
    waiting,
    arenaView(match, report, signal),
    html(
      "div",
      { class: "topbar" },
      button({ label: "Back to drawing", icon: "back", class: "bare" }, leave),
      hud.score,
      html("div", { class: "helm" }, hud.coach, moves),
      mend,
      fullScreenButton(signal),
    ),
    hud.card,
    statusView(start, { doing: "The pigs are moving in", retry }),
    statusView(solving, { doing: "Looking for a way to win", retry: showHow }),
  );
  return { element, keys: { R: () => restart() }, subject: () => start.get().value?.level };
}

/** The visitor's own building, if that is what the level is being made of. */
function waitingView({ challenge, level, studio }: App): HTMLElement {
  const isOwn = challenge.get() === undefined && !isWork(level.get());
  const blocks = (isOwn && studio.build.get().value?.result.structure.blocks) || [];
  const { picture, frame, show } = createSceneView();
  const { view, figures, order } = artOf(blocks);
  frame({ ...view, top: 1.3 * view.top, bottom: 3 * view.bottom });
  show(order.map((index) => figures[index]));
  return html("div", { class: "playfield", "aria-hidden": "true" }, picture);
}

function invitationTo({ level, solution }: Challenge, toBeat?: number): Parameters<typeof share>[1] {
  return {
    text: toBeat ? `I knocked this down with ${counted(toBeat, "bird")}. Can you?` : "Can you knock this down?",
    url: new URL(`#challenge=${packChallenge({ level, solution, toBeat })}`, location.href).href,
    picture: levelPng(writeLevel(level)),
  };
}

/** Hides the browser's own bars too, where a page may. */
function fullScreenButton(signal: AbortSignal): HTMLElement {
  const leave = (): unknown => document.fullscreenElement && document.exitFullscreen();
  const enter = (): unknown => document.documentElement.requestFullscreen().catch(() => {});
  const element = button({ label: "Full screen", icon: "expand", class: "bare expand" }, () => leave() ?? enter());
  element.hidden = !document.fullscreenEnabled;
  signal.addEventListener("abort", leave);
  return element;
}
