import { MATERIALS, type Material } from "../../core/model/material.ts";
import { isPaintedKit, type PadMark, type PenStyle, withChoice, withEachMark } from "../drawing/drawing.ts";
import { createStore } from "../state/store.ts";
import { optionsOf, type Studio } from "../state/studio.ts";
import { type ChoiceOption, type Control, capitalise, choice } from "../widgets/controls.ts";
import { html } from "../widgets/dom.ts";
import { painted } from "./marks.ts";
import { type PadState, PENCIL } from "./pad.ts";

/** Each can be seen on the paper by day and by night. */
export const COLOURS = {
  Red: { colour: "#e0432f" },
  Yellow: { colour: "#f5c02e" },
  Green: { colour: "#4ba648" },
  Blue: { colour: "#2f7fdb" },
  Pink: { colour: "#f283b4" },
  Brown: { colour: "#a1693c" },
  Orange: { colour: "#f28524" },
  Purple: { colour: "#9160d1" },
};

export const MATERIAL_PAINTS = Object.fromEntries(MATERIALS.map((material) => [material, { material }])) as Record<
  Material,
  PenStyle
>;

const crayon = (paint: PenStyle): HTMLElement => painted(html("span", { class: "crayon" }), paint);

/** Coloured pens for a kit that is painted, and materials for any other. */
export function pensView(studio: Studio, { tool, paint, selected }: PadState): Control {
  const { drawing, service } = studio;
  const pencil = (): ChoiceOption<PenStyle> => ({ value: PENCIL, label: "Pencil", face: crayon(PENCIL) });
  const colours = Object.entries(COLOURS).map(([label, value]) => ({ label, value, face: crayon(value) }));
  const materials = MATERIALS.map((material) => ({
    value: MATERIAL_PAINTS[material],
    label: capitalise(material),
    key: material[0].toUpperCase(),
    face: html("span", { class: `swatch ${material}` }),
  }));
  const kit = createStore<unknown>(undefined);
  const isPainted = (): boolean => isPaintedKit(kit.get());

  /** A pen repaints the selection. Without one, a material goes to all that has none of its own. */
  function take(chosen: PenStyle): void {
    paint.set(chosen);
    if (tool.get() === "eraser" || tool.get() === "correct") tool.set("pen");
    const current = drawing.get();
    if (selected.get().length > 0) {
      const copies = new Map(selected.get().map((mark) => [mark, repainted(mark, chosen)]));
      drawing.set(withEachMark(current, (mark) => copies.get(mark) ?? mark));
      selected.set([...copies.values()]);
    } else if (!isPainted() && current.marks.length > 0 && current.material !== chosen.material) {
      drawing.set(withChoice(current, { material: chosen.material }));
    }
  }

  const pens = { ...paint, set: take };
  const [forPainted, forPlain] = [
    choice("Colour", [pencil(), ...colours], pens),
    choice("Material", [pencil(), ...materials], pens),
  ];
  for (const store of [drawing, service]) store.watch(() => kit.set(optionsOf(drawing.get(), service.get()).kit));
  kit.watch(() => {
    [forPainted.hidden, forPlain.hidden] = [!isPainted(), isPainted()];
    // The element's `material` attribute is the host's choice, and not the kit's.
    const isOwn = paint.get().material === service.get().options?.material;
    if (paint.get().colour ? !isPainted() : isPainted() || !isOwn) paint.set(PENCIL);
  });
  return {
    element: html("div", { class: "pens" }, forPainted, forPlain),
    keys: Object.fromEntries(materials.map(({ key, value }) => [key, () => isPainted() || take(value)])),
  };
}

const repainted = (mark: PadMark, { material, colour }: PenStyle): PadMark => ({ ...mark, material, colour });
