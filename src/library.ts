import type { BuildOptions } from "./core/options.ts";
import * as pipeline from "./core/pipeline.ts";
import * as read from "./core/read/index.ts";
import type { SketchInput } from "./core/read/input.ts";
import type { Reading } from "./core/sketch.ts";
import type { BuildResult } from "./core/structure.ts";

export { SketchstackError } from "./core/errors.ts";
export { renderPng, renderSvg, renderXml } from "./core/render/index.ts";

/** Turns a drawing into blocks that look like it and stand. */
export const buildStructure = async (input: SketchInput | Blob, options?: BuildOptions): Promise<BuildResult> =>
  pipeline.buildStructure(await opened(input), options);

/** Finds the rectangles in a drawing, without building them. */
export const readSketch = async (input: SketchInput | Blob): Promise<Reading> => read.readSketch(await opened(input));

const opened = async <T>(input: T | Blob): Promise<T | Uint8Array> =>
  input instanceof Blob ? new Uint8Array(await input.arrayBuffer()) : input;
