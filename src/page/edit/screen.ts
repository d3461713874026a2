import { createJob, createStore } from "../../ui/state.ts";
import { statusView } from "../../ui/views/status.ts";
import { button, undoButtons } from "../../ui/widgets/controls.ts";
import { div, panel } from "../../ui/widgets/dom.ts";
import { fileButton } from "../../ui/widgets/files.ts";
import { withHotkeys } from "../../ui/widgets/keys.ts";
import { zoomButtons, zoomedOut } from "../../ui/widgets/viewport.ts";
import type { App, TabScreen } from "../app.ts";
import { closeView } from "../level/framing.ts";
import { openLevelFile } from "../level/source.ts";
import { Editor } from "./editor.ts";
import { birdsView, finishesView, paletteView } from "./palette.ts";
import { plotView } from "./plot.ts";
import { type EditorVerdict, verdictViews } from "./verdict.ts";

const TURN = { quarter: 90, fine: 15 };

/** The manual editor: place, move, turn and delete items, under a live verdict. */
export function editScreen(app: App, signal: AbortSignal): TabScreen {
  const editor = new Editor(app, signal);
  const verdict = createJob<EditorVerdict>(signal);
  const { words, fixes, status } = verdictViews(app.client, editor, verdict);
  const palette = div("bar bottom", paletteView(editor), finishesView(editor));
  const viewport = createStore(zoomedOut(closeView({ blocks: [], pigs: [], tnt: [], platforms: [] })));

  const toggleSnapping = (): void => editor.snapping.set(!editor.snapping.get());
  const turn = (degrees: number) => (): void => editor.rotate(degrees);
  const snap = button({ label: "Line up", icon: "magnet", key: "M", class: "tight" }, toggleSnapping);
  const rotate = button({ label: "Turn", icon: "restart", key: "R", class: "tight" }, turn(TURN.quarter));
  const remove = button({ label: "Delete", icon: "trash", key: "Delete", class: "tight" }, () => editor.remove());
  const zoom = zoomButtons(viewport, () => editor.draft().held);
  const changes = div("group", undoButtons(app.level, signal), rotate, remove, snap, zoom);
  withHotkeys(changes, { "Shift+R": turn(TURN.fine), Backspace: () => editor.remove() });
  editor.snapping.watch((isOn) => snap.setAttribute("aria-pressed", String(isOn)));
  function enable(): void {
    remove.disabled = editor.selected.get() === undefined;
    rotate.disabled = remove.disabled && !editor.isPlacing;
  }
  for (const store of [editor.selected, editor.tool]) store.watch(enable);

  const openLevel = (file: File): unknown => app.pageJob.run(() => openLevelFile(app, file));
  const open = fileButton({ label: "Open a level", icon: "open", class: "tight" }, openLevel);
  const play = button({ label: "Play it", icon: "play", class: "primary" }, () => app.tab.set("play"));
  const building = statusView(editor.level, { doing: "Building", retry: editor.retry });
  const element = panel(
    "Editor",
    div("bar top", words, div("group", open, play)),
    div("stage", plotView(editor, verdict, viewport), fixes, building, status),
    div("controls", palette, div("bar bottom changes", changes, birdsView(editor))),
  );
  element.classList.add("editor");
  return { element, subject: () => editor.level.get().value };
}
