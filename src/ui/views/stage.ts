// Shows the structure, over a faint copy of the ink that it was built from.

import { round } from "../../core/base/numbers.ts";
import { rectangleRing } from "../../core/geometry/polygon.ts";
import type { Rectangle } from "../../core/model/sketch.ts";
import type { Structure } from "../../core/model/structure.ts";
import { ART_SCALE, type VectorSprite } from "../../core/render/scene.ts";
import { GRID_STEP, SHEET_BOX, shareMarks } from "../drawing/drawing.ts";
import { rectangleAround } from "../drawing/geometry.ts";
import { coveredBy, type Registration, register } from "../drawing/registration.ts";
import type { Build, Studio } from "../studio.ts";
import { div, html, prefersReducedMotion, setChildren, svg } from "../widgets/dom.ts";
import { createInk, toViewBox } from "./marks.ts";
import { artOf, spriteNode } from "./scene.ts";
import { encouragement, isUnfinished, statusView } from "./status.ts";
import { countOf, noteOf } from "./words.ts";

/** The fraction of a model's depth that the oblique view adds to its height and width. */
const DEPTH_SHOWN = 0.25;
/** `each` is one block's fall, `step` the delay between building steps, and `all` the cap on the sum of those delays. */
const DROP_MS = { each: 220, step: 45, all: 700 };
/** In sheet units. */
const DROP_HEIGHT = 5 * GRID_STEP;
/** When more blocks change, the animation is skipped, as it would stutter on a phone. */
const MOST_DROPPED = 250;

/** The view frames the sheet above the ground, and not the structure, so it holds still as the structure grows. */
export function stageView(studio: Studio): HTMLElement {
  const { drawing, build, view, rebuild } = studio;
  const [ink, blocks] = [createInk(), new BlockLayer()];
  const picture = svg("svg", { class: "plot", role: "img", preserveAspectRatio: "xMidYMax" });
  picture.append(ink.element, blocks.element);
  const status = statusView(build, { doing: "Building", retry: rebuild, isShownElsewhere: isUnfinished });
  const element = div("stage", picture, noteView(studio), status);
  let shown: Build | undefined;
  let registration: Registration | undefined;

  function frame(): void {
    const { x, y, width } = view.get();
    const ground = registration?.ground ?? SHEET_BOX.height;
    const sky = { x, width, y: Math.min(y, ground - GRID_STEP), height: 0 };
    const covered = registration ? withDepth(registration, shown?.result.structure.size?.depth) : sky;
    const bounds = rectangleAround([sky, covered].flatMap(rectangleRing));
    picture.setAttribute("viewBox", toViewBox({ ...bounds, height: ground - bounds.y }));
  }

  build.watch(({ value, problem }) => {
    // Old blocks and their ink stay until the new ones come, unless a new drawing has failed to build.
    const isOfThisDrawing = value && shareMarks(value.drawing, drawing.get());
    const next = problem && !isOfThisDrawing ? undefined : value;
    if (!next || isOfThisDrawing) ink.show(drawing.get().marks);
    const structure = next?.result.structure;
    element.classList.toggle("stale", problem !== undefined && !isUnfinished(problem));
    if (structure) element.classList.toggle("studded", structure.size?.depth !== undefined);
    picture.setAttribute("aria-label", structure ? `A building of ${countOf(structure.blocks)}` : "An empty plot");
    if (next === shown) return;
    const earlier = next && shown && shareMarks(next.drawing, shown.drawing) ? registration : undefined;
    shown = next;
    registration = next && register(next.result.structure.blocks, next.subject, earlier);
    if (structure && registration) blocks.show(structure, registration);
    else blocks.clear();
    frame();
  });
  view.watch(frame);
  return element;
}

/** The area that a structure covers in the oblique view, where its back is drawn higher and to the right. */
function withDepth(registration: Registration, depth = 0): Rectangle {
  const { x, y, width, height } = coveredBy(registration);
  const reach = DEPTH_SHOWN * depth * registration.zoom;
  return { x: x - reach / 2, y: y - reach, width: width + reach, height: height + reach };
}

/** The note on the ground: what to do next, or what happened to the place that is ringed on the drawing. */
function noteView({ build }: Studio): HTMLElement {
  const words = html("span");
  build.watch(({ value, busy, problem }) => {
    if (busy) return;
    const note = value && !problem ? noteOf(value) : undefined;
    words.className = note?.places.length ? "ringed" : "";
    words.textContent = problem && isUnfinished(problem) ? encouragement(problem) : (note?.words ?? "");
  });
  return html("p", { class: "note", role: "status" }, words);
}

/** Blocks in sheet space. Those that stay are not touched, new ones drop in building order, and the rest fade. */
class BlockLayer {
  readonly #leaving = svg("g");
  readonly #standing = svg("g", { class: "figures" });
  readonly element = svg("g", {}, this.#leaving, this.#standing);
  /** Keyed by shape and transform. A block that is only repainted gets a new node, but does not drop again. */
  #shown = new Map<string, { sprite: VectorSprite; node: SVGGElement }>();

  show({ blocks, steps }: Structure, { zoom, x, ground }: Registration): void {
    const art = artOf(blocks);
    const unit = zoom / art.zoom;
    // Shifted as a whole, so that no piece counts as moved when the stand grows deeper.
    this.element.setAttribute("transform", `translate(0 ${round(-art.dip * unit, 1)})`);
    const before = this.#shown;
    const arrivals = new Map<number, SVGGElement>();
    this.#shown = new Map();
    const nodes = art.order.map((index) => {
      const { sprite, rotation = 0, ...figure } = art.figures[index];
      const at = [x + figure.x * unit, ground - figure.y * unit].map((each) => round(each, 1));
      const transform = `translate(${at.join(" ")}) rotate(${-rotation}) scale(${round(unit / ART_SCALE, 5)})`;
      const place = `${blocks[index].shape} ${transform}`;
      const kept = before.get(place);
      const node = kept?.sprite === sprite ? kept.node : spriteNode(sprite);
      node.setAttribute("transform", transform);
      if (!kept) arrivals.set(index, node);
      before.delete(place);
      this.#shown.set(place, { sprite, node });
      return node;
    });
    setChildren(this.#standing, nodes);
    if (arrivals.size + before.size > MOST_DROPPED || prefersReducedMotion()) return;
    const order = steps ?? [...blocks.keys()].sort((a, b) => blocks[a].y - blocks[b].y).map((index) => [index]);
    const duration = drop(order.map((step) => step.flatMap((index) => arrivals.get(index) ?? [])));
    // Removed blocks fade for as long as the new ones take to land, so the stage is never empty.
    const old = this.#leaving.appendChild(svg("g", {}, ...Array.from(before.values(), ({ node }) => node)));
    old.animate({ opacity: [0.5, 0] }, { duration }).onfinish = () => old.remove();
  }

  clear(): void {
    this.#shown = new Map();
    for (const layer of [this.#leaving, this.#standing]) layer.replaceChildren();
  }
}

/** Animates the blocks' fall, step by step. Returns the total duration in milliseconds. */
function drop(steps: readonly (readonly SVGElement[])[]): number {
  const busy = steps.filter((step) => step.length > 0);
  const pause = Math.min(DROP_MS.step, DROP_MS.all / busy.length);
  const above = { translate: `0 ${-DROP_HEIGHT}px`, opacity: 0, offset: 0 };
  busy.forEach((step, index) => {
    const timing = { duration: DROP_MS.each, delay: index * pause, easing: "ease-in", fill: "backwards" } as const;
    for (const node of step) node.animate([above, { opacity: 1, offset: 0.4 }], timing);
  });
  return DROP_MS.each + busy.length * pause;
}
