// The web worker: the service's own app, so its answers are the service's bytes.
import "./no-eval.ts";
import { app } from "../../app.ts";
import type { WorkerRequest, WorkerResponse } from "./device.ts";

// The log is for an operator, and there is none here.
console.log = () => {};

addEventListener("message", async ({ data: { path, type, body } }: MessageEvent<WorkerRequest>) => {
  // With a request id of its own, the app needs no crypto.randomUUID, which a page served over HTTP lacks.
  const headers = { "CF-Ray": "device", ...(type && { "Content-Type": type }) };
  const request = new Request(`https://device.invalid${path}`, { method: "POST", headers, body });
  // Firefox gives a request no `body` to read as a stream, but it does a response.
  if (!request.body) Object.defineProperty(request, "body", { value: new Response(body).body });
  const response = await app.fetch(request);
  const answer: WorkerResponse = {
    status: response.status,
    headers: [...response.headers],
    body: await response.arrayBuffer(),
  };
  postMessage(answer, { transfer: [answer.body] });
});
