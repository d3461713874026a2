// A Worker's request can be ended without running its `finally`, and may not wait on another request's promise alone.
// So places expire by themselves, and those in the queue poll.

/** One request's place in the semaphore. */
interface Ticket {
  /** Waits until the amount fits, and gives false on a timeout. Asking again for more keeps the place in line. */
  hold(amount: number): Promise<boolean>;
  leave(): void;
}

interface Place {
  amount: number;
  expires: number;
}

/** How long a request queues before it is turned away. */
const TIMEOUT_MS = 20_000;
/** After this long inside, a request no longer holds up the others: it has stalled or been ended. */
const LEASE_MS = 10_000;
const POLL_MS = 10;

/** A first-come, first-served limit on what the requests of one isolate hold together. */
export function createSemaphore(capacity: number): (signal: AbortSignal) => Ticket {
  // In order of arrival: first those inside, then the queue.
  const places = new Set<Place>();

  function fits(place: Place): boolean {
    let total = place.amount;
    for (const earlier of places) {
      if (earlier === place) break;
      if (earlier.expires <= Date.now()) places.delete(earlier);
      else total += earlier.amount;
    }
    return total <= capacity;
  }

  return (signal) => {
    const place = { amount: 0, expires: 0 };
    const leave = (): void => void places.delete(place);
    async function hold(amount: number): Promise<boolean> {
      places.add(Object.assign(place, { amount, expires: Date.now() + TIMEOUT_MS }));
      signal.addEventListener("abort", leave);
      while (Date.now() < place.expires && !signal.aborted) {
        if (fits(place)) {
          place.expires = Date.now() + LEASE_MS;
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
