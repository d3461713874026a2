// Carries a drawing's colours over to the game's blocks.

import { best, cheapest, groupBy } from "../../core/base/lists.ts";
import { sum } from "../../core/base/numbers.ts";
import { areaOfSize, type Box, boundsOf, heightOf, widthOf } from "../../core/geometry/box.ts";
import {
  areaWithin,
  closed,
  distanceTo,
  encloses,
  type Point,
  type Ring,
  ringOf,
} from "../../core/geometry/polygon.ts";
import type { Colour } from "../../core/model/colour.ts";
import { asLoose, MATERIALS } from "../../core/model/material.ts";
import type { Region } from "../../core/model/sketch.ts";
import { type Block, boxOfBlock } from "../../core/model/structure.ts";
import { withoutStand } from "../../ui/drawing/registration.ts";

/** The points at which a block's colour is sampled, as fractions of its width and height. */
const SAMPLES = [0.2, 0.5, 0.8].flatMap((across) => [0.2, 0.5, 0.8].map((up): Point => [across, up]));
/** A colour matches a material if their common blocks exceed this fraction of either one's blocks. */
const MATCH_SHARE = 1 / 3;
/** A colour is dropped if it keeps less than this fraction of its share of the area, as with a door that the game leaves open. */
const STRAY_SHARE = 1 / 4;

interface Patch {
  readonly colour: Colour;
  readonly ring: Ring;
}

/**
 * The game's kit has no colours, so one block could span a green wall and a red one. Giving the wall colours wood and
 * stone alternately makes blocks end where the colours do.
 */
export function withSeams(regions: readonly Region[]): Region[] {
  const walls = regions.filter(({ role }) => role === "wall");
  walls.sort((a, b) => areaWithin(b.outline) - areaWithin(a.outline));
  const colours = [...new Set(walls.map(({ colour }) => colour))];
  return regions.map((region) =>
    region.role === "wall" && colours.length > 1
      ? { material: colours.indexOf(region.colour) % 2 === 0 ? "wood" : "stone", ...region }
      : region,
  );
}

/**
 * Paints `blocks` like `whole`, another build of the same drawing: with the two overlaid, each block takes the colour that
 * covers most of it. So a level, which holds only the game's blocks, still looks like the toy house.
 */
export function paintedLike(blocks: readonly Block[], whole: readonly Block[]): readonly Block[] {
  const model = withoutStand(whole);
  const patches = model.flatMap((block): Patch | [] =>
    block.colour ? { colour: block.colour, ring: block.outline ?? ringOf(boxOfBlock(block)) } : [],
  );
  if (patches.length === 0 || blocks.length === 0) return blocks;
  const [own, other] = [blocks, model].map((each) => boundsOf(each.map(boxOfBlock)));

  function painted(block: Block, among: readonly Patch[]): Block {
    if (block.source === null) return block;
    const colours = SAMPLES.map((shares) => {
      const [x, y] = pointIn(boxOfBlock(block), shares);
      return colourAt(pointIn(other, [(x - own.left) / widthOf(own), (y - own.bottom) / heightOf(own)]), among);
    });
    return { ...block, colour: best(groupBy(colours, String), ({ length }) => length)[0] };
  }

  // The builds never quite coincide, so a wall's colour would bleed onto a window. Limit each material to its own colours.
  const rough = blocks.map((block) => painted(block, patches));
  const kept = patches.filter(({ colour }) => shareOf(colour, rough) >= STRAY_SHARE * shareOf(colour, model));
  const choices = MATERIALS.map((material) => {
    const made = rough.filter((block) => block.material === material);
    const countIn = (some: readonly Block[], colour: Colour): number =>
      some.filter((block) => block.colour === colour).length;
    const matching = kept.filter(
      ({ colour }) => countIn(made, colour) > MATCH_SHARE * Math.min(made.length, countIn(rough, colour)),
    );
    return matching.length > 0 ? matching : patches;
  });
  return blocks.map((block) => painted(block, choices[MATERIALS.indexOf(asLoose(block.material))]));
}

const shareOf = (colour: Colour, blocks: readonly Block[]): number =>
  sum(blocks.filter((block) => block.colour === colour).map(areaOfSize)) / sum(blocks.map(areaOfSize));

function colourAt(point: Point, patches: readonly Patch[]): Colour | undefined {
  const under = patches.find(({ ring }) => encloses([ring], point));
  return (under ?? cheapest(patches, ({ ring }) => distanceTo(closed(ring), point)))?.colour;
}

const pointIn = (box: Box, [across, up]: Point): Point => [
  box.left + across * widthOf(box),
  box.bottom + up * heightOf(box),
];
