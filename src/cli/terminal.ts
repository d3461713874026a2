interface Output {
  write(data: string | Uint8Array): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** As much of `process` as the command uses. */
export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  readonly stdout: Output;
  readonly stderr: Output;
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

/** A file's name or contents must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\ufffd");
