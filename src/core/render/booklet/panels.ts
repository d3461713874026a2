import { malformed } from "../../base/errors.ts";
import { cheapest } from "../../base/lists.ts";
import { least, range, round } from "../../base/numbers.ts";
import type { Size } from "../../geometry/box.ts";
import { partsOf } from "../../model/parts.ts";
import { type Block, boxOfBlock, type Part, type Structure } from "../../model/structure.ts";
import type { Figure } from "../scene.ts";
import { artZoom, createBlockFigures } from "../structure.ts";

/** A structure, or any other object with `blocks`. Without `steps`, they are placed from the ground up. */
export type Buildable = Pick<Structure, "blocks" | "steps" | "size" | "unit">;

/** One picture of the instructions: some consecutive steps, each a list of block indices. */
export type Panel = readonly (readonly number[])[];

/** A structure gets one sheet of pictures, plus one for each of these block counts that it exceeds. */
const SHEET_THRESHOLDS = [20, 72, 150];
const PANELS_PER_SHEET = 6;
/** The break between two pictures may move by this share of a picture's steps, to fall at the end of a course. */
const BREAK_SLACK = 1 / 3;

/** Shares the steps out into pictures of much the same size, which end where a course of blocks does if they can. */
export function panelsOf(structure: Buildable): Panel[] {
  const { blocks } = structure;
  const steps = checkedSteps(structure);
  const sheets = 1 + SHEET_THRESHOLDS.filter((threshold) => blocks.length > threshold).length;
  const count = Math.min(steps.length, sheets * PANELS_PER_SHEET);
  const floors = steps.map((step) => round(least(step.map((index) => boxOfBlock(blocks[index]).bottom)), 6));
  const size = steps.length / count;
  const starts = range(count).map((panel) => {
    const [from, to] = [panel - 0.5, panel + 0.5].map((place) => Math.ceil(place * size));
    const costOf = (start: number): number =>
      Math.abs(start - panel * size) + (floors[start] === floors[start - 1] ? BREAK_SLACK * size : 0);
    const choices = range(to - from).map((offset) => from + offset);
    return panel === 0 ? 0 : cheapest(choices, costOf);
  });
  return starts.map((start, panel) => steps.slice(start, starts[panel + 1]));
}

/** A structure's `steps`, validated. Without any, one step for each block, from the ground up. */
export function checkedSteps({ blocks, steps }: Buildable): Panel {
  if (!steps) {
    const boxes = blocks.map(boxOfBlock);
    const lowest = (a: number, b: number): number =>
      round(boxes[a].bottom - boxes[b].bottom, 6) || boxes[a].left - boxes[b].left;
    return [...blocks.keys()].sort(lowest).map((index) => [index]);
  }
  const placed = steps.flat().sort((a, b) => a - b);
  if (placed.length === blocks.length && placed.every((index, rank) => index === rank)) return steps;
  throw malformed("invalid_subject", "`steps` must name each block once. Leave it out to build from the ground up.");
}

/** A line of a parts list, with its picture and that picture's size in a scene's units. */
export interface PartPicture extends Size {
  readonly part: Part;
  /** Centred on the origin, unrotated. */
  readonly figure: Figure;
}

/** The kinds of block among `some` of a structure's blocks, largest first. */
export function partPictures(blocks: readonly Block[], some = blocks, figuresOf = createBlockFigures()): PartPicture[] {
  const zoom = artZoom(blocks);
  const parts = partsOf(some);
  const samples = parts.map((part): Block => ({ ...part, x: 0, y: 0, rotation: 0, source: 0 }));
  return figuresOf(samples, blocks).map((figure, index) => {
    const part = parts[index];
    return { part, figure, width: part.width * zoom, height: part.height * zoom };
  });
}
