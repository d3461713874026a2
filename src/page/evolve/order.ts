import { plantedBlocks } from "../../core/game/evolve/genotype.ts";
import { readState } from "../../core/game/evolve/state.ts";
import type { Difficulty } from "../../core/model/level/options.ts";
import { capitalise } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";

export interface Order {
  readonly birds: number;
  readonly blocks: number;
  readonly difficulty: Difficulty;
  /** Whether the drawing's structure is planted in the level. */
  readonly plant: boolean;
}

export interface OrderForm {
  readonly element: HTMLFieldSetElement;
  read(): Order;
  allowPlanting(isAllowed: boolean): void;
}

const DIFFICULTIES: readonly Difficulty[] = ["easy", "normal", "hard"];

const USUAL: Order = { birds: 1, blocks: 25, difficulty: "normal", plant: false };

/** The order that an evolution is working on, or nothing if its state cannot be read. */
export function orderIn(state: string): Order | undefined {
  try {
    const { order, plants } = readState(state).evolution;
    return { ...order, blocks: order.blocks - plantedBlocks(plants), plant: plants.length > 0 };
  } catch {
    return undefined;
  }
}

/** What to evolve. */
export function orderForm(initial = USUAL): OrderForm {
  const birds = slider("Birds", { min: 1, max: 6, value: initial.birds });
  const blocks = slider("Blocks", { min: 10, max: 100, step: 5, value: initial.blocks });
  const difficulty = html(
    "select",
    {},
    ...DIFFICULTIES.map((value) =>
      html("option", { value, selected: value === initial.difficulty }, capitalise(value)),
    ),
  );
  const plant = html("input", {
    type: "checkbox",
    role: "switch",
    checked: initial.plant,
  });
  return {
    element: html(
      "fieldset",
      { class: "order" },
      birds.row,
      blocks.row,
      html("label", { class: "field" }, html("span", {}, "How hard"), difficulty),
      html("label", { class: "switch" }, plant, "Add my building to it"),
    ),
    read: () => ({
      birds: birds.input.valueAsNumber,
      blocks: blocks.input.valueAsNumber,
      difficulty: DIFFICULTIES[difficulty.selectedIndex],
      plant: plant.checked && !plant.disabled,
    }),
    allowPlanting(isAllowed) {
      plant.disabled = !isAllowed;
    },
  };
}

function slider(label: string, range: Record<string, number>): { row: HTMLElement; input: HTMLInputElement } {
  const input = html("input", { type: "range", ...range });
  const figure = html("b", { "aria-hidden": "true" }, input.value);
  input.addEventListener("input", () => figure.replaceChildren(input.value));
  return { input, row: html("label", { class: "field" }, html("span", {}, label), input, figure) };
}
