import type { ZodObject } from "zod";
import type { Client } from "../client/index.ts";
import type { Warning } from "../core/model/sketch.ts";
import type { Renderable } from "../core/render/index.ts";
import type * as library from "../library.ts";

/** The library, or a client of the service: they have the same calls. */
export type Engine = Pick<typeof library, keyof Client>;

interface Call {
  readonly engine: Engine;
  /** Each file's bytes or JSON. As in a request, they are as given, and the core checks them. */
  readonly inputs: readonly never[];
  readonly options: object;
  /** Tells the user how far a long job has got. */
  progress(text: string): void;
}

/** What one job made. */
export interface Product {
  /** What the service would answer. */
  readonly answer: { readonly warnings: readonly Warning[] };
  /** What is drawn, or written as a level file. */
  readonly subject: Renderable;
  readonly summary: string;
  /** For a level: it is at rest, and its shots clear it. */
  readonly isWon?: boolean;
}

export interface Command {
  readonly name: string;
  readonly operands: string;
  readonly summary: string;
  readonly details: string;
  readonly examples: readonly string[];
  readonly options: ZodObject;
  /** What it writes into a folder, unless `--format` says otherwise. */
  readonly usualFormat: "json" | "xml";
  /** Its results are playtested, so `--check` applies. */
  readonly plays?: true;
  /** It makes `--count` results with this stem, from nothing or from all its files, rather than one from each file. */
  readonly numbered?: string;
  run(call: Call): Promise<Product>;
}
