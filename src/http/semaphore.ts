// A Worker's request can be ended without running its `finally`, and must not wait solely on another request's promise.
// So entries expire by themselves, and waiting requests poll.

/** One request's place in the semaphore. */
interface Ticket {
  /** Waits until the amount fits, and gives false on a timeout. Asking again for more keeps the place in line. */
  hold(amount: number): Promise<boolean>;
  leave(): void;
}

interface Entry {
  amount: number;
  expires: number;
}

/** How long a request queues before it is turned away. */
const TIMEOUT_MS = 20_000;
/** This long after it is admitted, a request stops counting toward the limit: it has stalled or been ended. */
const LEASE_MS = 10_000;
const POLL_MS = 10;

/** A first-come, first-served limit on the total amount that the requests of one isolate hold at once. */
export function createSemaphore(capacity: number): (signal: AbortSignal) => Ticket {
  // In order of arrival, so admitted requests come before waiting ones.
  const entries = new Set<Entry>();

  function fits(entry: Entry): boolean {
    let total = entry.amount;
    for (const earlier of entries) {
      if (earlier === entry) break;
      if (earlier.expires <= Date.now()) entries.delete(earlier);
      else total += earlier.amount;
    }
    return total <= capacity;
  }

  return (signal) => {
    const entry = { amount: 0, expires: 0 };
    const leave = (): void => void entries.delete(entry);
    async function hold(amount: number): Promise<boolean> {
      entries.add(Object.assign(entry, { amount, expires: Date.now() + TIMEOUT_MS }));
      signal.addEventListener("abort", leave);
      while (Date.now() < entry.expires && !signal.aborted) {
        if (fits(entry)) {
          entry.expires = Date.now() + LEASE_MS;
          return true;
        }
        await new Promise((wake) => setTimeout(wake, POLL_MS));
      }
      leave();
      return false;
    }
    return { hold, leave };
  };
}
