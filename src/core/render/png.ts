import { malformed } from "../errors.ts";
import type { Block } from "../structure.ts";
import { encodePng } from "./raster/encode.ts";
import { paint } from "./raster/paint.ts";
import type { RenderOptions, Scene } from "./scene.ts";
import { structureScene } from "./svg.ts";

// We paint scenes ourselves: resvg, the library for the job, is 0.95 MB gzipped, a third of the Free plan's bundle.

const DEFAULT_SIZE = 1024;
const LARGEST_SIZE = 4096;

export const renderPng = (blocks: readonly Block[], { size }: RenderOptions = {}): Uint8Array<ArrayBuffer> =>
  scenePng(structureScene(blocks), size);

export function scenePng(scene: Scene, size = DEFAULT_SIZE): Uint8Array<ArrayBuffer> {
  if (!Number.isInteger(size) || size < 1 || size > LARGEST_SIZE) {
    throw malformed("invalid_option", `size: give a whole number of pixels from 1 to ${LARGEST_SIZE}.`);
  }
  return encodePng(paint(scene, size));
}
