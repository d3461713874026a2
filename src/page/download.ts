import { html } from "../ui/widgets/dom.ts";

/** Browsers fetch the file some time after the click. */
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
