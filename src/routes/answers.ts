import { renderPng, renderXml } from "../core/render/index.ts";
import type { BuildResult } from "../core/structure.ts";

interface StructureAnswers<Call, Result> {
  json(call: Call): Promise<Result>;
  svg(call: Call): Promise<string>;
  png(call: Call): Promise<Uint8Array>;
  xml(call: Call): Promise<string>;
}

/** Every format that a built structure can be given in. */
export const structureAnswers = <Call, Result extends BuildResult>(
  build: (call: Call) => Promise<Result>,
): StructureAnswers<Call, Result> => ({
  json: build,
  svg: async (call) => (await build(call)).svg,
  png: async (call) => renderPng((await build(call)).structure),
  xml: async (call) => renderXml((await build(call)).structure),
});
