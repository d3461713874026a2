import { createReadStream } from "node:fs";
import { parse } from "node:path";
import { malformed, overLimit } from "../core/base/errors.ts";
import { LIMITS } from "../core/base/limits.ts";
import { range } from "../core/base/numbers.ts";
import { type RequestBody, readBody } from "../http/body.ts";
import type { Arguments } from "./arguments.ts";
import type { Command } from "./commands.ts";
import { problemOf, type Terminal, UsageError } from "./report.ts";

/** The work for one result. */
export interface Job {
  /** What messages call it. */
  readonly label: string;
  /** The stem of the files that it is written to. No two jobs have the same. */
  readonly name: string;
  /** `-` is standard input. */
  readonly files: readonly string[];
  readonly options: Arguments["options"];
}

export function jobsOf(command: Command, { files, options, count = 1 }: Arguments, { stdin }: Terminal): Job[] {
  if (!command.operands && files.length > 0) throw new UsageError(`It takes no file, but was given ${files[0]}.`);
  if (command.numbered) {
    return range(count).map((index) => {
      // Padded, so that the files sort in order.
      const name = `${command.numbered}-${String(index + 1).padStart(String(count).length, "0")}`;
      return { label: name, name, files, options: { ...options, seed: Number(options.seed ?? 0) + index } };
    });
  }
  if (files.length === 0 && stdin.isTTY) throw new UsageError("Name a file, or pipe one in.");
  const taken = new Set<string>();
  return (files.length > 0 ? files : ["-"]).map((file) => {
    const label = labelOf(file);
    return { label, name: unique(parse(label).name, taken), files: [file], options };
  });
}

const labelOf = (file: string): string => (file === "-" ? "stdin" : file);

/** house.png and house.svg become house and house-2. Many file systems ignore case. */
function unique(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}-${number}`;
  taken.add(name.toLowerCase());
  return name;
}

/** Reads a job's files. An error is prefixed with the file's name, unless that is already the job's label. */
export const readInputs = ({ label, files }: Job, terminal: Terminal): Promise<RequestBody[]> =>
  Promise.all(
    files.map((file) =>
      readInput(file, terminal).catch((error) => {
        const { code, detail } = problemOf(error);
        throw labelOf(file) === label ? error : malformed(code, `${labelOf(file)}: ${detail}`);
      }),
    ),
  );

/** Reads a file as the service reads a body, so a JSON file may hold `options` too. */
async function readInput(file: string, { stdin }: Terminal): Promise<RequestBody> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of file === "-" ? stdin : createReadStream(file)) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > LIMITS.bodyBytes) {
      throw overLimit("body_too_large", `A file may be at most ${LIMITS.bodyBytes / 2 ** 20} MB. Save it smaller.`);
    }
  }
  return readBody(Buffer.concat(chunks), { json: true, files: true });
}
