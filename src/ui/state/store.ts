/** One immutable value and those who follow it. All state on the page and in the element is kept in these. */
export interface Store<T> {
  get(): T;
  set(value: T): void;
  /** Calls back now and after each change, until the signal aborts. */
  watch(listener: (value: T) => void, signal?: AbortSignal): void;
}

export function createStore<T>(value: T): Store<T> {
  const listeners = new Set<(value: T) => void>();
  return {
    get: () => value,
    set(next) {
      if (next === value) return;
      value = next;
      for (const listener of [...listeners]) listener(value);
    },
    watch(listener, signal) {
      if (signal?.aborted) return;
      listeners.add(listener);
      signal?.addEventListener("abort", () => listeners.delete(listener));
      listener(value);
    },
  };
}
