// How a task's input and output travel, by any transport: as JSON, except that a file's bytes go as they are.
// Workers RPC would do this for us, but it saves only 0.04 ms of a call's 0.37, and cannot reach another deployment.
import { SketchstackError } from "../../core/base/errors.ts";
import { PROBLEM_TYPE } from "../problem.ts";
import type { Reply } from "../settings.ts";

export interface SubRequest {
  readonly path: string;
  readonly body: string | Uint8Array<ArrayBuffer>;
}

const BYTES_TYPE = "application/octet-stream";
/** Half of the platform's limit on a URL. Only a large custom kit could fill it. */
const QUERY_LENGTH = 8192;
const REFUSALS = [400, 404, 413, 415, 422];

const decoder = new TextDecoder();

/**
 * If one field of the input is a file, it becomes the body, which avoids a copy, and the other fields go in the query.
 * Gives undefined if the rest does not fit there.
 */
export function writeInput(task: string, input: unknown): SubRequest | undefined {
  const [field, file] = Object.entries(Object(input)).find(([, value]) => value instanceof Uint8Array) ?? [];
  if (!field) return { path: `/tasks/${task}`, body: JSON.stringify(input) };
  const query = `${new URLSearchParams({ field, rest: JSON.stringify({ ...Object(input), [field]: undefined }) })}`;
  if (query.length > QUERY_LENGTH) return undefined;
  return { path: `/tasks/${task}?${query}`, body: file as Uint8Array<ArrayBuffer> };
}

export function readInput({ searchParams }: URL, body: Uint8Array, parse: (json: string) => unknown): unknown {
  const field = searchParams.get("field");
  return field ? { ...Object(parse(searchParams.get("rest") ?? "")), [field]: body } : parse(decoder.decode(body));
}

export const writeOutput = (output: unknown): Response =>
  output instanceof Uint8Array
    ? new Response(output as Uint8Array<ArrayBuffer>, { headers: { "Content-Type": BYTES_TYPE } })
    : Response.json(output);

/** Throws a SketchstackError if the task did, and any other error if the answer is not the task's. */
export async function readOutput(reply: Reply): Promise<unknown> {
  const { status } = reply;
  const type = reply.headers.get("Content-Type");
  if (status === 200 && type === BYTES_TYPE) return new Uint8Array(await reply.arrayBuffer());
  const text = await reply.text();
  if (status === 200) return JSON.parse(text);
  const { code, detail } = type === PROBLEM_TYPE ? JSON.parse(text) : { code: undefined, detail: "" };
  // Pass on a task's own error: a refusal, or a bug that the receiver has logged. Anything else is a transport failure.
  if (code && (REFUSALS.includes(status) || code === "internal_error"))
    throw new SketchstackError(status, code, detail);
  throw new Error(`The sub-request was answered with status ${status}.`);
}
