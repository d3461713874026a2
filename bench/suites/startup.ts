// What is uploaded, what the first requests cost, and what HTTP adds to a warm one.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { builtWorker } from "../../scripts/workerd/build.ts";
import { GATEWAY, gatewayPng } from "../../test/support/gateway.ts";
import type { Bench, Suite } from "../support/bench.ts";
import { cpuMs, measure, percentile } from "../support/measure.ts";

/** The platform's limits: the Free plan's for a compressed upload, and the time for a Worker's top level. */
const UPLOAD_KB = 3 * 1024;
const STARTUP_MS = 1000;

export default (async (bench) => {
  await bundle(bench);
  await coldStart(bench);
  await overhead(bench);
}) satisfies Suite;

async function bundle(bench: Bench): Promise<void> {
  const { folder } = await builtWorker();
  const files = readdirSync(folder).filter((file) => /\.(js|wasm)$/.test(file));
  const sizeOf = (module: string, bytes: Buffer) => ({
    module,
    KB: bytes.length / 1024,
    "gzipped KB": gzipSync(bytes).length / 1024,
  });
  const contents = files.map((file) => readFileSync(join(folder, file)));
  const total = sizeOf("all", Buffer.concat(contents));
  bench.table("The upload", [...files.map((file, i) => sizeOf(file.replace(/^\w{40}-/, ""), contents[i])), total]);
  bench.check("the upload fits the Free plan's 3 MB", total["gzipped KB"] <= UPLOAD_KB);
}

async function coldStart(bench: Bench): Promise<void> {
  const png = gatewayPng();
  const runs: number[][] = [];
  for (let run = 0; run < (bench.quick ? 1 : 7); run++) {
    const workerd = await bench.start();
    const times = [cpuMs(workerd)];
    // Readies this process's own HTTP client and the connection.
    await (await fetch(`${workerd.url}/health`)).text();
    for (let sent = 0; sent < 20; sent++) times.push((await measure(workerd, "/v1/structures", png)).wallMs);
    runs.push(times);
    await workerd.stop();
  }
  const median = (step: number): number =>
    percentile(
      runs.map((times) => times[step]),
      0.5,
    );
  bench.table(`Cold start, median of ${runs.length} processes; each request builds from a small PNG`, [
    { step: "workerd starts and loads the Worker (CPU)", ms: median(0) },
    ...[1, 2, 20].map((step) => ({ step: `request ${step}`, ms: median(step) })),
  ]);
  bench.check("the Worker loads within the platform's 1 s", median(0) < STARTUP_MS);
}

async function overhead(bench: Bench): Promise<void> {
  const workerd = await bench.start({ assets: true });
  const count = bench.quick ? 20 : 500;
  const rows = [];
  for (const path of ["/v1/sketches", "/v1/structures?effort=low&scale=mean", "/v1/structures?effort=low"]) {
    const times: number[] = [];
    for (let sent = 0; sent < count; sent++) times.push((await measure(workerd, path, GATEWAY)).wallMs);
    rows.push({ path, "p50 ms": percentile(times, 0.5), "p99 ms": percentile(times, 0.99) });
  }
  bench.table(`The least that a request costs behind \`npm start\`: three rectangles, ${count} times`, rows);
}
