/** Actions by key, such as `P`, `Delete` or `Ctrl+Shift+Z`. `Ctrl` is also the Mac's command key. */
export type Hotkeys = Readonly<Record<string, () => void>>;

export function bindKeys(target: GlobalEventHandlers, hotkeys: Hotkeys, signal?: AbortSignal): void {
  const press = (event: KeyboardEvent): void => {
    const action = hotkeys[nameOf(event)];
    if (!action || event.defaultPrevented || event.altKey || isTyping(event)) return;
    event.preventDefault();
    action();
  };
  target.addEventListener("keydown", press, { signal });
}

function nameOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // A layout without Latin letters goes by where the key is.
  const letter = key.charCodeAt(0) > 127 ? code.replace("Key", "") : key.toUpperCase();
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shiftKey ? "Shift+" : ""}${key.length === 1 ? letter : key}`;
}

function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  return (
    target instanceof Element &&
    target.matches("select, textarea, input:not([type=radio], [type=checkbox], [type=range])")
  );
}
