import { globSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { findBreaks } from "../../scripts/contract/breaks.ts";
import { MEDIA_TYPES } from "../../src/http/formats.ts";
import { ROUTES } from "../../src/routes/index.ts";
import promised from "../snapshots/openapi.json" with { type: "json" };
import { expectProblem, useService } from "../support/service.ts";

const service = useService();

describe("the OpenAPI document", () => {
  let served: object;
  beforeAll(async () => {
    served = await (await fetch(`${service.url}/openapi.json`)).json();
  });

  test("keeps every promise of the snapshot", () => {
    expect(findBreaks(promised, served)).toEqual([]);
  });

  test("refers only to what it holds", () => {
    const references = [...JSON.stringify(served).matchAll(/"\$ref":"#\/([^"]*)"/g)];
    expect(references.length).toBeGreaterThan(0);
    for (const [, path] of references) expect(served).toHaveProperty(path.split("/"));
  });
});

test("docs/api.md has a row for every error and warning code", () => {
  const source = globSync("src/{core,http,routes}/**/*.ts").map((path) => readFileSync(path, "utf8"));
  const code = /(?:(?:malformed|overLimit|unsupported|unbuildable|unavailable)\(|Error\(\s*\d+,|code:)\s*"(\w+)"/g;
  const codes = [...source.join().matchAll(code)].map(([, name]) => name);
  const page = readFileSync("docs/api.md", "utf8");
  expect(codes).toEqual(expect.arrayContaining(["forbidden", "too_deep", "support_added"]));
  expect(codes.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

describe.each(ROUTES)("the example of $path", (route) => {
  const query = "effort" in route.options.shape ? "effort=low&" : "";
  const { example, moreExamples = {} } = route.takes;
  const send = (format, body = example) => service.post(`${route.path}?${query}format=${format}`, body);

  test("is answered in each form with all that is documented, and nothing that is not", async () => {
    for (const body of [example, ...Object.values(moreExamples)]) {
      const answer = await (await send("json", body)).json();
      expect(answer).not.toHaveProperty("detail");
      expect(route.gives.parse(answer)).toEqual(answer);
    }
  });

  test.runIf(route.takes.json)("is refused with an option beside it, and told where that belongs", async () => {
    for (const name of ["format", ...Object.keys(route.options.shape)].filter(
      (name) => !["shots", "previous"].includes(name),
    )) {
      const { detail } = await expectProblem(
        send("json", { ...example, [name]: name === "subject" ? "all" : [1] }),
        400,
        "misplaced_option",
      );
      expect(detail).toContain(`{ "options": { "${name}"`);
    }
  });

  test.each(route.formats.slice(1))("is answered as %s, unless that needs studs", async (format) => {
    if (["ldr", "rebrickable", "bricklink"].includes(format)) await expectProblem(send(format), 422, "not_studded");
    else expect((await send(format)).headers.get("Content-Type")).toBe(MEDIA_TYPES[format]);
  });
});

describe("the check of the snapshot", () => {
  function breaksAfter(change) {
    const changed = structuredClone(promised);
    const route = changed.paths["/v1/structures"].post;
    const option = (name) => route.parameters.find((parameter) => parameter.name === name);
    const bodyOptions = route.requestBody.content["application/json"].schema.allOf[1].properties.options.properties;
    const forms = changed.components.schemas.SketchBody.anyOf;
    const form = forms.find(({ properties }) => properties.rectangles);
    change({ ...changed, ...changed.components.schemas, route, option, bodyOptions, forms, form });
    return findBreaks(promised, changed);
  }

  test.each([
    ["a route", ({ paths }) => delete paths["/health"], "/health is removed"],
    ["an option", ({ route }) => route.parameters.shift(), "scale is removed"],
    ["an option's value", ({ option }) => option("effort").schema.enum.pop(), "effort › high is removed"],
    ["an option's range", ({ option }) => Object.assign(option("seed").schema, { minimum: 0 }), "minimum is narrowed"],
    ["an option's absence", ({ option }) => Object.assign(option("seed"), { required: true }), "seed is now required"],
    ["a default", ({ bodyOptions }) => Object.assign(bodyOptions.kit, { default: "bricks" }), "default is changed"],
    ["a format", ({ route }) => delete route.responses[200].content["image/png"], "image/png is removed"],
    ["a type of file", ({ route }) => delete route.requestBody.content["image/gif"], "image/gif is removed"],
    ["a form of body", ({ forms }) => forms.shift(), "image is removed"],
    ["room in a list", ({ form }) => form.properties.rectangles.maxItems--, "maxItems is narrowed"],
    ["a field's absence", ({ form }) => form.required.push("width"), "width is now required"],
    ["a field of an answer", ({ Block }) => delete Block.properties.source, "source is removed"],
    ["a field's presence", ({ Block }) => Block.required.shift(), "shape may now be left out"],
    ["a field's type", ({ Block }) => Object.assign(Block.properties.x, { type: "string" }), "number is now string"],
    ["a field's value", ({ Block }) => Object.assign(Block.properties.x, { type: ["number", "null"] }), "be null"],
    ["a field of a problem", ({ Problem }) => delete Problem.properties.code, "code is removed"],
  ])("fails when %s is taken away", (_, change, message) => {
    expect(breaksAfter(change).join("\n")).toContain(message);
  });

  test.each([
    ["a route", ({ paths }) => Object.assign(paths, { "/v1/new": paths["/health"] })],
    ["an option", ({ route }) => route.parameters.push({ name: "new", schema: { type: "string" } })],
    ["an option's value", ({ option }) => option("effort").schema.enum.push("extreme")],
    ["a form of body", ({ forms }) => forms.unshift({ type: "object", required: ["circles"] })],
    ["room in a list", ({ form }) => form.properties.rectangles.maxItems++],
    [
      "a field of an answer",
      ({ Block }) => Block.required.push("mass") && Object.assign(Block.properties, { mass: {} }),
    ],
    ["a description", ({ Block }) => Object.assign(Block, { description: "Reworded." })],
  ])("passes when %s is added", (_, change) => {
    expect(breaksAfter(change)).toEqual([]);
  });
});
