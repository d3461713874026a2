import { createPadState } from "../../ui/views/pad.ts";
import { workbenchView } from "../../ui/views/workbench.ts";
import { button } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";
import { type App, currentBuild, fetchCode, type TabScreen } from "../app.ts";
import { openFile } from "../open.ts";
import { interruptedScreen } from "./full-screen.ts";
import { isFromBox, showKits } from "./kits.ts";
import { sizesView } from "./sizes.ts";
import { suggestionViews } from "./suggestion.ts";

/** The element's workbench, with kits, steps, suggestions and the way on to Play. */
export function drawScreen(app: App): TabScreen {
  const { level, studio, pageJob, tab } = app;
  const pad = createPadState();
  const { opener, tray } = suggestionViews(app, pad);
  const kits = button({ label: "Blocks", icon: "blocks" }, () => showKits(app));
  const openSteps = (): unknown =>
    pageJob.run(async () => {
      const { showSteps } = await fetchCode(import("./steps.ts"));
      const { value } = studio.build.get();
      if (value) showSteps(value.result.structure);
    });
  const steps = button({ label: "Steps", icon: "steps" }, openSteps);
  let isResuming = interruptedScreen === "steps";
  const play = button({ label: "Knock it down", icon: "play", class: "primary" }, () => {
    if (!level.get().isOfDrawing) level.open({ marks: [] });
    tab.set("play");
  });
  studio.build.watch(({ value, problem }) => {
    for (const each of [steps, play]) each.disabled = !value || problem !== undefined;
    kits.classList.toggle("active", isFromBox(app));
    kits.title = isFromBox(app) ? "Built from my blocks" : "Blocks";
    if (isResuming && value) openSteps();
    isResuming &&= !value && !problem;
  });
  const bar = html("div", { class: "bar bottom onward" }, html("div", { class: "group" }, kits, steps), play);
  const workbench = workbenchView({ ...studio, open: (file) => openFile(app, file) }, pad, {
    moreTools: [opener],
    belowDrawing: tray,
    belowStructure: html("div", {}, sizesView(app), bar),
  });
  return { ...workbench, subject: () => currentBuild(app)?.result };
}
