import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { malformed } from "../core/base/errors.ts";
import { RENDERERS } from "../core/render/index.ts";
import { isBinary, LEVEL_FORMATS, type OutputFormat, STRUCTURE_FORMATS } from "../http/formats.ts";
import type { Arguments } from "./arguments.ts";
import type { Command, JobResult } from "./commands.ts";
import type { Job } from "./jobs.ts";
import { problemOf, type Terminal, UsageError } from "./report.ts";

const SUFFIXES: Record<string, string> = { steps: "steps.svg", rebrickable: "csv", bricklink: "bricklink.xml" };
const suffixOf = (format: OutputFormat): string => SUFFIXES[format] ?? format;

/** Where results go: to a path, in which `{name}` stands for each job's name, or else to standard output. */
export interface Output {
  readonly path?: string;
  readonly format: OutputFormat;
}

export function outputsOf(command: Command, args: Arguments, jobs: readonly Job[], terminal: Terminal): Output[] {
  const given = args.output.length > 0 ? args.output : ["-"];
  const outputs = given.map((text) => outputOf(text, command, args.format));
  for (const { path, format } of outputs) {
    const isShared = path === undefined ? format !== "json" : !path.includes("{name}");
    if (jobs.length > 1 && isShared) {
      throw new UsageError(
        `Each of the ${jobs.length} results needs its own file. Try -o out/ or -o "out/{name}.${suffixOf(format)}".`,
      );
    }
    if (path === undefined && isBinary(format) && terminal.stdout.isTTY) {
      throw new UsageError(`A terminal cannot show a ${format.toUpperCase()} file. Try -o out.${suffixOf(format)}.`);
    }
  }
  const sources = new Set([...args.files, ...args.optionFiles].map((file) => resolve(file)));
  const paths = jobs.flatMap((job) => outputs.flatMap((output) => pathOf(output, job) ?? []));
  const overwritten = paths.find((path) => sources.has(resolve(path)));
  if (overwritten)
    throw new UsageError(`That would overwrite the input ${overwritten}. Choose another name or folder.`);
  return outputs;
}

function outputOf(path: string, { folderFormat, plays }: Command, format: OutputFormat | undefined): Output {
  if (path === "-") return { format: format ?? "json" };
  if (/[\\/]$/.test(path) || isFolder(path)) {
    const inFolder = format ?? folderFormat ?? "json";
    return { path: join(path, `{name}.${suffixOf(inFolder)}`), format: inFolder };
  }
  const offered: readonly OutputFormat[] = plays ? LEVEL_FORMATS : STRUCTURE_FORMATS;
  // The last match is the longest, as .steps.svg is. `--format` may refine a suffix: .svg to steps, .xml to bricklink.
  const named =
    offered.findLast((each) => path.toLowerCase().endsWith(`.${suffixOf(each)}`)) ??
    offered.find((each) => extname(path).toLowerCase() === `.${each}`);
  const chosen = named && !(format && suffixOf(format).endsWith(`.${named}`)) ? named : format;
  if (chosen) return { path, format: chosen };
  const more = plays ? "" : " (.ldr or .csv for studded bricks)";
  throw new UsageError(`End ${path} in .json, .svg, .png or .xml${more}, or in / for a folder, or give --format.`);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const pathOf = ({ path }: Output, job: Job): string | undefined => path?.replaceAll("{name}", () => job.name);

export function encode({ answer, subject }: JobResult, format: OutputFormat, size?: number): string | Uint8Array {
  if (format === "json") return `${JSON.stringify(answer)}\n`;
  const rendered = RENDERERS[format](subject, { size });
  return format === "svg" || format === "steps" ? `${rendered}\n` : rendered;
}

export function save(path: string, contents: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  } catch (error) {
    throw malformed("file_error", `Could not write ${path}: ${problemOf(error).detail}`);
  }
}
