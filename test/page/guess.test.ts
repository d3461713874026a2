import { expect, it } from "vitest";
import { choose, describeInBrowser, downloadJson, drag, press, settled } from "../support/browser.ts";
import { usePage } from "../support/page.ts";

describeInBrowser("Guess, on a freehand drawing", () => {
  const { service, open } = usePage();

  it("makes a house of a box, a part at a time, and then has no more to add", async () => {
    const page = await open(service.url);
    await drag(page, [200, 380], [700, 385], [705, 720], [195, 720], [200, 380]);
    await settled(page);
    const offers = [];
    for (let turn = 0; turn < 4; turn++) {
      await choose(page, "More tools", "Guess what comes next");
      offers.push([await page.locator(".offer .summary").textContent(), await page.locator(".ghost").count()]);
      await press(page, turn < 3 ? "Add" : "No thanks");
    }
    // biome-ignore format: a table
    expect(offers).toEqual([["A roof?", 1], ["A door?", 1], ["Windows?", 2], ["No guess for this one.", 0]]);
    const { sketch } = await downloadJson(page);
    expect(sketch.regions.map(({ role }) => role).sort()).toEqual(["door", "roof", "wall", "window", "window"]);
  });
});
