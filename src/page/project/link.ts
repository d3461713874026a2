import { deflateSync, Inflate, strToU8 } from "fflate";
import { SketchstackError } from "../../core/errors.ts";
import { damaged, readProject, tooLarge, writeProject } from "./format.ts";
import type { Project } from "./project.ts";

/** Holds the most points and the largest level that the service takes. */
const MOST_BYTES = 4 * 1024 * 1024;
/** Deflate expands a thousandfold at most, so a bomb is caught within a megabyte of the limit. */
const SLICE_BYTES = 1024;

/** What a share link holds: the saved form less its picture, deflated, in base64url. */
export function pack(project: Project): string {
  const bytes = deflateSync(strToU8(writeProject({ ...project, backdrop: undefined })), { level: 9 });
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function unpack(packed: string): Project {
  // Chat apps often take the punctuation after a link for a part of it.
  const base64 = /^[\w-]*/.exec(packed)?.[0] ?? "";
  try {
    const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    return readProject(inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0))));
  } catch (error) {
    throw error instanceof SketchstackError ? error : damaged();
  }
}

function inflate(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  let [text, size] = ["", 0];
  const stream = new Inflate((chunk) => {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge();
    text += decoder.decode(chunk, { stream: true });
  });
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    stream.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
  }
  return text;
}
