// One command's JSON can be piped into the next. These pick out of an earlier answer the part that is wanted.

import type { EvolutionResult, LevelResult, PlaytestResult } from "../core/model/level/results.ts";
import type { Line, Rectangle } from "../core/model/sketch.ts";
import type { BuildResult } from "../core/model/structure.ts";

type Answer = Partial<BuildResult & LevelResult & PlaytestResult & EvolutionResult>;

export const sketchIn = <Input>(input: Input): Input => {
  const { sketch } = input as Answer;
  if (!sketch) return input;
  const { grid, rectangles, regions, width, height } = sketch;
  if (grid) return { lines: rectangles.map(lineOf) } as Input;
  // Rectangles hold all of a drawing of blocks, but not the roofs, doors and colours of any other.
  const isFreehand = regions?.some(({ role }) => role !== "block" && role !== "scenery");
  return (isFreehand ? { regions, width, height } : { rectangles }) as Input;
};

const lineOf = ({ x, y, width, height, material }: Rectangle): Line => ({
  from: [x, y],
  to: [x + width - 1, y + height - 1],
  material,
});

export const structureIn = <Input>(input: Input): Input => {
  const { structure } = input as Answer;
  return structure ? ({ blocks: structure.blocks } as Input) : input;
};

export const levelIn = <Input>(input: Input): Input => {
  const { best } = input as Answer;
  return best ? ({ level: best.level } as Input) : input;
};

export const shotsIn = (value: unknown): unknown => {
  const answer = (value ?? {}) as Answer;
  return (answer.best?.playtest ?? answer.playtest ?? answer).shots ?? value;
};
