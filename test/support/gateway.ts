import { createPen, paint, toPng } from "./pen.ts";

/** Two posts and a lintel: a small sketch for tests that are about something else. */
export const GATEWAY = {
  rectangles: [
    { x: 40, y: 70, width: 30, height: 160 },
    { x: 200, y: 70, width: 30, height: 160 },
    { x: 30, y: 30, width: 210, height: 30 },
  ],
};

export function gatewayPng() {
  const pen = createPen({ seed: 1 });
  const strokes = GATEWAY.rectangles.map((rectangle) => pen.rectangle(rectangle));
  return toPng(paint(strokes, { width: 270, height: 260 }));
}
