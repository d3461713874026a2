// Decides of each enclosed area whether it is solid, an opening, a room or open air.

import type { Spend } from "../../../base/budget.ts";
import { areaWithin, boxContains, encloses, lerp } from "../../../geometry/polygon.ts";
import { type Area, areasOf } from "../../../read/linework/areas.ts";
import type { Dimensions, Linework } from "../../../read/linework/drawing.ts";
import { faceLookup, facesOf } from "../../../read/linework/graph/faces.ts";
import { limbsOf } from "../../../read/linework/graph/limbs.ts";
import type { Edge, Graph } from "../../../read/linework/graph/planar.ts";
import type { Loop } from "../../../read/linework/loops.ts";
import { surroundingsAmong } from "../../../read/linework/surroundings.ts";
import { openingsAmongAreas } from "../openings.ts";
import { judgeRoom, type RoomVerdict } from "./rooms.ts";
import { judgeShelter, type ShelterVerdict } from "./shelters.ts";

/** A loop is one block if other lines leave this much of it in one piece. */
const UNDIVIDED = 0.65;

/** An opening shows the area around it to be a wall only if it is larger than a square whose side is this share of the drawing. */
const SMALLEST = 1 / 22;

/** What each part of a drawing is for. */
export interface Classified {
  /** The loops that are each one whole block. */
  readonly blocks: readonly (Loop & { readonly areas: readonly Area[] })[];
  /** All other solid areas. */
  readonly solids: readonly Area[];
  /** Doors, windows and holes, each with the solid that it is in. */
  readonly openings: ReadonlyMap<Area, Area>;
  /** The spaces that blocks enclose. */
  readonly rooms: readonly Area[];
  /** Lines with nothing solid on either side. */
  readonly sticks: readonly Edge[];
  /** Lines across a solid or a window that enclose nothing. */
  readonly markings: readonly Edge[];
  readonly guessedRooms: readonly Area[];
  readonly guessedBlocks: readonly Area[];
}

export function classifyAreas(
  graph: Graph,
  loops: readonly Loop[],
  drawing: Linework,
  dimensions: Dimensions,
  spend: Spend,
): Classified {
  const areas = areasOf(facesOf(graph, spend), drawing, dimensions);
  const limbs = limbsOf(graph, dimensions);
  const around = surroundingsAmong(areas);
  spend((loops.length + limbs.length) * areas.length);
  const looped = loops.map((loop) => ({
    loop,
    within: areas.filter(({ inside }) => boxContains(loop.box, inside) && encloses([loop.points], inside)),
  }));
  const inLoops = new Set(looped.flatMap(({ within }) => within));

  const verdicts = new Map<Area, RoomVerdict | ShelterVerdict | "opening">(
    areas.map((area) => [area, judgeRoom(area, around(area), (other) => inLoops.has(other))]),
  );
  const judged = (...wanted: ReturnType<typeof verdicts.get>[]): Area[] =>
    areas.filter((area) => wanted.includes(verdicts.get(area)));
  const openings = openingsAmongAreas(judged("block", "likelyBlock"), around, spend);
  // Small openings do not count, or a curl at the end of a table's leg would turn the space under the table into a wall.
  const smallest = (SMALLEST * dimensions.size) ** 2;
  const walls = new Set([...openings].flatMap(([{ area }, wall]) => (area > smallest ? [wall] : [])));
  for (const opening of openings.keys()) verdicts.set(opening, "opening");
  for (const area of judged("block", "likelyBlock")) {
    if (walls.has(area) || area.painted || inLoops.has(area)) continue;
    const verdict = judgeShelter(area, around(area), limbs, dimensions);
    if (verdict !== "body") verdicts.set(area, verdict);
  }
  for (const [opening, wall] of openings)
    if (verdicts.get(wall) === "shelter" && openings.delete(opening)) verdicts.set(opening, "shelter");

  const whole = looped.filter(
    ({ loop, within }) => isUndivided(loop, within) && !within.some((area) => openings.has(area) || walls.has(area)),
  );
  const inBlocks = new Set(whole.flatMap(({ within }) => within));
  const built = judged("block", "likelyBlock", "opening");
  const faceOf = faceLookup([...built, ...judged("room", "likelyRoom")].flatMap(({ faces }) => faces));
  const paneOf = faceLookup([...openings.keys()]);
  const bare = graph.filter((edge) => !edge.origin.ground && !faceOf(edge) && !faceOf(edge.twin));
  const isOnSolid = (edge: Edge): boolean => liesOn(edge, built, spend);
  return {
    blocks: whole.map(({ loop, within }) => ({ ...loop, areas: within })),
    solids: judged("block", "likelyBlock").filter((area) => !inBlocks.has(area)),
    openings,
    rooms: judged("room", "likelyRoom"),
    sticks: bare.filter((edge) => !isOnSolid(edge)),
    markings: [...bare.filter(isOnSolid), ...graph.filter((edge) => paneOf(edge) && paneOf(edge.twin))],
    guessedRooms: judged("likelyRoom"),
    guessedBlocks: judged("likelyBlock"),
  };
}

/** Whether a loop is one block, though others may lap over its edges, and not the frame of several. */
function isUndivided({ points }: Loop, areas: readonly Area[]): boolean {
  const largest = UNDIVIDED * areaWithin(points);
  return areas.some(({ area }) => area > largest) || areas.every(({ painted, rectangular }) => painted || !rectangular);
}

function liesOn({ from, to }: Edge, areas: readonly Area[], spend: Spend): boolean {
  const middle = lerp(from, to, 0.5);
  return areas.some(({ box, rings }) => {
    spend(boxContains(box, middle) ? rings[0].length : 1);
    return boxContains(box, middle) && encloses([rings[0]], middle);
  });
}
