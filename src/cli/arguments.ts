import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import * as z from "zod";
import { decodeText, parseJson } from "../core/formats/text.ts";
import { LARGEST_SIZE } from "../core/render/scene.ts";
import { LEVEL_FORMATS, STRUCTURE_FORMATS } from "../http/formats.ts";
import { readOptions } from "../http/options.ts";
import type { Command } from "./commands.ts";
import { problemOf, UsageError } from "./report.ts";

const MOST_NUMBERED = 1000;

/** The options of the command itself. The others are the service's. */
const ownSchema = z.strictObject({
  output: z
    .array(z.string().min(1))
    .default([])
    .describe("A file, whose suffix chooses the format; a folder/; or a pattern with {name}. May be repeated."),
  format: z
    .enum(STRUCTURE_FORMATS)
    .optional()
    .describe(
      "For standard output or a folder. `steps` is a building booklet, as SVG. The last three are for studded bricks.",
    ),
  size: z.int().min(1).max(LARGEST_SIZE).optional().describe("The longer side of a picture, in pixels."),
  count: z.int().min(1).max(MOST_NUMBERED).optional().describe("Make a numbered set, each with the next seed."),
  check: z.boolean().optional().describe("Exit with 4 unless each level is at rest and won."),
  endpoint: z
    .url({ protocol: /^https?$/, error: "Give a whole address, such as http://localhost:8787" })
    .optional()
    .describe("Use a deployed service. Its key, if it needs one, is read from SKETCHSTACK_API_KEY."),
  quiet: z.boolean().optional().describe("Print no progress and no warnings."),
});

/** The flags that take no value. */
export const SWITCHES = ["check", "quiet"];
export const SHORT_FLAGS: Readonly<Record<string, string>> = { output: "o", format: "f", quiet: "q" };

/** The flag for `tournamentSize` is `--tournament-size`. */
export const flagOf = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

export const ownSchemaOf = ({ numbered, plays }: Command): z.ZodObject =>
  ownSchema
    .extend(plays ? { format: z.enum(LEVEL_FORMATS).optional().describe("For standard output or a folder.") } : {})
    .omit({ ...(!numbered && { count: true }), ...(!plays && { check: true }) });

export interface Arguments extends z.output<typeof ownSchema> {
  readonly files: readonly string[];
  /** The files that options were read from. */
  readonly optionFiles: readonly string[];
  /** Those of the service's options that were given. */
  readonly options: Readonly<Record<string, unknown>>;
}

export function readArguments(command: Command, args: readonly string[]): Arguments {
  const own = ownSchemaOf(command);
  const { values, positionals } = tokenise(args, Object.keys({ ...command.options.shape, ...own.shape }));
  const options = readFlags(command.options, values);
  const optionFiles = Object.entries(values).flatMap(([name, value]) => (namesFile(name, value) ? value : []));
  return { output: [], ...readFlags(own, values), files: positionals, optionFiles, options };
}

function tokenise(args: readonly string[], names: readonly string[]): { values: object; positionals: string[] } {
  const configOf = (name: string) =>
    ({
      type: SWITCHES.includes(name) ? "boolean" : "string",
      multiple: name === "output",
      ...(name in SHORT_FLAGS && { short: SHORT_FLAGS[name] }),
    }) as const;
  try {
    const options = Object.fromEntries(names.map((name) => [flagOf(name), configOf(name)]));
    const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
    const given = names.filter((name) => flagOf(name) in values);
    return { values: Object.fromEntries(given.map((name) => [name, values[flagOf(name)]])), positionals };
  } catch (error) {
    const [cause] = (error as Error).message.split(" To specify a positional");
    throw new UsageError(cause.replaceAll("\n", " ").replace(/\.?$/, "."));
  }
}

/** Parses the flags that a schema names, as the service parses a query. Defaults are not filled in. */
function readFlags(schema: z.ZodObject, flags: object): Record<string, unknown> {
  const given = Object.entries(flags).filter(([name]) => name in schema.shape);
  const values = given.map(([name, value]) => [name, typeof value === "string" ? jsonOrText(name, value) : value]);
  const query = new URLSearchParams(values.filter(([, value]) => typeof value === "string"));
  try {
    const checked = readOptions(schema, query, { input: {}, options: Object.fromEntries(values), fields: [] });
    return Object.fromEntries(given.map(([name]) => [name, checked[name]]));
  } catch (error) {
    throw new UsageError(`--${problemOf(error).detail.replace(/^\w+/, flagOf)}`);
  }
}

/** These options name a file whatever its suffix. For the others, it must end in .json. */
export const FILE_OPTIONS = ["stock", "previous"];

const namesFile = (option: string, value: unknown): boolean =>
  typeof value === "string" && !value.startsWith("[") && (FILE_OPTIONS.includes(option) || /\.json$/i.test(value));

/** A kit, a stock, a list of shots or an earlier answer is given as JSON, or as the name of a file. */
function jsonOrText(name: string, given: string): unknown {
  try {
    if (!namesFile(name, given)) return given.startsWith("[") ? parseJson(given) : given;
    const text = decodeText(readFileSync(given));
    return name === "stock" ? text : parseJson(text);
  } catch (error) {
    throw new UsageError(`--${flagOf(name)} ${given}: ${problemOf(error).detail}`);
  }
}
