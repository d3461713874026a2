import { createStore } from "../../ui/state/store.ts";
import { viewportOn, zoomControl } from "../../ui/views/lens.ts";
import { statusView } from "../../ui/views/status.ts";
import { button, fileButton, historyControl } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";
import type { App, TabScreen } from "../app.ts";
import { closeView } from "../level/framing.ts";
import { keepLevel, openLevelFile } from "../level/source.ts";
import { createEditor } from "./editor.ts";
import { birdsView, finishControl, paletteView } from "./palette.ts";
import { plotView } from "./plot.ts";
import { followVerdict, verdictViews } from "./verdict.ts";

const TURN = { quarter: 90, fine: 15 };

/** The manual editor: place, move, turn and delete items, under a live verdict. */
export function editScreen(app: App, signal: AbortSignal): TabScreen {
  const editor = createEditor(app, signal);
  const verdict = followVerdict(app.client, editor, signal);
  const { words, mends } = verdictViews(verdict.job, editor);
  const palette = paletteView(editor);
  const finishes = finishControl(editor);
  const history = historyControl(app.level, signal);
  const lens = createStore(viewportOn(closeView({ blocks: [], pigs: [], tnt: [], platforms: [] })));
  const zoom = zoomControl(lens, () => editor.draft().held);

  const toggleSnapping = (): void => editor.snapping.set(!editor.snapping.get());
  const snap = button({ label: "Line up", icon: "magnet", key: "M", class: "tight" }, toggleSnapping);
  const rotate = button({ label: "Turn", icon: "restart", key: "R", class: "tight" }, () =>
    editor.rotate(TURN.quarter),
  );
  const remove = button({ label: "Delete", icon: "trash", key: "Delete", class: "tight" }, editor.remove);
  const open = fileButton({ label: "Open a level", icon: "open", class: "tight" }, {}, (file) =>
    app.pageJob.run(() => openLevelFile(app, file)),
  );
  const play = button({ label: "Play it", icon: "play", class: "primary" }, () => app.tab.set("play"));
  editor.snapping.watch((isOn) => snap.setAttribute("aria-pressed", String(isOn)));
  function enable(): void {
    remove.disabled = editor.selected.get() === undefined;
    rotate.disabled = remove.disabled && typeof editor.tool.get() !== "object";
  }
  for (const store of [editor.selected, editor.tool]) store.watch(enable);

  const element = html(
    "section",
    { class: "panel editor", "aria-label": "Editor" },
    html("div", { class: "bar top" }, words, html("div", { class: "group" }, open, play)),
    html(
      "div",
      { class: "stage" },
      plotView(editor, verdict.job, lens),
      mends,
      statusView(editor.level, { doing: "Building", retry: editor.retry }),
      statusView(verdict.job, { doing: "Checking", retry: verdict.retry }),
    ),
    html(
      "div",
      { class: "controls" },
      html("div", { class: "bar bottom" }, palette.element, finishes.element),
      html(
        "div",
        { class: "bar bottom changes" },
        html("div", { class: "group" }, history.element, rotate, remove, snap, zoom.element),
        birdsView(editor, (level) => keepLevel(app, level)),
      ),
    ),
  );
  return {
    element,
    keys: {
      ...palette.keys,
      ...finishes.keys,
      ...history.keys,
      ...zoom.keys,
      R: () => editor.rotate(TURN.quarter),
      "Shift+R": () => editor.rotate(TURN.fine),
      M: toggleSnapping,
      Delete: editor.remove,
      Backspace: editor.remove,
    },
    subject: () => editor.level.get().value,
  };
}
