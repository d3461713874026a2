import { cosSin, degreesOf, round } from "../../core/base/numbers.ts";
import { type Box, widthOf } from "../../core/geometry/box.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import { flightPath } from "../../core/model/level/flight.ts";
import type { Position, Shot } from "../../core/model/level/level.ts";
import { pouchOf } from "../../core/model/level/outlines.ts";
import { createLevelFigures } from "../../core/render/level.ts";
import { placeSvg } from "../../core/render/svg.ts";
import type { Store } from "../../ui/state.ts";
import { SceneView } from "../../ui/views/scene.ts";
import { div, prefersReducedMotion, svg } from "../../ui/widgets/dom.ts";
import { type Drag, interactive } from "../../ui/widgets/pointer.ts";
import { closeView, toWorld } from "../level/framing.ts";
import { eased, PULL_ROOM, type Views, viewsOf } from "./camera.ts";
import { createBackdrop, dotsPath, handNode, puffsBetween, tweened } from "./effects.ts";
import type { Match } from "./match.ts";

/** The minimum length of a full pull, however small the level is shown. */
const SHORTEST_PULL_PX = 56;
/** A weaker pull puts the bird back. */
const LEAST_POWER = 0.15;
/** The dots show the start of the flight, and leave the rest to the player. */
const GUIDE_SECONDS = 1.1;
/** How long the camera stays on the pigs when a level opens. */
const OPENING_SECONDS = 0.9;

/** The game in motion. Drag anywhere to draw the sling, and press in flight for the bird's ability. */
export function arenaView(match: Store<Match | undefined>, onChange: () => void, signal: AbortSignal): HTMLElement {
  const [scene, closeUp] = [new SceneView(), new SceneView()];
  const figuresOf = createLevelFigures();
  const backdrop = createBackdrop();
  const [guide, trail, hand] = [svg("path", { class: "guide" }), svg("path", { class: "trail" }), handNode()];
  scene.picture.prepend(backdrop.element, trail);
  scene.overlay.append(guide, hand);
  const frame = interactive(scene.picture, "Slingshot", { press });
  // An upright screen shows the whole level small, so a close-up of the pigs goes in the sky.
  const inset = div("inset", closeUp.picture);
  const element = div("cover", frame, inset);

  let views: Views;
  let camera: Box;
  let opening = 0;
  let pull: Position | undefined;
  let request: number | undefined;

  function draw(current: Match): void {
    const { before, after, share, game, script } = current;
    const figures = figuresOf({ ...after, pull });
    scene.show(before === after ? figures : tweened(figuresOf(before), figures, share));
    scene.frame(camera);
    backdrop.follow(camera);
    trail.setAttribute("d", dotsPath(current.trail));
    const isAiming = game.phase === "ready" && !script;
    hand.classList.toggle("shown", isAiming && game.shots.length === 0 && !pull);
    inset.classList.toggle("shown", isAiming && opening <= 0);
    if (isAiming) closeUp.show(figures);
    onChange();
  }

  function viewFor({ game, after }: Match): Box {
    if (prefersReducedMotion()) return views.whole;
    if (game.phase === "ready") return opening > 0 ? views.target : views.whole;
    return game.phase === "playing" && after.flying.length > 0 ? views.following(after.flying[0]) : views.target;
  }

  function animate(current: Match, last = performance.now()): void {
    request ??= requestAnimationFrame(() => {
      const now = performance.now();
      const seconds = (now - last) / 1000;
      opening -= seconds;
      current.advance(seconds, () => {
        if (!prefersReducedMotion()) scene.overlay.append(...puffsBetween(current.before, current.after));
      });
      const wanted = viewFor(current);
      camera = eased(camera, wanted, seconds);
      draw(current);
      request = undefined;
      if (current.isMoving || camera !== wanted || opening > 0) animate(current, now);
    });
  }

  function stop(): void {
    if (request !== undefined) cancelAnimationFrame(request);
    request = undefined;
  }

  /** A point's position in fractions of the screen's width, so that a drag is unaffected when the camera moves. */
  function onScreen(point: Point): Position {
    const { x, y } = toWorld(point);
    return { x: (x - camera.left) / widthOf(camera), y: (y - camera.bottom) / widthOf(camera) };
  }

  function press(point: Point): Drag | undefined {
    const current = match.get();
    if (!current || current.script) return undefined;
    opening = 0;
    current.game.tap();
    if (current.game.phase !== "ready") return undefined;
    const start = onScreen(point);
    const fullPull = Math.max(PULL_ROOM / widthOf(views.whole), SHORTEST_PULL_PX / frame.clientWidth);
    let shot: Shot | undefined;
    const aim = (next: Shot | undefined): void => {
      shot = next;
      pull = shot && pullOf(shot);
      guide.setAttribute("d", shot ? dotsPath(flightPath(current.after.slingshot, shot, GUIDE_SECONDS)) : "");
      if (match.get() === current) draw(current);
    };
    return {
      move(to) {
        const { x, y } = onScreen(to);
        aim(shotOf({ x: (start.x - x) / fullPull, y: (start.y - y) / fullPull }));
      },
      end() {
        if (shot && match.get() === current) {
          current.game.shoot(shot);
          animate(current);
        }
        aim(undefined);
      },
      cancel: () => aim(undefined),
    };
  }

  /** Recomputes the views for the screen's current shape, and restarts the animation. */
  function refit(): void {
    const current = match.get();
    stop();
    element.hidden = !current;
    if (!current) return;
    const { level } = current.game.simulation;
    views = viewsOf(level, element.clientWidth / element.clientHeight || 1);
    camera = viewFor(current);
    closeUp.frame(closeView(level));
    hand.setAttribute("transform", placeSvg(pouchOf(level.slingshot)));
    draw(current);
    animate(current);
  }

  match.watch((current, before) => {
    const isRestart = current?.game.simulation.level === before?.game.simulation.level;
    opening = isRestart || prefersReducedMotion() ? 0 : OPENING_SECONDS;
    refit();
  });
  const resizing = new ResizeObserver(refit);
  resizing.observe(element);
  signal.addEventListener("abort", () => {
    stop();
    resizing.disconnect();
  });
  return element;
}

/** Converts a pull vector, whose length is 1 at full power, to a shot. */
function shotOf({ x, y }: Position): Shot | undefined {
  const power = round(Math.min(1, Math.hypot(x, y)), 2);
  return power < LEAST_POWER ? undefined : { angle: round(degreesOf(Math.atan2(y, x)), 2), power };
}

function pullOf({ angle, power }: Shot): Position {
  const [cos, sin] = cosSin(angle);
  return { x: -power * cos, y: -power * sin };
}
