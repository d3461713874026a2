import type { Page, Response } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { cosSin } from "../../src/core/base/numbers.ts";
import { writeLevel } from "../../src/core/formats/level/write.ts";
import { aimAt } from "../../src/core/model/level/flight.ts";
import type { LevelResult } from "../../src/core/model/level/results.ts";
import { frameLevel } from "../../src/core/model/level/stage.ts";
import { DEMO } from "../../src/page/draw/examples.ts";
import { toArt } from "../../src/page/level/framing.ts";
import { packChallenge } from "../../src/page/play/challenge.ts";
import { packProject } from "../../src/page/project/link.ts";
import {
  alertOf,
  barriersOf,
  describeInBrowser,
  drag,
  eventually,
  PHONE,
  press,
  storedWorks,
  summaryOf,
  swipe,
} from "../support/browser.ts";
import { GATEWAY } from "../support/gateway.ts";
import { usePage } from "../support/page.ts";
import { gameBlock } from "../support/scenes.ts";

const PIG = { size: "small", x: -1, y: 0.24, rotation: 0 };
const LEVEL = frameLevel({ blocks: [gameBlock("RectFat", 2, 0.23)], pigs: [PIG], tnt: [], platforms: [] }, [
  "red",
  "red",
]);
const [HIT, MISS] = [aimAt(LEVEL.slingshot, PIG, "low").shot.angle, 178];
const SIDEWAYS = { ...PHONE, viewport: { width: 740, height: 360 }, colorScheme: "light" } as const;
const DRAWING = packProject({ marks: GATEWAY.rectangles.map((each) => ({ ...each, kind: "rectangle" })) });

/** Draws the sling fully, from the middle of the sky. */
function shoot(page: Page, angle: number, pull = drag) {
  const [cos, sin] = cosSin(angle);
  return pull(page, toArt({ x: -3, y: 2 }), toArt({ x: -3 - 3.5 * cos, y: 2 - 3.5 * sin }));
}

const resultOf = (page: Page) => page.getByRole("group", { name: "Result" });
const expectResult = (page: Page, words: string) => resultOf(page).getByText(words).waitFor();
const starsOf = (page: Page) => resultOf(page).getByRole("img").getAttribute("aria-label");

describeInBrowser("Play", () => {
  const { service, open, openDrawing, openLevel } = usePage();

  it.each([
    ["an upright phone", PHONE, swipe],
    ["a phone on its side", SIDEWAYS, swipe],
    ["a desktop", undefined, drag],
  ])("fills %s, says what to do, and gives stars for a win", async (_, device, pull) => {
    const page = await openLevel("play", LEVEL, device);
    await page.getByText("Pull the bird back, and let go").waitFor();
    const screen = page.viewportSize();
    expect(await page.getByRole("application").boundingBox()).toEqual({ x: 0, y: 0, ...screen });
    for (const button of await page.getByRole("button").all()) {
      const { x, y, width, height } = await button.boundingBox();
      expect(Math.min(x, y, screen.width - x - width, screen.height - y - height)).toBeGreaterThanOrEqual(0);
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
    }
    expect(await barriersOf(page)).toEqual([]);

    await shoot(page, HIT, pull);
    await expectResult(page, "It took you 1 bird.");
    expect([await starsOf(page), await summaryOf(page)]).toEqual(["3 of 3 stars", "0 pigs and 1 bird left"]);
    expect(await barriersOf(page)).toEqual([]);
    await press(page, "Play again");
    expect(await summaryOf(page)).toBe("1 pig and 2 birds left");
  });

  it("challenges a friend, whose own drawing is left alone", async () => {
    const page = await openLevel("play", LEVEL);
    await page.evaluate(
      "navigator.canShare = () => true; navigator.share = async (message) => { window.sent = message }",
    );
    await shoot(page, MISS);
    await page.getByText("Have another go").waitFor();
    await shoot(page, HIT);
    await expectResult(page, "It took you 2 birds.");
    expect(await starsOf(page)).toBe("2 of 3 stars");
    await press(page, "Challenge a friend");
    await page.waitForFunction("window.sent");
    const [text, type] = await page.evaluate<string[]>("[sent.text, sent.files[0].type]");
    expect([text, type]).toEqual([expect.stringContaining("with 2 birds"), "image/png"]);

    const friend = await open(`${service.url}/#draw=${DRAWING}`, PHONE);
    const saved = () => storedWorks(friend);
    await eventually(saved).toHaveLength(1);
    const own = await saved();
    await friend.goto(/http\S+/.exec(text)[0]);
    await friend.reload();
    await friend.getByText("Your friend won with 2 birds").waitFor();
    await shoot(friend, HIT, swipe);
    await expectResult(friend, "You beat your friend!");
    await press(friend, "Draw");
    await friend.getByRole("button", { name: "Knock it down" }).waitFor();
    expect([await saved(), new URL(friend.url()).hash]).toEqual([own, ""]);
  });

  it("lets a friend's level be changed from the end card, as a copy of one's own", async () => {
    const page = await open(`${service.url}/#challenge=${packChallenge({ level: LEVEL })}`);
    await page.getByText("Pull the bird back").waitFor();
    await shoot(page, HIT);
    await resultOf(page).getByRole("button", { name: "Change it" }).click();
    await eventually(() => summaryOf(page)).toBe("It stands 1 block");
    expect(await storedWorks(page)).toMatchObject([{ level: writeLevel(LEVEL) }]);
  });

  it("says when a challenge link is cut short, and still has a way out", async () => {
    const page = await open(`${service.url}/#challenge=${packChallenge({ level: LEVEL }).slice(0, 60)}`, PHONE);
    expect(await alertOf(page)).toMatch(/damaged or cut short/);
    await press(page, "Back to drawing");
    await page.getByRole("button", { name: "Knock it down" }).waitFor();
  });

  it("offers help when the birds run out, and gives no stars for watching", async () => {
    const page = await openLevel("play", LEVEL);
    await shoot(page, MISS);
    await page.getByText("Have another go").waitFor();
    await shoot(page, MISS);
    await expectResult(page, "Out of birds");
    await resultOf(page).getByRole("button", { name: "Change it" }).waitFor();
    await press(page, "Show me how");
    await expectResult(page, "It can be done with 1 bird.");
    expect(await resultOf(page).getByRole("img").count()).toBe(0);
    await resultOf(page).getByRole("button", { name: "Change it" }).waitFor();
    await press(page, "Let me try");
    expect(await summaryOf(page)).toBe("1 pig and 2 birds left");
  });

  it("goes in after the bird, and fits itself to a phone that is turned", async () => {
    const page = await openLevel("play", LEVEL, { ...PHONE });
    const view = async () => (await page.locator(".surface > svg").getAttribute("viewBox")).split(" ").map(Number);
    await page.getByText("Pull the bird back").waitFor();
    const [left, , width] = await view();
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await shoot(page, HIT, swipe);
    await eventually(async () => (await view())[2]).toBeLessThan(width / 2);
    expect((await view())[0]).toBeGreaterThan(left);
    await page.setViewportSize(SIDEWAYS.viewport);
    await eventually(() => view().then(([, , across, up]) => across / up)).toBeCloseTo(740 / 360);
  });

  it("furnishes a drawing, and wins it with the service's own shots", async () => {
    const page = await openDrawing({ marks: DEMO.marks });
    const furnishings: Promise<LevelResult>[] = [];
    const listen = (response: Response) => response.url().includes("/v1/levels") && furnishings.push(response.json());
    page.on("response", listen);
    onTestFinished(() => void page.off("response", listen));
    await press(page, "Knock it down");
    await page.getByText("Pull the bird back").waitFor();
    const { level, playtest } = await furnishings.at(-1);
    expect(await summaryOf(page)).toMatch(new RegExp(`^${level.pigs.length} pig`));
    await press(page, "Show me how");
    await expectResult(page, `It can be done with ${playtest.shots.length} bird`);

    await page.goBack();
    await page.getByRole("button", { name: "Knock it down" }).waitFor();
  });
});
