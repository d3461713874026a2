// The library, the client and the command, each against the service on workerd.
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { createClient, ServiceError } from "../../src/client/index.ts";
import { stageBlocks } from "../../src/core/model/level/stage.ts";
import * as library from "../../src/library.ts";
import { sketchstack, textOf, useFolder } from "../support/command.ts";
import { GATEWAY, gatewayPng } from "../support/gateway.ts";
import { createPen } from "../support/pen.ts";
import { useService } from "../support/service.ts";

const apiKey = "open-sesame";
const service = useService({ vars: { SKETCHSTACK_API_KEYS: apiKey } });
const client = () => createClient({ endpoint: service.url, apiKey });

const effort = "low";
const PNG = gatewayPng();
/** As signature_pad saves them. */
const PATHS = GATEWAY.rectangles
  .map(createPen({ seed: 2 }).rectangle)
  .map(({ points }) => ({ penColor: "black", points: points.map(([x, y]) => ({ x, y })) }));
const KIT = [{ name: "Mine", width: 5, height: 1 }];
const LEVEL_FILE = library.renderXml({ ...stageBlocks([]), pigs: [{ size: "small", x: 2, y: 0.225, rotation: 0 }] });
const OFF_BALANCE = [
  { x: 0, y: 0.5, width: 1, height: 1 },
  { x: 1.4, y: 1.25, width: 3, height: 0.5 },
];

describe("the client and the library", () => {
  test.each([
    ["buildStructure", "bytes", [PNG, { effort, seed: -2, material: "ice" }]],
    ["buildStructure", "a Blob and a kit that only JSON can carry", [new Blob([PNG]), { effort, kit: KIT }]],
    ["buildStructure", "JSON text and such a kit", [JSON.stringify(GATEWAY), { effort, kit: KIT }]],
    ["buildStructure", "a sketch app's list", [PATHS, { effort, material: "Stone" }]],
    ["buildStructure", "such a list and such a kit", [PATHS, { effort, kit: KIT }]],
    ["buildStructure", "a Node Buffer as JSON", [Buffer.from(PNG).toJSON(), { effort }]],
    ["readSketch", "a subject", [PNG, { subject: "all" }]],
    ["readSketch", "an ArrayBuffer", [PNG.slice().buffer]],
    ["judgeStability", "blocks", [{ blocks: OFF_BALANCE }]],
    ["completeSketch", "a list in the query", [PNG, { effort, count: 1, off: ["equidistant", "width_range"] }]],
    ["designStructure", "options alone", [{ effort, style: "tower", symmetry: false, width: undefined }]],
    ["buildLevel", "a list of birds", [GATEWAY, { effort, birds: ["red", "black"] }]],
    ["playtestLevel", "a file and shots", [LEVEL_FILE, { shots: [{ angle: 20, power: 1 }] }]],
    ["playtestLevel", "a file and no shots", [LEVEL_FILE, { shots: [] }]],
  ])("agree to the byte on %s with %s", async (call, _, args) => {
    expect(JSON.stringify(await client()[call](...args))).toBe(JSON.stringify(await { ...library }[call](...args)));
  });

  test("agree on the booklet", async () => {
    const { structure } = await library.buildStructure(GATEWAY, { effort });
    expect(await client().buildStructure(GATEWAY, { effort, format: "steps" })).toBe(library.renderSteps(structure));
  });

  test.each([
    ["ldr", library.renderLdr],
    ["rebrickable", library.renderRebrickable],
    ["bricklink", library.renderBricklink],
  ])("agree on a studded structure as %s", async (format, render) => {
    const options = { effort, kit: "studs", scale: "mean", maxBlocks: 30 };
    const { structure } = await library.buildStructure(GATEWAY, options);
    expect(await client().buildStructure(GATEWAY, { ...options, format })).toBe(render(structure));
  });

  test("agree on every format", async () => {
    const { structure } = await library.buildStructure(GATEWAY, { effort });
    const inFormat = (format) => client().buildStructure(GATEWAY, { effort, format });
    expect(await inFormat("svg")).toBe(library.renderSvg(structure));
    expect(await client().readSketch(PNG, { format: "svg" })).toBe(await library.renderReading(PNG));
    expect(await inFormat("xml")).toBe(library.renderXml(structure));
    expect(Buffer.compare(await inFormat("png"), library.renderPng(structure))).toBe(0);
  });

  test.each([
    ["nothing", new Uint8Array(), {}],
    ["a cut-off picture", PNG.slice(0, 40), {}],
    ["a negative size", { rectangles: [{ x: 0, y: 0, width: -1, height: 1 }] }, {}],
    ["a wrong option", GATEWAY, { material: "gold" }],
  ])("refuse %s with the same error", async (_, input, options) => {
    const [remote, local] = await Promise.all(
      [client(), library].map((engine) => engine.buildStructure(input, options).catch((error) => error)),
    );
    expect([remote, local]).toEqual([expect.any(ServiceError), expect.any(library.SketchstackError)]);
    expect(remote).toMatchObject({ status: local.status, code: local.code, detail: local.detail });
  });
});

describe("an evolution", () => {
  const order = { blocks: 12, population: 4, generations: 2, effort };

  test("takes the same steps through the client as in the library, and goes on from a state", async () => {
    const options = { ...order, sketches: [new Blob([PNG])] };
    const steps = await Array.fromAsync(library.evolveLevel(options));
    expect(steps.length).toBeGreaterThan(1);
    expect(steps.map(({ done }) => done)).toEqual(steps.map((step) => step === steps.at(-1)));
    expect(await Array.fromAsync(client().evolveLevel(options))).toEqual(steps);
    expect(await Array.fromAsync(client().evolveLevel({ state: steps.at(-2).state, effort }))).toEqual(steps.slice(-1));
  });

  test("is ended by an abort between steps", async () => {
    const [controller, reason] = [new AbortController(), new Error("Enough")];
    const steps = client().evolveLevel({ ...order, sketches: [GATEWAY], signal: controller.signal });
    expect((await steps.next()).value).toMatchObject({ done: false });
    controller.abort(reason);
    await expect(steps.next()).rejects.toBe(reason);
  });
});

describe("the command with --endpoint", () => {
  useFolder({ "gate.png": PNG, "empty.png": "" });
  const env = { SKETCHSTACK_API_KEY: apiKey };

  test("writes what it would have made itself, and goes on past a refusal", async () => {
    const line = "build empty.png gate.png --effort low -f svg";
    const remote = await sketchstack(`${line} -o remote/ --endpoint ${service.url}`, { env });
    const local = await sketchstack(`${line} -o local/`);
    expect([remote.code, remote.stderr.replace("remote", "local")]).toEqual([1, local.stderr]);
    expect(textOf("remote/gate.svg")).toBe(textOf("local/gate.svg"));
  });

  test("stops at the first file if the key is missing", async () => {
    const { code, stderr } = await sketchstack(`build gate.png empty.png -o out/ --endpoint ${service.url}`);
    expect([code, stderr]).toEqual([3, expect.stringMatching(/^\[1\/2] gate.png: .*key.*\n$/)]);
  });

  test("says so if the service hangs up", async () => {
    const server = createServer((request) => request.socket.destroy());
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const endpoint = `http://127.0.0.1:${server.address().port}`;
    const { code, stderr } = await sketchstack(`build gate.png --endpoint ${endpoint}`);
    expect([code, stderr]).toEqual([3, expect.stringContaining(`Could not reach ${endpoint}.`)]);
  });
});
