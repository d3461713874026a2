import { expect, test } from "vitest";
import { ROUTES } from "../src/routes/index.ts";
import { describeInBrowser, eventually, useBrowser } from "./support/browser.ts";
import { expectProblem, useService } from "./support/service.ts";

const service = useService({ assets: true });

test.each(["/", "/docs"])("%s has a content security policy that allows no other origin", async (path) => {
  const { headers } = await fetch(service.url + path);
  expect(headers.get("Content-Type")).toContain("text/html");
  expect(headers.get("Content-Security-Policy")).toMatch(/^default-src 'self';(?!.*(unsafe-inline|https?:|\*))/);
  expect(headers.get("X-Content-Type-Options")).toBe("nosniff");
});

test("a path that is no asset reaches the Worker", () => expectProblem(fetch(`${service.url}/nowhere`), 404));

describeInBrowser("/docs", () => {
  const open = useBrowser();

  test("lists every route, and runs an example", async () => {
    const page = await open(`${service.url}/docs`);
    const paths = page.locator(".opblock-summary-path");
    await eventually(() => paths.allTextContents()).toEqual([...ROUTES.map(({ path }) => path), "/health"]);
    await paths.first().click();
    await page.getByRole("button", { name: "Execute" }).click();
    await eventually(() => page.locator(".live-responses-table").textContent()).toContain('"blocks"');
  });
});
