// Buttons, menus, radio groups and switches.

import { MATERIALS, type Material } from "../../core/model/material.ts";
import type { Store, UndoHistory } from "../state.ts";
import { type Child, type DomAttributes, div, html, setAttributes } from "./dom.ts";
import { type IconName, icon } from "./icons.ts";
import { withHotkeys } from "./keys.ts";

export interface ButtonOptions {
  readonly label: string;
  readonly icon?: IconName;
  /** Shown before the label. */
  readonly pictures?: readonly Node[];
  /** A hotkey, which the tooltip names. */
  readonly key?: string;
  /** Class names: `bare` shows the icon alone, `tight` does so on a narrow screen, `primary` stands out. */
  readonly class?: string;
  /** Marks it as the current one of a set. */
  readonly isCurrent?: boolean;
  /** Whether a press first closes the dialog that it is in. */
  readonly closes?: boolean;
}

const tooltip = ({ label, key }: ButtonOptions): string => (key ? `${label} (${key})` : label);

export const capitalise = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function button(options: ButtonOptions, press: () => unknown): HTMLButtonElement {
  const { label, pictures = [], key, isCurrent, closes } = options;
  const attributes = { type: "button", class: `button ${options.class ?? ""}`, "aria-current": isCurrent && "true" };
  const element = html("button", attributes, ...pictures, html("span", { class: "label" }, label));
  if (options.icon) {
    element.prepend(icon(options.icon));
    element.title = tooltip(options);
  }
  element.addEventListener("click", () => {
    if (element.ariaDisabled === "true") return;
    if (closes) element.closest("dialog")?.close();
    press();
  });
  return key ? withHotkeys(element, { [key]: press }) : element;
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus when its own press has disabled it. */
export const setEnabled = (element: HTMLElement, isEnabled: boolean): void =>
  setAttributes(element, { "aria-disabled": !isEnabled && "true" });

/** The gap between a menu and its button, or the edge of the screen, in pixels. */
const MENU_GAP = 6;

/** A button, and the menu that opens below it. A press on any button in the menu closes it. */
export function menu(options: ButtonOptions, ...items: Child[]): [HTMLButtonElement, HTMLElement] {
  const element = html("div", { class: "menu", popover: true, role: "group", "aria-label": options.label }, ...items);
  const opener = button(options, () => {
    const { bottom, right } = opener.getBoundingClientRect();
    element.style.setProperty("--top", `${bottom + MENU_GAP}px`);
    element.style.setProperty("--right", `${Math.max(MENU_GAP, document.documentElement.clientWidth - right)}px`);
  });
  opener.popoverTargetElement = element;
  // Close in the capture phase, before the item acts, so that a dialog opened by the item returns the focus to `opener`.
  const close = ({ target }: Event): unknown => (target as Element).closest("button") && element.hidePopover();
  element.addEventListener("click", close, { capture: true });
  return [opener, element];
}

export interface ChoiceOption<T> extends Pick<ButtonOptions, "label" | "key"> {
  readonly value: T;
  /** What is shown in place of the label. */
  readonly face: Child;
}

/** A group of radio buttons that shows the value of a store. */
export function choice<T>(label: string, options: ChoiceOption<T>[], store: Store<T>, pick = store.set): HTMLElement {
  const items = options.map((option) => {
    // Arrow keys fire `click` too, and unlike `change` it also fires for the option that is already chosen.
    const onclick = (): void => pick(option.value);
    const input = html("input", { type: "radio", class: "cover", name: label, "aria-label": option.label, onclick });
    store.watch((value) => {
      input.checked = value === option.value;
    });
    const item = html("label", { class: "option", title: tooltip(option) }, input, option.face);
    return option.key ? withHotkeys(item, { [option.key]: onclick }) : item;
  });
  return html("div", { class: "choice", role: "radiogroup", "aria-label": label }, ...items);
}

/** A choice of each material, with its initial as its hotkey. */
export const materialChoices = <T>(rest: (material: Material) => { value: T; face: Node }): ChoiceOption<T>[] =>
  MATERIALS.map((material) => ({ label: capitalise(material), key: material[0].toUpperCase(), ...rest(material) }));

/** An on-off switch, and the checkbox in it. */
export function toggle(attributes: DomAttributes, label?: string): { element: HTMLElement; input: HTMLInputElement } {
  const input = html("input", { type: "checkbox", role: "switch", ...attributes });
  return { input, element: html("label", { class: "switch row" }, input, label) };
}

export function undoButtons<T>(history: UndoHistory<T>, signal?: AbortSignal): HTMLElement {
  const undo = button({ label: "Undo", icon: "undo", key: "Ctrl+Z", class: "bare" }, history.undo);
  const redo = button({ label: "Redo", icon: "redo", key: "Ctrl+Shift+Z", class: "bare redo" }, history.redo);
  history.watch(() => {
    setEnabled(undo, history.canUndo());
    setEnabled(redo, history.canRedo());
  }, signal);
  return withHotkeys(div("group", undo, redo), { "Ctrl+Y": history.redo });
}
