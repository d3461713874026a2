import type { UndoHistory } from "../state/history.ts";
import type { Store } from "../state/store.ts";
import { type DomAttributes, html, setAttributes } from "./dom.ts";
import { type IconName, icon } from "./icons.ts";
import type { Hotkeys } from "./keys.ts";

export interface ButtonOptions {
  readonly label: string;
  readonly icon?: IconName;
  /** Named in the tooltip. */
  readonly key?: string;
  /** Class names: `bare` shows the icon alone, `tight` does so on a narrow screen, `primary` stands out. */
  readonly class?: string;
}

const tooltip = ({ label, key }: ButtonOptions): string => (key ? `${label} (${key})` : label);

export const capitalise = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function button(look: ButtonOptions, press: () => void): HTMLButtonElement {
  const element = html(
    "button",
    { type: "button", class: `button ${look.class ?? ""}`, title: look.icon && tooltip(look) },
    look.icon && icon(look.icon),
    html("span", { class: "label" }, look.label),
  );
  element.addEventListener("click", () => element.ariaDisabled !== "true" && press());
  return element;
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus when its own press has put it out of use. */
export const setEnabled = (element: HTMLElement, isEnabled: boolean): void =>
  setAttributes(element, { "aria-disabled": !isEnabled && "true" });

/** The gap between a menu and its button, or the edge of the screen, in pixels. */
const MENU_GAP = 6;

/** A button, and the menu that opens below it. A press on any button in the menu closes it. */
export function menu(look: ButtonOptions, ...items: HTMLElement[]): [opener: HTMLButtonElement, menu: HTMLElement] {
  const element = html("div", { class: "menu", popover: true, role: "group", "aria-label": look.label }, ...items);
  const opener = button(look, () => {
    const { bottom, right } = opener.getBoundingClientRect();
    element.style.setProperty("--top", `${bottom + MENU_GAP}px`);
    element.style.setProperty("--right", `${Math.max(MENU_GAP, document.documentElement.clientWidth - right)}px`);
  });
  opener.popoverTargetElement = element;
  // Before the item acts, so that a dialog that it opens gives the focus back to the opener.
  const close = ({ target }: Event): unknown => (target as Element).closest("button") && element.hidePopover();
  element.addEventListener("click", close, { capture: true });
  return [opener, element];
}

export function fileButton(look: ButtonOptions, wanted: DomAttributes, open: (file: File) => void): HTMLButtonElement {
  const input = html("input", { type: "file", ...wanted });
  input.addEventListener("change", () => {
    if (input.files?.[0]) open(input.files[0]);
    input.value = "";
  });
  return button(look, () => input.click());
}

export interface ChoiceOption<T> extends Pick<ButtonOptions, "label" | "key"> {
  readonly value: T;
  /** What is shown in place of the label. */
  readonly face: Node;
  readonly class?: string;
}

/** A group of radio buttons that shows and sets a store. */
export function choice<T>(label: string, options: readonly ChoiceOption<T>[], store: Store<T>): HTMLElement {
  const items = options.map((option) => {
    const input = html("input", { type: "radio", name: label, "aria-label": option.label });
    // Arrow keys click too, and unlike a change, a click comes for the option that is already chosen.
    input.addEventListener("click", () => store.set(option.value));
    store.watch((value) => {
      input.checked = value === option.value;
    });
    return html("label", { class: `option ${option.class ?? ""}`, title: tooltip(option) }, input, option.face);
  });
  return html("div", { class: "choice", role: "radiogroup", "aria-label": label }, ...items);
}

export const keysOf = <T>(options: readonly Omit<ChoiceOption<T>, "face">[], store: Store<T>): Hotkeys =>
  Object.fromEntries(options.flatMap(({ key, value }) => (key ? [[key, () => store.set(value)]] : [])));

/** A piece of the interface, with the keys that work it. */
export interface Control {
  readonly element: HTMLElement;
  readonly keys: Hotkeys;
}

export function historyControl<T>(history: UndoHistory<T>, signal?: AbortSignal): Control {
  const undo = button({ label: "Undo", icon: "undo", key: "Ctrl+Z", class: "bare" }, history.undo);
  const redo = button({ label: "Redo", icon: "redo", key: "Ctrl+Shift+Z", class: "bare redo" }, history.redo);
  history.watch(() => {
    setEnabled(undo, history.canUndo());
    setEnabled(redo, history.canRedo());
  }, signal);
  return {
    element: html("div", { class: "group" }, undo, redo),
    keys: { "Ctrl+Z": history.undo, "Ctrl+Shift+Z": history.redo, "Ctrl+Y": history.redo },
  };
}
