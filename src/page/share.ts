// Shares a link, with a picture where the system allows one.

import { html } from "../ui/widgets/dom.ts";
import type { App } from "./app.ts";
import { showDialog } from "./dialog.ts";
import { sideBySide } from "./side-by-side.ts";

export interface ShareMessage {
  readonly text: string;
  readonly url: string;
  /** A PNG file. Default: the drawing beside its building. */
  readonly picture?: Blob;
}

/** Hands a link to the system's share sheet. Where there is none, it is copied and shown. */
export async function share(app: App, { text, url, picture }: ShareMessage): Promise<void> {
  const build = app.studio.build.current();
  // A link is worth sending even if its picture cannot be made.
  if ("share" in navigator && build) picture ??= await sideBySide(build).catch(() => undefined);
  const files = picture ? [new File([picture], "sketchstack.png", { type: picture.type })] : [];
  try {
    // Given a file, many apps drop `url` and keep `text`.
    await navigator.share(navigator.canShare({ files }) ? { files, text: `${text} ${url}` } : { text, url });
  } catch (error) {
    const wasCancelled = error instanceof DOMException && error.name === "AbortError";
    if (!wasCancelled) await showLink(url);
  }
}

async function showLink(url: string): Promise<void> {
  const link = html("input", { readonly: true, autofocus: true, value: url, "aria-label": "Share link" });
  link.addEventListener("focus", () => link.select());
  const outcome = html("strong", { role: "status" }, "Copy this link");
  const note = html("p", {}, "Everything is in the link. Nothing is kept on a server.");
  showDialog({ title: "Share" }, outcome, link, note);
  try {
    await navigator.clipboard.writeText(url);
    outcome.textContent = "Link copied";
  } catch {
    // Without a clipboard, the link is there to be copied by hand.
  }
}
