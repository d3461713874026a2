import { type Box, centreX } from "../../core/geometry/box.ts";
import type { Position } from "../../core/model/level/level.ts";
import type { GameView } from "../../core/physics/dynamics/game.ts";
import type { Figure } from "../../core/render/scene.ts";
import { placeSvg } from "../../core/render/svg.ts";
import { svg } from "../../ui/widgets/dom.ts";
import { toArt } from "../level/framing.ts";

// Visual effects that do not affect play. Paths are in art units, y down.

/** In world units. Nothing moves this far in one step, so positions further apart belong to different objects. */
const LONGEST_STEP = 0.6;
/** The physics steps between two dots of a flight path. */
const DOT_STEPS = 3;

const isNear = (a: Position, b: Position): boolean => Math.hypot(a.x - b.x, a.y - b.y) < LONGEST_STEP;

/** Interpolates figures between two physics steps, with `share` from 0 to 1. */
export function tweened(before: readonly Figure[], after: readonly Figure[], share: number): readonly Figure[] {
  if (before.length !== after.length) return after;
  return after.map((figure, index) => {
    const { x, y, sprite } = before[index];
    if (sprite !== figure.sprite || !isNear(figure, { x, y })) return figure;
    return { ...figure, x: x + (figure.x - x) * share, y: y + (figure.y - y) * share };
  });
}

/** A puff of dust for each pig and block that has just been destroyed. It relies on the survivors keeping their order. */
export function puffsBetween(before: GameView, after: GameView): SVGElement[] {
  return (["pigs", "blocks"] as const).flatMap((group) => {
    if (before[group].length === after[group].length) return [];
    let next = 0;
    const isKept = (item: Position): boolean =>
      next < after[group].length && isNear(item, after[group][next]) && ++next > 0;
    return before[group]
      .filter((item) => !isKept(item))
      .map(({ x, y }) => {
        const puff = svg("g", { transform: placeSvg({ x, y }) }, svg("circle", { class: `puff ${group}`, r: 30 }));
        puff.addEventListener("animationend", () => puff.remove());
        return puff;
      });
  });
}

/** A dotted SVG path, from a bird's position at each step. */
export const dotsPath = (flight: readonly Position[]): string =>
  flight
    .filter((_, step) => step > 0 && step % DOT_STEPS === 0)
    .map((point) => `M${toArt(point).map(Math.round)}h.1`)
    .join("");

const FINGER = "M-13 78V4a13 13 0 0 1 26 0V48q22-10 26 6q22-6 25 10q22-2 22 18q0 40-14 62H4Q-22 116-42 84q10-22 29 6z";

/** A hand that shows how to pull, from an origin at the pouch. */
export function handNode(): SVGGElement {
  const finger = svg("g", { class: "finger" }, svg("circle", { r: 38 }), svg("path", { d: FINGER }));
  return svg("g", { class: "hand" }, svg("path", { class: "way", d: "M-40 20L-190 95" }), finger);
}

const CLOUDS = "h190m-140 -40h70m520 -260h130m-95 -36h45m380 -330h210m-160 -42h80m470 708";
/** Parallax layers. `tile` is the part of the path that repeats, and `lag` the fraction of the camera's movement followed. */
const LAYERS = [
  { name: "clouds", start: "M-9000 -620", tile: CLOUDS, lag: 0.7 },
  { name: "far", start: "M-9000 0", tile: "q450 -520 1000 0m-250 0q500 -360 950 0", lag: 0.5 },
  { name: "near", start: "M-9300 0", tile: "q400 -220 900 0m150 0q330 -160 650 0", lag: 0.25 },
];
const TILES = 11;

/** Clouds and hills, which drift past more slowly than the ground, so that the camera is seen to move. */
export function createBackdrop(): { element: SVGGElement; follow(camera: Box): void } {
  const paths = LAYERS.map(({ name, start, tile }) => svg("path", { class: name, d: start + tile.repeat(TILES) }));
  function follow(camera: Box): void {
    for (const [index, { lag }] of LAYERS.entries())
      paths[index].setAttribute("transform", placeSvg({ x: lag * centreX(camera), y: 0 }));
  }
  return { element: svg("g", { class: "landscape" }, ...paths), follow };
}
