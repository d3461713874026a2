/** Does some work as a named stage of `Server-Timing`. */
export type Timed = <T>(stage: string, work: () => T | Promise<T>) => Promise<T>;

interface Stopwatch {
  readonly timed: Timed;
  /** Milliseconds since the start. */
  elapsed(): number;
  /** The header: each stage in the order that it first ended, then the total. */
  serverTiming(): string;
}

export function startStopwatch(): Stopwatch {
  const start = performance.now();
  const stages = new Map<string, number>();
  const elapsed = (): number => performance.now() - start;
  return {
    elapsed,
    async timed(stage, work) {
      const before = elapsed();
      try {
        return await work();
      } finally {
        stages.set(stage, (stages.get(stage) ?? 0) + elapsed() - before);
      }
    },
    serverTiming: () =>
      [...stages, ["total", elapsed()] as const].map(([stage, ms]) => `${stage};dur=${ms.toFixed(1)}`).join(", "),
  };
}
