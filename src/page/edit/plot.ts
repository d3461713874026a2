import { type Box, boundsOf, heightOf, widthOf } from "../../core/geometry/box.ts";
import type { Point } from "../../core/geometry/polygon.ts";
import { FILE_GROUND } from "../../core/model/level/file-format.ts";
import type { Level, UnknownElement } from "../../core/model/level/level.ts";
import { createLevelFigures } from "../../core/render/level.ts";
import { ART_SCALE } from "../../core/render/scene.ts";
import { placeSvg } from "../../core/render/svg.ts";
import type { AsyncJob, Store } from "../../ui/state.ts";
import { ringNode } from "../../ui/views/marks.ts";
import { SceneView } from "../../ui/views/scene.ts";
import { svg } from "../../ui/widgets/dom.ts";
import { type Drag, interactive } from "../../ui/widgets/pointer.ts";
import { type PanZoom, panAndZoom, refitted } from "../../ui/widgets/viewport.ts";
import { closeView, toArt, toWorld } from "../level/framing.ts";
import type { Editor, LevelDraft } from "./editor.ts";
import { boxOfItem, type Item, itemsOf, ringOfItem, unknownObjectsIn, withItems } from "./items.ts";
import type { EditorVerdict } from "./verdict.ts";

/** The view shrinks only when it is larger than needed by this factor. */
const LOOSEST_VIEW = 1.6;
/** Room for one more plank, in world units. */
const HEADROOM = 0.3;

/** The level being edited: shows the items and the verdict, and applies the tool. */
export function plotView(editor: Editor, verdict: AsyncJob<EditorVerdict>, viewport: Store<PanZoom>): HTMLElement {
  const scene = new SceneView();
  const figuresOf = createLevelFigures();
  const [unknown, faults, selection] = [svg("g"), svg("g"), svg("g")];
  scene.overlay.append(unknown, faults, selection);
  let isFramed = false;
  let hovered: Point | undefined;

  function show({ items, held }: LevelDraft): void {
    const level = editor.level.get().value;
    if (level) scene.show(figuresOf(withItems(level, items)));
    selection.replaceChildren(...(held ? [outlineNode(held, "selection")] : []));
  }

  /** With an item to place, shows where it would go. */
  function showIdle(): void {
    if (editor.level.get().busy) return;
    const at = editor.isPlacing && editor.selected.get() === undefined && hovered && toWorld(hovered);
    show(at ? editor.press(at, 0)(at) : editor.draft());
  }

  function hover(point: Point | undefined): void {
    hovered = point;
    if (!editor.isPlacing) return;
    // Hovering deselects, so that hotkeys act on the next item. On a touch screen they still act on the last one placed.
    if (point) editor.selected.set(undefined);
    showIdle();
  }

  const pinch = (from: Point, to: Point, factor: number): void =>
    viewport.set(panAndZoom(viewport.get(), toWorld(from), toWorld(to), factor));

  function drag(start: Point, reach: number): Drag {
    const before = editor.level.get();
    const follow = editor.press(toWorld(start), reach / ART_SCALE);
    let draft = editor.draft();
    return {
      move(point) {
        draft = follow(toWorld(point));
        show(draft);
        // A drag on empty space pans the view.
        if (editor.tool.get() === "select" && !draft.held) pinch(start, point, 1);
      },
      end() {
        hovered = undefined;
        if (editor.level.get() === before) editor.commit(draft);
        showIdle();
      },
      cancel: showIdle,
    };
  }

  editor.level.watch(({ value }) => {
    if (value && !(isFramed && stillFits(viewport.get().whole, value)))
      viewport.set(refitted(viewport.get(), closeView(value)));
    unknown.replaceChildren(...(value ? unknownObjectsIn(value).flatMap(unknownNode) : []));
    isFramed ||= value !== undefined;
    showIdle();
  });
  viewport.watch(({ shown }) => scene.frame(shown));
  for (const store of [editor.selected, editor.tool, editor.finish, editor.rotation]) store.watch(showIdle);
  verdict.watch(({ value }) => faults.replaceChildren(...(value ? faultNodes(value) : [])));
  return interactive(scene.picture, "Level", { press: drag, hover, pinch });
}

/** Whether the current view still fits the level. A view that jumped at each edit would be hard to aim in. */
function stillFits(view: Box, level: Level): boolean {
  const wanted = closeView(level);
  const boxes = itemsOf(level).map(boxOfItem);
  const held = boundsOf([view, ...boxes.map((box) => ({ ...box, top: box.top + HEADROOM }))]);
  const isRoomy = widthOf(held) === widthOf(view) && held.top === view.top;
  return isRoomy && widthOf(view) < LOOSEST_VIEW * widthOf(wanted) && heightOf(view) < LOOSEST_VIEW * heightOf(wanted);
}

function outlineNode(item: Item, className: string): SVGElement {
  const ring = ringOfItem(item).map(([x, y]) => toArt({ x, y }));
  return ringNode(ring, className);
}

/** A ring at the place of an unknown object, since its shape is not known. */
function unknownNode({ attributes: { x, y } }: UnknownElement): SVGElement | [] {
  const [cx, cy] = toArt({ x: Number(x), y: Number(y) - FILE_GROUND });
  return Number.isFinite(cx + cy) ? svg("circle", { class: "culprit", cx, cy, r: 0.3 * ART_SCALE }) : [];
}

/** Outlines the culprits, and draws an arrow at the tipping point to show which way the block falls. */
function faultNodes({ culprits, tipping }: EditorVerdict): SVGElement[] {
  const outlines = culprits.map((block) => outlineNode(block, "culprit"));
  if (!tipping) return outlines;
  const d = tipping.floating ? "M0 12V58M-12 44L0 58L12 44" : "M0 -62A62 62 0 0 1 60 -16M44 -26L60 -16L68 -33";
  const transform = `${placeSvg(tipping.point)} scale(${tipping.side === "left" ? -1 : 1} 1)`;
  const arrow = [svg("path", { class: "halo", d }), svg("path", { d }), svg("circle", { r: 6 })];
  return [...outlines, svg("g", { class: "tipping", transform }, ...arrow)];
}
