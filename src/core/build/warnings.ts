import { boundsOf, boxOfBlock, boxOfRectangle, heightOf, rectangleOfBox } from "../geometry/box.ts";
import type { Rectangle, Warning } from "../sketch.ts";
import type { Block } from "../structure.ts";
import type { Layout } from "./layout.ts";
import type { Prop } from "./mend.ts";

/** A rectangle that may be one of a selection, and then knows its index in the whole sketch. */
export type Numbered = Rectangle & { readonly number?: number };

/** A support up to this many kit thicknesses high is called a shim. */
const SHIM = 1.5;

export function supportAdded(
  { blocks: own, under, side }: Prop,
  blocks: readonly Block[],
  rectangles: readonly Numbered[],
  unit: number,
): Warning {
  const kind = heightOf(boundsOf(own.map(boxOfBlock))) <= SHIM * unit ? "shim" : "support";
  const subject = under === null ? "another support" : named([under], rectangles).toLowerCase();
  const fate = side ? `would have tipped to the ${side}` : "had nothing to rest on";
  const warning = {
    code: "support_added",
    detail: `A ${kind} was added under ${subject}, which ${fate}.`,
    blocks: own.map((block) => blocks.indexOf(block)),
  };
  return under === null ? warning : { ...warning, place: placeOf([under], rectangles) };
}

/** One warning for each rectangle that has lost a brick. */
export function piecesTrimmed(lost: readonly Block[], rectangles: readonly Numbered[]): Warning[] {
  return [...new Set(lost.flatMap(({ source }) => source ?? []))].map((source) => ({
    code: "piece_trimmed",
    detail: `${named([source], rectangles)} was cut short where it could not be held up.`,
    place: placeOf([source], rectangles),
  }));
}

/** What a layout gave up of its plan. */
export function relaxationsOf(layout: Layout, rectangles: readonly Numbered[]): Warning[] {
  const { plan, pieces, tolerances } = layout;
  const warn = (code: string, members: readonly number[], what: string): Warning => ({
    code,
    detail: `${named(members, rectangles)} ${what}.`,
    place: placeOf(members, rectangles),
  });
  const unlike = plan.shapeGroups.filter((members) =>
    members.some((i) => pieces[i].shape !== pieces[members[0]].shape),
  );
  const parted = plan.rests.filter(({ lower, upper }) => {
    const [below, above] = [pieces[lower], pieces[upper]];
    if (!below || Math.max(lower, upper) >= plan.drawn) return false;
    return above.bottom - below.top > tolerances.gap || below.right <= above.left || above.right <= below.left;
  });
  return [
    ...plan.lowered.map((members) => warn("shape_lowered", members, "hung in mid-air and had to be lowered")),
    ...unlike.map((members) =>
      warn("shape_group_relaxed", members, "were drawn alike, but must differ in height to meet"),
    ),
    ...parted.map(({ lower, upper }) => warn("contact_lost", [lower, upper], "were drawn touching, but do not meet")),
  ];
}

function named(indices: readonly number[], rectangles: readonly Numbered[]): string {
  const members = indices.map((index) => rectangles[index].number ?? index);
  if (members.length === 1) return `Rectangle ${members[0]}`;
  const listed = members.length > 5 ? [...members.slice(0, 4), `${members.length - 4} more`] : members;
  return `Rectangles ${listed.slice(0, -1).join(", ")} and ${listed.at(-1)}`;
}

function placeOf(members: readonly number[], rectangles: readonly Numbered[]): Rectangle {
  const { x, y, width, height } = rectangles[members[0]];
  if (members.length === 1) return { x, y, width, height };
  return rectangleOfBox(boundsOf(members.map((index) => boxOfRectangle(rectangles[index]))));
}
