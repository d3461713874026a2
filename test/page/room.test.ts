import type { Page } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { frameLevel } from "../../src/core/model/level/stage.ts";
import { choose, describeInBrowser, goTo, PHONE, press } from "../support/browser.ts";
import { usePage } from "../support/page.ts";
import { gameBlock } from "../support/scenes.ts";

const LEVEL = frameLevel(
  {
    blocks: [gameBlock("RectFat", 2, 0.23)],
    pigs: [{ size: "small", x: -1, y: 0.24, rotation: 0 }],
    tnt: [],
    platforms: [],
  },
  Array(9).fill("red"),
);

/** With all text enlarged: the targets that are small, cut off, covered or too tight for their words. */
const faultsOn = (page: Page, textZoom: number) =>
  page.evaluate(
    ([textZoom, screenWidth]) => {
      const nodes = [...document.querySelectorAll<HTMLElement>("html, body, body *:not(svg *)")];
      const sizes = nodes.map((node) => Number.parseFloat(getComputedStyle(node).fontSize));
      for (const [at, node] of nodes.entries()) node.style.fontSize = `${textZoom * sizes[at]}px`;
      const targets = (document.querySelector("dialog") ?? document).querySelectorAll("button, input, select");
      const faults = [...targets]
        .filter((node) => node.checkVisibility())
        .filter((node) => {
          const target = node.closest(".switch") ?? node;
          // The game does not scroll.
          if (!node.closest(".topbar")) target.scrollIntoView({ block: "center" });
          const { left, right, top, width, height } = target.getBoundingClientRect();
          const isOnTop = target.contains(document.elementFromPoint(left + width / 2, top + height / 2));
          const spills = node.matches("button") && node.scrollWidth > node.clientWidth;
          return Math.round(Math.min(width, height)) < 44 || left < 0 || right > screenWidth || !isOnTop || spills;
        })
        .map((node) => node.ariaLabel ?? node.textContent);
      if (document.documentElement.scrollWidth > screenWidth) faults.push("the page is too wide");
      for (const node of nodes) node.style.fontSize = "";
      return faults;
    },
    [textZoom, page.viewportSize().width],
  );

describeInBrowser("the room for buttons in the game, the editor, Evolve and the dialogs", () => {
  const { openLevel } = usePage();

  it.each([
    ["a phone", 360, 740, 1],
    ["a phone with text at twice the size", 360, 740, 2],
    ["a laptop at 200% zoom", 640, 360, 1],
    ["a small laptop at 200% zoom", 512, 300, 1],
  ])("is enough on %s", async (_, width, height, textZoom) => {
    const page = await openLevel("play", LEVEL, PHONE);
    onTestFinished(() => page.setViewportSize(PHONE.viewport));
    await page.setViewportSize({ width, height });
    const screens = {
      game: () => page.getByText("Pull the bird back").waitFor(),
      card: () => press(page, "Show me how").then(() => page.getByText("Your turn!").waitFor()),
      editor: () => press(page, "Change it").then(() => page.getByText("It stands").waitFor()),
      gallery: () => press(page, "My drawings"),
      save: () => press(page, "Close").then(() => choose(page, "Menu", "Save")),
      evolve: () => press(page, "Close").then(() => goTo(page, "Evolve")),
    };
    for (const [name, show] of Object.entries(screens)) {
      await show();
      expect([name, await faultsOn(page, textZoom)]).toEqual([name, []]);
    }
  });
});
