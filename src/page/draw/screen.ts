import { STUDS_BUDGET } from "../../core/model/kits.ts";
import { withSettings } from "../../ui/drawing/drawing.ts";
import { createStore } from "../../ui/state.ts";
import { countOf } from "../../ui/views/words.ts";
import { workbenchView } from "../../ui/views/workbench.ts";
import { button, choice } from "../../ui/widgets/controls.ts";
import { div, html } from "../../ui/widgets/dom.ts";
import { type App, fetchCode, type TabScreen } from "../app.ts";
import { isInHistory } from "../dialog.ts";
import { openFile } from "../open.ts";
import { isFromBox, showKits } from "./choosers.ts";
import { suggestionViews } from "./suggestion.ts";

/** The most pieces in each size of studded model. */
const SIZES = { Small: 60, Medium: STUDS_BUDGET, Large: 400 };

/** The Draw tab: the element's workbench, plus kits, steps, suggestions and a button that leads to Play. */
export function drawScreen(app: App): TabScreen {
  const { level, studio, pageJob, tab } = app;
  const { opener, tray } = suggestionViews(app);
  const kits = button({ label: "Blocks", icon: "blocks" }, () => showKits(app));
  async function openSteps(): Promise<void> {
    const { showSteps } = await fetchCode(import("./steps.ts"));
    const { value } = studio.build.get();
    if (value) showSteps(value.result.structure);
  }
  const steps = button({ label: "Steps", icon: "steps" }, () => pageJob.run(openSteps));
  const play = button({ label: "Knock it down", icon: "play", class: "primary" }, () => {
    if (!level.get().isOfDrawing) level.open({ marks: [] });
    tab.set("play");
  });
  // A phone may reload a page after sleeping. If Steps was open, reopen it once the drawing is built.
  let isResuming = isInHistory("steps");
  studio.build.watch(({ value, problem }) => {
    for (const each of [steps, play]) each.disabled = !studio.build.valid();
    kits.classList.toggle("active", isFromBox(app));
    kits.title = isFromBox(app) ? "Built from my blocks" : "Blocks";
    if (isResuming && value) pageJob.run(openSteps);
    isResuming &&= !value && !problem;
  });
  const element = workbenchView(studio, {
    open: (file) => openFile(app, file),
    moreTools: opener,
    belowDrawing: tray,
    belowStructure: html("div", {}, sizesView(app), div("bar bottom onward", div("group", kits, steps), play)),
  });
  return { element, subject: () => studio.build.current()?.result };
}

/** The choice of size for studded bricks, beside the model's piece count and dimensions. */
function sizesView({ project, studio: { build } }: App): HTMLElement {
  const budget = createStore(STUDS_BUDGET);
  const options = Object.entries(SIZES).map(([label, value]) => ({ label, value, face: label }));
  const choose = (maxBlocks: number): unknown =>
    maxBlocks === budget.get() || project.set(withSettings(project.get(), { maxBlocks }));
  const measure = html("p", { class: "measure small muted" });
  const element = div("bar bottom sizes", choice("Size", options, budget, choose), measure);
  project.watch(({ kit, maxBlocks = STUDS_BUDGET }) => {
    element.hidden = kit !== "studs";
    budget.set(maxBlocks);
  });
  build.watch(() => {
    const { size, blocks = [] } = build.valid()?.result.structure ?? {};
    if (!size?.depth) return measure.replaceChildren();
    const [width, height] = [size.width, size.height].map((millimetres) => Math.round(millimetres / 10));
    const sides = html("span", { title: "Width × height" }, `${width} × ${height} cm`);
    measure.replaceChildren(html("strong", {}, countOf(blocks)), " ", sides);
  });
  return element;
}
