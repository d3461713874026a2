// Walks an SVG's elements as a browser does, and gathers the marks that they paint.

import { LIMITS } from "../../base/limits.ts";
import { heightOf, type Size, widthOf } from "../../geometry/box.ts";
import { boxAround } from "../../geometry/polygon.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { alphaOf, BLACK, luminanceOf, type Rgba } from "../colour.ts";
import type { Opened } from "../format.ts";
import { type Affine, compose, meanScale, NO_TRANSFORM, scaling, translation } from "../vector/affine.ts";
import { mediumOf } from "../vector/index.ts";
import {
  boundsOfMarks,
  DisplayList,
  fillOnly,
  type GraphicsState,
  INITIAL_STATE,
  type Mark,
  type Paint,
  type Stencil,
  stencilOf,
  strokeOnly,
} from "../vector/marks.ts";
import { rectangle } from "../vector/paths.ts";
import {
  linkOf,
  parseSvg,
  resolveLink,
  SVG_FORMAT,
  type SvgDocument,
  type SvgElement,
  svgLimit,
  tooDeep,
} from "./document.ts";
import {
  diagonalOf,
  lengthAttribute,
  linesOfShape,
  pageSizeOf,
  parseLength,
  viewBoxOf,
  viewBoxTransform,
} from "./shapes.ts";
import { type ComputedStyle, opacityOf, Styles } from "./style.ts";
import { isTransformed, transformOf } from "./transform.ts";

interface Context extends GraphicsState {
  /** The size that percentage lengths refer to. */
  readonly viewport: Size;
  readonly style: ComputedStyle;
  readonly depth: number;
  /** What the marks are for. With "clip" and "measure", only their geometry matters, and paint is ignored. */
  readonly purpose: "drawing" | "mask" | "clip" | "measure";
}

/** Computes an element's bounding box in its own units. It is lazy because it is costly and seldom needed. */
type BoxOf = () => Rectangle;

/** Attribute characters in all drawn elements, with copies made by `use`. Enough for `LIMITS.points` at 30 characters each. */
const MOST_CHARACTERS = 30 * LIMITS.points;
/** The least brightness, from 0 to 1, at which a mask lets paint through. */
const MASK_THRESHOLD = 0.1;

const GROUPS = new Set(["g", "a", "switch", "svg", "symbol"]);
const SHAPES = new Set(["path", "polyline", "polygon", "line", "rect", "circle", "ellipse"]);
const GRAPHICS = new Set([...GROUPS, ...SHAPES, "use", "image", "text", "foreignObject"]);
const ANIMATION = /^(animate.*|set)$/;

/** Opens an SVG file. If it only wraps a picture, that picture is returned. Nothing outside the file is read. */
export function openSvg(source: string): Opened {
  const file = parseSvg(source);
  const { list, picture, background } = new SvgWalker(file);
  if (source.includes("<?xml-stylesheet")) list.warnUnsupported("style sheets in other files");
  if (picture && list.marks.length <= 1 && !list.marks[0]?.stroke) return { inner: picture };
  return mediumOf(list, { page: pageSizeOf(file.root), background });
}

class SvgWalker {
  readonly list = new DisplayList();
  /** The first picture that is embedded in the file, as a data URL. */
  picture: string | undefined;
  readonly background: Rgba | undefined;

  readonly #file: SvgDocument;
  readonly #styles: Styles;
  readonly #countElements = svgLimit(SVG_FORMAT.tags, "elements with their copies");
  readonly #countCharacters = svgLimit(MOST_CHARACTERS, "characters in attributes with their copies");
  /** Apps use one clip many times over, and put one eraser stroke in many masks, so both are cached. */
  readonly #stencils = new Map<string, Stencil>();
  readonly #maskCopies = new Map<string, { marks: readonly Mark[]; style: ComputedStyle }>();

  constructor(file: SvgDocument) {
    const { root } = file;
    this.#file = file;
    this.#styles = new Styles(file, this.list);
    const style = this.#styles.inPlace(root);
    const background = style["background-color"] ?? style.background ?? "none";
    this.background = /url|gradient/.test(background) ? undefined : this.#styles.paint(background, style, 1);
    const viewport = pageSizeOf(root) ?? { width: Number.NaN, height: Number.NaN };
    this.#draw(root, { ...INITIAL_STATE, viewport, style: {}, depth: 0, purpose: "drawing" });
  }

  /** `use` is the <use> element that refers to this one, when a copy is being drawn. */
  #draw(written: SvgElement, outer: Context, use?: SvgElement): void {
    this.#count(written, outer);
    if (!isRendered(written) || (written.name === "symbol" && !use)) return;
    const style = this.#styles.compute(written, outer.style);
    const opacity = outer.opacity * opacityOf(style.opacity);
    if (style.display === "none" || (opacity <= 0 && outer.purpose !== "clip")) return;
    if (written.children.some(({ name }) => ANIMATION.test(name))) this.list.warnUnsupported("animations");
    const { geometry } = style;
    const element = geometry ? { ...written, attributes: new Map([...written.attributes, ...geometry]) } : written;

    const inner = { ...outer, style, opacity, depth: outer.depth + 1 };
    const boxOf = (): Rectangle => this.#measure(element, inner, use);
    const placed = { ...inner, placement: compose(outer.placement, this.#transformOf(element, inner, boxOf)) };
    const stencils = this.#stencilsOn({ ...inner, placement: clipSpaceOf(element, placed) }, boxOf);
    this.#drawContent(element, { ...placed, stencils: [...outer.stencils, ...stencils] }, use);
  }

  #drawContent(element: SvgElement, context: Context, use?: SvgElement): void {
    const { name, children } = element;
    const { placement, viewport, purpose } = context;
    const { list } = this;
    if (GROUPS.has(name)) {
      const inner = name === "svg" || name === "symbol" ? this.#enterViewport(element, context, use) : context;
      // A <switch> skips <foreignObject>, which holds HTML, and draws the fallback that follows it.
      const isChoice = (child: SvgElement): boolean => isRendered(child) && child.name !== "foreignObject";
      const shown = name === "switch" ? children.filter(isChoice).slice(0, 1) : children;
      for (const child of shown) this.#draw(child, inner);
    } else if (name === "use") this.#drawCopy(element, { ...context, placement: movedToXy(element, context) });
    else if (/^(hidden|collapse)$/.test(context.style.visibility ?? "")) return;
    else if (SHAPES.has(name)) list.add(linesOfShape(element, viewport), placement, this.#paint(context));
    else if (purpose === "mask" || purpose === "clip") list.warnUnsupported("text or pictures as a mask");
    else if (name === "image" && !linkOf(element).startsWith("data:")) list.leaveOut("external link");
    else {
      if (name === "image") this.picture ??= linkOf(element);
      list.leaveOut(name);
    }
  }

  #drawCopy(use: SvgElement, context: Context): void {
    const link = linkOf(use);
    const original = resolveLink(this.#file, link);
    if (!original) this.list.leaveOut(link.startsWith("#") ? "use" : "external link");
    else if (context.purpose === "mask" && context.stencils.length === 0 && SHAPES.has(original.name)) {
      const { placement, opacity, style } = context;
      const key = JSON.stringify([link, placement, opacity, style]);
      const known = this.#maskCopies.get(key);
      // The key leaves out the values of CSS variables, which may be long.
      const isKnown = known && known.style.variables === style.variables;
      const marks = isKnown ? known.marks : this.list.capture(() => this.#draw(original, context, use));
      this.#maskCopies.set(key, { marks, style });
      this.list.marks.push(...marks);
    } else this.#draw(original, context, use);
  }

  /** A nested viewport clips its content, and the `use` that shows it may set its size. */
  #enterViewport(element: SvgElement, context: Context, use = element): Context {
    const { viewport, style, stencils } = context;
    const sizeOf = (side: keyof Size): number =>
      lengthAttribute(use, side, viewport, lengthAttribute(element, side, viewport, viewport[side]));
    const size = element.parent ? { width: sizeOf("width"), height: sizeOf("height") } : viewport;
    const corner = element.parent ? movedToXy(element, context) : context.placement;
    const clips = element.parent && size.width * size.height > 0 && !/visible|auto/.test(style.overflow ?? "");
    return {
      ...context,
      placement: compose(corner, viewBoxTransform(element, size)),
      viewport: viewBoxOf(element) ?? size,
      stencils: clips ? [...stencils, this.list.clipTo(rectangle(size.width, size.height), corner)] : stencils,
    };
  }

  #transformOf(element: SvgElement, { style, viewport }: Context, boxOf: BoxOf): Affine {
    if (!isTransformed(style)) return NO_TRANSFORM;
    const isOwnBox = /^(fill|stroke|content|border)-box/.test(style["transform-box"] ?? "");
    const frame = isOwnBox ? boxOf() : { ...viewport, x: 0, y: 0 };
    const transform = transformOf(style, frame, element.parent ? "0 0" : "center");
    if (!transform) this.list.warnUnsupported("some transforms");
    return transform ?? NO_TRANSFORM;
  }

  #measure(element: SvgElement, context: Context, use?: SvgElement): Rectangle {
    const unplaced = { ...context, placement: NO_TRANSFORM, stencils: [], purpose: "measure" } as const;
    const marks = this.list.capture(() => this.#drawContent(element, unplaced, use));
    const box = marks.length > 0 ? boundsOfMarks(marks) : boxAround([[0, 0]]);
    return { x: box.left, y: box.bottom, width: widthOf(box), height: heightOf(box) };
  }

  #paint({ style, placement, viewport, opacity, stencils, purpose }: Context): Paint {
    if (purpose === "measure") return { stroke: BLACK, width: 0 };
    if (purpose === "clip") return { fill: BLACK, width: 0, evenOdd: style["clip-rule"] === "evenodd", stencils };
    const colourOf = (kind: "fill" | "stroke", initial: string): Rgba | undefined =>
      this.#styles.paint(style[kind] ?? initial, style, opacity * opacityOf(style[`${kind}-opacity`]));
    const written = parseLength(style["stroke-width"] ?? "", diagonalOf(viewport));
    const width = written >= 0 ? written : 1;
    return {
      fill: colourOf("fill", BLACK),
      stroke: width > 0 ? colourOf("stroke", "none") : undefined,
      width: style["vector-effect"] === "non-scaling-stroke" ? width : width * meanScale(placement),
      evenOdd: style["fill-rule"] === "evenodd",
      stencils,
    };
  }

  /** The clip and the mask that an element's style names. */
  #stencilsOn(context: Context, boxOf: BoxOf): Stencil[] {
    const { style, purpose } = context;
    return [style["clip-path"], style.mask ?? style["mask-image"]].flatMap((link = "none") => {
      if (link === "none" || purpose === "measure") return [];
      const source = resolveLink(this.#file, link);
      if (source?.name === "clipPath" || source?.name === "mask") return this.#drawStencil(source, context, boxOf);
      if (!/^url\(\s*["']?#/i.test(link))
        this.list.warnUnsupported("clips and masks that are not elements of the file");
      return [];
    });
  }

  /** `owner` and `boxOf` are those of the element that is clipped or masked. */
  #drawStencil(source: SvgElement, owner: Context, boxOf: BoxOf): Stencil {
    const { name, attributes, children } = source;
    const isMask = name === "mask";
    const style = this.#styles.inPlace(source);
    const purpose = isMask ? "mask" : "clip";
    const context: Context = { ...owner, style, opacity: 1, stencils: [], depth: owner.depth + 1, purpose };
    const isRelative = attributes.get(isMask ? "maskContentUnits" : "clipPathUnits") === "objectBoundingBox";
    const own = isMask ? NO_TRANSFORM : this.#transformOf(source, context, boxOf);
    const placement = compose(owner.placement, isRelative ? onto(boxOf()) : NO_TRANSFORM, own);
    const region = isMask ? maskRegionOf(source, owner, boxOf) : undefined;

    const key = `${attributes.get("id")} ${placement} ${region}`;
    const known = this.#stencils.get(key);
    if (known) return known;
    this.#count(source, context);
    const stencils = this.#stencilsOn(context, boxOf);
    if (region) stencils.push(this.list.clipTo(rectangle(1, 1), region));
    const marks = this.list.capture(() => {
      for (const child of children) this.#draw(child, { ...context, placement, stencils });
    });
    const stencil = stencilOf(isMask ? marks.flatMap((mark) => asMask(mark, style["mask-type"])) : marks);
    this.#stencils.set(key, stencil);
    return stencil;
  }

  /** Counts an element against the limits. */
  #count({ name, attributes }: SvgElement, { depth }: Context): void {
    if (depth >= LIMITS.depth) throw tooDeep();
    this.#countElements(1);
    // An embedded picture is long, but is not read here.
    for (const [key, value] of attributes) {
      this.#countCharacters(key.length + (name === "image" && key.endsWith("href") ? 0 : value.length));
    }
  }
}

/** Whether an element would be drawn by a viewer that supports no extensions and whose language is English. */
const isRendered = ({ name, attributes }: SvgElement): boolean =>
  GRAPHICS.has(name) &&
  !attributes.has("requiredExtensions") &&
  /(^|,)\s*en\b/i.test(attributes.get("systemLanguage") ?? "en");

const movedToXy = (element: SvgElement, { placement, viewport }: Context): Affine =>
  compose(placement, translation(lengthAttribute(element, "x", viewport), lengthAttribute(element, "y", viewport)));

/** The space of an element's clip: the root's is its view box, and that of a <use> is shifted by its x and y. */
function clipSpaceOf(element: SvgElement, context: Context): Affine {
  if (element.name === "use") return movedToXy(element, context);
  return element.parent ? context.placement : compose(context.placement, viewBoxTransform(element, context.viewport));
}

/** Maps the unit square onto a rectangle. */
const onto = ({ x, y, width, height }: Rectangle): Affine => compose(translation(x, y), scaling(width, height));

/** Maps the unit square onto the rectangle that a mask is limited to, if it names one. */
function maskRegionOf(mask: SvgElement, { placement, viewport }: Context, boxOf: BoxOf): Affine | undefined {
  if (!mask.attributes.has("width") || !mask.attributes.has("height")) return undefined;
  const isAbsolute = mask.attributes.get("maskUnits") === "userSpaceOnUse";
  const whole = isAbsolute ? viewport : { width: 1, height: 1 };
  const at = (name: string, otherwise = 0): number => lengthAttribute(mask, name, whole, otherwise || 0);
  // A mask's x and y default to -10%.
  const [x, y] = [at("x", -whole.width / 10), at("y", -whole.height / 10)];
  const region = { x, y, width: at("width"), height: at("height") };
  return compose(placement, isAbsolute ? NO_TRANSFORM : onto(boxOf()), onto(region));
}

/** In a mask, bright paint lets the drawing through, and opaque dark paint hides it again. */
const asMask = (whole: Mark, type = "luminance"): Mark[] =>
  [fillOnly(whole), strokeOnly(whole)].flatMap((mark) => {
    const paint = mark.fill ?? mark.stroke;
    if (!paint) return [];
    if (alphaOf(paint) * (type === "alpha" ? 1 : luminanceOf(paint)) >= MASK_THRESHOLD) return [mark];
    return 1 - alphaOf(paint) < MASK_THRESHOLD ? [{ ...mark, erases: true }] : [];
  });
