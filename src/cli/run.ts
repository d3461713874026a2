import manifest from "../../package.json" with { type: "json" };
import { createClient } from "../client/index.ts";
import type { RequestBody } from "../http/body.ts";
import { type Arguments, readArguments } from "./arguments.ts";
import { COMMANDS, type Command, type JobResult } from "./commands.ts";
import { helpFor, overview } from "./help.ts";
import { type Job, jobsOf, readInputs } from "./jobs.ts";
import { encode, outputsOf, pathOf, save } from "./output.ts";
import { createReporter, EXIT, isServiceDown, problemOf, type Terminal, UsageError } from "./report.ts";

/** Carries out a command line, and gives its exit code. */
export async function runCli(args: readonly string[], terminal: Terminal): Promise<number> {
  const [first, ...rest] = args;
  const command = COMMANDS.find(({ name }) => name === (first === "help" ? rest[0] : first));
  const print = (text: string): number => {
    terminal.stdout.write(text);
    return EXIT.done;
  };
  if (first === "help" || args.includes("--help") || args.includes("-h"))
    return print(command ? helpFor(command) : overview());
  if (first === "--version" || first === "-v") return print(`${manifest.version}\n`);
  if (first === undefined) {
    terminal.stderr.write(overview());
    return EXIT.usage;
  }
  try {
    if (command) return await runCommand(command, readArguments(command, rest), terminal);
    throw new UsageError(`${first} is not a command. They are ${COMMANDS.map(({ name }) => name).join(", ")}.`);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const name = command ? `sketchstack ${command.name}` : "sketchstack";
    createReporter(terminal, true).fail(`${name}: ${error.message} See ${name} --help.`);
    return EXIT.usage;
  }
}

/** Runs the jobs in order. A failed job does not stop the rest, unless the service is down. */
async function runCommand(command: Command, args: Arguments, terminal: Terminal): Promise<number> {
  const jobs = jobsOf(command, args, terminal);
  const outputs = outputsOf(command, args, jobs, terminal);
  const backend = args.endpoint
    ? createClient({ endpoint: args.endpoint, apiKey: terminal.env.SKETCHSTACK_API_KEY, remember: false })
    : await import("../library.ts");
  const report = createReporter(terminal, args.quiet ?? false);
  const isMany = jobs.length > 1;
  const printsJson = outputs.some(({ path, format }) => path === undefined && format === "json");
  let [failed, notWon] = [0, 0];
  let reading: Promise<RequestBody[]> | undefined;

  /** Gives the paths written. Nothing is written unless every format could be made. */
  function write(product: JobResult, job: Job): string[] {
    const labelled = isMany ? { ...product, answer: { file: job.label, ...product.answer } } : product;
    const results = outputs.map((output) => {
      const path = pathOf(output, job);
      return { path, contents: encode(path === undefined ? labelled : product, output.format, args.size) };
    });
    for (const { path, contents } of results) {
      if (path === undefined) terminal.stdout.write(contents);
      else save(path, contents);
    }
    return results.flatMap(({ path }) => path ?? []);
  }

  for (const [index, job] of jobs.entries()) {
    const heading = `${isMany ? `[${index + 1}/${jobs.length}] ` : ""}${job.label}`;
    try {
      report.status(`${heading}: working…`);
      // The jobs of a numbered set share their files, and standard input can be read only once.
      if (!(command.numbered && reading)) reading = readInputs(job, terminal);
      const bodies = await reading;
      const inputs = bodies.map(({ input }) => input as never);
      // A saved request may name a format, but only the command line decides that here.
      const { format: _, ...options } = { ...(command.numbered ? {} : bodies[0].options), ...job.options };
      const product = await command.run(backend, inputs, options, (text) => report.progress(`${heading}: ${text}`));
      report.status("");
      const paths = write(product, job);
      if (isMany || !printsJson || terminal.stdout.isTTY)
        report.note(`${heading}: ${product.summary}${paths.length > 0 ? ` → ${paths.join(", ")}` : ""}`);
      if (!printsJson) for (const { detail } of product.answer.warnings) report.note(`  warning: ${detail}`);
      if (args.check && !product.isWon) notWon++;
    } catch (error) {
      const problem = problemOf(error);
      report.fail(`${heading}: ${problem.detail} (${problem.code})`);
      if (isMany && printsJson) terminal.stdout.write(`${JSON.stringify({ file: job.label, error: problem })}\n`);
      if (isServiceDown(error)) return EXIT.noService;
      failed++;
    }
  }
  if (isMany) report.note(`${jobs.length - failed} done${failed > 0 ? `, ${failed} failed` : ""}.`);
  if (failed > 0) return EXIT.someFailed;
  return notWon > 0 ? EXIT.notWon : EXIT.done;
}
