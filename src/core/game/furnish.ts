// Turns a bare structure into a level's contents: chooses its materials, and adds pigs and TNT.

import { greatest, least } from "../base/numbers.ts";
import { createRandom, type Random } from "../base/random.ts";
import type { Level, LevelBlock, PigSize, Position } from "../model/level/level.ts";
import type { MaterialScheme } from "../model/level/options.ts";
import { MATERIALS, type Material } from "../model/material.ts";
import { type Warning, warnIf } from "../model/sketch.ts";
import { clash, type Place, type Placeable, placesFor } from "./places.ts";

/** The pigs and crates that a level should have in all. Any beyond `least` are added only on or inside the structure. */
export interface Furnishing {
  readonly pigs: readonly [least: number, most: number];
  readonly tnt: readonly [least: number, most: number];
  /** The sizes of pig to choose from. */
  readonly sizes: readonly PigSize[];
  /** Multiplies the weight of shelter: normally 1, and negative to put the pigs in plain view. */
  readonly shelter: number;
}

export interface Furnished {
  readonly level: Level;
  readonly warnings: readonly Warning[];
}

/** The preferred least distance between two pigs, or between two crates. */
const SPACING = 1.5;
/** A crate is near a pig within this distance, at which its blast would hurt it. */
const BLAST_RANGE = 1.8;
/** Weights in a place's score. Being in the structure matters most, then `SPACING`, then `BLAST_RANGE`; the last two break ties. */
const WEIGHT = { inStructure: 24, away: 4, near: 2, shelter: 1.5, chance: 0.7 };
/** The places that are tried for one object, before it is left out. */
const MOST_TRIES = 8;

/** Adds pigs and then TNT, one at a time and each at the best place with which the level `stands`. */
export function furnish(bare: Level, wanted: Furnishing, random: Random, stands: (level: Level) => boolean): Furnished {
  const [[leastPigs, mostPigs], [leastCrates, mostCrates]] = [wanted.pigs, wanted.tnt];
  let level: Level = { ...bare, pigs: bare.pigs.slice(0, mostPigs), tnt: bare.tnt.slice(0, mostCrates) };
  let outside = 0;
  for (const list of ["pigs", "tnt"] as const) {
    const [fewest, most] = wanted[list];
    const choices: readonly Placeable[] = list === "pigs" ? wanted.sizes : ["tnt"];
    let places = level[list].length < most ? choices.flatMap((furniture) => placesFor(level, furniture)) : [];
    while (level[list].length < most) {
      const allowed = level[list].length < fewest ? places : places.filter(({ isInStructure }) => isInStructure);
      const tries = shortlist(rank(allowed, level, wanted.shelter, random));
      const index = tries.findIndex((each) => each.isOnGround || stands(withFurniture(level, each)));
      if (index < 0) break;
      const [place, failed] = [tries[index], tries.slice(0, index)];
      level = withFurniture(level, place);
      places = places.filter((other) => !clash(other, place) && !failed.includes(other));
      if (list === "pigs" && !place.isInStructure) outside++;
    }
  }
  const [pigs, crates] = [level.pigs.length, level.tnt.length];
  const noRoomInside = `The structure has no room for ${outside} of the pigs, so they stand on the ground beside it.`;
  const noRoom = `There is safe room within the slingshot's reach for only ${pigs} of ${mostPigs} pigs and ${crates} of ${mostCrates} crates.`;
  const warnings = warnIf(outside > 0, "pigs_outside", noRoomInside);
  return { level, warnings: [...warnings, ...warnIf(pigs < leastPigs || crates < leastCrates, "no_room", noRoom)] };
}

function rank(places: readonly Place[], { pigs, tnt }: Level, shelter: number, random: Random): Place[] {
  const merit = (place: Place): number => {
    const isCrate = place.furniture === "tnt";
    // On open ground, the nearer to the structure the better.
    const closeness = place.isInStructure ? 1 : 0.5 / (1 + place.distance);
    return (
      WEIGHT.inStructure * closeness +
      WEIGHT.away * Math.min(1, distanceTo(isCrate ? tnt : pigs, place) / SPACING) +
      WEIGHT.near * Number(isCrate && distanceTo(pigs, place) <= BLAST_RANGE) +
      WEIGHT.shelter * shelter * place.shelter +
      WEIGHT.chance * random.next()
    );
  };
  return places
    .map((place) => ({ place, merit: merit(place) }))
    .sort((a, b) => b.merit - a.merit)
    .map(({ place }) => place);
}

/** The best places, and then two fallbacks for a frail structure: one for the lightest pig, and one on the ground. */
function shortlist(places: readonly Place[]): Place[] {
  const rest = places.slice(MOST_TRIES);
  const safest = [rest.find(({ furniture }) => furniture === "small"), rest.find(({ isOnGround }) => isOnGround)];
  return [...places.slice(0, MOST_TRIES), ...safest.filter((place) => place !== undefined)];
}

const distanceTo = (others: readonly Position[], { x, y }: Position): number =>
  Math.sqrt(least(others.map((other) => (other.x - x) ** 2 + (other.y - y) ** 2)));

const withFurniture = (level: Level, { furniture, x, y }: Place): Level =>
  furniture === "tnt"
    ? { ...level, tnt: [...level.tnt, { x, y, rotation: 0 }] }
    : { ...level, pigs: [...level.pigs, { size: furniture, x, y, rotation: 0 }] };

const LAYERS: readonly Material[] = ["stone", "wood", "ice"];

/** Gives a level's blocks the materials that a scheme asks for. */
export function applyScheme(level: Level, scheme: MaterialScheme, seed: number): Level {
  if (scheme === "keep") return level;
  const heights = level.blocks.map(({ y }) => y);
  const [lowest, highest] = [least(heights), greatest(heights)];
  const materialOf = ({ y, source }: LevelBlock, index: number): Material => {
    // The blocks that stand for one drawn rectangle stay alike.
    if (scheme === "mixed") return createRandom(seed, source ?? -1 - index).pick(MATERIALS);
    if (scheme !== "layered") return scheme;
    return LAYERS[Math.min(LAYERS.length - 1, Math.floor((LAYERS.length * (y - lowest)) / (highest - lowest || 1)))];
  };
  return { ...level, blocks: level.blocks.map((block, index) => ({ ...block, material: materialOf(block, index) })) };
}
