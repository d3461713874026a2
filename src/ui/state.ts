// The containers in which the page and the element keep all of their state.

import { SketchstackError } from "../core/base/errors.ts";

/** One immutable value and its listeners. */
export interface Store<T> {
  get(): T;
  set(value: T): void;
  /** Calls the listener now and after each change, until the signal aborts. Only a change passes `before`. */
  watch(listener: (value: T, before?: T) => void, signal?: AbortSignal): void;
}

export function createStore<T>(value: T): Store<T> {
  const listeners = new Set<(value: T, before: T) => void>();
  return {
    get: () => value,
    set(next) {
      const before = value;
      value = next;
      if (next !== before) for (const listener of [...listeners]) listener(value, before);
    },
    watch(listener, signal) {
      if (signal?.aborted) return;
      listeners.add(listener);
      signal?.addEventListener("abort", () => listeners.delete(listener));
      listener(value);
    },
  };
}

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

interface Progress<T> {
  readonly busy: boolean;
  /** The latest answer. It is kept during the next run, and if that run fails. */
  readonly value?: T;
  readonly problem?: SketchstackError;
}

/** Slow work of which only the newest run counts: a late answer never replaces a newer one. */
export interface AsyncJob<T> extends Pick<Store<Progress<T>>, "get" | "watch"> {
  /** The latest answer, unless a later run has failed. */
  valid(): T | undefined;
  /** Like `valid`, but undefined while a run is under way. */
  current(): T | undefined;
  /** Aborts the run before it. Resolves to the answer, or to nothing if it failed or was overtaken. */
  run(work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined>;
  /** Aborts the run and forgets its answer. */
  clear(): void;
}

export function createJob<T>(lifetime?: AbortSignal): AsyncJob<T> {
  const progress = createStore<Progress<T>>({ busy: false });
  let running = new AbortController();
  lifetime?.addEventListener("abort", () => running.abort());
  const valid = (): T | undefined => (progress.get().problem ? undefined : progress.get().value);

  return {
    ...progress,
    valid,
    current: () => (progress.get().busy ? undefined : valid()),
    async run(work) {
      running.abort();
      running = new AbortController();
      const { signal } = running;
      const { value } = progress.get();
      progress.set({ busy: true, value });
      const outcome: Progress<T> = await work(signal).then(
        (answer) => ({ busy: false, value: answer }),
        (error) => ({ busy: false, value, problem: problemOf(error) }),
      );
      if (signal.aborted) return undefined;
      progress.set(outcome);
      return outcome.problem ? undefined : outcome.value;
    },
    clear() {
      running.abort();
      progress.set({ busy: false });
    },
  };
}

const problemOf = (cause: unknown): SketchstackError =>
  cause instanceof SketchstackError
    ? cause
    : new SketchstackError(0, "unexpected", "That did not work. Check your connection and try again.", { cause });
