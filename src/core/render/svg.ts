import { round } from "../base/numbers.ts";
import { escapeText } from "../formats/xml.ts";
import { heightOf, type Size, widthOf } from "../geometry/box.ts";
import { type Figure, frameOf, inArt, type Scene, type StyledPath, type VectorSprite } from "./scene.ts";

/** `size` is the longer side, in pixels. */
export function sceneSvg(scene: Scene, size = 640): string {
  const { title, view, figures } = scene;
  const { use, defs } = spriteSheet(figures);
  const uses = figures.map(use).join("");
  const viewBox = [view.left, -view.top, widthOf(view), heightOf(view)].map(inArt);
  return documentSvg(frameOf(scene, size), viewBox, title, [defs(), uses]);
}

export function documentSvg(
  { width, height }: Record<keyof Size, number | string>,
  viewBox: readonly number[],
  title: string,
  content: readonly string[],
): string {
  const frame = `width="${width}" height="${height}" viewBox="${viewBox.join(" ")}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} role="img"><title>${escapeText(title)}</title>${content.join("")}</svg>`;
}

/** Drawings that a document holds once and uses many times. */
export interface SpriteSheet {
  /** The markup that shows a figure. */
  use(figure: Figure): string;
  /** Adds `markup` to the definitions, and returns a `use` element that can be repeated to show it. */
  group(markup: string): string;
  /** The `defs` element for all that has been used so far. */
  defs(): string;
}

const SPRITE_STYLE = 'fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round"';

/** Ids are prefixed with a hash of `subject`, so that they do not clash when several SVGs are inlined in one page. */
export function spriteSheet(subject: readonly Figure[]): SpriteSheet {
  const sprites = new Set(subject.map(({ sprite }) => sprite));
  const drawings = new Map([...sprites].map((sprite) => [sprite, spriteSvg(sprite)]));
  const prefix = `s${digest([...drawings.values(), ...subject.map(placeSvg)]).toString(36)}-`;
  const ids = new Map<VectorSprite, string>();
  const definitions: string[] = [];
  function define(markup: string): string {
    const id = `${prefix}${definitions.length}`;
    definitions.push(`<g id="${id}" ${SPRITE_STYLE}>${markup}</g>`);
    return id;
  }
  return {
    use(figure) {
      const { sprite } = figure;
      const id = ids.get(sprite) ?? define(drawings.get(sprite) ?? spriteSvg(sprite));
      ids.set(sprite, id);
      return `<use href="#${id}" transform="${placeSvg(figure)}"/>`;
    },
    group: (markup) => `<use href="#${define(markup)}"/>`,
    defs: () => `<defs>${definitions.join("")}</defs>`,
  };
}

const spriteSvg = (sprite: VectorSprite): string => sprite.map(pathSvg).join("");

/** The value of the `transform` attribute that puts a sprite in its place. */
export const placeSvg = ({ x, y, rotation }: Omit<Figure, "sprite">): string =>
  `translate(${inArt(x)} ${inArt(-y)})${rotation ? ` rotate(${round(-rotation, 2)})` : ""}`;

function pathSvg({ path, fill, stroke, strokeWidth = 1, opacity }: StyledPath): string {
  const fading = (paint: string): string => (opacity === undefined ? "" : ` ${paint}-opacity="${opacity}"`);
  const filled = fill ? ` fill="${fill}"${fading("fill")}` : "";
  const stroked = stroke ? ` stroke="${stroke}" stroke-width="${strokeWidth}"${fading("stroke")}` : "";
  return `<path d="${path}"${filled}${stroked}/>`;
}

/** The FNV-1a hash of some texts. */
export function digest(texts: readonly string[]): number {
  let hash = 0x811c9dc5;
  for (const text of texts) {
    for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return hash >>> 0;
}
