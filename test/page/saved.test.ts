import * as fc from "fast-check";
import type { Page } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { readLevel } from "../../src/core/formats/level/read.ts";
import { KIT_NAMES } from "../../src/core/model/kits.ts";
import { buildStructure } from "../../src/core/pipeline.ts";
import { EXAMPLES } from "../../src/page/draw/examples.ts";
import { packProject, unpackProject } from "../../src/page/project/link.ts";
import { inputOf } from "../../src/ui/drawing/input.ts";
import { verifySaved } from "../../src/ui/saved/check.ts";
import { readProject, writeProject } from "../../src/ui/saved/project.ts";
import {
  choose,
  describeInBrowser,
  download,
  downloadJson,
  drag,
  eventually,
  goTo,
  pick,
  press,
  settled,
  storedWorks,
  summaryOf,
} from "../support/browser.ts";
import { fixture, levelOn, usePage } from "../support/page.ts";
import { runs } from "../support/property.ts";

const example = (name) => EXAMPLES.find((each) => each.name === name).drawing;
async function built({ marks }, kit) {
  const { body } = await inputOf(marks, undefined);
  return { marks, kit, previous: await buildStructure(body, { kit, material: "auto" }) };
}

describe("saved blocks", () => {
  it.each(KIT_NAMES)("come back from a link as the whole answer, in %s", async (kit) => {
    for (const name of ["House", "Tower", "Frame"]) {
      const project = await built(example(name), kit);
      const link = packProject(project);
      const opened = unpackProject(link);
      const answer = verifySaved(opened.previous);
      expect({ ...answer, sketch: undefined }).toEqual({ ...project.previous, sketch: undefined });
      expect(link.length).toBeLessThan(4000);
      // Or merely opening a drawing would count as changing it.
      expect(writeProject({ ...opened, previous: answer })).toBe(writeProject(project));
    }
  });

  it.each(["studs", "toy"])("are refused in %s if one is moved into the air or into another", async (kit) => {
    const { previous } = unpackProject(packProject(await built(example("House"), kit)));
    const [first, ...rest] = previous.structure.blocks;
    const withBlocks = (...blocks) => verifySaved({ ...previous, structure: { ...previous.structure, blocks } });
    expect(withBlocks(first, ...rest)).toBeDefined();
    expect(withBlocks(first, ...rest, { ...first, y: first.y + 960 })).toBeUndefined();
    expect(withBlocks(first, ...rest, first)).toBeUndefined();
  });

  it("keep their temporary supports, and must stand without them", async () => {
    const project = await built(example("Tower"), "science-birds");
    const withTemporary = (index) => {
      const { structure } = project.previous;
      const blocks = structure.blocks.with(index, { ...structure.blocks[index], temporary: true });
      return verifySaved(
        unpackProject(
          packProject({ ...project, previous: { ...project.previous, structure: { ...structure, blocks } } }),
        ).previous,
      );
    };
    const order = project.previous.structure.steps.flat();
    expect(withTemporary(order.at(-1)).structure.blocks[order.at(-1)].temporary).toBe(true);
    expect(withTemporary(order[0])).toBeUndefined();
  });

  it("never keep a drawing from opening, whatever is put among them", async () => {
    const texts = [fixture("saved-3.json"), writeProject(unpackProject(fixture("link-3.txt").split("=")[1]))];
    const value = fc.oneof(fc.jsonValue(), fc.double(), fc.constantFrom(1e6, -1e6, 0, 1e-9, "__proto__", "plastic"));
    await fc.assert(
      fc.property(fc.constantFrom(...texts), fc.nat(900), value, (text, place, wrong) => {
        const { built, ...saved } = JSON.parse(text);
        let count = 0;
        const changed = JSON.parse(JSON.stringify(built), (_, each) => (count++ === place ? wrong : each));
        const { marks, previous } = readProject(JSON.stringify({ ...saved, built: changed }));
        expect(marks).toHaveLength(saved.marks.length);
        expect((previous && verifySaved(previous)?.svg) ?? "").not.toContain("NaN");
      }),
      runs(400),
    );
  });
});

describeInBrowser("what is saved or shared", () => {
  const { service, open, openDrawing } = usePage();
  const coloursOf = ({ blocks }) => new Set(blocks.flatMap(({ colour }) => colour ?? []));

  /** The blocks, and what is tinted or dotted on the sheet. */
  const seenOn = async (page: Page) => ({
    structure: (await downloadJson(page)).structure,
    roles: await page.locator(".read").evaluateAll((nodes) => nodes.map((node) => node.classList[1])),
    note: await page.locator(".note").textContent(),
  });

  async function linkOn(page: Page) {
    await press(page, "Share");
    const link = await page.getByLabel("Share link").inputValue();
    await page.keyboard.press("Escape");
    return link;
  }

  function requestsOf(page: Page) {
    const paths: string[] = [];
    const listen = (request) => request.method() === "POST" && paths.push(new URL(request.url()).pathname);
    page.on("request", listen);
    onTestFinished(() => void page.off("request", listen));
    return paths;
  }

  /** Every evolution is made small and repeatable. */
  async function evolveOn(page: Page) {
    await page.route("**/v1/evolutions", (route) => {
      const body = route.request().postDataJSON();
      const options = { ...body.options, ...(!body.state && { seed: 0, population: 6, generations: 1 }) };
      return route.continue({ postData: { ...body, options } });
    });
    onTestFinished(() => page.unrouteAll());
    await press(page, "Make a level");
    await eventually(() => summaryOf(page)).toMatch(/^Ready!/);
  }

  // biome-ignore format: a stroke to a line
  const HOUSE_AND_SUN: [number, number][][] = [
    [[140, 380], [600, 380], [600, 720], [140, 720], [140, 380]],
    [[110, 380], [370, 150], [630, 380], [110, 380]],
    [[680, 720], [680, 560], [900, 560], [900, 720], [680, 720]],
    [[800, 80], [860, 110], [870, 170], [810, 210], [750, 180], [745, 115], [800, 80]],
  ];

  it.each(["studs", "toy"])("is what was seen in %s, and is neither read nor built again", async (kit) => {
    const page = await openDrawing({ marks: [], kit });
    for (const stroke of HOUSE_AND_SUN) {
      await drag(page, ...stroke);
      await settled(page);
    }
    await page.keyboard.press("b");
    await drag(page, [790, 640]);
    await settled(page);
    const [seen, link, file] = [await seenOn(page), await linkOn(page), await download(page, "Drawing")];
    expect(seen.roles.filter((role) => role === "scenery")).toHaveLength(2);

    const requests = requestsOf(page);
    await page.reload();
    await settled(page);
    expect(await seenOn(page)).toEqual(seen);
    await press(page, "Clear");
    await pick(page, "Picture", "drawing.json", "application/json", file);
    await eventually(() => summaryOf(page)).toContain("It stands");
    expect([await seenOn(page), requests]).toEqual([seen, []]);
    expect(await seenOn(await open(link))).toEqual(seen);
  });

  it("builds a drawing again if the blocks in its link would fall", async () => {
    const project = await built(example("House"), "toy");
    const { structure } = project.previous;
    const fresh = await downloadJson(await openDrawing({ ...project, previous: undefined }));
    const blocks = [...structure.blocks, { ...structure.blocks[0], y: 100 }];
    const page = await openDrawing({
      ...project,
      previous: { ...project.previous, structure: { ...structure, blocks } },
    });
    expect((await downloadJson(page)).structure.blocks).toEqual(fresh.structure.blocks);
  });

  // These were written when version 3 was new, and are never written again.
  it("opens a link, a file and a backup of version 3", async () => {
    const page = await open(`${service.url}/${fixture("link-3.txt")}`);
    expect(await summaryOf(page)).toBe("It stands 41 pieces");
    await pick(page, "Picture", "saved.json", "application/json", fixture("saved-3.json"));
    await eventually(() => summaryOf(page)).toBe("It stands 75 blocks");
    const { level, solution, marks } = JSON.parse(fixture("saved-3.json"));
    const both = [{ level, solution }, { marks }];
    expect((await storedWorks(page)).slice(0, 2)).toMatchObject(both);

    await pick(await open(service.url), "Picture", "backup.json", "application/json", fixture("backup-1.json"));
    await eventually(() => storedWorks(page)).toMatchObject(both);
  });

  it.each(["planks", "science-birds-full", "bricks"])("reopens an answer in its own kit: %s", async (kit) => {
    const page = await openDrawing({ ...example("Bridge"), kit });
    const saved = await downloadJson(page);
    // The service's own answer does not name its kit, and the game's two cannot always be told apart.
    const answers = kit === "science-birds-full" ? [saved] : [saved, { ...saved, kit: undefined }];
    for (const answer of answers) {
      await pick(await open(service.url), "Picture", "structure.json", "application/json", JSON.stringify(answer));
      await eventually(() => storedWorks(page)).toMatchObject([{ kit, built: {} }]);
      expect((await downloadJson(page)).structure.blocks).toEqual(saved.structure.blocks);
    }
  });

  it("shares and edits the level that Evolve shows, in its building's paint, and shows its order after a reload", async () => {
    const page = await openDrawing({ ...example("Lorry"), kit: "toy" });
    const paint = coloursOf((await downloadJson(page)).structure);
    await goTo(page, "Evolve");
    await page.getByRole("slider", { name: "Birds" }).fill("2");
    await page.getByRole("slider", { name: "Blocks" }).fill("10");
    await page.getByRole("combobox").selectOption("easy");
    await page.getByText("Add my building to it").click();
    await evolveOn(page);
    const shown = await levelOn(page);
    expect(coloursOf(shown).size).toBeGreaterThan(2);
    expect(coloursOf(shown).difference(paint)).toEqual(new Set());

    await page.reload();
    await eventually(() => summaryOf(page)).toMatch(/^Ready!/);
    const fields = page.locator(".order :is(input, select)");
    expect(
      await fields.evaluateAll((all: HTMLInputElement[]) => all.map((each) => each.checked || each.value)),
    ).toEqual(["2", "10", "easy", true]);
    const [tab, packed] = new URL(await linkOn(page)).hash.split("=");
    expect([tab, readLevel(unpackProject(packed).level).level]).toEqual(["#play", shown]);
    await choose(page, "Menu", "Edit the level");
    expect(await levelOn(page)).toEqual(shown);
  });

  it("keeps the level just played through a reload, with its solution, for Change it", async () => {
    const page = await openDrawing({ ...example("Lorry"), kit: "toy" });
    const answer = page.waitForResponse("**/v1/levels*");
    await goTo(page, "Play");
    const { level, playtest } = await (await answer).json();
    expect([playtest.cleared, level.tnt.length > 0]).toEqual([true, true]);

    const requests = requestsOf(page);
    await page.reload();
    await page.getByText("Pull the bird back").waitFor();
    await press(page, "Show me how");
    await page.getByText(`It can be done with ${playtest.shots.length} bird`).waitFor();
    expect(requests).toEqual([]);
    await page.getByRole("group", { name: "Result" }).getByRole("button", { name: "Change it" }).click();
    await page.locator(".editor .sprite").first().waitFor();
    await page.reload();
    await settled(page);
    const { pigs, tnt, birds } = level;
    expect(await levelOn(page)).toMatchObject({ pigs, tnt, birds });
  });

  it.each([
    ["Lorry", "#e0432f"],
    ["Castle", "#f5c02e"],
  ])("gives the %s's second colour its share of the level, down to where it was", async (name, colour) => {
    const page = await openDrawing({ ...example(name), kit: "toy" });
    const areaOf = (blocks) => blocks.reduce((total, { width, height }) => total + width * height, 0);
    const shareIn = ({ blocks }) => areaOf(blocks.filter((block) => block.colour === colour)) / areaOf(blocks);
    const footIn = ({ blocks }) =>
      Math.min(...blocks.filter((block) => block.colour === colour).map(({ y }) => y)) /
      Math.max(...blocks.map(({ y }) => y));
    const { structure } = await downloadJson(page);
    await goTo(page, "Edit");
    await eventually(() => summaryOf(page)).toContain("It stands");
    const level = await levelOn(page);
    expect(shareIn(level) / shareIn(structure)).toBeGreaterThan(0.75);
    expect(Math.abs(footIn(level) - footIn(structure))).toBeLessThan(0.15);
  });
});
