import { STUDS_BUDGET } from "../../core/model/kits.ts";
import { withChoice } from "../../ui/drawing/drawing.ts";
import { createStore } from "../../ui/state/store.ts";
import { countOf } from "../../ui/views/words.ts";
import { choice } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";
import type { App } from "../app.ts";

/** The most pieces in each. */
const SIZES = { Small: 60, Medium: STUDS_BUDGET, Large: 400 };

const centimetres = (millimetres: number): number => Math.round(millimetres / 10);

/** The choice of size for real bricks, beside what the model then comes to. */
export function sizesView({ project, studio }: App): HTMLElement {
  const budget = createStore(STUDS_BUDGET);
  const options = Object.entries(SIZES).map(([label, value]) => ({ label, value, face: new Text(label) }));
  const choose = (maxBlocks: number): unknown =>
    maxBlocks === budget.get() || project.set(withChoice(project.get(), { maxBlocks }));
  const measure = html("p", { class: "measure" });
  const element = html(
    "div",
    { class: "bar bottom sizes" },
    choice("Size", options, { ...budget, set: choose }),
    measure,
  );
  project.watch(({ kit, maxBlocks = STUDS_BUDGET }) => {
    element.hidden = kit !== "studs";
    budget.set(maxBlocks);
  });
  studio.build.watch(({ value, problem }) => {
    const structure = problem ? undefined : value?.result.structure;
    if (!structure?.size?.depth) return measure.replaceChildren();
    const { width, height } = structure.size;
    const size = `${centimetres(width)} × ${centimetres(height)} cm`;
    measure.replaceChildren(
      html("strong", {}, countOf(structure.blocks)),
      " ",
      html("span", { title: "Width × height" }, size),
    );
  });
  return element;
}
