import { describe, expect, test } from "vitest";
import { readLevel } from "../../src/core/formats/level/read.ts";
import { GATEWAY, gatewayPng } from "../support/gateway.ts";
import { expectStanding } from "../support/invariants.ts";
import { expectProblem, useService } from "../support/service.ts";

const service = useService();
const build = (query = "", body = GATEWAY, init?) => service.post(`/v1/structures?${query}`, body, init);

test("a picture comes back as a structure that stands, with a block for each rectangle", async () => {
  const { sketch, structure, variants, svg } = await (await build("", gatewayPng())).json();
  expect(sketch.rectangles).toHaveLength(3);
  expect(structure.blocks.map(({ source }) => source)).toEqual(expect.arrayContaining([0, 1, 2]));
  expectStanding(structure.blocks);
  expect(variants).toHaveLength(5);
  expect(svg).toMatch(/^<svg /);
});

test("options mean the same in the query, in the body and in a form", async () => {
  const options = { scale: "mean", material: "ice", seed: 3, kit: "bricks" };
  const form = new FormData();
  form.append("sketch", new Blob([JSON.stringify(GATEWAY)]));
  for (const [name, value] of Object.entries(options)) form.append(name, value);
  const formWithJson = new FormData();
  formWithJson.append("options", new Blob([JSON.stringify(options)]));
  formWithJson.append("sketch", form.get("sketch"));
  const bodies = [{ ...GATEWAY, options }, form, formWithJson];
  const answers = [build(`${new URLSearchParams(options)}`), ...bodies.map((body) => build("", body))];
  const [first, ...others] = await Promise.all(answers.map(async (answer) => (await answer).json()));
  expect(others).toEqual([first, first, first]);
  expect(first.variants).toMatchObject([{ scale: "mean" }]);
  expect(first.structure.blocks[0].material).toBe("ice");
});

test.each([
  ["a picture", "/v1/structures?effort=low&format=png", gatewayPng(), "upload, read, variant, render, total"],
  ["rectangles", "/v1/structures?effort=low", GATEWAY, "upload, read, variant, total"],
  ["rectangles to read", "/v1/sketches", GATEWAY, "upload, read, total"],
  ["rectangles to finish", "/v1/completions?effort=low", GATEWAY, "upload, read, completion, variant, total"],
])("Server-Timing names each stage, for %s", async (_, path, body, stages) => {
  const { headers } = await service.post(path, body);
  expect(headers.get("Server-Timing").replace(/;dur=[\d.]+/g, "")).toBe(stages);
});

describe("formats", () => {
  test("each shows the structure of the JSON answer", async () => {
    const { structure, svg } = await (await build()).json();
    expect(await (await build("format=svg")).text()).toBe(svg);
    expect(Buffer.from(await (await build("format=png")).bytes()).toString("latin1", 1, 4)).toBe("PNG");
    const { level } = readLevel(await (await build("format=xml")).text());
    expect(level.blocks.map(({ shape }) => shape)).toEqual(structure.blocks.map(({ shape }) => shape));
  });

  test.each([
    ["", "*/*", "application/json"],
    ["", "application/json, text/plain, */*", "application/json"],
    ["", "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "application/json"],
    ["", "audio/ogg", "application/json"],
    ["", "image/svg+xml", "image/svg+xml"],
    ["", "image/svg+xml;q=0.5, image/png", "image/png"],
    ["", "image/png;q=0, text/xml", "application/xml"],
    ["format=svg", "application/json", "image/svg+xml"],
  ])("the query %j with Accept %j gives %s", async (query, Accept, type) => {
    const { headers } = await build(`effort=low&${query}`, JSON.stringify(GATEWAY), { headers: { Accept } });
    expect(headers.get("Content-Type")).toBe(type);
  });

  test("one that the route lacks is refused", async () => {
    const { detail } = await expectProblem(build("format=pdf"), 400, "invalid_option");
    expect(detail).toMatch(/format.*json.*svg.*png.*xml/);
  });
});

test("the names in a kit stay text in the preview", async () => {
  const kit = [{ name: '"><script>alert(1)</script>', width: 3, height: 1 }];
  const response = await build("format=svg", { ...GATEWAY, options: { kit } });
  expect(response.status).toBe(200);
  expect(await response.text()).not.toContain("<script");
});

describe("previous", () => {
  const PATH = "/v1/structures?effort=low&scale=mean";

  test.each([
    7,
    "text",
    [],
    {},
    { sketch: null, structure: { blocks: "many" } },
    { structure: { blocks: [{ x: "?" }] } },
  ])("that is nonsense, such as %j, changes nothing, beside the sketch or among the options", async (previous) => {
    const afresh = await (await service.post(PATH, GATEWAY)).text();
    expect(await (await service.post(PATH, { ...GATEWAY, previous })).text()).toBe(afresh);
    expect(await (await service.post(PATH, { ...GATEWAY, options: { previous } })).text()).toBe(afresh);
  });

  test("is passed over by a route that builds nothing", async () => {
    expect((await service.post("/v1/stability", { ...GATEWAY, previous: {} })).status).toBe(200);
  });

  test("is no query parameter, and the refusal says where it goes", async () => {
    const { detail } = await expectProblem(service.post(`${PATH}&previous=1`, GATEWAY), 400, "unknown_option");
    expect(detail).toContain("beside the sketch");
  });
});
