import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { malformed } from "../core/base/errors.ts";
import { RENDERERS } from "../core/render/index.ts";
import { type Arguments, FORMATS, LEVEL_FORMATS } from "./arguments.ts";
import type { Command, Product } from "./command.ts";
import { problemOf, UsageError } from "./exit.ts";
import type { Job } from "./jobs.ts";
import type { Terminal } from "./terminal.ts";

type Format = (typeof FORMATS)[number];

const SUFFIXES: Partial<Record<Format, string>> = {
  steps: "steps.svg",
  rebrickable: "csv",
  bricklink: "bricklink.xml",
};
const suffixOf = (format: Format): string => SUFFIXES[format] ?? format;

/** Where results go: to a path, in which `{name}` stands for each job's name, or else to standard output. */
export interface Target {
  readonly path?: string;
  readonly format: Format;
}

export function targetsOf(command: Command, args: Arguments, jobs: readonly Job[], terminal: Terminal): Target[] {
  const outputs = args.output.length > 0 ? args.output : ["-"];
  const targets = outputs.map((output) => targetOf(output, command, args.format));
  for (const { path, format } of targets) {
    const isShared = path === undefined ? format !== "json" : !path.includes("{name}");
    if (jobs.length > 1 && isShared) {
      throw new UsageError(
        `Each of the ${jobs.length} results needs its own file. Try -o out/ or -o "out/{name}.${suffixOf(format)}".`,
      );
    }
    if (path === undefined && format === "png" && terminal.stdout.isTTY) {
      throw new UsageError("A terminal cannot show a PNG file. Try -o out.png.");
    }
  }
  const sources = new Set([...args.files, ...args.optionFiles].map((file) => resolve(file)));
  const paths = jobs.flatMap((job) => targets.flatMap((target) => pathOf(target, job) ?? []));
  const overwritten = paths.find((path) => sources.has(resolve(path)));
  if (overwritten)
    throw new UsageError(`That would overwrite the input ${overwritten}. Choose another name or folder.`);
  return targets;
}

function targetOf(output: string, { usualFormat, plays }: Command, format: Format | undefined): Target {
  if (output === "-") return { format: format ?? "json" };
  if (/[\\/]$/.test(output) || isFolder(output)) {
    return { path: join(output, `{name}.${suffixOf(format ?? usualFormat)}`), format: format ?? usualFormat };
  }
  const offered: readonly Format[] = plays ? LEVEL_FORMATS : FORMATS;
  // The longer suffixes come later. `--format` tells a booklet from a picture, and a wanted list from a level.
  const named =
    offered.findLast((each) => output.toLowerCase().endsWith(`.${suffixOf(each)}`)) ??
    offered.find((each) => extname(output).toLowerCase() === `.${each}`);
  const chosen = named && !(format && suffixOf(format).endsWith(`.${named}`)) ? named : format;
  if (chosen) return { path: output, format: chosen };
  const more = plays ? "" : " (.ldr or .csv for studded bricks)";
  throw new UsageError(`End ${output} in .json, .svg, .png or .xml${more}, or in / for a folder, or give --format.`);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const pathOf = ({ path }: Target, job: Job): string | undefined => path?.replaceAll("{name}", () => job.name);

export function encode({ answer, subject }: Product, format: Format, size?: number): string | Uint8Array {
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
