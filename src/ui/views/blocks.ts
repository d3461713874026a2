import { round } from "../../core/base/numbers.ts";
import type { Structure } from "../../core/model/structure.ts";
import { ART_SCALE, type VectorSprite } from "../../core/render/scene.ts";
import { GRID_STEP } from "../drawing/drawing.ts";
import type { Registration } from "../drawing/registration.ts";
import { setChildren, svg } from "../widgets/dom.ts";
import { artOf } from "./art.ts";
import { prefersStillness, spriteNode } from "./scene.ts";

/** One block's fall, the time between steps, and the most for all steps: the answer is not kept waiting for the show. */
const DROP_MS = { each: 220, step: 45, all: 700 };
/** In sheet units. */
const DROP_HEIGHT = 5 * GRID_STEP;
/** More than this would stutter on a phone. */
const MOST_DROPPED = 250;

export interface BlockLayer {
  readonly element: SVGGElement;
  show(structure: Structure, registration: Registration): void;
  clear(): void;
}

/** Blocks in sheet space. Those that stay are not touched, new ones drop in building order, and the rest fade. */
export function createBlockLayer(): BlockLayer {
  const [leaving, standing] = [svg("g"), svg("g", { class: "figures" })];
  const element = svg("g", {}, leaving, standing);
  // By place. A block that is only repainted gets a new node, but does not drop again.
  let shown = new Map<string, { sprite: VectorSprite; node: SVGGElement }>();

  function show({ blocks, steps }: Structure, { zoom, x, ground }: Registration): void {
    const art = artOf(blocks);
    const unit = zoom / art.zoom;
    const scale = round(unit / ART_SCALE, 5);
    // As a whole, so that no piece counts as moved when the stand grows deeper.
    element.setAttribute("transform", `translate(0 ${round(-art.dip * unit, 1)})`);
    const before = shown;
    const arrivals = new Map<number, SVGGElement>();
    shown = new Map();
    const nodes = art.order.map((index) => {
      const { sprite, rotation = 0, ...figure } = art.figures[index];
      const at = [x + figure.x * unit, ground - figure.y * unit].map((each) => round(each, 1));
      const transform = `translate(${at.join(" ")}) rotate(${-rotation}) scale(${scale})`;
      const place = `${blocks[index].shape} ${transform}`;
      const kept = before.get(place);
      const node = kept?.sprite === sprite ? kept.node : spriteNode(sprite);
      node.setAttribute("transform", transform);
      if (!kept) arrivals.set(index, node);
      before.delete(place);
      shown.set(place, { sprite, node });
      return node;
    });
    setChildren(standing, nodes);
    if (arrivals.size + before.size > MOST_DROPPED || prefersStillness()) return;
    const order = steps ?? [...blocks.keys()].sort((a, b) => blocks[a].y - blocks[b].y).map((index) => [index]);
    const duration = drop(order.map((step) => step.flatMap((index) => arrivals.get(index) ?? [])));
    fade(
      Array.from(before.values(), ({ node }) => node),
      duration,
    );
  }

  /** They stay for as long as the new ones take to land, so the plot is never bare. */
  function fade(nodes: SVGGElement[], duration: number): void {
    const group = leaving.appendChild(svg("g", { class: "leaving" }, ...nodes));
    group.animate({ opacity: [0.5, 0] }, { duration }).onfinish = () => group.remove();
  }

  function clear(): void {
    shown = new Map();
    for (const layer of [leaving, standing]) layer.replaceChildren();
  }

  return { element, show, clear };
}

/** Returns how long it will take. */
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
