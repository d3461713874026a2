import type { Structure } from "../../core/model/structure.ts";
import { piecesOfBlocks } from "../../core/model/studs/piece.ts";
import { renderSteps } from "../../core/render/index.ts";
import { checkedSteps, panelsOf } from "../../core/render/steps/panels.ts";
import type { Manner } from "../../core/render/studs/art.ts";
import { createStore } from "../../element/state/store.ts";
import { button, setEnabled } from "../../element/ui/controls.ts";
import { html } from "../../element/ui/dom.ts";
import { bindKeys } from "../../element/ui/keys.ts";
import { artOf, styleOf } from "../../element/views/art.ts";
import { createSceneView } from "../../element/views/scene.ts";
import { countOf } from "../../element/views/words.ts";
import { showDialog } from "../dialog.ts";
import { blockItems, pieceItems } from "./parts.ts";

/** Deep enough for the back row to show behind the front. */
const DEEP: Manner = { shift: [7, 7], seam: 1.3, contrast: 0.6 };
/** Earlier pieces are pale and not see-through, since they hide each other. */
const [FRESH, BUILT] = [styleOf(DEEP), styleOf({ ...DEEP, seam: 1, pallor: 0.6 })];

/** The parts list, and then the building one step at a time, for building it on the floor. */
export function showSteps(structure: Structure): void {
  const { blocks } = structure;
  const pieces = piecesOfBlocks(blocks);
  // As in the booklet.
  const panels = pieces ? checkedSteps(structure) : panelsOf(structure).map((steps) => steps.flat());
  const [fresh, built] = [artOf(blocks, FRESH), artOf(blocks, BUILT)];
  // The first page is the whole building, and all of its parts.
  const page = createStore(0);
  const turn = (by: number) => (): void => page.set(Math.max(0, Math.min(panels.length, page.get() + by)));

  const view = createSceneView();
  view.frame(fresh.view);
  const [caption, parts] = [
    html("strong", { role: "status" }),
    html("ul", { class: "parts", tabindex: 0, "aria-label": "Parts" }),
  ];
  const back = button({ label: "Back", icon: "back" }, turn(-1));
  const next = button({ label: "Next", icon: "next", class: "primary" }, turn(1));
  page.watch((number) => {
    const earlier = new Set(panels.slice(0, Math.max(0, number - 1)).flat());
    const added = number === 0 ? [...blocks.keys()] : panels[number - 1];
    const placed = new Set([...earlier, ...added]);
    const shown = pieces ? fresh.order.filter((index) => placed.has(index)) : [...placed];
    view.show(shown.map((index) => (earlier.has(index) ? built : fresh).figures[index])).forEach((node, at) => {
      node.classList.toggle("earlier", !pieces && earlier.has(shown[at]));
    });
    const some = added.map((index) => blocks[index]);
    caption.textContent =
      number === 0 ? `You need ${countOf(blocks)}` : `Step ${number} of ${panels.length}: add ${countOf(some)}`;
    view.picture.setAttribute("aria-label", caption.textContent);
    parts.replaceChildren(
      ...(pieces
        ? pieceItems(
            added.map((index) => pieces[index]),
            FRESH,
          )
        : blockItems(blocks, some)),
    );
    setEnabled(back, number > 0);
    setEnabled(next, number < panels.length);
  });

  const print = button({ label: "Print", icon: "print" }, () => printBooklet(structure));
  const turns = html("div", { class: "turns" }, print, back, next);
  const dialog = showDialog(
    "Build it yourself",
    html("div", { class: pieces ? "stage studded" : "stage" }, view.picture),
    caption,
    parts,
    turns,
  );
  dialog.classList.add("steps");
  bindKeys(dialog, { ArrowLeft: turn(-1), ArrowRight: turn(1) });
  next.focus();
}

function printBooklet(structure: Structure): void {
  // The page's security policy forbids the booklet's own style, so the page's styles lay it out for paper.
  const text = renderSteps(structure).replace(/<style>.*?<\/style>/s, "");
  const booklet = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  document.querySelector(".booklet")?.remove();
  const holder = document.body.appendChild(html("div", { class: "booklet" }, booklet));
  addEventListener("afterprint", () => holder.remove(), { once: true });
  print();
}
