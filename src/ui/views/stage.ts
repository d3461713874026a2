import type { Rectangle } from "../../core/model/sketch.ts";
import { GRID_STEP, SHEET_BOX, shareMarks } from "../drawing/drawing.ts";
import { rectangleAround, rectangleRing } from "../drawing/geometry.ts";
import { coveredBy, type Registration, register } from "../drawing/registration.ts";
import type { Build, Studio } from "../state/studio.ts";
import { html, setAttributes, svg } from "../widgets/dom.ts";
import { icon } from "../widgets/icons.ts";
import { createBlockLayer } from "./blocks.ts";
import { createInk, toViewBox } from "./marks.ts";
import type { PadState } from "./pad.ts";
import { statusView } from "./status.ts";
import { countOf, encouragement, isUnfinished, noteOf } from "./words.ts";

/** The share of a model's depth that shows above it. */
const DEPTH_SHOWN = 0.25;

/**
 * The structure on its plot, standing in the ink that it was built from. The view is of the sheet above the ground,
 * and not of the structure, so it holds still as that grows.
 */
export function stageView(studio: Studio, { view }: PadState): HTMLElement {
  const { drawing, build, rebuild } = studio;
  const [ink, blocks] = [createInk(), createBlockLayer()];
  const picture = svg(
    "svg",
    { class: "plot", role: "img", preserveAspectRatio: "xMidYMax" },
    ink.element,
    blocks.element,
  );
  const status = statusView(build, { doing: "Building", retry: rebuild, isTold: isUnfinished });
  const element = html("div", { class: "stage" }, picture, noteView(studio), status);
  let shown: Build | undefined;
  let registration: Registration | undefined;

  function frame(): void {
    const { x, y, width } = view.get();
    const ground = registration?.ground ?? SHEET_BOX.height;
    const sky = { x, width, y: Math.min(y, ground - GRID_STEP), height: 0 };
    const bounds = rectangleAround(
      [sky, registration ? withDepth(registration, shown?.result.structure.size?.depth) : sky].flatMap(rectangleRing),
    );
    picture.setAttribute("viewBox", toViewBox({ ...bounds, height: ground - bounds.y }));
  }

  build.watch(({ value, problem }) => {
    // Blocks wait for their successors, but not if those of a new drawing have failed to come.
    const next = value && !(problem && !shareMarks(value.drawing, drawing.get())) ? value : undefined;
    element.classList.toggle("stale", problem !== undefined && !isUnfinished(problem));
    // The ink of a new drawing waits too.
    if (!next || shareMarks(next.drawing, drawing.get())) ink.show(drawing.get().marks);
    const { structure } = next?.result ?? {};
    if (structure) element.classList.toggle("studded", structure.size?.depth !== undefined);
    setAttributes(picture, {
      "aria-label": structure ? `A building of ${countOf(structure.blocks)}` : "An empty plot",
    });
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

/** The room that a structure takes in the picture, where what lies behind is drawn higher and to the right. */
function withDepth(registration: Registration, depth = 0): Rectangle {
  const { x, y, width, height } = coveredBy(registration);
  const reach = DEPTH_SHOWN * depth * registration.zoom;
  return { x: x - reach / 2, y: y - reach, width: width + reach, height: height + reach };
}

/** On the ground: what to do next, or what became of the place that is ringed on the drawing. */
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

/** One line about the structure, which a screen reader announces. */
export function summaryView({ build }: Studio): HTMLElement {
  const element = html("p", { class: "summary", role: "status" });
  build.watch(({ value, busy, problem }) => {
    if (busy) return;
    if (!value || problem) return element.replaceChildren(problem ? "Not built yet" : "Your building appears here");
    const verdict = html("strong", { class: "verdict" }, icon("check"), "It stands");
    element.replaceChildren(verdict, " ", html("span", {}, countOf(value.result.structure.blocks)));
  });
  return element;
}
