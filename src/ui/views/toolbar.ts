// The bars of tools above and below the sheet.

import { isPaintedKit } from "../../core/model/kits.ts";
import type { Material } from "../../core/model/material.ts";
import { NOTHING_READ } from "../drawing/areas.ts";
import {
  COLOURS,
  cleared,
  isTraced,
  MATERIAL_PENS,
  PENCIL,
  type PenStyle,
  withEachMark,
  withMarks,
  withSettings,
} from "../drawing/drawing.ts";
import { withoutOrphans } from "../drawing/removal.ts";
import type { ToolName } from "../drawing/tools.ts";
import { createStore } from "../state.ts";
import type { Studio } from "../studio.ts";
import {
  button,
  type ChoiceOption,
  choice,
  materialChoices,
  menu,
  setEnabled,
  undoButtons,
} from "../widgets/controls.ts";
import { div, html } from "../widgets/dom.ts";
import { fileButton } from "../widgets/files.ts";
import { icon } from "../widgets/icons.ts";
import { withHotkeys } from "../widgets/keys.ts";
import { zoomButtons, zoomBy } from "../widgets/viewport.ts";
import { crayon } from "./marks.ts";

// biome-ignore format: a table
const TOOL_LABELS: readonly { value: ToolName; label: string; key: string; hint?: string }[] = [
  { value: "pen", label: "Pen", key: "P" },
  { value: "fill", label: "Paint", key: "F", hint: "Tap a part to paint it" },
  { value: "eraser", label: "Eraser", key: "E", hint: "Rub out what you do not want" },
  { value: "correct", label: "Build or leave out", key: "B", hint: "Tap a part to build it or leave it out" },
  { value: "rectangle", label: "Rectangle", key: "R", hint: "Drag out a block" },
  { value: "line", label: "Straight line", key: "L", hint: "Drag along the grid for a post or a beam" },
  { value: "select", label: "Move", key: "V", hint: "Drag a line to move it, or drag around several" },
];
/** The first four are always shown, and the rest are in a menu. */
const [IN_BAR, IN_MENU] = [TOOL_LABELS.slice(0, 4), TOOL_LABELS.slice(4)];
const HINTS_ON_A_PICTURE: Partial<Record<ToolName, string>> = {
  pen: "Tap a part to leave it out, or draw more",
  correct: "Draw a loop round what to build",
};

/** Below the sheet: the pens and the common tools. */
export function toolbarView(studio: Studio): HTMLElement {
  const { drawing, build, tool, selected } = studio;
  const tools = IN_BAR.map((each) => ({ ...each, face: icon(each.value) }));
  function remove(): void {
    if (selected.get().length === 0) return;
    const { marks } = drawing.get();
    const left = marks.filter((mark) => !selected.get().includes(mark));
    drawing.set(withMarks(drawing.get(), withoutOrphans(marks, left, build.get().value?.read ?? NOTHING_READ)));
  }
  const bar = div("bar bottom tools", pensView(studio), choice("Tool", tools, tool));
  return withHotkeys(bar, { Delete: remove, Backspace: remove });
}

/** Coloured pens for a kit that is painted, and materials for any other. */
function pensView(studio: Studio): HTMLElement {
  const { drawing, service, tool, paint, selected } = studio;
  const crayons = (pens: Record<string, PenStyle>): ChoiceOption<PenStyle>[] =>
    Object.entries(pens).map(([label, value]) => ({ label, value, face: crayon(value) }));
  const swatch = (material: Material): HTMLElement => html("span", { class: `swatch ${material}` });
  const materials = materialChoices((material) => ({ value: MATERIAL_PENS[material], face: swatch(material) }));
  const kit = createStore<unknown>(undefined);
  const isPainted = (): boolean => isPaintedKit(kit.get());

  /** Picks a pen, and repaints the selection. With no selection, its material becomes the drawing's default. */
  function take(pen: PenStyle): void {
    const { material, colour } = pen;
    // The material hotkeys still fire while the material pens are hidden.
    if (material && isPainted()) return;
    paint.set(pen);
    if (tool.get() === "eraser" || tool.get() === "correct") tool.set("pen");
    const current = drawing.get();
    if (selected.get().length > 0) {
      const copies = new Map(selected.get().map((mark) => [mark, { ...mark, material, colour }]));
      drawing.set(withEachMark(current, (mark) => copies.get(mark) ?? mark));
      selected.set([...copies.values()]);
    } else if (!isPainted() && current.marks.length > 0 && current.material !== material) {
      drawing.set(withSettings(current, { material }));
    }
  }

  const forPainted = choice("Colour", crayons({ Pencil: PENCIL, ...COLOURS }), paint, take);
  const forPlain = choice("Material", [...crayons({ Pencil: PENCIL }), ...materials], paint, take);
  for (const store of [drawing, service]) store.watch(() => kit.set(studio.options().kit));
  kit.watch(() => {
    [forPainted.hidden, forPlain.hidden] = [!isPainted(), isPainted()];
    // A new kit resets the pen to the pencil, except for a colour in a painted kit, or the host's material in any other.
    const isHostMaterial = paint.get().material === service.get().options?.material;
    if (paint.get().colour ? !isPainted() : isPainted() || !isHostMaterial) paint.set(PENCIL);
  });
  return div("pens", forPainted, forPlain);
}

/** The hint on the sheet that explains the tool, since a touch screen has no tooltips. */
export function hintView({ drawing, tool, paint }: Studio): HTMLElement {
  const element = html("p", { class: "hint muted" });
  function hint(): string {
    const special = isTraced(drawing.get()) && HINTS_ON_A_PICTURE[tool.get()];
    return special || (TOOL_LABELS.find(({ value }) => value === tool.get())?.hint ?? "");
  }
  for (const store of [drawing, tool]) store.watch(() => element.replaceChildren(hint()));
  paint.watch(({ material }) => {
    const { marks } = drawing.get();
    const isMixed = material && marks.some((mark) => mark.material && mark.material !== material);
    const spread = (): void => drawing.set(withEachMark(drawing.get(), (mark) => ({ ...mark, material })));
    // Deferred until the pen has repainted the drawing, since that change would replace the button with the hint.
    queueMicrotask(() =>
      element.replaceChildren(isMixed ? button({ label: `Make it all ${material}` }, spread) : hint()),
    );
  });
  return element;
}

/** Above the sheet: what acts on the whole drawing, and the other tools. `sheet` takes the focus after Clear. */
export function topBarView(studio: Studio, sheet: HTMLElement, open: Studio["open"], extra?: HTMLElement): HTMLElement {
  const { drawing, tool, viewport } = studio;
  const clear = button({ label: "Clear", icon: "trash", class: "bare" }, () => {
    drawing.set(cleared(drawing.get()));
    sheet.focus();
  });
  const fromCamera = { accept: "image/*", capture: "environment" };
  const camera = fileButton({ label: "Take a photo", icon: "camera", class: "bare handheld" }, open, fromCamera);
  const picker = fileButton({ label: "Picture", icon: "picture", class: "tight" }, open);
  const others = IN_MENU.map(({ value, label, key }) => button({ label, key, icon: value }, () => tool.set(value)));
  const redo = button({ label: "Redo", icon: "redo", class: "cramped" }, drawing.redo);
  const closer = button({ label: "Look closer", icon: "plus", class: "cramped" }, () => zoomBy(viewport));
  const [more, list] = menu({ label: "More tools", icon: "more", class: "bare" }, ...others, redo, closer, extra);
  tool.watch((name) => more.classList.toggle("active", !IN_BAR.find(({ value }) => value === name)));
  drawing.watch(({ marks, backdrop }) => {
    setEnabled(clear, marks.length > 0 || backdrop !== undefined);
    setEnabled(redo, drawing.canRedo());
  });
  return div(
    "bar top",
    undoButtons(drawing),
    zoomButtons(viewport),
    div("group side", clear, camera, picker, more, list),
  );
}
