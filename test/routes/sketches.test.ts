import { expect, test } from "vitest";
import { renderReading } from "../../src/core/render/reading.ts";
import { GATEWAY, gatewayPng } from "../support/gateway.ts";
import { expectProblem, useService } from "../support/service.ts";

const service = useService();

test("rectangles come back as they were sent", async () => {
  expect(await (await service.post("/v1/sketches", GATEWAY)).json()).toMatchObject({ sketch: GATEWAY, warnings: [] });
});

test.each(["rectangles", "strokes", "polygons", "lines"])("no %s at all is nothing to build", (form) =>
  expectProblem(service.post("/v1/sketches", { [form]: [] }), 422, "nothing_drawn"),
);

test("as SVG, the reading is shown over the ink", async () => {
  const response = await service.post("/v1/sketches?format=svg", gatewayPng());
  expect(response.headers.get("Content-Type")).toBe("image/svg+xml");
  expect(await response.text()).toBe(await renderReading(gatewayPng()));
});
