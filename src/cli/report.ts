// What the command tells people: progress, warnings, failures and its exit code.
import { SketchstackError } from "../core/base/errors.ts";

interface Stream {
  write(data: string | Uint8Array): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** The part of `process` that the command uses. */
export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Everything for people goes to standard error, so that standard output holds only results. */
export interface Reporter {
  /** Replaces the status line. Only a terminal shows it. */
  status(text: string): void;
  /** The status line on a terminal. In a log, a line of its own whenever it changes. */
  progress(text: string): void;
  note(text: string): void;
  /** Shown even with `--quiet`. */
  fail(text: string): void;
}

const CLEAR_LINE = "\r\x1b[K";

export function createReporter({ stderr }: Terminal, quiet: boolean): Reporter {
  const isLive = stderr.isTTY && !quiet;
  const line = (text: string): void => void stderr.write(`${isLive ? CLEAR_LINE : ""}${printable(text)}\n`);
  const status = (text: string): void => {
    if (isLive) stderr.write(CLEAR_LINE + printable(text).slice(0, (stderr.columns || 80) - 1));
  };
  const note = (text: string): void => {
    if (!quiet) line(text);
  };
  let latest = "";
  const progress = (text: string): void => {
    if (text !== latest) (isLive ? status : note)(text);
    latest = text;
  };
  return { status, progress, note, fail: line };
}

/** Replaces control characters, so that a file's name or contents cannot send escape sequences to the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\ufffd");

export const EXIT = { done: 0, someFailed: 1, usage: 2, noService: 3, notWon: 4 } as const;

/** A fault in the command line itself. It is found before any work is done. */
export class UsageError extends Error {}

/** Whether the service would fail every other file in the same way. */
export const isServiceDown = (error: unknown): boolean =>
  error instanceof SketchstackError &&
  ([0, 401, 403, 404, 429].includes(error.status) || error.code === "unexpected_answer");

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "No such file or folder.",
  EISDIR: "It is a folder. Name the files in it, as in folder/*.png.",
  EACCES: "Permission denied.",
};

/** Any failure in the form of the service's problems. */
export function problemOf(error: unknown): { code: string; detail: string } {
  if (error instanceof SketchstackError) return { code: error.code, detail: error.detail };
  const { code = "", message, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return { code: "internal_error", detail: message };
  return { code: "file_error", detail: FILE_FAULTS[code] ?? `${message}.` };
}
