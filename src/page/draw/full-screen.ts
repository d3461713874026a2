import { showDialog } from "../dialog.ts";

/** A dialog that fills the window. Like any other screen, it has a place in the browser's history, so Back closes it. */
export function showFullScreen(name: string, title: string, ...contents: HTMLElement[]): HTMLDialogElement {
  const dialog = showDialog(title, ...contents);
  dialog.classList.add("full", name);
  if (!isShowing(name)) history.pushState({ fullScreen: name }, "");
  const open = new AbortController();
  addEventListener("popstate", () => isShowing(name) || dialog.close(), { signal: open.signal });
  dialog.addEventListener("close", () => {
    open.abort();
    if (isShowing(name)) history.back();
  });
  return dialog;
}

const isShowing = (name: string): boolean => history.state?.fullScreen === name;

/** The one that was open when the page was reloaded, as a phone does to a page that has slept. */
export const interruptedScreen: unknown = history.state?.fullScreen;
