import { greatest, mean } from "../../base/numbers.ts";
import { firstUnbalanced, LEVEL_GROUND } from "./lever.ts";
import { type Displacement, UNMOVED } from "./settling.ts";
import { type Body, contactLeft, contactRight, GROUND } from "./support-graph.ts";

// Statics takes blocks as rigid, but real joints give a little under load. In a physics engine, the lighter the blocks
// at a joint, the more it gives. So a great weight on a neck of small blocks can be balanced and still buckle.

/** How far a joint gives, in kit thicknesses, under a load equal to the weight of the lighter block. Fitted to Box2D. */
const GIVE = 4e-4;
/** A post whose top is held level by a beam is this many times as stiff as one that stands free. */
const BRACING = 4;
/** A beam braces a post only if it puts less than this share of its burden on that post. */
const BEAM_SHARE = 0.62;
/** Bracing works by friction, so such beams must also make up more than this share of the post's burden. */
const BRACED_SHARE = 0.5;

/** How far each body leans to the right, by index, under the burdens that the lever rule last found. */
export function leansUnderLoad(bodies: readonly Body[], unit: number): number[] {
  const poses: Displacement[] = [];
  for (const body of bodies) poses[body.index] = poseOnSprings(body, poses, GIVE * unit);

  // The share of each body's burden that comes from beams which rest elsewhere too.
  const held: number[] = [];
  for (const { index, loads, burden } of bodies.toReversed()) {
    held[index] = 0;
    for (const { upper, force } of loads) {
      const isBeam = force < BEAM_SHARE * upper.burden && upper.supports.some(({ lower }) => lower.index !== index);
      held[index] += (force / burden) * (isBeam ? 1 : held[upper.index]);
    }
  }
  return poses.map(({ tilt }, index) => -tilt / (held[index] > BRACED_SHARE ? BRACING : 1));
}

/** The farthest that any body's top is carried sideways, on level ground, as the joints beneath it give. */
export function deflection(bodies: readonly Body[], unit: number): number {
  firstUnbalanced(bodies, LEVEL_GROUND);
  const leans = leansUnderLoad(bodies, unit);
  const shifts: number[] = [];
  for (const { index, supports, height } of bodies) {
    shifts[index] = mean(supports.map(({ lower }) => shifts[lower.index] ?? 0)) + leans[index] * height;
  }
  return greatest(shifts.map(Math.abs));
}

/** Where a body comes to rest under its burden, with a spring at each end of each contact. */
function poseOnSprings(body: Body, poses: readonly Displacement[], give: number): Displacement {
  // The sums of the springs' stiffness, and of its moments about the body's centre.
  let stiffness = 0;
  let first = 0;
  let second = 0;
  let force = -body.burden;
  let moment = force * (body.resultant - body.x);
  for (const contact of body.supports) {
    const { lower } = contact;
    const onGround = lower.index === GROUND;
    const spring = Math.min(body.weight, lower.weight) / give / 2;
    const { rise, tilt } = onGround ? UNMOVED : poses[lower.index];
    for (const x of [contactLeft(contact), contactRight(contact)]) {
      const arm = x - body.x;
      const push = onGround ? 0 : spring * (rise + tilt * (x - lower.x));
      stiffness += spring;
      first += spring * arm;
      second += spring * arm * arm;
      force += push;
      moment += push * arm;
    }
  }
  const tilt = (stiffness * moment - first * force) / (stiffness * second - first * first);
  return { rise: (force - first * tilt) / stiffness, tilt, shift: 0 };
}
