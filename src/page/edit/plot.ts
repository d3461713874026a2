import { type Box, boundsOf, heightOf, widthOf } from "../../core/geometry/box.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import { FILE_GROUND } from "../../core/model/level/file-format.ts";
import type { Level, UnknownElement } from "../../core/model/level/level.ts";
import { createLevelFigures } from "../../core/render/level.ts";
import { ART_SCALE } from "../../core/render/scene.ts";
import { placeSvg } from "../../core/render/svg.ts";
import type { AsyncJob } from "../../ui/state/job.ts";
import type { Store } from "../../ui/state/store.ts";
import { pinched, refitted, type Viewport } from "../../ui/views/lens.ts";
import { createSceneView } from "../../ui/views/scene.ts";
import { svg } from "../../ui/widgets/dom.ts";
import { type Drag, interactive } from "../../ui/widgets/pointer.ts";
import { closeView, toArt, toWorld } from "../level/framing.ts";
import { type Editor, type LevelDraft, press } from "./editor.ts";
import { boxOfItem, type Item, itemsOf, ringOfItem, unknownObjectsIn, withItems } from "./items.ts";
import type { LevelVerdict } from "./verdict.ts";

/** The view is let be until it is this many times larger than it need be. */
const LOOSEST_VIEW = 1.6;

/** The level under the hand: shows the items and the verdict, and applies the tool. */
export function plotView(editor: Editor, verdict: AsyncJob<LevelVerdict>, lens: Store<Viewport>): HTMLElement {
  const scene = createSceneView();
  const figuresOf = createLevelFigures();
  const [strangers, faults, hand] = [svg("g"), svg("g"), svg("g")];
  scene.overlay.append(strangers, faults, hand);
  scene.picture.setAttribute("aria-hidden", "true");
  let isFramed = false;
  let hovered: Point | undefined;

  function show({ items, held }: LevelDraft): void {
    const level = editor.level.get().value;
    if (level) scene.show(figuresOf(withItems(level, items)));
    hand.replaceChildren(...(held ? [outlineNode(held, "selection")] : []));
  }

  /** With an item to place, shows where it would go. */
  function rest(): void {
    if (editor.level.get().busy) return;
    const isPlacing = hovered && typeof editor.tool.get() === "object" && editor.selected.get() === undefined;
    show(hovered && isPlacing ? press(editor, toWorld(hovered), 0)(toWorld(hovered)) : editor.draft());
  }

  function hover(point: Point | undefined): void {
    hovered = point;
    if (typeof editor.tool.get() !== "object") return;
    // The keys now act on the next item. A finger does not hover, so for it they act on the last one.
    if (point) editor.selected.set(undefined);
    rest();
  }

  const pinch = (from: Point, to: Point, factor: number): void =>
    lens.set(pinched(lens.get(), toWorld(from), toWorld(to), factor));

  function drag(start: Point, reach: number): Drag {
    const before = editor.level.get();
    const follow = press(editor, toWorld(start), reach / ART_SCALE);
    let draft = editor.draft();
    return {
      move(point) {
        draft = follow(toWorld(point));
        show(draft);
        // With nothing to move, the view is moved.
        if (editor.tool.get() === "select" && !draft.held) pinch(start, point, 1);
      },
      end() {
        hovered = undefined;
        if (editor.level.get() === before) editor.commit(draft);
        rest();
      },
      cancel: rest,
    };
  }

  editor.level.watch(({ value }) => {
    if (value && !(isFramed && suits(lens.get().whole, value))) lens.set(refitted(lens.get(), closeView(value)));
    strangers.replaceChildren(...(value ? unknownObjectsIn(value).flatMap(strangerNode) : []));
    isFramed ||= value !== undefined;
    rest();
  });
  lens.watch(({ shown }) => scene.frame(shown));
  for (const store of [editor.selected, editor.tool, editor.finish, editor.rotation]) store.watch(rest);
  verdict.watch(({ value }) => faults.replaceChildren(...(value ? faultNodes(value) : [])));
  return interactive(scene.picture, "Level", { press: drag, hover, pinch });
}

/** A view that jumped at each edit would be hard to aim in. */
function suits(view: Box, level: Level): boolean {
  const [wanted, held] = [
    closeView(level),
    boundsOf([view, ...itemsOf(level).map((item) => withHeadroom(boxOfItem(item)))]),
  ];
  const isRoomy = widthOf(held) === widthOf(view) && held.top === view.top;
  return isRoomy && widthOf(view) < LOOSEST_VIEW * widthOf(wanted) && heightOf(view) < LOOSEST_VIEW * heightOf(wanted);
}

/** Room for one more plank. */
const withHeadroom = (box: Box): Box => ({ ...box, top: box.top + 0.3 });

const outlineNode = (item: Item, className: string): SVGElement =>
  svg("polygon", {
    class: className,
    points: ringOfItem(item)
      .map(([x, y]) => toArt({ x, y }))
      .join(" "),
  });

/** A ring, where it says that it is. Nothing is known of its shape. */
function strangerNode({ attributes: { x, y } }: UnknownElement): SVGElement | [] {
  const [cx, cy] = toArt({ x: Number(x), y: Number(y) - FILE_GROUND });
  return Number.isFinite(cx + cy) ? svg("circle", { class: "culprit", cx, cy, r: 0.3 * ART_SCALE }) : [];
}

/** The culprits and, at the corner that one goes over, an arrow that shows which way. */
function faultNodes({ culprits, tipping }: LevelVerdict): SVGElement[] {
  const outlines = culprits.map((block) => outlineNode(block, "culprit"));
  if (!tipping) return outlines;
  const d = tipping.floating ? "M0 12V58M-12 44L0 58L12 44" : "M0 -62A62 62 0 0 1 60 -16M44 -26L60 -16L68 -33";
  const transform = `${placeSvg(tipping.point)} scale(${tipping.side === "left" ? -1 : 1} 1)`;
  const arrow = [svg("path", { class: "halo", d }), svg("path", { d }), svg("circle", { r: 6 })];
  return [...outlines, svg("g", { class: "tipping", transform }, ...arrow)];
}
