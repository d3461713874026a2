// Renders the picture that is shared and saved: a drawing beside its building.

import type { Rectangle } from "../core/model/sketch.ts";
import { type PadDrawing, SHEET_BOX } from "../ui/drawing/drawing.ts";
import { paddedRectangle, pointsOf, rectangleAround } from "../ui/drawing/geometry.ts";
import type { Build } from "../ui/studio.ts";
import { inkPath, ringPath } from "../ui/views/marks.ts";
import { html } from "../ui/widgets/dom.ts";

/** In pixels: the size that chat apps show uncropped, the gap around the two cards, and the caption's height. */
const PICTURE = { width: 1200, height: 630, gap: 24, caption: 48 };
/** The picture is viewed outside the page, so it always uses the light theme's colours. */
const BACKGROUNDS = { desk: "#f2ebdc", paper: "#fffefa", sky: "#dff0f8" };
const INKS = { pencil: "#3b342c", wood: "#7c4518", stone: "#434b57", ice: "#1c76b3" };

export const svgUrl = (text: string): string => `data:image/svg+xml,${encodeURIComponent(text)}`;

/** Returns a PNG. */
export async function sideBySide({ drawing, result }: Build): Promise<Blob> {
  const building = await imageAt(svgUrl(result.svg));
  const backdrop = drawing.backdrop && (await imageAt(drawing.backdrop));
  const { width, height, gap, caption } = PICTURE;
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  const size = { width: (width - 3 * gap) / 2, height: height - gap - caption };

  /** Paints in the units of `view`, which is fitted to a card. */
  function card(x: number, colour: string, view: Rectangle, paint: () => void): void {
    const frame = new Path2D();
    frame.roundRect(x, gap, size.width, size.height, gap);
    const zoom = Math.min(size.width / view.width, size.height / view.height);
    context.save();
    context.fillStyle = colour;
    context.fill(frame);
    context.clip(frame);
    context.translate(x + (size.width - view.width * zoom) / 2, gap + (size.height - view.height * zoom) / 2);
    context.scale(zoom, zoom);
    context.translate(-view.x, -view.y);
    paint();
    context.restore();
  }

  context.fillStyle = BACKGROUNDS.desk;
  context.fillRect(0, 0, width, height);
  const inked = rectangleAround(drawing.marks.flatMap(pointsOf));
  card(gap, backdrop ? "white" : BACKGROUNDS.paper, withMargin(inked, 0.1), () => {
    if (backdrop) context.drawImage(backdrop, 0, 0, SHEET_BOX.width, SHEET_BOX.height);
    paintInk(context, drawing);
  });
  const whole = { x: 0, y: 0, width: building.width, height: building.height };
  card(size.width + 2 * gap, BACKGROUNDS.sky, withMargin(whole, 0.02), () => context.drawImage(building, 0, 0));
  context.fillStyle = INKS.pencil;
  Object.assign(context, { font: "italic 24px Georgia, serif", textAlign: "center", textBaseline: "middle" });
  context.fillText("Drawn by me, built by Sketchstack", width / 2, height - caption / 2);
  return canvas.convertToBlob();
}

async function imageAt(src: string): Promise<HTMLImageElement> {
  const image = html("img", { src });
  await image.decode();
  return image;
}

const withMargin = (box: Rectangle, share: number): Rectangle =>
  paddedRectangle(box, share * Math.max(box.width, box.height));

function paintInk(context: OffscreenCanvasRenderingContext2D, { marks, backdrop }: PadDrawing): void {
  Object.assign(context, { lineWidth: 6, lineJoin: "round" });
  for (const mark of marks) {
    context.fillStyle = mark.colour ?? INKS[mark.material ?? "pencil"];
    context.strokeStyle = context.fillStyle;
    const isUnseen = mark.kind === "tap" || mark.kind === "room" || (mark.kind === "region" && backdrop);
    if (mark.kind === "stroke") context.fill(new Path2D(inkPath(mark.points)));
    else if (!isUnseen) context.stroke(new Path2D(ringPath(pointsOf(mark))));
  }
}
