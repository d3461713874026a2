import { SketchstackError } from "../../core/base/errors.ts";
import { createStore, type Store } from "./store.ts";

interface Progress<T> {
  readonly busy: boolean;
  /** The latest answer. It stays while the next is awaited, and beside a problem. */
  readonly value?: T;
  readonly problem?: SketchstackError;
}

/** Slow work of which only the newest run counts: a late answer never replaces a newer one. */
export interface AsyncJob<T> extends Pick<Store<Progress<T>>, "get" | "watch"> {
  /** Aborts the run before it. Resolves to the answer, or to nothing if it failed or was overtaken. */
  run(work: (signal: AbortSignal) => Promise<T>): Promise<T | undefined>;
  /** Aborts the run and forgets its answer. */
  clear(): void;
}

export function createJob<T>(lifetime?: AbortSignal): AsyncJob<T> {
  const progress = createStore<Progress<T>>({ busy: false });
  let current = new AbortController();
  lifetime?.addEventListener("abort", () => current.abort());

  return {
    get: progress.get,
    watch: progress.watch,
    async run(work) {
      current.abort();
      current = new AbortController();
      const { signal } = current;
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
      current.abort();
      progress.set({ busy: false });
    },
  };
}

const problemOf = (cause: unknown): SketchstackError =>
  cause instanceof SketchstackError
    ? cause
    : new SketchstackError(0, "unexpected", "That did not work. Check your connection and try again.", { cause });
