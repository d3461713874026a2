// An SVG's clips and masks.
import type { Rectangle } from "../../model/sketch.ts";
import { alphaOf, luminanceOf } from "../colour.ts";
import { type Affine, compose, IDENTITY, scaling, translation } from "../vector/affine.ts";
import { rectangle } from "../vector/figures.ts";
import { type DisplayList, type Mark, type Stencil, stencilOf } from "../vector/marks.ts";
import type { Context } from "./context.ts";
import { resolveLink, type SvgDocument, type SvgElement } from "./document.ts";
import { lengthAttribute } from "./outlines.ts";
import type { ComputedStyle } from "./style.ts";

/** Gives the box round the element that a clip or a mask is on. It is costly, and seldom needed. */
type BoxOf = () => Rectangle;

/** The content of a clip or a mask is drawn like any other, by the walk through the file. */
interface Walk {
  readonly styleOf: (element: SvgElement) => ComputedStyle;
  readonly transformOf: (element: SvgElement, context: Context, boxOf: BoxOf) => Affine;
  /** Counts an element against the limits. */
  readonly charge: (element: SvgElement, context: Context) => void;
  readonly draw: (element: SvgElement, context: Context) => void;
}

/** A mask shows what lies behind it from this brightness on, and is dark below it. */
const FAINTEST = 0.1;

export class Stencils {
  readonly #file: SvgDocument;
  readonly #marks: DisplayList;
  readonly #walk: Walk;
  /** Apps use one clip many times over, so each is worked out once for each place. */
  readonly #known = new Map<string, Stencil>();

  constructor(file: SvgDocument, marks: DisplayList, walk: Walk) {
    [this.#file, this.#marks, this.#walk] = [file, marks, walk];
  }

  /** The clip and the mask that an element's style names. */
  on(context: Context, boxOf: BoxOf): Stencil[] {
    const { style, purpose } = context;
    return [style["clip-path"], style.mask ?? style["mask-image"]].flatMap((link = "none") => {
      if (link === "none" || purpose === "measure") return [];
      const source = resolveLink(this.#file, link);
      if (source?.name === "clipPath" || source?.name === "mask") return [this.#stencilOf(source, context, boxOf)];
      if (!/^url\(\s*["']?#/i.test(link))
        this.#marks.warnUnsupported("clips and masks that are not elements of the file");
      return [];
    });
  }

  #stencilOf(source: SvgElement, user: Context, boxOf: BoxOf): Stencil {
    const { name, attributes, children } = source;
    const isMask = name === "mask";
    const style = this.#walk.styleOf(source);
    const purpose = isMask ? "mask" : "clip";
    const context: Context = { ...user, style, opacity: 1, stencils: [], depth: user.depth + 1, purpose };
    const isRelative = attributes.get(isMask ? "maskContentUnits" : "clipPathUnits") === "objectBoundingBox";
    const own = isMask ? IDENTITY : this.#walk.transformOf(source, context, boxOf);
    const placement = compose(user.placement, isRelative ? onto(boxOf()) : IDENTITY, own);
    const frame = isMask ? frameOf(source, user, boxOf) : undefined;

    const key = `${attributes.get("id")} ${placement} ${frame}`;
    const known = this.#known.get(key);
    if (known) return known;
    this.#walk.charge(source, context);
    const stencils = [...this.on(context, boxOf), ...(frame ? [this.#marks.clipTo(rectangle(1, 1), frame)] : [])];
    const marks = this.#marks.capture(() => {
      for (const child of children) this.#walk.draw(child, { ...context, placement, stencils });
    });
    const stencil = stencilOf(isMask ? asMask(marks, style["mask-type"]) : marks);
    this.#known.set(key, stencil);
    return stencil;
  }
}

/** Takes the unit square onto a rectangle. */
const onto = ({ x, y, width, height }: Rectangle): Affine => compose(translation(x, y), scaling(width, height));

/** Takes the unit square to the rectangle that a mask is limited to, if it names one. */
function frameOf(mask: SvgElement, { placement, viewport }: Context, boxOf: BoxOf): Affine | undefined {
  if (!mask.attributes.has("width") || !mask.attributes.has("height")) return undefined;
  const isAbsolute = mask.attributes.get("maskUnits") === "userSpaceOnUse";
  const whole = isAbsolute ? viewport : { width: 1, height: 1 };
  // Unless it is placed, it starts a tenth of the way outside.
  const [x, y] = [
    lengthAttribute(mask, "x", whole, -whole.width / 10 || 0),
    lengthAttribute(mask, "y", whole, -whole.height / 10 || 0),
  ];
  const [width, height] = [lengthAttribute(mask, "width", whole), lengthAttribute(mask, "height", whole)];
  return compose(placement, isAbsolute ? IDENTITY : onto(boxOf()), onto({ x, y, width, height }));
}

/** The marks of a mask as those of a stencil: bright paint lets through, and dark paint rubs that out again. */
const asMask = (marks: readonly Mark[], type = "luminance"): Mark[] =>
  marks
    .flatMap((mark) => [
      { ...mark, stroke: undefined },
      { ...mark, fill: undefined },
    ])
    .flatMap((mark) => {
      const tint = mark.fill ?? mark.stroke;
      if (!tint) return [];
      if (alphaOf(tint) * (type === "alpha" ? 1 : luminanceOf(tint)) >= FAINTEST) return [mark];
      return 1 - alphaOf(tint) < FAINTEST ? [{ ...mark, erases: true }] : [];
    });
