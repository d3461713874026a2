import { BLANK, type Mark, redrawn } from "../drawing/drawing.ts";
import type { ToolName } from "../drawing/tools.ts";
import type { Studio } from "../state/studio.ts";
import { button, type Control, choice, fileButton, historyControl, keysOf, materialControl } from "../ui/controls.ts";
import { html } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import type { PadState } from "./pad.ts";

// biome-ignore format: a table
const TOOLS: readonly { value: ToolName; label: string; key: string; hint?: string }[] = [
  { value: "select", label: "Select and move", key: "V", hint: "Drag a line to move it, or drag around several" },
  { value: "pen", label: "Pen", key: "P" },
  { value: "rectangle", label: "Rectangle", key: "R", hint: "Drag out a block" },
  { value: "line", label: "Line on the grid", key: "L", hint: "Drag along the grid for a post or a beam" },
  { value: "eraser", label: "Eraser", key: "E", hint: "Rub over a line to remove it" },
  { value: "correct", label: "Block or room", key: "B", hint: "Tap a block to empty it, or a room to fill it" },
];

/** Above the sheet: the tools and the materials. */
export function toolbarView({ drawing }: Studio, { tool, material, selected }: PadState): Control {
  const tools = TOOLS.map((each) => ({ ...each, face: icon(each.value) }));
  const materials = materialControl(material, (chosen) => changeSelected((mark) => [{ ...mark, material: chosen }]));

  function changeSelected(change: (mark: Mark) => Mark[]): void {
    const changed = new Map(selected.get().map((mark) => [mark, change(mark)]));
    if (changed.size === 0) return;
    const marks = drawing.get().marks.flatMap((mark) => changed.get(mark) ?? mark);
    drawing.set(redrawn(drawing.get(), marks));
    selected.set([...changed.values()].flat());
  }
  const remove = (): void => changeSelected(() => []);

  return {
    element: html("div", { class: "bar top" }, choice("Tool", tools, tool), materials.element),
    keys: {
      ...keysOf(tools, tool),
      ...materials.keys,
      Delete: remove,
      Backspace: remove,
    },
  };
}

/** On the sheet: how to use the tool, since a finger gets no tooltip. */
export function hintView({ tool }: PadState): HTMLElement {
  const element = html("p", { class: "hint" });
  tool.watch((name) => element.replaceChildren(TOOLS.find(({ value }) => value === name)?.hint ?? ""));
  return element;
}

/** Below the sheet: what acts on the whole drawing. */
export function actionsView({ drawing, open }: Studio, ...extras: HTMLElement[]): Control {
  const history = historyControl(drawing);
  const clear = button({ label: "Clear", icon: "trash", class: "tight" }, () => drawing.set(BLANK));
  const pickers = [
    fileButton(
      { label: "Take a photo", icon: "camera", class: "bare handheld" },
      { accept: "image/*", capture: "environment" },
      open,
    ),
    fileButton(
      { label: "Picture", icon: "picture", class: extras.length > 0 ? "tight" : "" },
      { accept: "image/*,.svg,.excalidraw,.json" },
      open,
    ),
  ];
  drawing.watch(({ marks, backdrop }) => {
    clear.disabled = marks.length === 0 && !backdrop;
  });
  history.element.append(clear);
  return {
    element: html(
      "div",
      { class: "bar bottom" },
      history.element,
      html("div", { class: "group" }, ...pickers, ...extras),
    ),
    keys: history.keys,
  };
}
