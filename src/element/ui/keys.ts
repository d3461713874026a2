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

const nameOf = ({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string =>
  `${ctrlKey || metaKey ? "Ctrl+" : ""}${shiftKey ? "Shift+" : ""}${key.length === 1 ? key.toUpperCase() : key}`;

function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  return (
    target instanceof Element &&
    target.matches("select, textarea, input:not([type=radio], [type=checkbox], [type=range])")
  );
}
