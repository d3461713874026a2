// Walks an SVG's elements as a browser does, and gathers the marks that they paint.
import { LIMITS } from "../../base/limits.ts";
import { boundsOf, heightOf, widthOf } from "../../geometry/box.ts";
import type { Rectangle } from "../../model/sketch.ts";
import { BLACK, type Rgba } from "../colour.ts";
import { type Affine, compose, IDENTITY, magnification, translation } from "../vector/affine.ts";
import { rectangle } from "../vector/figures.ts";
import { DisplayList, type Mark, type Paint } from "../vector/marks.ts";
import type { Context } from "./context.ts";
import { linkOf, resolveLink, SVG, type SvgDocument, type SvgElement, tooDeep, tooMany } from "./document.ts";
import { lengthAttribute, linesOfShape } from "./outlines.ts";
import { opacityOf, paintsIn } from "./paints.ts";
import { Sheet } from "./sheet.ts";
import { diagonalOf, pageSizeOf, parseLength, type Viewport, viewBoxOf, viewBoxTransform } from "./space.ts";
import { Stencils } from "./stencils.ts";
import { type ComputedStyle, styleOf } from "./style.ts";
import { isTransformed, transformOf } from "./transform.ts";

/** In the attributes of what is drawn, copies included: 30 for each of the most points. */
const MOST_CHARACTERS = 30 * LIMITS.points;
const NO_VIEWPORT: Viewport = { width: Number.NaN, height: Number.NaN };

const GROUPS = new Set(["g", "a", "switch", "svg", "symbol"]);
const SHAPES = new Set(["path", "polyline", "polygon", "line", "rect", "circle", "ellipse"]);
const GRAPHICS = new Set([...GROUPS, ...SHAPES, "use", "image", "text", "foreignObject"]);
const ANIMATION = /^(animate.*|set)$/;

/** Whether its conditions hold for a viewer that knows no extensions and reads English. */
const applies = ({ name, attributes }: SvgElement): boolean =>
  GRAPHICS.has(name) &&
  !attributes.has("requiredExtensions") &&
  /(^|,)\s*en\b/i.test(attributes.get("systemLanguage") ?? "en");

export class SvgDrawing {
  readonly marks = new DisplayList();
  /** The first picture that is embedded in it, as a data URL. */
  picture: string | undefined;
  readonly background: Rgba | undefined;

  readonly #file: SvgDocument;
  readonly #sheet: Sheet;
  readonly #tintOf: ReturnType<typeof paintsIn>;
  readonly #passOver = (feature: string): void => this.marks.warnUnsupported(feature);
  readonly #left = { elements: SVG.tags, characters: MOST_CHARACTERS };
  readonly #stencils: Stencils;
  /** Apps put one eraser stroke in many masks, so it is worked out once for each place. */
  readonly #copies = new Map<string, readonly Mark[]>();
  readonly #styles = new Map<SvgElement, ComputedStyle>();

  constructor(file: SvgDocument) {
    const { root, sheets } = file;
    this.#file = file;
    this.#sheet = new Sheet(sheets, this.#passOver);
    this.#tintOf = paintsIn(file, (element) => this.#styleInPlace(element), this.#passOver);
    this.#stencils = new Stencils(file, this.marks, {
      styleOf: (element) => this.#styleInPlace(element),
      transformOf: (element, context, boxOf) => this.#transformOf(element, context, boxOf),
      charge: (element, context) => this.#charge(element, context),
      draw: (element, context) => this.#draw(element, context),
    });
    const style = this.#styleInPlace(root);
    const background = style["background-color"] ?? style.background ?? "none";
    this.background = /url|gradient/.test(background) ? undefined : this.#tintOf(background, style, 1);
    const viewport = pageSizeOf(root) ?? NO_VIEWPORT;
    this.#draw(root, {
      placement: IDENTITY,
      viewport,
      style: {},
      opacity: 1,
      stencils: [],
      depth: 0,
      purpose: "drawing",
    });
  }

  #draw(written: SvgElement, outer: Context, user?: SvgElement): void {
    this.#charge(written, outer);
    if (!applies(written) || (written.name === "symbol" && !user)) return;
    const style = styleOf(written, this.#sheet, outer.style, this.#passOver);
    const opacity = outer.opacity * opacityOf(style.opacity);
    if (style.display === "none" || (opacity <= 0 && outer.purpose !== "clip")) return;
    if (written.children.some(({ name }) => ANIMATION.test(name))) this.#passOver("animations");
    const { geometry } = style;
    const element = geometry ? { ...written, attributes: new Map([...written.attributes, ...geometry]) } : written;

    const inner = { ...outer, style, opacity, depth: outer.depth + 1 };
    const boxOf = (): Rectangle => this.#measure(element, inner, user);
    const placed = { ...inner, placement: compose(outer.placement, this.#transformOf(element, inner, boxOf)) };
    const stencils = [
      ...outer.stencils,
      ...this.#stencils.on({ ...inner, placement: clipSpaceOf(element, placed) }, boxOf),
    ];
    this.#drawContent(element, { ...placed, stencils }, user);
  }

  #drawContent(element: SvgElement, context: Context, user?: SvgElement): void {
    const { name, children } = element;
    if (GROUPS.has(name)) {
      const inner = name === "svg" || name === "symbol" ? this.#enter(element, context, user) : context;
      // Of its choices, a browser may show HTML, for which the next choice stands in.
      const isChoice = (child: SvgElement): boolean => applies(child) && child.name !== "foreignObject";
      for (const child of name === "switch" ? children.filter(isChoice).slice(0, 1) : children)
        this.#draw(child, inner);
    } else if (name === "use") this.#drawCopy(element, { ...context, placement: moved(element, context) });
    else if (/^(hidden|collapse)$/.test(context.style.visibility ?? "")) return;
    else if (SHAPES.has(name))
      this.marks.add(linesOfShape(element, context.viewport), context.placement, this.#paintOf(context));
    else if (context.purpose === "mask" || context.purpose === "clip") this.#passOver("text or pictures as a mask");
    else if (name !== "image") this.marks.leaveOut(name === "text" ? "text" : "other elements");
    else if (!linkOf(element).startsWith("data:")) this.marks.leaveOut("references to other files");
    else {
      this.picture ??= linkOf(element);
      this.marks.leaveOut("pictures");
    }
  }

  #drawCopy(use: SvgElement, context: Context): void {
    const link = linkOf(use);
    const original = resolveLink(this.#file, link);
    if (!original) this.marks.leaveOut(link.startsWith("#") ? "other elements" : "references to other files");
    else if (context.purpose === "mask" && context.stencils.length === 0 && SHAPES.has(original.name)) {
      const key = JSON.stringify([link, context.placement, context.opacity, context.style]);
      const copy = this.#copies.get(key) ?? this.marks.capture(() => this.#draw(original, context, use));
      this.#copies.set(key, copy);
      this.marks.marks.push(...copy);
    } else this.#draw(original, context, use);
  }

  /** Enters a viewport. A nested one clips its content, and the `use` that shows it may set its size. */
  #enter(element: SvgElement, context: Context, user = element): Context {
    const { viewport, style } = context;
    const sizeOf = (side: keyof Viewport): number =>
      element.parent
        ? lengthAttribute(user, side, viewport, lengthAttribute(element, side, viewport, viewport[side]))
        : viewport[side];
    const size = { width: sizeOf("width"), height: sizeOf("height") };
    const corner = element.parent ? moved(element, context) : context.placement;
    const clips = element.parent && size.width * size.height > 0 && !/visible|auto/.test(style.overflow ?? "");
    const stencils = clips ? [this.marks.clipTo(rectangle(size.width, size.height), corner)] : [];
    return {
      ...context,
      placement: compose(corner, viewBoxTransform(element, size)),
      viewport: viewBoxOf(element) ?? size,
      stencils: [...context.stencils, ...stencils],
    };
  }

  #transformOf(element: SvgElement, { style, viewport }: Context, boxOf: () => Rectangle): Affine {
    if (!isTransformed(style)) return IDENTITY;
    const isOwnBox = /^(fill|stroke|content|border)-box/.test(style["transform-box"] ?? "");
    const frame = isOwnBox ? boxOf() : { ...viewport, x: 0, y: 0 };
    const transform = transformOf(style, frame, element.parent ? "0 0" : "center");
    if (!transform) this.#passOver("some transforms");
    return transform ?? IDENTITY;
  }

  /** The box round an element's outlines, in its own units. */
  #measure(element: SvgElement, context: Context, user?: SvgElement): Rectangle {
    const unplaced = { ...context, placement: IDENTITY, stencils: [], purpose: "measure" } as const;
    const boxes = this.marks.capture(() => this.#drawContent(element, unplaced, user)).map(({ box }) => box);
    const box = boundsOf(boxes.length > 0 ? boxes : [{ left: 0, right: 0, bottom: 0, top: 0 }]);
    return { x: box.left, y: box.bottom, width: widthOf(box), height: heightOf(box) };
  }

  #paintOf({ style, placement, viewport, opacity, stencils, purpose }: Context): Paint {
    if (purpose === "measure") return { stroke: BLACK, width: 0 };
    if (purpose === "clip") return { fill: BLACK, width: 0, evenOdd: style["clip-rule"] === "evenodd", stencils };
    const tint = (kind: "fill" | "stroke", initial: string): Rgba | undefined =>
      this.#tintOf(style[kind] ?? initial, style, opacity * opacityOf(style[`${kind}-opacity`]));
    const written = parseLength(style["stroke-width"] ?? "", diagonalOf(viewport));
    const width = written >= 0 ? written : 1;
    return {
      fill: tint("fill", BLACK),
      stroke: width > 0 ? tint("stroke", "none") : undefined,
      width: style["vector-effect"] === "non-scaling-stroke" ? width : width * magnification(placement),
      evenOdd: style["fill-rule"] === "evenodd",
      stencils,
    };
  }

  /** The style of an element where it is written, as masks and gradients have it wherever they are used. */
  #styleInPlace(element: SvgElement): ComputedStyle {
    const parent = element.parent ? this.#styleInPlace(element.parent) : {};
    const style = this.#styles.get(element) ?? styleOf(element, this.#sheet, parent, this.#passOver);
    this.#styles.set(element, style);
    return style;
  }

  #charge({ name, attributes }: SvgElement, { depth }: Context): void {
    if (depth >= LIMITS.depth) throw tooDeep();
    if (--this.#left.elements < 0) throw tooMany(`${SVG.tags} elements with their copies`);
    // An embedded picture is long, but is not read here.
    for (const [key, value] of attributes) {
      this.#left.characters -= key.length + (name === "image" && key.endsWith("href") ? 0 : value.length);
    }
    if (this.#left.characters < 0) throw tooMany(`${MOST_CHARACTERS} characters in attributes with their copies`);
  }
}

/** The root's clip is in the units of its view box, and that of a `use` moves with it. */
function clipSpaceOf(element: SvgElement, context: Context): Affine {
  if (element.name === "use") return moved(element, context);
  return element.parent ? context.placement : compose(context.placement, viewBoxTransform(element, context.viewport));
}

const moved = (element: SvgElement, { placement, viewport }: Context): Affine =>
  compose(placement, translation(lengthAttribute(element, "x", viewport), lengthAttribute(element, "y", viewport)));
