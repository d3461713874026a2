import { boundsOf, boxOfRectangle, heightOf, rectangleOfBox } from "../../geometry/box.ts";
import type { Rectangle, Warning } from "../../model/sketch.ts";
import { type Block, boxOfBlock } from "../../model/structure.ts";
import type { Prop } from "./props.ts";

/** A rectangle that may belong to a subset of the sketch. If so, `number` is its index in the whole sketch. */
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
  const subject = under === null ? "another support" : nameRectangles([under], rectangles).toLowerCase();
  const fate = side ? `would have tipped to the ${side}` : "had nothing to rest on";
  const warning = {
    code: "support_added",
    detail: `A ${kind} was added under ${subject}, which ${fate}.`,
    blocks: own.map((block) => blocks.indexOf(block)),
  };
  return under === null ? warning : { ...warning, place: placeOfRectangles([under], rectangles) };
}

/** One warning for each rectangle that has lost a brick. */
export function piecesTrimmed(lost: readonly Block[], rectangles: readonly Numbered[]): Warning[] {
  return [...new Set(lost.flatMap(({ source }) => source ?? []))].map((source) => ({
    code: "piece_trimmed",
    detail: `${nameRectangles([source], rectangles)} was cut short where it could not be held up.`,
    place: placeOfRectangles([source], rectangles),
  }));
}

export function nameRectangles(indices: readonly number[], rectangles: readonly Numbered[]): string {
  const members = indices.map((index) => rectangles[index].number ?? index);
  if (members.length === 1) return `Rectangle ${members[0]}`;
  const listed = members.length > 5 ? [...members.slice(0, 4), `${members.length - 4} more`] : members;
  return `Rectangles ${listed.slice(0, -1).join(", ")} and ${listed.at(-1)}`;
}

export function placeOfRectangles(members: readonly number[], rectangles: readonly Numbered[]): Rectangle {
  const { x, y, width, height } = rectangles[members[0]];
  if (members.length === 1) return { x, y, width, height };
  return rectangleOfBox(boundsOf(members.map((index) => boxOfRectangle(rectangles[index]))));
}
