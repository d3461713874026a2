// The level editor's state and operations.

import type { Level, LevelBlock, Position } from "../../core/model/level/level.ts";
import { areSame } from "../../ui/drawing/drawing.ts";
import { type AsyncJob, createJob, createStore } from "../../ui/state.ts";
import type { App } from "../app.ts";
import { asProject, followLevel } from "../level/source.ts";
import { type Item, isBlock, itemAt, itemsOf, shifted, snapped, turnedItem, withItems } from "./items.ts";

/** An `Item` as the tool places copies of that item. */
export type EditorTool = "select" | "eraser" | Item;

/** What a block is made of, and its paint if it has any. */
export type Finish = Pick<LevelBlock, "material" | "colour">;

/** The level's items as they would be if the pointer were released now. `held` is the one selected or being placed. */
export interface LevelDraft {
  readonly items: readonly Item[];
  readonly held?: Item;
}

/** The editor knows nothing of the DOM. */
export class Editor {
  readonly level: AsyncJob<Level>;
  readonly tool = createStore<EditorTool>("select");
  /** What new blocks are made of. */
  readonly finish = createStore<Finish>({ material: "wood" });
  /** The rotation of new items, in degrees. */
  readonly rotation = createStore(0);
  readonly snapping = createStore(true);
  /** An index into the level's items. */
  readonly selected = createStore<number | undefined>(undefined);
  readonly retry: () => void;
  /** Changes the open level, as one step of undo. The level is then stored as a separate work from the drawing. */
  readonly change: (level: Level) => void;

  constructor(app: App, signal: AbortSignal) {
    this.level = createJob(signal);
    this.retry = followLevel(app, signal, (source) => this.level.run(async (signal) => (await source(signal)).level));
    this.change = (level) => app.level.set(asProject({ level }));
    // After an undo, an index may name another item.
    for (const store of [app.level, this.tool]) store.watch(() => this.selected.set(undefined), signal);
  }

  get isPlacing(): boolean {
    return typeof this.tool.get() === "object";
  }

  draft(): LevelDraft {
    const { value } = this.level.get();
    const items = value ? itemsOf(value) : [];
    return { items, held: items[this.selected.get() ?? -1] };
  }

  commit({ items, held }: LevelDraft): void {
    const { value, busy } = this.level.get();
    if (!value || busy) return;
    const after = withItems(value, items);
    if (!areSame(items, itemsOf(value))) this.change(after);
    this.selected.set(held && itemsOf(after).indexOf(held));
  }

  /** Takes a press, and returns a function that gives the draft for each next position. */
  press(start: Position, reach: number): (point: Position) => LevelDraft {
    const [tool, { items }] = [this.tool.get(), this.draft()];
    if (tool === "eraser") {
      const erased = new Set<Item | undefined>();
      return (point) => {
        erased.add(itemAt(items, point, reach));
        return { items: items.filter((each) => !erased.has(each)) };
      };
    }
    if (tool === "select") {
      const draft = { items, held: itemAt(items, start, reach) };
      return ({ x, y }) => {
        if (Math.hypot(x - start.x, y - start.y) < reach / 2) return draft;
        return this.#withHeld(draft, (held) => shifted(held, x - start.x, y - start.y));
      };
    }
    const fresh = { ...tool, rotation: this.rotation.get(), ...(isBlock(tool) && this.finish.get()) };
    return ({ x, y }) => this.#withHeld({ items: [...items, fresh], held: fresh }, (held) => shifted(held, x, y));
  }

  rotate(degrees: number): void {
    if (this.isPlacing) this.rotation.set((this.rotation.get() + degrees) % 360);
    if (this.draft().held) this.commit(this.#withHeld(this.draft(), (held) => turnedItem(held, degrees)));
  }

  /** Sets the finish of new blocks, and of the selected one. */
  paint(finish: Finish): void {
    const [{ material, colour }, { items, held }] = [finish, this.draft()];
    this.finish.set(finish);
    if (!held || !isBlock(held) || (held.material === material && held.colour === colour)) return;
    const painted = { ...held, material, colour };
    this.commit({ items: items.with(items.indexOf(held), painted), held: painted });
  }

  remove(): void {
    const { items, held } = this.draft();
    if (held) this.commit({ items: items.filter((each) => each !== held) });
  }

  /** Moves the held item, and then lines it up with the others if snapping is on. */
  #withHeld({ items, held }: LevelDraft, move: (held: Item) => Item): LevelDraft {
    if (!held) return { items };
    const others = items.filter((each) => each !== held);
    const moved = this.snapping.get() ? snapped(move(held), others) : move(held);
    return { items: items.with(items.indexOf(held), moved), held: moved };
  }
}
