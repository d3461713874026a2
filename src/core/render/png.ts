import type { Block } from "../structure.ts";
import { encodePng } from "./raster/encode.ts";
import { paint } from "./raster/paint.ts";
import type { RenderOptions, Scene } from "./scene.ts";
import { structureScene } from "./structure.ts";

// We paint scenes ourselves: resvg, the library for the job, is 0.95 MB gzipped, a third of the Free plan's bundle.

const DEFAULT_SIZE = 1024;

export const renderPng = (blocks: readonly Block[], { size }: RenderOptions = {}): Uint8Array<ArrayBuffer> =>
  scenePng(structureScene(blocks), size);

export const scenePng = (scene: Scene, size = DEFAULT_SIZE): Uint8Array<ArrayBuffer> => encodePng(paint(scene, size));
