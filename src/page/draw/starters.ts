import { type Drawing, marksOf } from "../../element/drawing/drawing.ts";
import { around, pointsOf } from "../../element/drawing/geometry.ts";
import { fitToSheet, placed } from "../../element/drawing/sheet.ts";
import { button } from "../../element/ui/controls.ts";
import { html, svg } from "../../element/ui/dom.ts";
import { viewBoxOf } from "../../element/views/marks.ts";
import { type App, freshSeed } from "../app.ts";
import { EXAMPLES } from "./examples.ts";

/** Drawings to start from: the examples, and a fresh design from the service. */
export function startersView({ client, project, studio }: App): HTMLElement {
  async function design(signal: AbortSignal): Promise<Drawing> {
    const { sketch } = await client.designStructure({ seed: freshSeed(), signal });
    return { marks: marksOf(placed(sketch, fitToSheet(sketch.rectangles))) };
  }
  const examples = EXAMPLES.map(({ name, drawing }) => {
    const element = button({ label: name }, () => project.set(drawing));
    element.prepend(thumbnail(drawing));
    return element;
  });
  const surprise = button({ label: "Surprise me", icon: "dice", class: "surprise" }, () => studio.load(design));
  return html("div", { class: "starters", role: "group", "aria-label": "Examples" }, ...examples, surprise);
}

function thumbnail({ marks }: Drawing): SVGElement {
  const d = marks.map((mark) => `M${pointsOf(mark).join(" ")}`).join("");
  const viewBox = viewBoxOf(around(marks.flatMap(pointsOf)));
  return svg("svg", { class: "thumbnail", viewBox, "aria-hidden": "true" }, svg("path", { d }));
}
