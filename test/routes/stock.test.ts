// A stock by each way in.
import { expect, test } from "vitest";
import { createClient } from "../../src/client/index.ts";
import { buildStructure } from "../../src/library.ts";
import { sketchstack, useFolder } from "../support/command.ts";
import { GATEWAY } from "../support/gateway.ts";
import { expectProblem, useService } from "../support/service.ts";
import { stockOf } from "../support/stocks.ts";

const STOCK = [...stockOf({ 3004: 20, 3003: 20, 3001: 20, 3020: 12 }, ["#b40000"]), ...stockOf({ 98138: 10_000 })];
const CSV = `Part;Color;Quantity\r\n3004;4;20\r\n3003;4;20\r\n3001;4;20\r\n3020;4;12\r\n${"98138;15;1\r\n".repeat(10_000)}`;
const SKETCH = JSON.stringify(GATEWAY);
const expected = await buildStructure(GATEWAY, { kit: "studs", stock: STOCK });

const service = useService();
useFolder({ "gate.json": GATEWAY, "set.csv": Buffer.from(`\ufeff${CSV}`, "utf16le"), "stock.json": STOCK });

function formWith(stock) {
  const form = new FormData();
  form.append("sketch", new Blob([SKETCH]));
  form.append("stock", stock);
  return form;
}

test.each([
  ["a list in JSON", { ...GATEWAY, options: { stock: STOCK } }],
  ["text in JSON", { ...GATEWAY, options: { stock: CSV } }],
  ["a form's field", formWith(CSV)],
  ["a form's second file", formWith(new Blob([CSV]))],
  ["a list in a form's field", formWith(JSON.stringify(STOCK))],
])("the service takes %s", async (_, body) => {
  expect(await (await service.post("/v1/structures?kit=studs", body)).json()).toEqual(expected);
});

test("the client sends one that no address could hold", async () => {
  const client = createClient({ endpoint: service.url });
  expect(await client.buildStructure(new Blob([SKETCH]), { kit: "studs", stock: CSV })).toEqual(expected);
});

test.each(["set.csv", "stock.json"])("the command reads %s", async (file) => {
  expect((await sketchstack(`build gate.json --kit studs --stock ${file}`)).json()).toEqual(expected);
});

test("a parts list with loose blocks is refused, with the way out", async () => {
  const { detail } = await expectProblem(service.post("/v1/structures", formWith(CSV)), 400, "invalid_stock");
  expect(detail).toContain("kit=studs");
});
