import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ROUTES } from "../../src/routes/index.ts";
import { runs } from "../support/property.ts";
import { expectProblem, useService } from "../support/service.ts";

const service = useService();

const OWN_KIT = { options: { kit: [{ name: "Long", width: 4, height: 1 }] } };

const extreme = fc.constantFrom(0, -1, 0.5, 5e-324, 1e-9, 1e-6, 1e6, 2 ** 31, 1e12, -1e12, 2 ** 53, 1.7e308);
const number = fc.oneof(extreme, fc.integer({ min: -20, max: 300 }));
const anything = fc.oneof(
  number,
  fc.constantFrom(null, undefined, true, "", "NaN", "__proto__", "</svg>\0\r\n", [], {}, [[]], [null]),
  fc.jsonValue({ maxDepth: 2 }),
);

/** The place of each value inside a JSON value, as its holder and key. */
const placesIn = (value) =>
  typeof value === "object" && value !== null
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

/** A good body with a few values replaced. Most damage is to numbers, which gets past the schemas and into the core. */
function damaged(bodies) {
  const change = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.nat(), number, fc.constant("number")) },
    { weight: 1, arbitrary: fc.tuple(fc.nat(), anything) },
  );
  return fc
    .tuple(fc.constantFrom(...bodies), fc.array(change, { minLength: 1, maxLength: 3 }))
    .map(([good, changes]) => {
      const body = structuredClone(good);
      for (const [choice, value, type] of changes) {
        const places = placesIn(body).filter(([holder, key]) => !type || typeof holder[key] === type);
        const [holder, key] = places[choice % places.length] ?? [body, "stray"];
        holder[key] = structuredClone(value);
      }
      return body;
    });
}

describe.each(ROUTES)("$path gives a good answer or a clear 4xx", (route) => {
  const { example, moreExamples = {} } = route.takes;
  const names = Object.keys(route.options.shape);
  // The bodies are small already, and shrinking one would take hundreds of requests.
  const cases = { ...runs(route.expensive ? 8 : 20), endOnFailure: true };

  async function check(body, options = {}) {
    const query = new URLSearchParams({ ...options, ...(names.includes("effort") && { effort: "low" }) });
    const response = await service.post(`${route.path}?${query}`, body);
    if (response.ok) {
      // NaN and Infinity arrive as null, which the schema refuses. A task that threw is a fault too.
      const answer = await response.json();
      route.gives.parse(answer);
      expect(answer.variants ?? []).not.toContainEqual(expect.objectContaining({ status: "failed" }));
    } else {
      expect([400, 413, 415, 422]).toContain(response.status);
      await expectProblem(response, response.status);
    }
  }

  test("to a damaged body", () => {
    const bodies = [
      example,
      ...Object.values(moreExamples),
      ...(names.includes("kit") ? [{ ...example, ...OWN_KIT }] : []),
    ];
    return fc.assert(fc.asyncProperty(damaged(bodies), check), cases);
  });

  test("to any option, in the body or the query", () => {
    const option = fc.tuple(fc.constantFrom(...names, "unknown"), anything, fc.boolean());
    const send = ([name, value, isInBody]) =>
      isInBody ? check({ ...example, options: { [name]: value } }) : check(example, { [name]: JSON.stringify(value) });
    return fc.assert(fc.asyncProperty(option, send), cases);
  });

  test("to any JSON, text or bytes", () => {
    const body = fc.oneof(fc.json(), fc.string({ unit: "binary" }), fc.uint8Array());
    return fc.assert(fc.asyncProperty(body, check), cases);
  });
});
