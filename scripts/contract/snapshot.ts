// Refreshes the snapshot of the OpenAPI document, so that what has been added is promised too.
// With --force it also records a removal, which is only right for something that was never released.
import { readFileSync, writeFileSync } from "node:fs";
import { describeApi } from "../../src/http/openapi.ts";
import { ROUTES } from "../../src/routes/index.ts";
import { findBreaks } from "./breaks.ts";

const file = new URL("../../test/snapshots/openapi.json", import.meta.url);
const text = `${JSON.stringify(describeApi(ROUTES, new URL("http://localhost:8787/openapi.json")), null, 2)}\n`;
const breaks = process.argv.includes("--force")
  ? []
  : findBreaks(JSON.parse(readFileSync(file, "utf8")), JSON.parse(text));

if (breaks.length === 0) {
  writeFileSync(file, text);
} else {
  console.error(["The snapshot is kept as it was, because these would break callers:", ...breaks].join("\n  "));
  process.exitCode = 1;
}
