// What tldraw writes, made with its own schema and encoders.
import { b64Vecs, createTLSchema } from "@tldraw/tlschema";
import lz from "lz-string";

const schema = createTLSchema();
export const SCHEMA = schema.serialize();

/** A stroke of a mouse or a finger, which tldraw's own validator has passed. */
export const strokeRecord = (points: { x: number; y: number }[], more = {}) =>
  schema.types.shape.validate(
    schema.types.shape.create({
      type: "draw",
      parentId: "page:1",
      index: "a1",
      props: {
        segments: [{ type: "free", path: b64Vecs.encodePoints(points, 2), dim: 2 }],
        ...{ color: "black", fill: "none", dash: "draw", size: "m", scale: 1, scaleX: 1, scaleY: 1 },
        ...{ isComplete: true, isClosed: false, isPen: false },
      },
      ...more,
    }),
  );

export const contentOf = (shapes) => ({
  schema: SCHEMA,
  shapes,
  rootShapeIds: shapes.map(({ id }) => id),
  bindings: [],
});

/** The HTML of a copy. The wrapping is ours, as tldraw's is part of its editor. */
export function copied(shapes): string {
  const data = { assets: [], otherCompressed: lz.compressToBase64(JSON.stringify(contentOf(shapes))) };
  return `<div data-tldraw>${JSON.stringify({ type: "application/tldraw", kind: "content", version: 3, data })}</div>`;
}
