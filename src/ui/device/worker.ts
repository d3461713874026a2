// The web worker. It runs the service's own app, so its responses are the same, byte for byte.
import "./no-eval.ts";
import { app } from "../../app.ts";
import type { WorkerRequest, WorkerResponse } from "./device.ts";

// The log is for an operator, and there is none here.
console.log = () => {};

addEventListener("message", async ({ data: { path, type, body } }: MessageEvent<WorkerRequest>) => {
  // Given a request id, the app does not call crypto.randomUUID, which is missing on a page served over plain HTTP.
  const headers = { "CF-Ray": "device", ...(type && { "Content-Type": type }) };
  const request = new Request(`https://device.invalid${path}`, { method: "POST", headers, body });
  // Firefox has no `Request.body` stream, so borrow one from a `Response`.
  if (!request.body) Object.defineProperty(request, "body", { value: new Response(body).body });
  const response = await app.fetch(request);
  const answer: WorkerResponse = {
    status: response.status,
    headers: [...response.headers],
    body: await response.arrayBuffer(),
  };
  postMessage(answer, { transfer: [answer.body] });
});
