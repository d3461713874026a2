/** A request to the worker, and what comes back. */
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

/** Answers the service's requests on this device, in a web worker that is started by the first of them. */
export function createDevice(locateWorker: () => Promise<string>): Fetch {
  let worker: Worker | undefined;
  // Work cannot be interrupted, so requests wait here, where those that are overtaken can still be dropped.
  let queue: Promise<unknown> = Promise.resolve();

  async function ask(url: string, { headers, body, signal }: RequestInit): Promise<Response> {
    worker ??= new Worker(await locateWorker());
    signal?.throwIfAborted();
    const question = { path: url.slice(url.lastIndexOf("/v1/")), type: new Headers(headers).get("Content-Type"), body };
    try {
      const answer = await exchange(worker, question);
      signal?.throwIfAborted();
      return new Response(answer.body, answer);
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

const exchange = (worker: Worker, question: WorkerRequest): Promise<WorkerResponse> =>
  new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error("The worker did not run.", { cause: event }));
    };
    worker.postMessage(question);
  });
