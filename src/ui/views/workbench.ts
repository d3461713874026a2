import type { Studio } from "../state/studio.ts";
import type { Control } from "../widgets/controls.ts";
import { html } from "../widgets/dom.ts";
import { detailsViews } from "./details.ts";
import { type PadState, padView } from "./pad.ts";
import { stageView, summaryView } from "./stage.ts";
import { statusView } from "./status.ts";
import { actionsView, hintView, toolbarView } from "./toolbar.ts";

/** The places where the page adds to what the element has. */
interface Extras {
  readonly moreTools?: readonly HTMLElement[];
  readonly belowDrawing?: HTMLElement;
  readonly belowStructure?: HTMLElement;
}

/** The drawing and its structure, side by side. */
export function workbenchView(studio: Studio, pad: PadState, extras: Extras = {}): Control {
  const sheet = padView(studio, pad);
  const actions = actionsView(studio, pad, sheet, extras.moreTools ?? []);
  const toolbar = toolbarView(studio, pad);
  const drawing = html(
    "section",
    { class: "panel", "aria-label": "Drawing" },
    actions.element,
    html("div", { class: "sheet" }, sheet, hintView(studio, pad), statusView(studio.loading, { doing: "Looking" })),
    toolbar.element,
    extras.belowDrawing,
  );
  const structure = html(
    "section",
    { class: "panel", "aria-label": "Building" },
    html("div", { class: "bar top" }, summaryView(studio), ...detailsViews(studio)),
    stageView(studio, pad),
    extras.belowStructure,
  );
  return {
    element: html("div", { class: "workbench" }, drawing, structure),
    keys: { ...toolbar.keys, ...actions.keys },
  };
}
