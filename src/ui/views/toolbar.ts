import { NOTHING_READ } from "../drawing/areas.ts";
import { cleared, isTraced, withEachMark, withMarks } from "../drawing/drawing.ts";
import { withoutOrphans } from "../drawing/removal.ts";
import type { ToolName } from "../drawing/tools.ts";
import type { Studio } from "../state/studio.ts";
import {
  button,
  type Control,
  choice,
  fileButton,
  historyControl,
  keysOf,
  menu,
  setEnabled,
} from "../widgets/controls.ts";
import { html } from "../widgets/dom.ts";
import { icon } from "../widgets/icons.ts";
import { zoomControl } from "./lens.ts";
import type { PadState } from "./pad.ts";
import { pensView } from "./pens.ts";

// biome-ignore format: a table
const TOOLS: readonly { value: ToolName; label: string; key: string; hint?: string }[] = [
  { value: "pen", label: "Pen", key: "P" },
  { value: "fill", label: "Paint", key: "F", hint: "Tap a part to paint it" },
  { value: "eraser", label: "Eraser", key: "E", hint: "Rub out what you do not want" },
  { value: "correct", label: "Build or leave out", key: "B", hint: "Tap a part to build it or leave it out" },
  { value: "rectangle", label: "Rectangle", key: "R", hint: "Drag out a block" },
  { value: "line", label: "Straight line", key: "L", hint: "Drag along the grid for a post or a beam" },
  { value: "select", label: "Move", key: "V", hint: "Drag a line to move it, or drag around several" },
];
/** The first four are always at hand, and the rest are in a menu. */
const [AT_HAND, IN_MENU] = [TOOLS.slice(0, 4), TOOLS.slice(4)];
const ON_A_PICTURE: Partial<Record<ToolName, string>> = {
  pen: "Tap a part to leave it out, or draw more",
  correct: "Draw a loop round what to build",
};

/** Below the sheet: the pens and the common tools. */
export function toolbarView(studio: Studio, pad: PadState): Control {
  const { drawing, build } = studio;
  const { tool, selected } = pad;
  const tools = AT_HAND.map((each) => ({ ...each, face: icon(each.value) }));
  const pens = pensView(studio, pad);
  function remove(): void {
    if (selected.get().length === 0) return;
    const { marks } = drawing.get();
    const left = marks.filter((mark) => !selected.get().includes(mark));
    drawing.set(withMarks(drawing.get(), withoutOrphans(marks, left, build.get().value?.read ?? NOTHING_READ)));
  }
  return {
    element: html("div", { class: "bar bottom tools" }, pens.element, choice("Tool", tools, tool)),
    keys: { ...keysOf(TOOLS, tool), ...pens.keys, Delete: remove, Backspace: remove },
  };
}

/** On the sheet: how to use the tool, since a finger gets no tooltip. */
export function hintView({ drawing }: Studio, { tool, paint }: PadState): HTMLElement {
  const element = html("p", { class: "hint" });
  function hint(): string {
    const special = isTraced(drawing.get()) && ON_A_PICTURE[tool.get()];
    return special || (TOOLS.find(({ value }) => value === tool.get())?.hint ?? "");
  }
  for (const store of [drawing, tool]) store.watch(() => element.replaceChildren(hint()));
  paint.watch(({ material }) => {
    const { marks } = drawing.get();
    const isMixed = material && marks.some((mark) => mark.material && mark.material !== material);
    const spread = (): void => drawing.set(withEachMark(drawing.get(), (mark) => ({ ...mark, material })));
    // After the pen has done its own repainting, which would take the offer away.
    queueMicrotask(() =>
      element.replaceChildren(isMixed ? button({ label: `Make it all ${material}` }, spread) : hint()),
    );
  });
  return element;
}

/** Above the sheet: what acts on the whole drawing, and the other tools. `sheet` takes the focus after Clear. */
export function actionsView(
  { drawing, open }: Studio,
  { tool, lens }: PadState,
  sheet: HTMLElement,
  extras: readonly HTMLElement[],
): Control {
  const history = historyControl(drawing);
  const clear = button({ label: "Clear", icon: "trash", class: "bare" }, () => {
    drawing.set(cleared(drawing.get()));
    sheet.focus();
  });
  const pickers = [
    fileButton(
      { label: "Take a photo", icon: "camera", class: "bare handheld" },
      { accept: "image/*", capture: "environment" },
      open,
    ),
    fileButton({ label: "Picture", icon: "picture", class: "tight" }, {}, open),
  ];
  const others = IN_MENU.map(({ value, label, key }) => button({ label, key, icon: value }, () => tool.set(value)));
  const redo = button({ label: "Redo", icon: "redo", class: "cramped" }, drawing.redo);
  const zoom = zoomControl(lens);
  zoom.element.classList.add("zoom");
  const closer = button({ label: "Look closer", icon: "plus", class: "cramped" }, zoom.keys["+"]);
  const [more, list] = menu({ label: "More tools", icon: "more", class: "bare" }, ...others, redo, closer, ...extras);
  tool.watch((name) => {
    const isInMenu = IN_MENU.some(({ value }) => value === name);
    more.classList.toggle("active", isInMenu);
  });
  drawing.watch(({ marks, backdrop }) => {
    setEnabled(clear, marks.length > 0 || backdrop !== undefined);
    setEnabled(redo, drawing.canRedo());
  });
  const element = html(
    "div",
    { class: "bar top" },
    history.element,
    zoom.element,
    html("div", { class: "group side" }, clear, ...pickers, more, list),
  );
  return { element, keys: { ...history.keys, ...zoom.keys } };
}
