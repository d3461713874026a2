// The order for an evolved level, and the form in which it is entered.

import { plantedBlocks } from "../../core/game/evolve/genotype.ts";
import { readState } from "../../core/game/evolve/state.ts";
import type { Difficulty } from "../../core/model/level/options.ts";
import { capitalise, toggle } from "../../ui/widgets/controls.ts";
import { html } from "../../ui/widgets/dom.ts";

/** What to evolve. */
interface LevelOrder {
  readonly birds: number;
  readonly blocks: number;
  readonly difficulty: Difficulty;
  /** Whether the drawing's structure is planted in the level. */
  readonly plant: boolean;
}

const DIFFICULTIES: readonly Difficulty[] = ["easy", "normal", "hard"];
const DEFAULT_ORDER: LevelOrder = { birds: 1, blocks: 25, difficulty: "normal", plant: false };

/** The order that an evolution is working on. It throws if the state cannot be read. */
export function orderOfState(state: string): LevelOrder {
  const { order, plants } = readState(state).evolution;
  return { ...order, blocks: order.blocks - plantedBlocks(plants), plant: plants.length > 0 };
}

/** The form for an order. The caller disables the returned `plant` switch while there is no building to add. */
export function orderForm(initial = DEFAULT_ORDER) {
  const birds = slider("Birds", { min: 1, max: 6, value: initial.birds });
  const blocks = slider("Blocks", { min: 10, max: 100, step: 5, value: initial.blocks });
  const difficulty = html("select", {}, ...DIFFICULTIES.map((value) => html("option", { value }, capitalise(value))));
  difficulty.value = initial.difficulty;
  const { element: planting, input: plant } = toggle({ checked: initial.plant }, "Add my building to it");
  const fields = [birds.row, blocks.row, field("How hard", difficulty), planting];
  const read = (): LevelOrder => ({
    birds: birds.input.valueAsNumber,
    blocks: blocks.input.valueAsNumber,
    difficulty: DIFFICULTIES[difficulty.selectedIndex],
    plant: plant.checked && !plant.disabled,
  });
  return { element: html("fieldset", { class: "order" }, ...fields), plant, read };
}

const field = (label: string, ...controls: HTMLElement[]): HTMLElement =>
  html("label", { class: "field" }, html("span", {}, label), ...controls);

function slider(label: string, range: Record<string, number>): { row: HTMLElement; input: HTMLInputElement } {
  const input = html("input", { type: "range", ...range });
  const figure = html("b", { "aria-hidden": "true" }, input.value);
  input.addEventListener("input", () => figure.replaceChildren(input.value));
  return { input, row: field(label, input, figure) };
}
