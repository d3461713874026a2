import { BLANK, redrawn } from "../drawing/drawing.ts";
import type { ToolName } from "../drawing/tools.ts";
import type { Studio } from "../state/studio.ts";
import { button, type Control, choice, fileButton, historyControl, keysOf, materialControl } from "../ui/controls.ts";
import { html } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import type { PadState } from "./pad.ts";

const TOOLS: readonly { value: ToolName; label: string; key: string }[] = [
  { value: "select", label: "Select and move", key: "V" },
  { value: "pen", label: "Pen", key: "P" },
  { value: "rectangle", label: "Rectangle", key: "R" },
  { value: "line", label: "Line on the grid", key: "L" },
  { value: "eraser", label: "Eraser", key: "E" },
  { value: "correct", label: "Block or room", key: "B" },
];

/** Above the sheet: the tools and the materials. */
export function toolbarView({ drawing }: Studio, { tool, material, selected }: PadState): Control {
  const tools = TOOLS.map((each) => ({ ...each, face: icon(each.value) }));
  const materials = materialControl(material);

  material.watch((chosen) => {
    const copies = new Map(selected.get().map((mark) => [mark, { ...mark, material: chosen }]));
    if (copies.size === 0) return;
    drawing.set(
      redrawn(
        drawing.get(),
        drawing.get().marks.map((mark) => copies.get(mark) ?? mark),
      ),
    );
    selected.set([...copies.values()]);
  });

  function remove(): void {
    if (selected.get().length === 0) return;
    drawing.set(
      redrawn(
        drawing.get(),
        drawing.get().marks.filter((mark) => !selected.get().includes(mark)),
      ),
    );
  }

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

/** Below the sheet: what acts on the whole drawing. */
export function actionsView({ drawing, open }: Studio, ...extras: HTMLElement[]): Control {
  const history = historyControl(drawing);
  const clear = button({ label: "Clear", icon: "trash", class: "tight" }, () => drawing.set(BLANK));
  const picture = fileButton({ label: "Picture", icon: "camera" }, "image/*,.svg,.excalidraw,.json", open);
  drawing.watch(({ marks, backdrop }) => {
    clear.disabled = marks.length === 0 && !backdrop;
  });
  history.element.append(clear);
  return {
    element: html("div", { class: "bar bottom" }, history.element, html("div", { class: "group" }, picture, ...extras)),
    keys: history.keys,
  };
}
