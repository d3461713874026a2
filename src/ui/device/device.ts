// Answers the service's requests in a web worker, either always or when the service fails.

export interface WorkerRequest {
  readonly path: string;
  readonly type: string | null;
  readonly body: RequestInit["body"];
}

export interface WorkerResponse {
  readonly status: number;
  readonly headers: [string, string][];
  readonly body: ArrayBuffer;
}

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export const fetchService: Fetch = (url, init) => fetch(url, init);

/** A `fetch` that is answered on this device, by a web worker that its first request starts. */
export function createDevice(locateWorker: () => Promise<string>): Fetch {
  let worker: Worker | undefined;
  // A running request cannot be interrupted, so the others queue here, where an aborted one can still be dropped.
  let queue: Promise<unknown> = Promise.resolve();

  async function ask(url: string, { headers, body, signal }: RequestInit): Promise<Response> {
    worker ??= new Worker(await locateWorker());
    signal?.throwIfAborted();
    const request = { path: url.slice(url.lastIndexOf("/v1/")), type: new Headers(headers).get("Content-Type"), body };
    try {
      const response = await exchange(worker, request);
      signal?.throwIfAborted();
      return new Response(response.body, response);
    } catch (error) {
      if (!signal?.aborted) {
        worker.terminate();
        worker = undefined;
      }
      throw error;
    }
  }

  return (url, init) => {
    const response = queue.then(() => ask(url, init));
    queue = response.catch(() => {});
    return response;
  };
}

const exchange = (worker: Worker, request: WorkerRequest): Promise<WorkerResponse> =>
  new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error("The worker did not run.", { cause: event }));
    };
    worker.postMessage(request);
  });

/** On a poor connection a request may hang without failing. After this delay, the device starts on the request too. */
const STALL_MS = 5000;

/** Whether the service hit a limit that the device does not have, or a proxy answered in its place. */
function isRefusal({ status, ok, headers }: Response): boolean {
  const type = headers.get("Content-Type") ?? "";
  const isForeign = ok ? type.startsWith("text/html") : !type.startsWith("application/problem+json");
  return status === 429 || status >= 500 || isForeign;
}

/** Asks the service, and the device whenever the service cannot be reached, refuses or stalls. */
export function withFallback(service: Fetch, device: Fetch): Fetch {
  let isStalled = false;
  let retryAt = 0;

  async function askService(url: string, init: RequestInit): Promise<Response> {
    const response = await service(url, init);
    isStalled = false;
    if (!isRefusal(response)) return response;
    retryAt = Date.now() + 1000 * (Number(response.headers.get("Retry-After")) || 0);
    throw response;
  }

  async function race(url: string, init: RequestInit): Promise<Response> {
    const remote = askService(url, init);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stalled = new Promise<void>((resolve) => {
      timer = setTimeout(resolve, isStalled ? 0 : STALL_MS);
    }).then(() => {
      isStalled = true;
    });
    const early = await Promise.race([remote.catch(() => undefined), stalled]);
    clearTimeout(timer);
    if (early) return early;
    init.signal?.throwIfAborted();
    // If the service answers after all, the request is taken out of the device's queue.
    const settled = new AbortController();
    const signal = AbortSignal.any([settled.signal, ...(init.signal ? [init.signal] : [])]);
    try {
      return await Promise.any([remote, device(url, { ...init, signal })]);
    } catch {
      // If the device fails too, the service's failure is the one to report.
      return remote.catch((failure) => (failure instanceof Response ? failure : Promise.reject(failure)));
    } finally {
      settled.abort();
    }
  }

  return (url, init) => (Date.now() < retryAt ? device(url, init).catch(() => race(url, init)) : race(url, init));
}
