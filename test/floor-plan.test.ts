import { expect, test } from "vitest";
import { faultsOf } from "../scripts/floor-plan.ts";

test("imports that run downward pass", () => {
  const sources = {
    "src/core/interpret/index.ts": 'import { a } from "../model/a.ts"; import { b } from "./ink/b.ts";',
    "src/cli/main.ts": 'import { c } from "../core/pipeline.ts";',
  };
  expect(faultsOf(sources)).toEqual([]);
});

test.each([
  ["a type from above", { "src/core/model/a.ts": 'import type { B } from "../read/b.ts";' }, "not in a layer below"],
  ["the same layer", { "src/core/read/a.ts": 'export { b } from "../analyse/b.ts";' }, "not in a layer below"],
  ["a way in", { "src/core/game/a.ts": 'await import("../../http/b.ts");' }, "not in a layer below"],
  ["a loose file", { "src/core/helpers.ts": "" }, "src/core/helpers.ts is in no layer"],
  [
    "one name for two types",
    { "src/cli/a.ts": "export interface Grid {}", "src/http/b.ts": "export class Grid {}" },
    "Grid is declared in src/cli/a.ts and src/http/b.ts",
  ],
  [
    "a ring through a folder",
    {
      "src/cli/a.ts": 'import "./b.ts";',
      "src/cli/b.ts": 'import "./c/d.ts";',
      "src/cli/c/e.ts": 'import "../a.ts";',
    },
    "src/cli/a.ts → src/cli/b.ts → src/cli/c → src/cli/a.ts",
  ],
])("%s is a fault", (_, sources, fault) => {
  expect(faultsOf(sources)).toEqual([expect.stringContaining(fault)]);
});
