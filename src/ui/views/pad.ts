import { boxAround, type Point, rectangleRing, ringOf } from "../../core/geometry/polygon.ts";
import type { Rectangle } from "../../core/model/sketch.ts";
import { type Areas, correctedAreas, NOTHING_READ } from "../drawing/areas.ts";
import { areSame, cleared, GRID_STEP, isTraced, SHEET_BOX, shareMarks, withMarks } from "../drawing/drawing.ts";
import { paddedRectangle, pointsOf, rectangleAround } from "../drawing/geometry.ts";
import { sheetView } from "../drawing/sheet.ts";
import { type PadDraft, TOOLS, type ToolName } from "../drawing/tools.ts";
import type { Studio } from "../studio.ts";
import { html, setAttributes, svg } from "../widgets/dom.ts";
import { type Drag, interactive } from "../widgets/pointer.ts";
import { panAndZoom, refitted, zoomedOut } from "../widgets/viewport.ts";
import { createInk, regionNode, ringNode, toViewBox } from "./marks.ts";
import { noteOf } from "./words.ts";

/** These tools replace the demo with a new drawing. The others edit the demo. */
const ADDING: readonly ToolName[] = ["pen", "rectangle", "line"];
/** In sheet units: the padding between a highlight ring and the place that it marks. */
const RING_GAP = GRID_STEP;

/** The sheet of paper: shows the drawing and what was read in it, and applies the tool. */
export function padView({ drawing, build, tool, paint, selected, ghosts, view, viewport }: Studio): HTMLElement {
  const backdrop = svg("image", { class: "backdrop", ...SHEET_BOX });
  const ink = createInk();
  const [reading, rings, offer, selection] = [svg("g"), svg("g"), svg("g"), svg("g")];
  const layers = [backdrop, ...gridNodes(), reading, ink.element, rings, offer, selection];
  const picture = svg("svg", { class: "cover", "aria-hidden": "true" }, ...layers);
  let isPressed = false;
  const isAdding = (): boolean => ADDING.includes(tool.get());

  /** The last reading stays on show until the next arrives, unless it belongs to another drawing. */
  function lastRead(): Areas {
    const { value, problem } = build.get();
    const isCurrent = value && shareMarks(value.drawing, drawing.get()) && problem?.code !== "nothing_drawn";
    return isCurrent ? value.read : NOTHING_READ;
  }

  function show({ marks, selected = [], marquee }: PadDraft): void {
    ink.show(marks);
    const rings = selected.map((mark) => rectangleRing(rectangleAround(pointsOf(mark))));
    if (marquee) rings.push(marquee);
    selection.replaceChildren(...rings.map((ring) => ringNode(ring, "selection")));
  }

  function showReading(marks = drawing.get().marks): void {
    const { regions, rooms } = drawing.get().isDemo ? NOTHING_READ : correctedAreas(marks, lastRead());
    const roomNodes = rooms.map((room) => rectangleNode(room, "read room", 2));
    reading.replaceChildren(...regions.map(regionNode), ...roomNodes);
    const built = build.valid();
    const places = (built && noteOf(built)?.places) ?? [];
    rings.replaceChildren(...places.map((at) => rectangleNode(paddedRectangle(at, RING_GAP), "ring", 2 * RING_GAP)));
  }

  function settle(): void {
    isPressed = false;
    const { marks, isDemo, backdrop: href } = drawing.get();
    show({ marks, selected: selected.get() });
    setAttributes(backdrop, { href });
    offer.replaceChildren(...ghosts.get().map((ghost) => ringNode(pointsOf(ghost), "ghost")));
    frame.dataset.tool = tool.get();
    setAttributes(frame, { "data-blank": marks.length === 0, "data-demo": isDemo && isAdding() });
    reframe();
  }

  function reframe(): void {
    if (isPressed) return;
    const points = [...drawing.get().marks, ...ghosts.get()].flatMap(pointsOf);
    const next = sheetView(points, frame.clientWidth / frame.clientHeight || undefined);
    if (toViewBox(next) !== toViewBox(view.get())) view.set(next);
  }

  function press(start: Point, reach: number): Drag {
    const before = drawing.get();
    const paper = before.isDemo && isAdding() ? cleared(before) : before;
    let draft: PadDraft = { marks: paper.marks, selected: selected.get() };
    const read = paper === before ? lastRead() : NOTHING_READ;
    const follow = TOOLS[tool.get()]({ ...draft, start, reach, read, paint: paint.get() });
    isPressed = true;
    setAttributes(frame, { "data-blank": false, "data-demo": false });
    return {
      move(point) {
        draft = follow(point);
        show(draft);
        // A traced picture's regions have no ink, so redraw the reading to show what is being erased.
        if (tool.get() === "eraser" && isTraced(before)) showReading(draft.marks);
      },
      end() {
        const marks = draft.onRelease?.() ?? draft.marks;
        // If the drawing was undone or replaced during the drag, discard the draft.
        if (drawing.get() === before) {
          if (!areSame(marks, paper.marks)) drawing.set(withMarks(paper, marks));
          selected.set(draft.selected ?? []);
        }
        settle();
      },
      cancel() {
        settle();
        showReading();
      },
    };
  }

  const frame = interactive(picture, "Drawing sheet", {
    press,
    pinch: ([x, y], to, factor) => viewport.set(panAndZoom(viewport.get(), { x, y }, { x: to[0], y: to[1] }, factor)),
    isZoomed: () => viewport.get().zoom > 1,
  });
  frame.classList.add("pad");
  frame.append(html("p", { class: "keys small" }, "Arrow keys move. Enter puts the pen down, and lifts it."));
  // Zoom out when the drawing is replaced by another.
  drawing.watch((next, before = next) => {
    if (!isPressed && !shareMarks(before, next)) viewport.set(zoomedOut(viewport.get().whole));
  });
  for (const store of [drawing, tool]) store.watch(() => selected.set([]));
  for (const store of [selected, ghosts]) store.watch(settle);
  for (const store of [drawing, build]) store.watch(() => showReading());
  view.watch((box) => viewport.set(refitted(viewport.get(), boxAround(rectangleRing(box)))));
  viewport.watch(({ shown }) => picture.setAttribute("viewBox", toViewBox(rectangleAround(ringOf(shown)))));
  new ResizeObserver(reframe).observe(frame);
  return frame;
}

const rectangleNode = ({ x, y, width, height }: Rectangle, className: string, rx: number): SVGElement =>
  svg("rect", { class: className, x, y, width, height, rx });

/** Graph paper, with every fifth line heavier. */
const gridNodes = (): SVGElement[] =>
  [GRID_STEP, 5 * GRID_STEP].flatMap((side) => {
    const size = { width: side, height: side };
    const square = svg("rect", { class: "grid", ...size });
    const pattern = svg("pattern", { id: `grid-${side}`, ...size, patternUnits: "userSpaceOnUse" }, square);
    return [pattern, svg("rect", { x: -1e4, y: -1e4, width: 2e4, height: 2e4, fill: `url(#grid-${side})` })];
  });
