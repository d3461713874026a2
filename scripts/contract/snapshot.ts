// Refreshes the snapshots of the OpenAPI document and of the package's types, so that what was added is promised too.
// With --force it also records a removal, which is only right for something that was never released.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describeApi } from "../../src/http/openapi.ts";
import { ROUTES } from "../../src/routes/index.ts";
import { ENTRY_POINTS } from "../build-package.ts";
import { findBreaks } from "./breaks.ts";
import { findLostFacts, listFacts } from "./types.ts";

function refresh(name: string, text: string, breaksSince: (old: string) => string[]): void {
  const file = new URL(`../../test/snapshots/${name}`, import.meta.url);
  const breaks = process.argv.includes("--force") ? [] : breaksSince(readFileSync(file, "utf8"));
  if (breaks.length === 0) {
    writeFileSync(file, `${text}\n`);
  } else {
    console.error([`${name} is kept as it was, because callers would lose these:`, ...breaks].join("\n  "));
    process.exitCode = 1;
  }
}

const api = JSON.stringify(describeApi(ROUTES), null, 2);
refresh("openapi.json", api, (old) => findBreaks(JSON.parse(old), JSON.parse(api)));

const facts = listFacts(fileURLToPath(new URL("../../tsconfig.json", import.meta.url)), ENTRY_POINTS);
refresh("types.txt", facts.join("\n"), (old) => findLostFacts(old.trim().split("\n"), facts));
