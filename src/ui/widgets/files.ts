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
