import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { ENTRY_POINTS } from "../../scripts/build-package.ts";
import { findLostFacts, listFacts } from "../../scripts/contract/types.ts";

test("the package's types keep every promise of the snapshot", () => {
  const promised = readFileSync("test/snapshots/types.txt", "utf8").trim().split(/\r?\n/);
  expect(promised).toContain("sketchstack exports buildStructure");
  expect(findLostFacts(promised, listFacts(resolve("tsconfig.json"), ENTRY_POINTS))).toEqual([]);
});

describe("the check of the snapshot", () => {
  const SOURCE = `
    export interface Options { seed?: number; effort: "low" | "high"; kit: string }
    export interface Result { score: number; status: "built" | "failed"; parts: readonly { name: string }[] }
    export declare function build(input: string | Uint8Array, options?: Options): Promise<Result>;
    export declare class Failure { code: string }`;
  const folder = mkdtempSync(join(tmpdir(), "sketchstack-types-"));
  afterAll(() => rmSync(folder, { recursive: true }));

  function factsOf(source) {
    const compilerOptions = { strict: true, lib: ["ES2020"], types: [] };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    writeFileSync(join(folder, "index.ts"), source);
    return listFacts(join(folder, "tsconfig.json"), { example: "index.ts" });
  }
  const promised = factsOf(SOURCE);

  function lostAfter(from, to) {
    expect(SOURCE).toContain(from);
    return findLostFacts(promised, factsOf(SOURCE.replace(from, to)));
  }

  test.each([
    ["export declare class", "declare class", "example exports Failure"],
    ["export interface Result", "interface Result", "example exports type Result"],
    [" | Uint8Array", "", "build(0) takes Uint8Array<ArrayBufferLike>"],
    ["options?", "options", "build may be called with 1"],
    ["seed?: number;", "", "Options.seed takes number"],
    ["seed?", "seed", "Options.seed takes undefined"],
    ["kit: string", "kit: string; scale: string", "Options needs [effort, kit]"],
    [' | "high"', "", 'Options.effort takes "high"'],
    ["score: number;", "", "Result.score gives number"],
    ["score:", "score?:", "Result.score gives number"],
    ['"failed"', '"failed" | null', "Result.status gives a name"],
    ['"failed"', '"broken"', 'Result.status gives "failed"'],
    ["name: string", "name: number", "Result.parts[]{name}.name gives string"],
    ["code: string", "", "Failure.code gives string"],
  ])("fails when `%s` becomes `%s`", (from, to, fact) => {
    expect(lostAfter(from, to)).toContain(fact);
  });

  test.each([
    ["export declare class", "export const more = 1; export declare class"],
    ["Uint8Array", "Uint8Array | ArrayBuffer"],
    ["options?: Options", "options?: Options, more?: number"],
    ["kit: string", "kit?: string; scale?: string"],
    ['"high"', '"high" | "extreme"'],
    ["score: number", "score: number; margin: number"],
    ['"failed"', '"failed" | "late"'],
  ])("passes when `%s` becomes `%s`", (from, to) => {
    expect(lostAfter(from, to)).toEqual([]);
  });
});
