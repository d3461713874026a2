import { expect, test } from "vitest";
import { completeSketch, designStructure } from "../../src/core/suggest/index.ts";
import { expectProblem, useService } from "../support/service.ts";

const service = useService();
const rectangles = [10, 90, 170].map((x) => ({ x, y: 30, width: 20, height: 150 }));
const complete = (query, body = { rectangles }) => service.post(`/v1/completions?${query}`, body);

test("a completion takes its switches from the query, and is the library's", async () => {
  const answer = await (await complete("count=2&hard=even_spacing&off=sturdy,balanced&effort=low")).json();
  const options = { count: 2, hard: ["even_spacing"], off: ["sturdy", "balanced"], effort: "low" };
  expect(answer).toEqual(await completeSketch({ rectangles }, options));
  expect(answer.added).toEqual([250, 330].map((x) => ({ ...rectangles[0], x })));
  expect(answer.sketch.rectangles).toEqual([...rectangles, ...answer.added]);
});

test("a completion that cannot be made says why", async () => {
  await expectProblem(complete("", { rectangles: rectangles.slice(0, 1) }), 422, "sketch_too_sparse");
  await expectProblem(complete("hard=even_spacing,posts_carry_lintels"), 422, "constraints_conflict");
  await expectProblem(complete("count=101"), 400, "invalid_option");
  const misspelt = complete("off=symmetry");
  expect((await expectProblem(misspelt, 400, "invalid_option")).detail).toContain("mirror_symmetry");
});

test("a design is the library's, and its sketch builds to the same structure", async () => {
  const options = { style: "temple", seed: 4, width: 2, symmetry: true, effort: "low" };
  const answer = await (await service.post("/v1/designs", { options })).json();
  expect(answer).toEqual(await designStructure(options));
  const again = await service.post("/v1/structures?seed=4&effort=low", { rectangles: answer.sketch.rectangles });
  expect((await again.json()).structure).toEqual(answer.structure);
});

test("a design needs no body, and an unknown style is answered with the known ones", async () => {
  expect(await (await service.post("/v1/designs?style=tower&effort=low&format=svg")).text()).toMatch(/^<svg /);
  expect((await expectProblem(service.post("/v1/designs?style=igloo"), 400, "invalid_option")).detail).toContain(
    "castle",
  );
});
