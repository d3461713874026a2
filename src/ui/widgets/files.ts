// Files in and out: picked, dropped, pasted and downloaded.

import { type ButtonOptions, button } from "./controls.ts";
import { type DomAttributes, html } from "./dom.ts";

export function fileButton(options: ButtonOptions, open: (file: File) => void, wanted?: DomAttributes): HTMLElement {
  const input = html("input", { type: "file", ...wanted });
  input.addEventListener("change", () => {
    if (input.files?.[0]) open(input.files[0]);
    input.value = "";
  });
  return button(options, () => input.click());
}

/** Drawing programs copy their shapes as text: HTML from tldraw, JSON from Excalidraw, and SVG from most others. */
function fileIn(transfer: DataTransfer): File | undefined {
  const html = transfer.getData("text/html");
  const text = /<div\s+data-tldraw/.test(html) ? html : transfer.getData("text/plain");
  return transfer.files[0] ?? (/^\s*[{<]/.test(text) ? new File([text], "pasted") : undefined);
}

/** Opens a file that is dropped or pasted on the target. */
export function acceptFiles(target: HTMLElement, open: (file: File) => void): void {
  const take = (event: Event, transfer: DataTransfer | null): void => {
    target.classList.remove("dropping");
    const file = transfer && fileIn(transfer);
    if (!file) return;
    event.preventDefault();
    open(file);
  };
  target.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    target.classList.add("dropping");
  });
  target.addEventListener("dragleave", () => target.classList.remove("dropping"));
  target.addEventListener("drop", (event) => take(event, event.dataTransfer));
  target.addEventListener("paste", (event) => take(event, event.clipboardData));
}

/** How long a download's URL stays valid. Browsers fetch it some time after the click. */
const KEEP_MS = 60_000;
const TYPES: Readonly<Record<string, string>> = {
  svg: "image/svg+xml",
  png: "image/png",
  xml: "application/xml",
  json: "application/json",
  ldr: "application/x-ldraw",
  csv: "text/csv",
};

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: TYPES[name.slice(name.lastIndexOf(".") + 1)] }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
