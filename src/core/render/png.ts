import { encodePng } from "./raster/encode.ts";
import { paint } from "./raster/paint.ts";
import type { Scene } from "./scene.ts";

// We paint scenes ourselves: resvg, the library for the job, is 0.95 MB gzipped, a third of the Free plan's bundle.

const DEFAULT_SIZE = 1024;

export const scenePng = (scene: Scene, size = DEFAULT_SIZE): Uint8Array<ArrayBuffer> => encodePng(paint(scene, size));
