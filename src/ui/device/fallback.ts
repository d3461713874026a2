import type { Fetch } from "./device.ts";

/** In a tunnel a request neither fails nor ends. After this long the device starts on it too. */
const PATIENCE_MS = 5000;

/** Too many requests, or out of CPU: the device has neither limit. Or a proxy has answered in the service's place. */
function isRefusal({ status, ok, headers }: Response): boolean {
  const type = headers.get("Content-Type") ?? "";
  const isForeign = ok ? type.startsWith("text/html") : !type.startsWith("application/problem+json");
  return status === 429 || status >= 500 || isForeign;
}

/** Asks the service, and the device whenever the service cannot be reached, refuses or stalls. */
export function withFallback(service: Fetch, device: Fetch): Fetch {
  let isStalled = false;
  let restsUntil = 0;

  async function askService(url: string, init: RequestInit): Promise<Response> {
    const response = await service(url, init);
    isStalled = false;
    if (!isRefusal(response)) return response;
    restsUntil = Date.now() + 1000 * (Number(response.headers.get("Retry-After")) || 0);
    throw response;
  }

  async function race(url: string, init: RequestInit): Promise<Response> {
    const remote = askService(url, init);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const giveUp = new Promise<void>((resolve) => {
      timer = setTimeout(resolve, isStalled ? 0 : PATIENCE_MS);
    }).then(() => {
      isStalled = true;
    });
    const prompt = await Promise.race([remote.catch(() => undefined), giveUp]);
    clearTimeout(timer);
    if (prompt) return prompt;
    init.signal?.throwIfAborted();
    // An answer from the service spares the device whatever it has not begun.
    const spare = new AbortController();
    const signal = AbortSignal.any([spare.signal, ...(init.signal ? [init.signal] : [])]);
    try {
      return await Promise.any([remote, device(url, { ...init, signal })]);
    } catch {
      // If the device fails too, the service's failure is the one to tell.
      return remote.catch((failure) => (failure instanceof Response ? failure : Promise.reject(failure)));
    } finally {
      spare.abort();
    }
  }

  return (url, init) => (Date.now() < restsUntil ? device(url, init).catch(() => race(url, init)) : race(url, init));
}
