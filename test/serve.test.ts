import { spawn } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { poster, workerdChildren } from "../scripts/workerd/start.ts";
import { buildStructure } from "../src/library.ts";
import { GATEWAY } from "./support/gateway.ts";

const PATIENCE_MS = 120_000;

test("`--cores` does the tasks in processes of their own", { timeout: 2 * PATIENCE_MS }, async () => {
  const server = spawn(process.execPath, ["scripts/serve.ts", "--port", "0", "--host", "127.0.0.1", "--cores", "2"]);
  onTestFinished(() => void server.kill());
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
  await vi.waitFor(() => expect(output).toContain("Ready on"), PATIENCE_MS);
  expect(workerdChildren(server.pid)).toHaveLength(3);

  const answer = await poster(output.match(/http:[^ ]+\d/)[0])("/v1/structures?effort=low", GATEWAY);
  expect(await answer.json()).toEqual(await buildStructure(GATEWAY, { effort: "low" }));
  await vi.waitFor(() => expect(output.match(/"path":"\/tasks\/variant"/g)).toHaveLength(5), PATIENCE_MS);
});
