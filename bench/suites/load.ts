// Many callers at once, on one workerd process.
import { ROUTES } from "../../src/routes/index.ts";
import { GATEWAY, gatewayPng } from "../../test/support/gateway.ts";
import { createPen } from "../../test/support/pen.ts";
import { towers } from "../../test/support/sketches.ts";
import { TUB } from "../../test/support/stocks.ts";
import type { Suite } from "../support/bench.ts";
import { type Answer, type Call, send } from "../support/burst.ts";
import { liveMb } from "../support/heap.ts";
import { percentile, residentMb } from "../support/measure.ts";

const CLIENTS = 32;
const REQUESTS = 5000;
/** Compiled code goes on growing a little. A leak of 1 KB a request would be more. */
const FLAT_MB = 3;

export default (async (bench) => {
  const workerd = await bench.start({ inspect: true });
  const calls = mixedCalls();
  const alone = [];
  for (const call of calls) alone.push(await send(workerd, call));
  const answers: Answer[] = [];
  const memory = [];
  let seconds = 0;
  // In fifths, with the memory read after each. The first is where the code is compiled.
  for (let fifth = 1; fifth <= 5; fifth++) {
    const end = (fifth * (bench.quick ? calls.length : REQUESTS)) / 5;
    let next = answers.length;
    const client = async (): Promise<void> => {
      // A stride prime to their number takes every call in turn, with the kinds mixed.
      for (let turn = next++; turn < end; turn = next++)
        answers.push(await send(workerd, calls[(37 * turn) % calls.length]));
    };
    const start = performance.now();
    await Promise.all(Array.from({ length: CLIENTS }, client));
    seconds += (performance.now() - start) / 1000;
    memory.push({ after: end, "isolate MB": await liveMb(workerd), "process MB": residentMb(workerd) });
  }

  const times = answers.map(({ ms }) => ms);
  const share = (digit: number): number => answers.filter(({ status }) => Math.floor(status / 100) === digit).length;
  bench.table(`${answers.length} mixed requests from ${CLIENTS} clients`, [
    {
      "requests/s": answers.length / seconds,
      "p50 ms": percentile(times, 0.5),
      "p99 ms": percentile(times, 0.99),
      "2xx": share(2),
      "4xx": share(4),
      "5xx": share(5),
    },
  ]);
  bench.table("Memory, with the garbage collected", memory);
  const expected = new Map(alone.map(({ call, digest }) => [call, digest]));
  bench.check("no 5xx, and only the bad tenth is refused", share(5) === 0 && share(4) === answers.length / 10);
  bench.check(
    "each answer is the one given alone",
    answers.every(({ call, digest }) => expected.get(call) === digest),
  );
  bench.check(`memory grows by under ${FLAT_MB} MB`, memory[4]["isolate MB"] - memory[0]["isolate MB"] < FLAT_MB);
}) satisfies Suite;

/** A hundred different calls, ten of them bad. */
function mixedCalls(): Call[] {
  const png = gatewayPng();
  const rectangles = (seed: number) => towers(seed, 3 + (seed % 12));
  const strokes = (seed: number) => rectangles(seed).map(createPen({ seed }).rectangle);
  const each = (count: number, call: (seed: number) => Call): Call[] =>
    Array.from({ length: count }, (_, i) => call(i));
  const good: Call[] = [
    ...ROUTES.map(
      ({ path, options, takes }): Call => [path + ("effort" in options.shape ? "?effort=low" : ""), takes.example],
    ),
    ...each(10, (seed) => ["/v1/structures", { rectangles: rectangles(seed) }]),
    ...each(15, (seed) => ["/v1/structures?effort=low&format=svg", { strokes: strokes(seed) }]),
    ...each(6, (seed) => [`/v1/structures?seed=${seed}&format=${["json", "svg", "xml"][seed % 3]}`, png]),
    ["/v1/structures?format=png", GATEWAY],
    ...each(4, (seed) => ["/v1/structures?kit=studs&maxBlocks=60", { strokes: strokes(seed) }]),
    ...each(4, (seed) => ["/v1/structures?kit=studs", { strokes: strokes(seed), options: { stock: TUB } }]),
    ...each(20, (seed) => ["/v1/sketches", { strokes: strokes(seed) }]),
  ];
  const bad: Call[] = [
    ["/v1/structures"],
    ["/v1/structures", "Not a picture, only words."],
    ["/v1/structures", png.subarray(0, 60)],
    ["/v1/structures", '{"rectangles": ['],
    ["/v1/structures", { rectangles: [{ x: 0, y: 0, width: -1, height: 1 }] }],
    ["/v1/structures", { rectangles: Array(2001).fill(GATEWAY.rectangles[0]) }],
    ["/v1/structures?colour=red", GATEWAY],
    ["/v1/sketches", `{"strokes":${"[".repeat(1000)}`],
    ["/v1/sketches", "%PDF-1.7"],
    ["/v1/nowhere", GATEWAY],
  ];
  return [...good, ...each(90 - good.length, (seed) => ["/v1/stability", { rectangles: rectangles(seed) }]), ...bad];
}
