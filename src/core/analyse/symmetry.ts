import { cheapest, firstIndex } from "../base/lists.ts";
import { Partition } from "../base/partition.ts";
import { boundsOf, centreX } from "../geometry/box.ts";
import { type Body, GROUND } from "../physics/statics/support-graph.ts";

/** Two bodies that mirror each other, by index. One on the axis is its own twin. */
export interface Twins {
  readonly left: number;
  readonly right: number;
}

/** A twin's edge may miss its mirror image by `least`, plus the sloppiness, plus `size` times its longer side. */
const MISMATCH = { least: 0.15, size: 0.03 };

/** The twins about each axis of symmetry: that of the whole drawing, or else those of its buildings. */
export function symmetries(bodies: readonly Body[], sloppiness: number): Twins[][] {
  const whole = twinsAmong(bodies, sloppiness);
  if (whole) return [whole];

  const buildings = new Partition(bodies.length);
  for (const { lower, upper } of bodies.flatMap(({ supports }) => supports)) {
    if (lower.index !== GROUND && lower.index < bodies.length) buildings.join(lower.index, upper.index);
  }
  return buildings
    .sets()
    .filter((members) => members.length > 1 && members.length < bodies.length)
    .map((members) =>
      twinsAmong(
        members.map((index) => bodies[index]),
        sloppiness,
      ),
    )
    .filter((twins) => twins !== undefined);
}

function twinsAmong(bodies: readonly Body[], sloppiness: number): Twins[] | undefined {
  const axis = centreX(boundsOf(bodies));
  const byBottom = bodies.toSorted((a, b) => a.bottom - b.bottom);
  const matched = new Set<Body>();
  const twins: Twins[] = [];
  for (const body of bodies) {
    if (matched.has(body)) continue;
    const tolerance = MISMATCH.least + sloppiness + MISMATCH.size * Math.max(body.width, body.height);
    const level = byBottom.slice(
      firstIndex(byBottom, ({ bottom }) => bottom >= body.bottom - tolerance),
      firstIndex(byBottom, ({ bottom }) => bottom > body.bottom + tolerance),
    );
    const twin = cheapest(level, (other) => {
      const mismatch = Math.max(
        Math.abs(body.left + other.right - 2 * axis),
        Math.abs(body.right + other.left - 2 * axis),
        Math.abs(body.top - other.top),
      );
      return mismatch <= tolerance && !matched.has(other) ? mismatch + Math.abs(body.bottom - other.bottom) : Infinity;
    });
    if (!twin) return undefined;
    matched.add(body).add(twin);
    twins.push(body.x < twin.x ? { left: body.index, right: twin.index } : { left: twin.index, right: body.index });
  }
  return twins;
}
