// The level editor's pickers: tools and items, finishes, and birds.

import { KITS } from "../../core/model/kits.ts";
import { BIRDS, type Bird, PIG_SIZES } from "../../core/model/level/level.ts";
import { BLOCK_SIZES } from "../../core/model/level/outlines.ts";
import { MATERIALS } from "../../core/model/material.ts";
import { levelBlockSprite, pigSprite, tntSprite } from "../../core/render/art/game.ts";
import type { VectorSprite } from "../../core/render/scene.ts";
import { spriteNode } from "../../ui/views/scene.ts";
import { button, type ChoiceOption, capitalise, choice, materialChoices } from "../../ui/widgets/controls.ts";
import { div, html } from "../../ui/widgets/dom.ts";
import { icon } from "../../ui/widgets/icons.ts";
import { birdPortrait, spriteIcon } from "../level/framing.ts";
import type { Editor, EditorTool, Finish } from "./editor.ts";
import { boxOfItem, type Item, isBlock, isPig } from "./items.ts";

const ORIGIN = { x: 0, y: 0, rotation: 0 };
/** The number of birds that can be seen queuing behind the slingshot. */
const MOST_BIRDS = 10;

/** The most paints on offer. A picture has few colours that matter. */
const MOST_COLOURS = 6;

const PLAIN_NAMES: Readonly<Record<string, string>> = {
  SquareHole: "Window",
  RectFat: "Brick",
  SquareSmall: "Square",
  SquareTiny: "Tiny square",
  RectTiny: "Tiny plank",
  RectSmall: "Short plank",
  RectMedium: "Plank",
  RectBig: "Long plank",
  TriangleHole: "Roof",
  Circle: "Ball",
  CircleSmall: "Small ball",
};

/** What can be placed. The kit's shapes have the number keys. */
const MODELS: readonly { item: Item; label: string; key?: string }[] = [
  ...[...BLOCK_SIZES].map(([shape, size], index) => ({
    item: { shape, ...size, ...ORIGIN, material: "wood" as const, source: null },
    label: PLAIN_NAMES[shape] ?? shape,
    key: index < KITS["science-birds"].length ? String(index + 1) : undefined,
  })),
  ...PIG_SIZES.map((size) => ({
    item: { size, ...ORIGIN },
    label: `${capitalise(size)} pig`,
    key: size === "small" ? "P" : undefined,
  })),
  { item: ORIGIN, label: "TNT", key: "T" },
];

/** The tools, and then every item, all to one scale. */
export function paletteView({ tool, finish }: Editor): HTMLElement {
  const items = MODELS.map(({ item, label, key }) => {
    const face = spriteIcon(2 * boxOfItem(item).right + 0.1, 1.05);
    finish.watch((chosen) => face.replaceChildren(spriteNode(spriteOf(item, chosen))));
    return { value: item, label, key, face };
  });
  const options: ChoiceOption<EditorTool>[] = [
    { value: "select", label: "Select and move", key: "V", face: icon("select") },
    { value: "eraser", label: "Eraser", key: "E", face: icon("eraser") },
    ...items,
  ];
  return div("palette", choice("Tool", options, tool));
}

function spriteOf(item: Item, finish: Finish): VectorSprite {
  if (isBlock(item)) return levelBlockSprite({ ...item, ...finish });
  return isPig(item) ? pigSprite(item.size) : tntSprite();
}

/** Wood, stone and ice, and then the colours that the level is painted in. */
export function finishesView(editor: Editor): HTMLElement {
  function sample(value: Finish): { value: Finish; face: Node } {
    return {
      value,
      face: spriteIcon(0.56, 0.56, levelBlockSprite({ shape: "", width: 0.43, height: 0.43, ...value })),
    };
  }
  const options = materialChoices((material) => sample({ material }));
  const element = div("finishes");
  editor.finish.set(options[0].value);

  // A colour stays on offer after its last block has gone.
  editor.level.watch(({ value }) => {
    const known = options.length;
    for (const { colour } of value?.blocks ?? []) {
      const number = options.length - MATERIALS.length + 1;
      if (!colour || number > MOST_COLOURS || options.some((option) => option.value.colour === colour)) continue;
      options.push({ label: `Paint ${number}`, ...sample({ material: "wood", colour }) });
    }
    if (options.length > known || !element.hasChildNodes())
      element.replaceChildren(choice("Made of", options, editor.finish, (finish) => editor.paint(finish)));
  });
  return element;
}

/** The queue of birds in shooting order, where a press removes one, and a button to add each kind. */
export function birdsView({ level, change }: Editor): HTMLElement {
  function changeBirds(birdsOf: (birds: readonly Bird[]) => readonly Bird[]): void {
    const { value } = level.get();
    if (value) change({ ...value, birds: birdsOf(value.birds) });
  }
  const queue = div("group queue");
  const adders = BIRDS.map((bird) =>
    birdButton(bird, `Add a ${bird} bird`, () => changeBirds((birds) => [...birds, bird])),
  );

  level.watch(({ busy, value }) => {
    if (busy) return;
    const birds = value?.birds ?? [];
    const hadFocus = queue.contains(document.activeElement);
    queue.replaceChildren(
      ...birds.map((bird, index) =>
        birdButton(bird, `Remove bird ${index + 1}, ${bird}`, () => changeBirds((all) => all.toSpliced(index, 1))),
      ),
    );
    for (const adder of adders) adder.disabled = birds.length >= MOST_BIRDS;
    if (hadFocus) (queue.querySelector("button") ?? adders[0]).focus();
  });
  const [title, add] = ["Birds", "Add"].map((words) => html("span", { class: "caption small muted" }, words));
  const contents = [title, queue, div("group", add, ...adders)];
  return html("div", { class: "birds row", role: "group", "aria-label": "Birds" }, ...contents);
}

function birdButton(bird: Bird, label: string, press: () => void): HTMLButtonElement {
  const element = button({ label, class: "bare", pictures: [birdPortrait(bird)] }, press);
  element.title = label;
  return element;
}
