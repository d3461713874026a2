// Modal dialogs, plain and full-screen.

import { button } from "../ui/widgets/controls.ts";
import { type Child, div, html } from "../ui/widgets/dom.ts";
import { listenForHotkeys } from "../ui/widgets/keys.ts";

interface DialogOptions {
  readonly title: string;
  readonly class?: string;
  /** Goes beside the title. */
  readonly tools?: HTMLElement;
}

/** Shows something over the page until it is closed: by its button, by Escape, or by a press outside it. */
export function showDialog({ title, tools, ...attributes }: DialogOptions, ...contents: Child[]): HTMLDialogElement {
  const close = button({ label: "Close", icon: "close", class: "bare" }, () => dialog.close());
  const heading = div("title row", html("h2", {}, title), close);
  const dialog = html("dialog", { ...attributes, "aria-label": title }, heading, div("contents", ...contents));
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  listenForHotkeys(dialog);
  // Keep keys from reaching the hotkeys of the screen behind.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  document.body.appendChild(dialog).showModal();
  // The tools are added after the dialog opens, or they would take the initial focus.
  if (tools) close.before(tools);
  return dialog;
}

/** A dialog that fills the window. Like any other screen, it has a place in the browser's history, so Back closes it. */
export function showFullScreen(name: string, options: DialogOptions, ...contents: Child[]): void {
  const dialog = showDialog({ ...options, class: `full ${name}` }, ...contents);
  if (!isInHistory(name)) history.pushState({ fullScreen: name }, "");
  const open = new AbortController();
  addEventListener("popstate", () => isInHistory(name) || dialog.close(), { signal: open.signal });
  dialog.addEventListener("close", () => {
    open.abort();
    if (isInHistory(name)) history.back();
  });
}

/** Whether the current history entry is the named full-screen dialog. The entry survives a reload. */
export const isInHistory = (name: string): boolean => history.state?.fullScreen === name;
