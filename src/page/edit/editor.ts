import type { Colour } from "../../core/model/colour.ts";
import type { Level, Position } from "../../core/model/level/level.ts";
import type { Material } from "../../core/model/material.ts";
import { type AsyncJob, createJob } from "../../ui/state/job.ts";
import { createStore, type Store } from "../../ui/state/store.ts";
import type { App } from "../app.ts";
import { followLevel, keepLevel } from "../level/source.ts";
import { type Item, isBlock, itemAt, itemsOf, shifted, snapped, turnedItem, withItems } from "./items.ts";

/** An item stands for the tool that places more like it. */
export type EditorTool = "select" | "eraser" | Item;

/** What a block is made of, and its paint if it has any. */
export interface Finish {
  readonly material: Material;
  readonly colour?: Colour;
}

/** The level's items as they would be if the pointer were released now, and the one in hand. */
export interface LevelDraft {
  readonly items: readonly Item[];
  readonly held?: Item;
}

/** The state of the manual editor, and what can be done to it. It knows nothing of the DOM. */
export interface Editor {
  readonly level: AsyncJob<Level>;
  readonly tool: Store<EditorTool>;
  /** Of new blocks. */
  readonly finish: Store<Finish>;
  /** How new items are turned. */
  readonly rotation: Store<number>;
  readonly snapping: Store<boolean>;
  /** An index into the level's items. */
  readonly selected: Store<number | undefined>;
  draft(): LevelDraft;
  /** Where an item that is let go among others ends up. */
  settle(item: Item, others: readonly Item[]): Item;
  commit(draft: LevelDraft): void;
  rotate(degrees: number): void;
  /** Sets the finish of new blocks, and of the one in hand. */
  paint(finish: Finish): void;
  remove(): void;
  removeStrangers(): void;
  retry(): void;
}

export function createEditor(app: App, signal: AbortSignal): Editor {
  const level = createJob<Level>(signal);
  const retry = followLevel(app, signal, (source) => level.run(async (signal) => (await source(signal)).level));
  const tool = createStore<EditorTool>("select");
  const finish = createStore<Finish>({ material: "wood" });
  const rotation = createStore(0);
  const snapping = createStore(true);
  const selected = createStore<number | undefined>(undefined);
  // After an undo, an index may name another item.
  for (const store of [app.level, tool]) store.watch(() => selected.set(undefined), signal);

  function draft(): LevelDraft {
    const { value } = level.get();
    const items = value ? itemsOf(value) : [];
    return { items, held: items[selected.get() ?? -1] };
  }

  function commit({ items, held }: LevelDraft): void {
    const { value, busy } = level.get();
    if (!value || busy) return;
    const [before, after] = [value, withItems(value, items)];
    const isSame =
      items.length === itemsOf(before).length && itemsOf(before).every((each, index) => each === items[index]);
    if (!isSame) keepLevel(app, after);
    selected.set(held && itemsOf(after).indexOf(held));
  }

  function changeHeld(change: (held: Item, others: readonly Item[]) => Item | undefined): void {
    const { items, held } = draft();
    if (!held) return;
    const changed = change(
      held,
      items.filter((each) => each !== held),
    );
    commit({ items: items.flatMap((each) => (each === held ? (changed ?? []) : each)), held: changed });
  }

  const settle = (item: Item, others: readonly Item[]): Item => (snapping.get() ? snapped(item, others) : item);

  return {
    level,
    tool,
    finish,
    rotation,
    snapping,
    selected,
    draft,
    settle,
    commit,
    rotate(degrees) {
      if (typeof tool.get() === "object") rotation.set((rotation.get() + degrees) % 360);
      changeHeld((held, others) => settle(turnedItem(held, degrees), others));
    },
    paint(chosen) {
      const { material, colour } = chosen;
      finish.set(chosen);
      changeHeld((held) =>
        isBlock(held) && (held.material !== material || held.colour !== colour) ? { ...held, material, colour } : held,
      );
    },
    remove: () => changeHeld(() => undefined),
    removeStrangers() {
      const { value } = level.get();
      if (value) keepLevel(app, { ...value, unknown: value.unknown?.filter(({ parent }) => parent === "Level") });
    },
    retry,
  };
}

/** From a press with the editor's tool, a function of where the pointer goes next. A drag within `reach` is a tap. */
export function press(editor: Editor, start: Position, reach: number): (point: Position) => LevelDraft {
  const tool = editor.tool.get();
  if (tool === "select") return move(editor, start, reach);
  return tool === "eraser" ? erase(editor, reach) : place(editor, tool);
}

function move({ draft, settle }: Editor, start: Position, reach: number): (point: Position) => LevelDraft {
  const { items } = draft();
  const grabbed = itemAt(items, start, reach);
  const others = items.filter((each) => each !== grabbed);
  return ({ x, y }) => {
    if (!grabbed || Math.hypot(x - start.x, y - start.y) < reach / 2) return { items, held: grabbed };
    const held = settle(shifted(grabbed, x - start.x, y - start.y), others);
    return { items: items.map((each) => (each === grabbed ? held : each)), held };
  };
}

function erase({ draft }: Editor, reach: number): (point: Position) => LevelDraft {
  const { items } = draft();
  const erased = new Set<Item | undefined>();
  return (point) => {
    erased.add(itemAt(items, point, reach));
    return { items: items.filter((each) => !erased.has(each)) };
  };
}

function place({ draft, settle, finish, rotation }: Editor, model: Item): (point: Position) => LevelDraft {
  const { items } = draft();
  const fresh = { ...model, rotation: rotation.get(), ...(isBlock(model) && finish.get()) };
  return ({ x, y }) => {
    const held = settle(shifted(fresh, x, y), items);
    return { items: [...items, held], held };
  };
}
