import { LIMITS } from "../../base/limits.ts";
import { readRegions } from "../../interpret/given.ts";
import { isBuilding, type Sketch, type Warning } from "../../model/sketch.ts";
import { type Completion, modeOf, type SearchSettings } from "./index.ts";
import { offersFor } from "./parts.ts";

const NOTHING_TO_ADD: Warning = {
  code: "nothing_to_add",
  detail: "The drawing lacks no part that is known, so it was built as it is. Give a `count` to add rectangles anyway.",
};

/** Whether a drawing is anything but separate blocks, of which it takes two to show a pattern. */
export function isFreehand({ regions = [] }: Sketch): boolean {
  const subject = regions.filter(({ role }) => role !== "scenery");
  const blocks = subject.filter(({ role }) => role === "block");
  return subject.length > 0 && (blocks.length < 2 || 2 * blocks.length <= subject.length);
}

/** Adds one of the parts that a drawing lacks. The seed goes through them in turn. */
export function addPart({ regions = [], rectangles }: Sketch, settings: SearchSettings): Completion {
  const offers = offersFor(regions);
  const open = offers.filter(({ id }) => modeOf(id, settings) !== "off");
  const taken = open.at(settings.seed % open.length);
  const constraints = offers.map(({ id, description }, rank) => {
    return { id, description, weight: offers.length - rank, mode: modeOf(id, settings), met: id === taken?.id };
  });
  const addedRegions = taken?.regions ?? [];
  const cover = isBuilding(addedRegions) ? readRegions(addedRegions, undefined, "auto").sketch.rectangles : [];
  const added = cover.slice(0, LIMITS.rectangles - rectangles.length);
  return { added, addedRegions, constraints, warnings: taken ? [] : [NOTHING_TO_ADD] };
}
