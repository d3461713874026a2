import { expect, test } from "vitest";
import { negotiate } from "../../src/http/formats.ts";

const ALL = ["json", "svg", "png", "xml", "steps", "ldr", "rebrickable", "bricklink"] as const;

test.each([
  [null, "json"],
  ["*/*", "json"],
  ["image/*", "png"],
  ["application/*", "json"],
  ["IMAGE/SVG+XML; charset=utf-8", "svg"],
  ["image/svg+xml, image/png", "svg"],
  ["*/*, image/svg+xml", "svg"],
  ["image/*, image/svg+xml", "svg"],
  ["image/png;q=0.5, */*", "json"],
  ["image/*, image/png;q=0", "svg"],
  ["image/*;q=0.9, image/png;q=0.2, application/json;q=0.5", "svg"],
  ["image/*;q=0, image/svg+xml;q=0.1", "svg"],
  ["*/*;q=0.1, image/*;q=0.8", "png"],
  ["*/*, application/json;q=0, image/*;q=0", "xml"],
  ["*/*;q=0, text/xml;q=0.001", "xml"],
  ["text/html, image/png;q=0.9", "png"],
  ["text/html, */*;q=0.8, application/json;q=0", "png"],
  ["text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", "json"],
  ["text/html,application/xml;q=0.9,image/png,image/svg+xml,*/*;q=0.8", "json"],
  ["application/x-ldraw", "ldr"],
  ["text/csv", "rebrickable"],
  ["text/*", "json"],
  ["application/xml", "xml"],
  ["constructor, audio/ogg", "json"],
])("Accept %j gives %s", (accept, format) => {
  expect(negotiate(accept, ALL)).toBe(format);
});

test("a range is met by what the route has", () => {
  expect(negotiate("image/*", ["json", "svg"])).toBe("svg");
  expect(negotiate("image/*", ["json"])).toBe("json");
});

test.each(["*/*;q=0", "application/json;q=0", "image/png, application/*;q=0"])(
  "%j refuses a route of JSON",
  (accept) => {
    expect(() => negotiate(accept, ["json"])).toThrow(expect.objectContaining({ status: 406, code: "not_acceptable" }));
  },
);
