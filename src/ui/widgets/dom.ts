// Helpers that create and update HTML and SVG elements.

export type DomAttributes = Readonly<Record<string, string | number | boolean | undefined | (() => unknown)>>;
export type Child = Node | string | false | undefined;

/** `true` sets an attribute without a value, `false` and `undefined` remove it, and `onclick` and the like listen. */
export function setAttributes(element: Element, attributes: DomAttributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value === undefined || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
}

/** Strings become text. Nothing here parses markup, so it works under any content security policy. */
function fill<E extends Element>(element: E, attributes: DomAttributes, children: Child[]): E {
  setAttributes(element, attributes);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: DomAttributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => fill(document.createElement(tag), attributes, children);

export const div = (classes: string, ...children: Child[]): HTMLElement => html("div", { class: classes }, ...children);

/** A framed part of a screen, with a name for screen readers. */
export const panel = (label: string, ...children: Child[]): HTMLElement =>
  html("section", { class: "panel", "aria-label": label }, ...children);

export const svg = <Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: DomAttributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Like `replaceChildren`, but a child that stays is not touched, so it keeps its focus and its animation. */
export function setChildren(parent: Element, children: readonly Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

export const prefersReducedMotion = (): boolean => matchMedia("(prefers-reduced-motion)").matches;
