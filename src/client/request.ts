import type { Init } from "./transport.ts";

/** A file's bytes or text, or a JSON body without its `options`. */
export type Payload = Blob | ArrayBuffer | ArrayBufferView | string | object;

/** Puts options in the query, unless one of them, such as a custom kit or a stock, can only go in a JSON body. */
export async function encodeRequest(payload: Payload, all: object): Promise<{ query: string; init: Init }> {
  const { previous: earlier, ...options } = all as { previous?: { sketch: unknown; structure: unknown } };
  // It may be a whole answer, whose large SVG the service does not need.
  const previous = earlier ? { sketch: earlier.sketch, structure: earlier.structure } : undefined;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const file = asFile(payload);
  if (file !== undefined && !previous && given.every(([name, value]) => name !== "stock" && fitsQuery(value))) {
    const query = given.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`).join("&");
    return { query: query && `?${query}`, init: { method: "POST", body: file } };
  }
  const body = JSON.stringify({
    ...(await asJson(payload)),
    ...(given.length > 0 && { options }),
    ...(previous && { previous }),
  });
  return { query: "", init: { method: "POST", headers: { "content-type": "application/json" }, body } };
}

const fitsQuery = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.length > 0 && value.every((item) => typeof item === "string")
    : typeof value !== "object";

function asFile(payload: Payload): BodyInit | undefined {
  // Some sketch apps save a JSON array. It cannot hold options, so it is sent as a file.
  if (Array.isArray(payload)) return JSON.stringify(payload);
  const isBytes = payload instanceof Blob || payload instanceof ArrayBuffer || ArrayBuffer.isView(payload);
  return isBytes || typeof payload === "string" ? (payload as BodyInit) : undefined;
}

/** A payload in a form that can go inside a JSON body. */
export async function asJson(payload: Payload): Promise<object> {
  const file = asFile(payload);
  if (file === undefined) return payload as object;
  return { image: base64Of(new Uint8Array(await new Response(file).arrayBuffer())) };
}

/** Bytes per call of `String.fromCharCode`, to stay under the limit on the number of arguments. */
const CHUNK = 0x8000;

function base64Of(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}
