import { malformed } from "../../core/base/errors.ts";
import { clamp, sum } from "../../core/base/numbers.ts";
import { readPartsList } from "../../core/formats/parts-list.ts";
import { KITS } from "../../core/model/kits.ts";
import type { Stock } from "../../core/model/stock.ts";
import type { Block } from "../../core/model/structure.ts";
import { STUD_COLOURS } from "../../core/model/studs/colours.ts";
import { STUD_PARTS } from "../../core/model/studs/parts.ts";
import { COLOURS_BY_HEX } from "../../core/model/studs/piece.ts";
import { partPictures } from "../../core/render/booklet/panels.ts";
import { plural } from "../../core/render/words.ts";
import { createHistory, createJob, type Store } from "../../ui/state.ts";
import { crayon } from "../../ui/views/marks.ts";
import { statusView } from "../../ui/views/status.ts";
import { button, capitalise, setEnabled, toggle, undoButtons } from "../../ui/widgets/controls.ts";
import { div, html } from "../../ui/widgets/dom.ts";
import { fileButton } from "../../ui/widgets/files.ts";
import { showFullScreen } from "../dialog.ts";
import { type BlockBox, PAINTS, stockOf, UNLIMITED_COUNT } from "../project/box.ts";
import { blockView, type PartView, pieceView } from "./parts.ts";
import { PRESETS } from "./presets.ts";

const totalOf = (stock: Stock): number => sum(stock.map(({ count }) => count));

/** Lets the visitor say which blocks they have. Each change is kept at once, and can be undone. */
export function showBox(kept: Store<BlockBox | undefined>, use: (box: BlockBox) => void): void {
  function filled(contents: Pick<BlockBox, "kit" | "stock">): BlockBox {
    return { ...contents, version: 1, off: [], isInUse: kept.get()?.isInUse ?? false };
  }
  const box = createHistory(kept.get() ?? filled(PRESETS["Small tub"]));
  const first = box.get();
  const reading = createJob<void>();
  const [total, skips] = [html("strong", { role: "status" }), html("p", { role: "status" })];
  const colours = html("div");

  const open = (file: File): unknown =>
    reading.run(async () => {
      const { stock, skipped } = readPartsList(await file.text());
      if (stock.length === 0)
        throw malformed("no_usable_parts", "That list has no bricks, plates or slopes that we build with.");
      box.set(filled({ kit: "studs", stock }));
      if (skipped > 0) skips.append(`We left out ${plural(skipped, "piece")} that we do not build with.`);
    });
  const presets = Object.entries(PRESETS).map(([label, preset]) =>
    button({ label, class: "outlined" }, () => box.set(filled(preset))),
  );
  const opener = fileButton({ label: "Open a list", icon: "open", class: "outlined" }, open);
  const build = button({ label: "Build with these", icon: "check", class: "primary", closes: true }, () =>
    use(box.get()),
  );

  // Skip rebuilding the rows for an edit that came from one of them, so that the row keeps the focus.
  let edited: BlockBox | undefined;
  function edit(next: BlockBox): void {
    edited = next;
    box.set(next);
  }
  box.watch((current) => {
    if (current !== edited) colours.replaceChildren(...colourRows({ ...box, set: edit }));
    edited = undefined;
    const count = totalOf(stockOf(current));
    total.textContent = plural(count, current.kit === "studs" ? "piece" : "block");
    setEnabled(build, count > 0);
    skips.replaceChildren();
    if (reading.get().problem) reading.clear();
    if (current !== (kept.get() ?? first)) kept.set(current);
  });

  const advice = html("p", {}, "Start from a typical box, or from a Rebrickable or BrickLink list of your sets.");
  const status = statusView(reading, { doing: "Reading" });
  const list = div("scroll", advice, div("starts", ...presets, opener), status, skips, colours);
  showFullScreen("box", { title: "My blocks", tools: undoButtons(box) }, list, div("total row", total, build));
}

/** A row for each colour that the kit comes in. Those that the box has are first. */
function colourRows(box: Store<BlockBox>): HTMLElement[] {
  const { kit, stock } = box.get();
  const named =
    kit === "studs"
      ? [...STUD_COLOURS.map(({ name, hex }) => [name, hex]), ["any colour"]]
      : [["bare wood"], ...Object.entries(PAINTS)];
  const lacks = ([, colour]: string[]): number => Number(!stock.some((item) => item.colour === colour));
  return named.sort((a, b) => lacks(a) - lacks(b)).map(([name, colour]) => colourRow(box, name, colour));
}

/** A switch for the colour, and an expandable list of its counts by shape. */
function colourRow(box: Store<BlockBox>, name: string, colour?: string): HTMLElement {
  const key = colour ?? "";
  function onchange(): void {
    const others = box.get().off.filter((each) => each !== key);
    box.set({ ...box.get(), off: use.input.checked ? others : [...others, key] });
  }
  const use = toggle({ "aria-label": `Use ${name}`, checked: !box.get().off.includes(key), onchange });
  const count = html("small");
  function recount(): void {
    const total = totalOf(box.get().stock.filter((item) => item.colour === colour));
    count.textContent = String(total);
    use.element.hidden = total === 0;
  }
  recount();
  const swatch = crayon(colour ? { colour } : { material: "wood" });
  const details = html("details", {}, html("summary", { class: "row" }, swatch, capitalise(name), count));
  const rows = (): HTMLElement[] => kindsIn(box.get(), colour).map((kind) => countRow(box, kind, colour, recount));
  const unfold = (): void => details.append(html("ul", { class: "counts small" }, ...rows()));
  details.addEventListener("toggle", unfold, { once: true });
  return div("colour", details, use.element);
}

/** All of the kit's shapes in one colour. Those that the box has are first. */
function kindsIn({ kit, stock }: BlockBox, colour?: string): PartView[] {
  const sample = COLOURS_BY_HEX.get(colour) ?? STUD_COLOURS[0];
  const blocks = KITS[kit].map(
    (shape): Block => ({ ...shape, shape: shape.name, colour, material: "wood", x: 0, y: 0, rotation: 0, source: 0 }),
  );
  const kinds =
    kit === "studs"
      ? STUD_PARTS.map((part) => pieceView({ part, colour: sample }))
      : Array.from(partPictures(blocks).reverse(), (picture) => blockView(picture));
  const lacks = ({ shape }: PartView): number =>
    Number(!stock.some((item) => item.shape === shape && item.colour === colour));
  return kinds.sort((a, b) => lacks(a) - lacks(b));
}

function countRow(box: Store<BlockBox>, kind: PartView, colour: string | undefined, changed: () => void): HTMLElement {
  const { shape, name, picture } = kind;
  const isOwn = (item: Stock[number]): boolean => item.shape === shape && item.colour === colour;
  const countNow = (): number => totalOf(box.get().stock.filter(isOwn));
  const input = html("input", {
    type: "number",
    inputmode: "numeric",
    min: 0,
    max: UNLIMITED_COUNT,
    value: countNow(),
  });
  input.ariaLabel = name;
  function set(wanted: number): void {
    const count = Number.isNaN(wanted) ? countNow() : clamp(Math.round(wanted), 0, UNLIMITED_COUNT);
    input.valueAsNumber = count;
    if (count === countNow()) return;
    box.set({ ...box.get(), stock: [...box.get().stock.filter((item) => !isOwn(item)), { shape, colour, count }] });
    changed();
  }
  input.addEventListener("change", () => set(input.valueAsNumber));
  const less = button({ label: `One less ${name}`, icon: "minus", class: "bare" }, () => set(countNow() - 1));
  const more = button({ label: `One more ${name}`, icon: "plus", class: "bare" }, () => set(countNow() + 1));
  return html("li", { class: "row" }, picture, html("span", {}, name), less, input, more);
}
