import type { Client } from "../../client/index.ts";
import type { Matrix } from "../../core/model/sketch.ts";
import { type PadDrawing, SHEET_BOX } from "./drawing.ts";
import { fitSketch, marksOfSketch, placeWarnings, type SheetFit } from "./sheet.ts";

/** In pixels. The service reads a larger picture no better, and a phone's photo uploads much faster at this size. */
const LONGEST_SIDE = 1600;
const UPLOAD_QUALITY = 0.9;
/** The backdrop is shown faintly, and has to fit in local storage. */
const BACKDROP_QUALITY = 0.6;

/** Has the service read a file, and lays what it found on the sheet, over the picture if it is one. */
export async function tracePicture(file: Blob, client: Client, signal: AbortSignal): Promise<PadDrawing> {
  const picture = await shrink(file);
  // The service uses transparency to tell ink from paper, so use JPEG only for camera formats, which have none.
  const type = /jpeg|hei[cf]/.test(file.type) ? "image/jpeg" : "image/png";
  const upload = (await picture?.canvas.convertToBlob({ type, quality: UPLOAD_QUALITY })) ?? file;
  const { sketch, warnings } = await client.readSketch(upload, { signal });
  const fit = fitSketch(sketch);
  return {
    marks: marksOfSketch(sketch, fit),
    backdrop: picture && straighten(picture, sketch.transform, fit),
    warnings: placeWarnings(warnings, fit),
  };
}

/** Decodes a picture, upright and within `LONGEST_SIDE`. A file that the browser cannot decode is left to the service. */
async function shrink(file: Blob): Promise<OffscreenCanvasRenderingContext2D | undefined> {
  const bitmap = file.type === "image/svg+xml" ? undefined : await createImageBitmap(file).catch(() => undefined);
  if (!bitmap) return undefined;
  const zoom = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [Math.ceil(bitmap.width * zoom), Math.ceil(bitmap.height * zoom)];
  const context = new OffscreenCanvas(width, height).getContext("2d") ?? undefined;
  if (context) {
    context.imageSmoothingQuality = "high";
    context.drawImage(bitmap, 0, 0, width, height);
  }
  bitmap.close();
  return context;
}

/** Warps the picture as the service did. Canvas and SVG have no perspective transform, so this goes pixel by pixel. */
function straighten(picture: OffscreenCanvasRenderingContext2D, transform: Matrix, { zoom, shift }: SheetFit): string {
  const { width, height } = picture.canvas;
  picture.globalCompositeOperation = "destination-over";
  picture.fillStyle = "white";
  picture.fillRect(0, 0, width, height);
  const source = new Uint32Array(picture.getImageData(0, 0, width, height).data.buffer);
  const sheet = new ImageData(SHEET_BOX.width, SHEET_BOX.height);
  const target = new Uint32Array(sheet.data.buffer).fill(0xffffffff);
  const [[a, b, c], [d, e, f], [g, h, i]] = transform;
  for (let index = 0; index < target.length; index++) {
    const x = ((index % SHEET_BOX.width) - shift[0]) / zoom;
    const y = (Math.floor(index / SHEET_BOX.width) - shift[1]) / zoom;
    const depth = g * x + h * y + i;
    const column = Math.floor((a * x + b * y + c) / depth);
    const row = Math.floor((d * x + e * y + f) / depth);
    if (column >= 0 && column < width && row >= 0 && row < height) target[index] = source[row * width + column];
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: SHEET_BOX.width, height: SHEET_BOX.height });
  canvas.getContext("2d")?.putImageData(sheet, 0, 0);
  return canvas.toDataURL("image/jpeg", BACKDROP_QUALITY);
}
