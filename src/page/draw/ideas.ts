import type { PadDrawing } from "../../ui/drawing/drawing.ts";
import { pointsOf, rectangleAround } from "../../ui/drawing/geometry.ts";
import { fitSketch } from "../../ui/drawing/picture.ts";
import { blockMarks } from "../../ui/drawing/sheet.ts";
import { painted, toViewBox } from "../../ui/views/marks.ts";
import { button } from "../../ui/widgets/controls.ts";
import { html, svg } from "../../ui/widgets/dom.ts";
import { type App, freshSeed } from "../app.ts";
import { showDialog } from "../dialog.ts";
import { EXAMPLES } from "./examples.ts";

/** Drawings to start from: the examples, and a fresh design from the service. */
export function showIdeas({ client, studio }: App): void {
  async function design(signal: AbortSignal): Promise<PadDrawing> {
    const { sketch } = await client.designStructure({ seed: freshSeed(), signal });
    return { marks: blockMarks(sketch.rectangles, fitSketch(sketch)) };
  }
  const start = (fetchDrawing: typeof design) => (): void => {
    dialog.close();
    studio.load(fetchDrawing);
  };
  const examples = EXAMPLES.map(({ name, drawing }) => {
    const card = button(
      { label: name },
      start(async () => drawing),
    );
    card.prepend(thumbnail(drawing));
    return card;
  });
  const surprise = button({ label: "Surprise me", icon: "dice", class: "outlined" }, start(design));
  const dialog = showDialog("Start from an idea", html("div", { class: "cards" }, ...examples), surprise);
}

function thumbnail({ marks }: PadDrawing): SVGElement {
  const lines = marks.map((mark) => painted(svg("path", { d: `M${pointsOf(mark).join(" ")}` }), mark));
  const viewBox = toViewBox(rectangleAround(marks.flatMap(pointsOf)));
  return svg("svg", { class: "thumbnail", viewBox, "aria-hidden": "true" }, ...lines);
}
