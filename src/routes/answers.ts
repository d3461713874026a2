import { type Runner, runOne } from "../core/base/task.ts";
import type { BuildResult } from "../core/model/structure.ts";
import type { Renderable, Rendering } from "../core/render/index.ts";
import { renderTask } from "./tasks.ts";

type Answer<Call, Content> = (call: Call) => Promise<Content>;

/** The answer in a format: what a route has made, drawn or written out in a task of its own. */
export const rendered =
  <Call extends { run: Runner }>(format: Rendering, make: (call: Call) => Renderable | Promise<Renderable>) =>
  async (call: Call): Promise<string | Uint8Array> =>
    runOne(call.run, renderTask, { format, subject: await make(call) });

/** Every format of a result that comes with a picture of its structure or level. */
export function answersOf<Call extends { run: Runner }, Result extends { svg: string }>(
  make: Answer<Call, Result>,
  subjectOf: (result: Result) => Renderable,
) {
  const subject = async (call: Call): Promise<Renderable> => subjectOf(await make(call));
  return {
    json: make,
    svg: async (call: Call) => (await make(call)).svg,
    png: rendered("png", subject),
    xml: rendered("xml", subject),
  };
}

/** A structure also has a building booklet and, if it is studded, a model file and parts lists. */
export function structureAnswers<Call extends { run: Runner }, Result extends BuildResult>(
  build: Answer<Call, Result>,
) {
  const structure = async (call: Call): Promise<Renderable> => (await build(call)).structure;
  return {
    ...answersOf(build, ({ structure }) => structure),
    steps: rendered("steps", structure),
    ldr: rendered("ldr", structure),
    rebrickable: rendered("rebrickable", structure),
    bricklink: rendered("bricklink", structure),
  };
}
