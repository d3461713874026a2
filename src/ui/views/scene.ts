import { type Box, heightOf, widthOf } from "../../core/geometry/box.ts";
import { ART_SCALE, type Figure, type VectorSprite } from "../../core/render/scene.ts";
import { placeSvg } from "../../core/render/svg.ts";
import { setAttributes, setChildren, svg } from "../widgets/dom.ts";

/** A live picture of world space: figures on the ground, under the sky. */
export interface SceneView {
  readonly picture: SVGSVGElement;
  /** Lies over the figures, in art units with y down. */
  readonly overlay: SVGGElement;
  frame(view: Box): void;
  /** Returns each figure's node. */
  show(figures: readonly Figure[]): SVGGElement[];
}

/** The ground reaches this many views to each side, past the edge of a frame of any shape. */
const GROUND_REACH = 20;
/** As a share of the view's longer side. */
const TURF_DEPTH = 0.014;

export function createSceneView(): SceneView {
  const [soil, turf] = [svg("rect", { class: "soil" }), svg("rect", { class: "turf" })];
  const [layer, overlay] = [svg("g", { class: "figures" }), svg("g")];
  const picture = svg(
    "svg",
    { class: "scene", role: "img", preserveAspectRatio: "xMidYMax" },
    soil,
    turf,
    layer,
    overlay,
  );
  let shown = new Map<VectorSprite, SVGGElement[]>();

  return {
    picture,
    overlay,
    frame(view) {
      const { x, y, width, height } = artBox(view);
      const side = Math.max(width, height);
      const span = { x: x - GROUND_REACH * side, width: 2 * GROUND_REACH * side };
      picture.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
      setAttributes(soil, { ...span, height: side });
      setAttributes(turf, { ...span, height: TURF_DEPTH * side });
    },
    // Nodes are reused by sprite, so that a frame of play costs only the transforms that changed.
    show(figures) {
      const spare = shown;
      shown = new Map();
      const nodes = figures.map(({ sprite, ...pose }) => {
        const alike = shown.get(sprite) ?? [];
        const node = spare.get(sprite)?.[alike.length] ?? spriteNode(sprite);
        alike.push(node);
        shown.set(sprite, alike);
        const place = placeSvg(pose);
        if (node.getAttribute("transform") !== place) node.setAttribute("transform", place);
        return node;
      });
      setChildren(layer, nodes);
      return nodes;
    },
  };
}

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion)").matches;

const artBox = (box: Box): Record<"x" | "y" | "width" | "height", number> => ({
  x: box.left * ART_SCALE,
  y: -box.top * ART_SCALE,
  width: widthOf(box) * ART_SCALE,
  height: heightOf(box) * ART_SCALE,
});

export function spriteNode(sprite: VectorSprite): SVGGElement {
  const paths = sprite.map(({ path, fill = "none", stroke, strokeWidth, opacity }) =>
    svg("path", {
      d: path,
      fill,
      stroke,
      "stroke-width": strokeWidth,
      "fill-opacity": opacity,
      "stroke-opacity": opacity,
    }),
  );
  return svg("g", { class: "sprite" }, ...paths);
}
