import { createStore, type Store } from "./store.ts";

/** A store in which each change is one step of undo. */
export interface UndoHistory<T> extends Store<T> {
  undo(): void;
  redo(): void;
  /** Starts again from a value, with nothing to undo or redo. */
  reset(value: T): void;
  /** What undo would bring back. */
  before(): T | undefined;
  canUndo(): boolean;
  canRedo(): boolean;
}

/** Steps share nearly all of their data, so many are cheap to keep. */
const STEPS_KEPT = 500;

export function createHistory<T>(initial: T): UndoHistory<T> {
  const present = createStore(initial);
  const past: T[] = [];
  const future: T[] = [];

  function travel(from: T[], to: T[]): void {
    const value = from.pop();
    if (value === undefined) return;
    to.push(present.get());
    present.set(value);
  }

  return {
    ...present,
    set(value) {
      if (value === present.get()) return;
      if (past.push(present.get()) > STEPS_KEPT) past.shift();
      future.length = 0;
      present.set(value);
    },
    reset(value) {
      past.length = future.length = 0;
      present.set(value);
    },
    before: () => past.at(-1),
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    canUndo: () => past.length > 0,
    canRedo: () => future.length > 0,
  };
}
