import { clamp } from "../../core/base/numbers.ts";
import { type Box, longSide, padded } from "../../core/geometry/box.ts";
import type { Structure } from "../../core/model/structure.ts";
import { kindsOf, nameOf, type Piece, piecesOfBlocks } from "../../core/model/studs/piece.ts";
import { checkedSteps, panelsOf, partPictures } from "../../core/render/booklet/panels.ts";
import { captionOf, legendOf, letterOf, planSvg, plansOf, type StepPlan } from "../../core/render/booklet/plan.ts";
import { renderSteps } from "../../core/render/index.ts";
import { boundsOfBlocks } from "../../core/render/structure.ts";
import { boundsOfPieces } from "../../core/render/studs.ts";
import { digest } from "../../core/render/svg.ts";
import { plural } from "../../core/render/words.ts";
import { createStore, type Store } from "../../ui/state.ts";
import { artOf, piecePainter, SceneView } from "../../ui/views/scene.ts";
import { countOf } from "../../ui/views/words.ts";
import { button, setEnabled } from "../../ui/widgets/controls.ts";
import { div, html } from "../../ui/widgets/dom.ts";
import { withHotkeys } from "../../ui/widgets/keys.ts";
import { showFullScreen } from "../dialog.ts";
import { nameOfPaint } from "../project/box.ts";
import { readStored, writeStored } from "../project/storage.ts";
import { blockView, DEEP_PAINTER, type PartView, pieceView, withSeam } from "./parts.ts";

/** Earlier pieces are drawn pale rather than translucent, since they have to hide each other. */
const BUILT = piecePainter({ ...DEEP_PAINTER.style, seam: 1, fade: 0.6 });
/** The margin around the building, as a fraction of its longer side. */
const MARGIN = 0.03;
/** In pixels: the narrowest that a stud of the plan can be and still have its number read. */
const STUD_WIDTH = 17;
/** How many other buildings have their open step remembered. */
const BOOKMARKS_KEPT = 20;

const picked = <T>(items: readonly T[], indices: readonly number[]): T[] => indices.map((index) => items[index]);

/** The parts list, and then the building one step at a time, for building it on the floor. */
export function showSteps(structure: Structure): void {
  const { blocks } = structure;
  const pieces = piecesOfBlocks(blocks);
  // The pages are grouped as in the booklet. Page 0 shows the whole building and all of its parts.
  const panels = pieces ? checkedSteps(structure).map((step) => [step]) : panelsOf(structure);
  const steps = panels.map((panel) => panel.flat());
  const plans = pieces && plansOf(steps.map((step) => picked(pieces, step)));
  // Temporary supports come out on a page of their own.
  const temporary = [...blocks.keys()].filter((index) => blocks[index].temporary);
  const last = steps.length + Number(temporary.length > 0);
  const page = bookmarkOf(structure, last);
  const turn = (by: number) => (): void => page.set(clamp(page.get() + by, 0, last));

  const building = buildingView(structure, pieces);
  const caption = html("strong", { role: "status" });
  const slider = html("input", { type: "range", max: last, "aria-label": "Step" });
  slider.addEventListener("input", () => page.set(slider.valueAsNumber));
  const [parts, how] = [html("ul", { class: "parts small", "aria-label": "Parts" }), div("how small muted")];
  const list = html("div", { class: "scroll", tabindex: 0 }, parts, how);
  const back = button({ label: "Back", icon: "back" }, turn(-1));
  const next = button({ label: "Next", icon: "next", class: "primary" }, turn(1));
  const print = button({ label: "Print", icon: "print", class: "bare" }, () => printBooklet(structure));
  const turns = withHotkeys(div("turns", back, slider, next), { ArrowLeft: turn(-1), ArrowRight: turn(1) });
  showFullScreen("steps", { title: "Build it yourself", tools: print }, building.element, caption, list, turns);

  page.watch((number) => {
    const isClearing = number > steps.length;
    const added = isClearing ? temporary : (steps[number - 1] ?? [...blocks.keys()]);
    const count = countOf(picked(blocks, added));
    const plan = plans?.[number - 1];
    const kinds = plan?.kinds ?? (pieces && kindsOf(pieces));
    parts.replaceChildren(...(kinds ? pieceItems(kinds, number > 0) : blockItems(structure, added)));
    caption.textContent =
      number > 0
        ? `Step ${number} of ${last}: ${isClearing ? "slide out" : "add"} ${count}`
        : `You need ${count}, of ${plural(parts.childElementCount, "kind")}`;
    const together = new Set(pieces ? [] : panels[number - 1]?.filter((step) => step.length > 1).flat());
    const note = html("p", { class: "together" }, "Put the pink-edged blocks on together.");
    how.replaceChildren(...(plan ? planNodes(plan, list.clientWidth) : together.size > 0 ? [note] : []));
    const earlier = steps.slice(0, Math.max(0, number - 1)).flat();
    building.show(new Set(earlier.filter((index) => !added.includes(index))), added, together);
    list.scrollTop = 0;
    slider.valueAsNumber = number;
    setEnabled(back, number > 0);
    setEnabled(next, number < last);
  });
  next.focus();
}

/** The page that is open, which is kept on the device for each of the last few buildings. */
function bookmarkOf({ blocks }: Structure, last: number): Store<number> {
  const name = `${digest(blocks.map(({ shape, colour, x, y }) => `${shape} ${colour} ${x} ${y}`))}:`;
  const marks = (readStored("steps") ?? "").split(" ");
  const others = marks.filter((mark) => !mark.startsWith(name)).slice(0, BOOKMARKS_KEPT);
  const kept = Number.parseInt(marks.find((mark) => mark.startsWith(name))?.slice(name.length) ?? "", 10);
  const page = createStore(clamp(kept || 0, 0, last));
  page.watch((number) => writeStored("steps", [name + number, ...others].join(" ")));
  return page;
}

/** Shows the blocks that a step adds, with the earlier ones pale, zoomed to fit. */
function buildingView({ blocks }: Structure, pieces?: readonly Piece[]) {
  const [fresh, built] = [artOf(blocks, DEEP_PAINTER), artOf(blocks, BUILT)];
  const view = new SceneView("The building so far");
  const boundsOf = (some: readonly number[]): Box =>
    pieces
      ? boundsOfPieces(picked(pieces, some), DEEP_PAINTER.style)
      : boundsOfBlocks(picked(blocks, some), fresh.zoom);
  const whole = boundsOf(fresh.order);
  const margin = MARGIN * longSide(whole);

  function show(earlier: ReadonlySet<number>, added: readonly number[], together: ReadonlySet<number>): void {
    const placed = new Set([...earlier, ...added]);
    const shown = pieces ? fresh.order.filter((index) => placed.has(index)) : [...placed];
    view.frame(padded({ ...whole, top: boundsOf(shown).top }, margin));
    view.show(shown.map((index) => (earlier.has(index) ? built : fresh).figures[index])).forEach((node, at) => {
      const index = shown[at];
      withSeam(node, blocks[index].colour).classList.toggle("earlier", earlier.has(index));
      node.classList.toggle("together", together.has(index));
    });
  }
  return { element: div(pieces ? "stage studded" : "stage loose", view.picture), show };
}

function item({ picture }: PartView, count: number, name: string, letter?: string | false): HTMLElement {
  const words = html("span", {}, html("b", {}, `${count} ×`), ` ${name}`);
  return html("li", { class: "row" }, letter && html("b", { class: "letter" }, letter), picture, words);
}

const pieceItems = (kinds: StepPlan["kinds"], isLettered: boolean): HTMLElement[] =>
  kinds.map(({ 0: piece, length }, kind) =>
    item(pieceView(piece), length, nameOf(piece).replace(" × ", "\u00a0×\u00a0"), isLettered && letterOf(kind)),
  );

const blockItems = ({ blocks, unit }: Structure, some: readonly number[]): HTMLElement[] =>
  partPictures(blocks, picked(blocks, some)).map((picture) => {
    const [{ count, colour, material }, view] = [picture.part, blockView(picture, unit)];
    return item(view, count, `${colour ? nameOfPaint(colour) : material} ${view.name}`);
  });

const parseSvg = (text: string): Element => new DOMParser().parseFromString(text, "image/svg+xml").documentElement;

function planNodes(plan: StepPlan, room: number): Element[] {
  const { markup, width, height } = planSvg(plan, Math.max(1, Math.floor(room / STUD_WIDTH)));
  const frame = `xmlns="http://www.w3.org/2000/svg" width="${width}" viewBox="0 0 ${width} ${height}"`;
  return [
    html("p", { class: plan.isUnder && "together" }, captionOf(plan)),
    parseSvg(`<svg ${frame} class="plan" role="img" aria-label="Where each piece goes">${markup}</svg>`),
    html("p", {}, legendOf(plan)),
  ];
}

function printBooklet(structure: Structure): void {
  // The page's content security policy forbids the booklet's inline style, so the page's own CSS lays it out for print.
  const booklet = parseSvg(renderSteps(structure).replace(/<style>.*?<\/style>/s, ""));
  document.querySelector(".booklet")?.remove();
  const holder = document.body.appendChild(div("booklet", booklet));
  addEventListener("afterprint", () => holder.remove(), { once: true });
  print();
}
