import { orUndefined } from "../../core/base/errors.ts";
import { round } from "../../core/base/numbers.ts";
import type { EvolveOptions } from "../../core/game/evolve/steps.ts";
import { EVOLUTION_LIMITS } from "../../core/model/level/limits.ts";
import type { EvolutionResult } from "../../core/model/level/results.ts";
import { frameLevel } from "../../core/model/level/stage.ts";
import { createLevelFigures } from "../../core/render/level.ts";
import { listed, plural } from "../../core/render/words.ts";
import { type Project, writeProject } from "../../ui/saved/project.ts";
import { createJob, createStore } from "../../ui/state.ts";
import { SceneView } from "../../ui/views/scene.ts";
import { statusView, summaryLine } from "../../ui/views/status.ts";
import { button, setEnabled } from "../../ui/widgets/controls.ts";
import { div, html, panel, setAttributes } from "../../ui/widgets/dom.ts";
import { type App, freshSeed, type TabScreen } from "../app.ts";
import { wideView } from "../level/framing.ts";
import { asProject, gameBlocks, withSolution } from "../level/source.ts";
import { readStored, writeStored } from "../project/storage.ts";
import { EMPTY_PROJECT, storeWorkOnce } from "../project/works.ts";
import { curveNode } from "./curve.ts";
import { orderForm, orderOfState } from "./order.ts";

/** The last step, kept between visits to the tab. Leaving the tab stops the evolution, which can go on from here. */
const latest = createStore<EvolutionResult | undefined>(undefined);

const NO_LEVEL = frameLevel({ blocks: [], pigs: [], tnt: [], platforms: [] }, ["red"]);

/** Evolve: order a level, and watch the best one so far get closer to it. */
export function evolveScreen(app: App, signal: AbortSignal): TabScreen {
  const evolution = createJob<void>(signal);
  const saved = latest.get()?.state ?? readStored("evolution") ?? "";
  const order = orUndefined(() => orderOfState(saved));
  const form = orderForm(order);
  const { build } = app.studio;
  build.watch(() => setAttributes(form.plant, { disabled: !build.current() }), signal);

  /** Only a new step replaces the one that is shown. */
  function show(step: EvolutionResult): void {
    latest.set(step);
    writeStored("evolution", step.state);
  }

  function evolve(optionsOf: (signal: AbortSignal) => EvolveOptions | Promise<EvolveOptions>): void {
    retry = () => evolve(optionsOf);
    evolution.run(async (signal) => {
      for await (const step of app.client.evolveLevel({ ...(await optionsOf(signal)), effort: "low", signal })) {
        show(step);
        retry = goOn;
        if (step.done) storeWorkOnce(writeProject(asProject(withSolution(step.best))));
      }
    });
  }

  function begin(): void {
    const { birds, blocks, difficulty, plant } = form.read();
    levelPanel.scrollIntoView({ block: "nearest" });
    evolve(async (signal) => {
      const planted = plant ? await gameBlocks(app, signal) : undefined;
      const sketches = planted && [{ blocks: planted }];
      const total = Math.min(blocks + (planted?.length ?? 0), EVOLUTION_LIMITS.blocks);
      return { birds, difficulty, seed: freshSeed(), blocks: total, sketches };
    });
  }

  /** Only the state survives a reload, so run one more step to get the best level and the history back. */
  function recover(state: string): void {
    evolution.run(async (signal) => {
      const { value } = await app.client.evolveLevel({ state, effort: "low", signal }).next();
      if (value) show(value);
    });
  }

  const goOn = (): void => evolve(() => ({ state: latest.get()?.state ?? saved }));
  let retry = goOn;

  function level(): Project | undefined {
    const step = latest.get();
    return step && asProject(withSolution(step.best));
  }

  function playBest(): void {
    app.level.open(level() ?? EMPTY_PROJECT);
    app.tab.set("play");
  }

  const starter = button({ label: "Make a level", icon: "sparkle", class: "primary" }, begin);
  const stopper = button({ label: "Stop", icon: "stop", class: "outlined" }, evolution.clear);
  const resumer = button({ label: "Go on", class: "outlined" }, goOn);
  const player = button({ label: "Play it", icon: "play", class: "primary" }, playBest);
  const summary = summaryLine();
  const chart = html("figure");
  const details = html("details", { class: "muted" }, html("summary", {}, "Details"), chart);
  const scene = new SceneView("An empty plot");
  const figuresOf = createLevelFigures();

  function update(): void {
    const [{ busy }, step] = [evolution.get(), latest.get()];
    const focused = [stopper, resumer].find((each) => each === document.activeElement);
    form.element.disabled = busy;
    // The start button is disabled rather than hidden, so that the second tap of a double tap does not land on Stop.
    setEnabled(starter, !busy);
    stopper.hidden = !busy;
    resumer.hidden = busy || !step || step.done;
    player.disabled = !step;
    if (focused?.hidden) (busy ? stopper : starter).focus();
    summary.textContent = busy && (step?.done ?? true) ? "Thinking of one…" : describe(step, busy);
    details.hidden = !step;
    if (step) chart.replaceChildren(html("figcaption", {}, figuresFor(step)), curveNode(step.history));
    const best = step?.best.level ?? NO_LEVEL;
    if (step) scene.picture.setAttribute("aria-label", "The best level so far");
    scene.frame({ ...wideView(best), ...(!step && { right: 8 }) });
    scene.show(figuresOf(best));
  }
  evolution.watch(update);
  latest.watch(update, signal);
  if (order && !latest.get()) recover(saved);

  const heading = div("bar top", html("h2", {}, "A level made to order"));
  const buttons = div("bar", div("group spaced", starter, stopper, resumer));
  const orderPanel = panel("Order", heading, form.element, buttons, details);
  const status = statusView(evolution, { doing: "Trying out ideas", retry: () => retry() });
  const levelPanel = panel("Best level", div("bar top", summary, player), div("stage", scene.picture, status));
  return { element: div("evolve", orderPanel, levelPanel), subject: () => latest.get()?.best.level, level };
}

function describe(step: EvolutionResult | undefined, isBusy: boolean): string {
  if (!step) return "Your level appears here";
  const { blocks, pigs, birds } = step.best.level;
  const things = listed([plural(blocks.length, "block"), plural(pigs.length, "pig"), plural(birds.length, "bird")]);
  const doubt = step.best.playtest.cleared || isBusy ? "" : ". We found no way to win it";
  return `${step.done ? "Ready!" : "The best so far:"} ${things}${doubt}`;
}

const figuresFor = ({ generation, best }: EvolutionResult): string =>
  `After round ${generation}, the best level is ${round(best.fitness, 1)} away from your order. At 0 it is just as ordered, stands and can be won.`;
