import type { Studio } from "../state/studio.ts";
import type { Control } from "../ui/controls.ts";
import { html } from "../ui/dom.ts";
import { type PadState, padView } from "./pad.ts";
import { notesView, stageView, summaryView } from "./stage.ts";
import { statusView } from "./status.ts";
import { actionsView, hintView, toolbarView } from "./toolbar.ts";
import { variantsView } from "./variants.ts";

/** The places where the page adds to what the element has. */
interface Extras {
  readonly drawingActions?: readonly HTMLElement[];
  readonly belowDrawing?: HTMLElement;
  readonly structureActions?: readonly HTMLElement[];
  readonly belowStructure?: HTMLElement;
}

/** The drawing and its structure, side by side. */
export function workbenchView(studio: Studio, pad: PadState, extras: Extras = {}): Control {
  const toolbar = toolbarView(studio, pad);
  const actions = actionsView(studio, ...(extras.drawingActions ?? []));
  const drawing = html(
    "section",
    { class: "panel", "aria-label": "Drawing" },
    toolbar.element,
    html(
      "div",
      { class: "sheet" },
      padView(studio, pad),
      hintView(pad),
      statusView(studio.arrival, { doing: "Reading" }),
    ),
    actions.element,
    extras.belowDrawing,
  );
  const structure = html(
    "section",
    { class: "panel structure", "aria-label": "Structure" },
    html("div", { class: "bar top" }, summaryView(studio), ...(extras.structureActions ?? [])),
    stageView(studio),
    html("div", { class: "bar bottom" }, variantsView(studio)),
    notesView(studio),
    extras.belowStructure,
  );
  return {
    element: html("div", { class: "workbench" }, drawing, structure),
    keys: { ...toolbar.keys, ...actions.keys },
  };
}
