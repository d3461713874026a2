// Builds again at an earlier answer's zoom. A plot is one building, or several new ones, with its blocks.

import { cheapest } from "../../base/lists.ts";
import { type Box, boundsOf, centreX, heightOf, widthOf } from "../../geometry/box.ts";
import { extentOf, type Warning } from "../../model/sketch.ts";
import { type Block, boxOfBlock, movedBy } from "../../model/structure.ts";
import { placementFault } from "../../physics/statics/placement.ts";
import { type Built, briefOf, methodFor, type VariantSettings } from "../brief.ts";
import { type Draft, finish, joinDrafts, renumbered } from "../finish/index.ts";
import { addProps } from "../finish/props.ts";
import { regionsOf, type Subject } from "../subject.ts";
import { tablesOf } from "../tables.ts";
import { supportsAdded } from "../target/account.ts";
import { buildVariant } from "../variant.ts";
import { type Building, buildingsOf, countKept, isUnchanged, joined } from "./buildings.ts";
import { blocksKept, type Previous } from "./previous.ts";

/**
 * In units of the kit's thinnest side. A building is unchanged if it moved by at most `slack` when the number of
 * buildings has changed, or `rounding` when it has not. `gap` is the least space between two buildings.
 */
const CELLS = { slack: 0.7, rounding: 0.001, gap: 0.5 };
/** In the same units: the range of a new building's longer side. Outside it, it is too crude or too large at the old zoom. */
const SIZES = { least: 2, most: 48 };

interface Plot {
  readonly building: Building;
  readonly blocks: readonly Block[];
  readonly warnings: readonly Warning[];
  readonly isKept: boolean;
}

/** Each building that was not redrawn keeps its very blocks, and the others are built at the same zoom. */
export function keepBuildings(subject: Subject, previous: Previous, settings: VariantSettings): Built | undefined {
  const { catalogue, tolerances } = tablesOf(settings);
  const { unit, rounding } = tolerances;
  const cell = unit / previous.zoom;
  const [buildings, earlier] = [subject, previous.subject].map((each) => buildingsOf(each, CELLS.gap * cell));
  // Reading depends on the size of the whole drawing, so a new building shifts the others a little. Only then is slack allowed.
  const hasGrown = buildings.length !== earlier.length;
  if (!hasGrown && methodFor(subject, settings) === "tile") return undefined;
  const kept = buildings.map((building) => {
    const twin = earlier.find((before) =>
      isUnchanged(building, before, (hasGrown ? CELLS.slack : CELLS.rounding) * cell),
    );
    return twin && blocksKept(building, twin, previous, settings);
  });
  if (!kept.some(Boolean)) return undefined;

  const plots: Plot[] = [];
  for (let first = 0, end = 1; first < buildings.length; first = end++) {
    while (!kept[first] && end < buildings.length && !kept[end]) end++;
    const building = joined(buildings.slice(first, end));
    const plot = keptPlot(building, kept[first]) ?? newPlot(building, previous, settings, cell);
    if (!plot) return undefined;
    plots.push(plot);
  }
  const draft = {
    ...sideBySide(plots, previous.zoom, CELLS.gap * unit),
    zoom: previous.zoom,
    isSturdy: methodFor(subject, settings) === "tile",
  };
  if (placementFault(draft.blocks, { gap: 10 * rounding })) return undefined;
  const built = finish(draft, addProps(draft.blocks, catalogue, 0), previous.scale, subject.rectangles, tolerances);
  if (!built) return undefined;
  const [left, before] = [draft.blocks, previous.blocks].map((blocks) => boundsOf(blocks.map(boxOfBlock)).left);
  return previous.cell && left === before
    ? { ...built, structure: { ...built.structure, cell: previous.cell } }
    : built;
}

/** Fits drawn blocks again at the earlier zoom, provided that at least one of them is unchanged. */
export function fitAgain(subject: Subject, previous: Previous, settings: VariantSettings): Built | undefined {
  const cell = tablesOf(settings).tolerances.unit / previous.zoom;
  const isRelated = countKept(regionsOf(subject), regionsOf(previous.subject), 2 * cell) > 0;
  return isRelated ? buildAgain(subject, extentOf(regionsOf(subject)), previous, settings, cell) : undefined;
}

function buildAgain(
  subject: Subject,
  box: Box,
  { scale, zoom }: Previous,
  settings: VariantSettings,
  cell: number,
): Built | undefined {
  const size = Math.max(widthOf(box), heightOf(box)) / cell;
  const method = methodFor(subject, settings);
  // A fitted piece may span any number of cells, so a fitted building may be larger.
  if (size < SIZES.least || size > (method === "fit" ? 4 : 1) * SIZES.most) return undefined;
  const outcome = buildVariant(briefOf(subject, settings, { method, zoom }), scale);
  return outcome.status === "built" ? outcome : undefined;
}

function keptPlot(building: Building, blocks: readonly Block[] | undefined): Plot | undefined {
  if (!blocks) return undefined;
  const boxes = blocks.map(boxOfBlock);
  const [drawn, built] = [building.box, boundsOf(boxes)];
  const [width, height] = [widthOf(drawn) / widthOf(built), heightOf(drawn) / heightOf(built)];
  const supports = boxes.flatMap((box, block) => (blocks[block].source === null ? [{ ...box, block }] : []));
  const unit = { x: drawn.left - built.left * width, y: drawn.top - height, width, height };
  return { building, blocks, warnings: supportsAdded(supports, { cell: unit }), isKept: true };
}

function newPlot(building: Building, previous: Previous, settings: VariantSettings, cell: number): Plot | undefined {
  const { sources, regions, box } = building;
  const rectangles = building.rectangles.map((drawn, index) => ({ ...drawn, number: sources[index] }));
  const built = buildAgain({ rectangles, regions }, box, previous, settings, cell);
  return (
    built && { building, blocks: renumbered(built.structure.blocks, sources), warnings: built.warnings, isKept: false }
  );
}

/** Kept plots stay where they are. Each new one goes where it was drawn, relative to the nearest kept one. */
function sideBySide(plots: readonly Plot[], zoom: number, gap: number): Draft {
  const extents = plots.map(({ blocks }) => boundsOf(blocks.map(boxOfBlock)));
  const drafts = plots.map(({ building, blocks, warnings, isKept }, index) => {
    const apart = (other: number): number => centreX(building.box) - centreX(plots[other].building.box);
    const anchor =
      cheapest(plots.keys(), (other) => (plots[other].isKept ? Math.abs(apart(other)) : Infinity)) ?? index;
    const half = widthOf(extents[index]) / 2;
    const [least, most] = [
      (extents[index - 1]?.right ?? -Infinity) + gap + half,
      (extents[index + 1]?.left ?? Infinity) - gap - half,
    ];
    const place = Math.max(least, Math.min(most, centreX(extents[anchor]) + zoom * apart(anchor)));
    return { blocks: blocks.map((block) => movedBy(block, isKept ? 0 : place - centreX(extents[index]))), warnings };
  });
  return joinDrafts(drafts);
}
