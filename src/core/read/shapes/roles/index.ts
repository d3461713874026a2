import { areaOf, type Box } from "../../../geometry/box.ts";
import { between, encloses, signedArea } from "../../../geometry/polygon.ts";
import type { Spend } from "../budget.ts";
import { type Drawing, type Gauge, holds } from "../drawing.ts";
import type { Edge, Graph } from "../graph/planar.ts";
import { facesOf, locator } from "../graph/regions.ts";
import { best } from "../lists.ts";
import type { Loop } from "../loops.ts";
import { LOOPS, ROOMS } from "../tolerances.ts";
import { type Area, areasOf } from "./areas.ts";
import { findOpenings } from "./openings.ts";
import { judgeRoom } from "./rooms.ts";
import { isShelter } from "./shelters.ts";
import { survey } from "./surroundings.ts";

/** What each part of a drawing is for. */
export interface Roles {
  /** The loops that are blocks as they stand. */
  readonly blocks: readonly Loop[];
  /** All other solid areas. */
  readonly solids: readonly Area[];
  /** Enclosed areas that are empty: rooms, doors, windows and holes. */
  readonly empty: readonly Area[];
  /** Lines with nothing solid on either side. */
  readonly sticks: readonly Edge[];
  readonly guessedRooms: readonly Area[];
  readonly guessedBlocks: readonly Area[];
}

export function assignRoles(graph: Graph, loops: readonly Loop[], drawing: Drawing, gauge: Gauge, spend: Spend): Roles {
  const faces = facesOf(graph, spend);
  const areas = areasOf(faces, drawing, gauge);
  const surroundingsOf = survey(areas);
  const faceOf = locator(faces);
  const loose = graph.filter((edge) => !faceOf(edge) && !faceOf(edge.twin) && !edge.origin.ground);

  spend(loops.length * areas.length);
  const contents = new Map(loops.map((loop) => [loop, areas.filter(({ inside }) => holds(loop.box, inside))]));
  const wholeLoops = loops.filter((loop) => isUndivided(loop, contents.get(loop) ?? []));
  const inLoops = new Set([...contents.values()].flat());

  const verdicts = new Map(
    areas.map((area) => [area, judgeRoom(area, surroundingsOf(area), (other) => inLoops.has(other))]),
  );
  const rooms = new Set(areas.filter((area) => verdicts.get(area) === "room" || verdicts.get(area) === "guessed"));
  const openings = findOpenings(
    areas.filter((area) => !rooms.has(area)),
    surroundingsOf,
    spend,
  );
  const walls = new Set(openings.values());
  const shelters = new Set(
    areas.filter((area) => {
      const around = surroundingsOf(area);
      return (
        (around.below.get("ground") ?? 0) > ROOMS.grounded &&
        !walls.has(area) &&
        !area.painted &&
        !inLoops.has(area) &&
        isShelter(area, around, loose, gauge)
      );
    }),
  );

  const isSolid = (area: Area): boolean => !rooms.has(area) && !openings.has(area) && !shelters.has(area);
  const blocks = wholeLoops.filter((loop) =>
    contents.get(loop)?.every((area) => !openings.has(area) && !walls.has(area)),
  );
  const inBlocks = new Set(blocks.flatMap((loop) => contents.get(loop) ?? []));
  const areaOn = locator(areas);
  const isAir = (edge: Edge): boolean => {
    const area = areaOn(edge);
    return area ? shelters.has(area) && !openings.has(area) : !faceOf(edge);
  };
  const solidAround = (edge: Edge): boolean => {
    spend(areas.length);
    return areas.some(
      (area) =>
        !shelters.has(area) &&
        holds(area.box, edge.from) &&
        holds(area.box, edge.to) &&
        encloses([area.rings[0]], between(edge.from, edge.to, 0.5)),
    );
  };
  return {
    blocks,
    solids: areas.filter((area) => isSolid(area) && !inBlocks.has(area)),
    empty: [...rooms, ...openings.keys()],
    sticks: graph.filter((edge) => !edge.origin.ground && isAir(edge) && isAir(edge.twin) && !solidAround(edge)),
    guessedRooms: areas.filter((area) => verdicts.get(area) === "guessed"),
    guessedBlocks: areas.filter((area) => verdicts.get(area) === "unsure" && isSolid(area)),
  };
}

/** Whether a loop is one block, though others may lap over its edges, and not the frame of several. */
function isUndivided({ points }: Loop, areas: readonly Area[]): boolean {
  return areas.length === 0 || areas.some(({ area }) => area > LOOPS.undivided * Math.abs(signedArea(points)));
}
