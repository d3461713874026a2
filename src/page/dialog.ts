import { button } from "../ui/widgets/controls.ts";
import { html } from "../ui/widgets/dom.ts";

/** Shows something over the page until it is closed: by its button, by Escape, or by a press outside it. */
export function showDialog(title: string, ...contents: HTMLElement[]): HTMLDialogElement {
  const close = button({ label: "Close", icon: "close", class: "bare" }, () => dialog.close());
  const dialog = html(
    "dialog",
    { "aria-label": title },
    html("div", { class: "title" }, html("h2", {}, title), close),
    html("div", { class: "contents" }, ...contents),
  );
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  // The screen behind it keeps its keys to itself.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
