import type { Variant } from "../../core/model/structure.ts";
import { withSettings } from "../drawing/drawing.ts";
import type { Studio } from "../studio.ts";
import { menu } from "../widgets/controls.ts";
import { div, html, panel } from "../widgets/dom.ts";
import { padView } from "./pad.ts";
import { stageView } from "./stage.ts";
import { plainWords, statusView, summaryLine, verdictNodes } from "./status.ts";
import { hintView, toolbarView, topBarView } from "./toolbar.ts";
import { adviceIn, countOf, wordsFor } from "./words.ts";

/** What the page adds to, or does differently from, the element. */
interface Extras {
  readonly open?: Studio["open"];
  readonly moreTools?: HTMLElement;
  readonly belowDrawing?: HTMLElement;
  readonly belowStructure?: HTMLElement;
}

/** The drawing and its structure, side by side. */
export function workbenchView(studio: Studio, extras: Extras = {}): HTMLElement {
  const pad = padView(studio);
  const actions = topBarView(studio, pad, extras.open ?? studio.open, extras.moreTools);
  const toolbar = toolbarView(studio);
  const sheet = div("sheet", pad, hintView(studio), statusView(studio.loading, { doing: "Looking" }));
  const summary = div("bar top", summaryView(studio), ...detailsMenu(studio));
  return div(
    "workbench",
    panel("Drawing", actions, sheet, toolbar, extras.belowDrawing),
    panel("Building", summary, stageView(studio), extras.belowStructure),
  );
}

/** One line about the structure, which a screen reader announces. */
function summaryView({ build }: Studio): HTMLElement {
  const element = summaryLine();
  build.watch(({ value, busy, problem }) => {
    if (busy) return;
    if (!value || problem) element.replaceChildren(problem ? "Not built yet" : "Your building appears here");
    else element.replaceChildren(...verdictNodes(true, countOf(value.result.structure.blocks)));
  });
  return element;
}

/** The Details menu: the tilt that the structure bears, the variants to pick from, and every warning. */
function detailsMenu(studio: Studio): HTMLElement[] {
  const [tilt, legend] = [html("p"), html("p", {}, "Ways to build it. The first is our pick.")];
  const notes = html("ul", { class: "notes muted", "aria-label": "Warnings" });
  const contents = [tilt, legend, variantsView(studio), notes];
  const [opener, details] = menu({ label: "Details", icon: "info", class: "bare" }, ...contents);
  details.classList.add("details", "small");
  studio.build.watch(({ value, problem }) => {
    opener.disabled = !value;
    if (!value) return;
    tilt.textContent = `It would stay up on a slope of ${Math.floor(value.result.structure.margin)}°.`;
    const lines = problem
      ? [plainWords(problem)]
      : value.warnings.flatMap((each) => [wordsFor(each), ...adviceIn(each)]);
    notes.replaceChildren(...Array.from(new Set(lines), (line) => html("li", {}, line)));
  });
  return [opener, details];
}

function variantsView({ drawing, build }: Studio): HTMLElement {
  const list = html("div", { class: "choice variants", role: "radiogroup", "aria-label": "Ways to build it" });
  let listed: readonly Variant[] | undefined;

  function option({ scale }: Variant, rank: number): HTMLElement {
    const onchange = (): void =>
      drawing.set(withSettings(drawing.get(), { scale: scale === "grid" ? undefined : scale }));
    const input = html("input", { type: "radio", class: "cover", name: "Variant", value: scale, onchange });
    return html("label", { class: "option" }, input, String(rank + 1));
  }

  build.watch(({ value, busy, problem }) => {
    list.hidden = problem !== undefined;
    if (busy) return;
    // Picking a variant does not rebuild the list, so that the keyboard's focus stays in it.
    const built = value?.ranked.variants.filter(({ status }) => status === "built") ?? [];
    if (value?.ranked.variants !== listed) list.replaceChildren(...built.map(option));
    listed = value?.ranked.variants;
    for (const input of list.querySelectorAll("input")) input.checked = input.value === value?.result.structure.scale;
  });
  return list;
}
