// A hotkey belongs to an element, and works for as long as that is on the screen.

/** Actions by key, such as `P`, `Delete` or `Ctrl+Shift+Z`. `Ctrl` is also the Mac's command key. */
type Hotkeys = Readonly<Record<string, () => unknown>>;

const hotkeysOf = new WeakMap<Element, Hotkeys>();

export function withHotkeys<E extends Element>(element: E, hotkeys: Hotkeys): E {
  hotkeysOf.set(element, hotkeys);
  element.toggleAttribute("data-hotkeys", true);
  return element;
}

/** Gives the keys that are pressed within `target` to the elements within `root`. */
export function listenForHotkeys(root: HTMLElement, target: GlobalEventHandlers = root): void {
  target.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || isTyping(event)) return;
    const owners = [...root.querySelectorAll("[data-hotkeys]")];
    const action = owners.map((owner) => hotkeysOf.get(owner)?.[nameOf(event)]).find(Boolean);
    if (action) event.preventDefault();
    action?.();
  });
}

function nameOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // A layout without Latin letters goes by where the key is.
  const letter = key.charCodeAt(0) > 127 ? code.replace("Key", "") : key.toUpperCase();
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shiftKey ? "Shift+" : ""}${key.length === 1 ? letter : key}`;
}

const TEXT_FIELDS = "select, textarea, input:not([type=radio], [type=checkbox], [type=range])";

const isTyping = (event: KeyboardEvent): boolean => (event.composedPath()[0] as Element).matches?.(TEXT_FIELDS);
