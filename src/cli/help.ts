import * as z from "zod";
import { FILE_OPTIONS, flagOf, ownSchemaOf, SHORT_FLAGS, SWITCHES } from "./arguments.ts";
import { COMMANDS, type Command } from "./commands.ts";

type Schema = z.core.JSONSchema.JSONSchema;

const WIDTH = 100;

/** The placeholder for a value, by the name of its option or else by its type. */
const PLACEHOLDERS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(FILE_OPTIONS.map((name) => [name, "FILE"])),
  output: "PATH",
  endpoint: "URL",
  integer: "N",
  boolean: "BOOL",
  number: "X",
  array: "LIST",
};

const STANDARD_INPUT = "With no FILE, or with -, it reads standard input.";

const EXIT_CODES = `Exit codes:
  0  All was done.
  1  A file could not be read, built or written. The others were still done.
  2  The command line is wrong.
  3  The service could not be reached, or refused the caller.
  4  With --check: a level is not at rest, or was not won.`;

export const overview = (): string =>
  paragraphs(
    "Turns a drawing into blocks that look like it and stand.",
    "Usage: sketchstack COMMAND [FILE…] [options]",
    `Commands:\n${table(COMMANDS.map(({ name, summary }) => [name, summary]))}`,
    examplesOf(COMMANDS.map(({ name, examples }) => `${name} ${examples[0]}`)),
    "For a command's options: sketchstack COMMAND --help. For the version: sketchstack --version.",
    EXIT_CODES,
  );

export const helpFor = (command: Command): string =>
  paragraphs(
    `Usage: sketchstack ${[command.name, command.operands, "[options]"].filter(Boolean).join(" ")}`,
    wrap([command.summary, command.details, ...(command.numbered ? [] : [STANDARD_INPUT])].join(" "), 0),
    `Options:\n${table(flagsOf(command.options))}`,
    `Output:\n${table(flagsOf(ownSchemaOf(command)))}`,
    examplesOf(command.examples.map((example) => `${command.name} ${example}`)),
    EXIT_CODES,
  );

const paragraphs = (...texts: string[]): string => `${texts.join("\n\n")}\n`;

const examplesOf = (lines: readonly string[]): string =>
  ["Examples:", ...lines.map((line) => `  sketchstack ${line}`)].join("\n");

/** Made from the schemas, as the OpenAPI document is, so that the two cannot drift apart. */
function flagsOf(options: z.ZodObject): [string, string][] {
  const { properties = {} } = z.toJSONSchema(options, { io: "input" });
  const schemas = Object.entries(properties as Record<string, Schema>);
  const takes = (name: string, schema: Schema): string => {
    const values = valuesOf(schema).join(", or ");
    const [first] = schemas.find(([, other]) => valuesOf(other).join(", or ") === values) ?? [name];
    return first !== name && values.length > WIDTH ? `the same as --${flagOf(first)}` : values;
  };
  return schemas.map(([name, schema]) => {
    const isSwitch = SWITCHES.includes(name);
    const flag = `${name in SHORT_FLAGS ? `-${SHORT_FLAGS[name]}, ` : ""}--${flagOf(name)}`;
    const values = isSwitch || FILE_OPTIONS.includes(name) ? "" : takes(name, schema);
    const usual = schema.default === undefined || Array.isArray(schema.default) ? "" : `Default ${schema.default}.`;
    const placeholder = PLACEHOLDERS[name] ?? PLACEHOLDERS[String(schema.type)] ?? flagOf(name).toUpperCase();
    const sentences = [schema.description, values && `Takes ${values}.`, usual];
    return [isSwitch ? flag : `${flag} ${placeholder}`, sentences.filter(Boolean).join(" ")];
  });
}

function valuesOf(schema: Schema): string[] {
  const { minimum = -Infinity, maximum = Infinity } = schema;
  const items = schema.items as Schema | undefined;
  if (schema.anyOf) return schema.anyOf.flatMap(valuesOf);
  if (schema.enum) return [schema.enum.join(" | ")];
  if (schema.type === "boolean") return ["true | false"];
  if (schema.type === "integer" || schema.type === "number")
    return [maximum < Number.MAX_SAFE_INTEGER ? `${minimum} to ${maximum}` : "a whole number"];
  if (items?.enum) return [`a list with commas of ${items.enum.join(" | ")}`];
  return items && items.type !== "string" ? ["a JSON list or the name of a .json file"] : [];
}

function table(rows: readonly (readonly [string, string])[]): string {
  const indent = 4 + Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, text]) => `  ${term}`.padEnd(indent) + wrap(text, indent)).join("\n");
}

const wrap = (text: string, indent: number): string =>
  (text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)`, "g")) ?? []).join(`\n${" ".repeat(indent)}`);
