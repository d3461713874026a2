import { closed, type Point, type Ring } from "../../core/geometry/polygon.ts";
import { ringsOf } from "../../core/model/sketch.ts";
import { plural } from "../../core/render/words.ts";
import type { CompletionResult, Constraint, ConstraintId } from "../../core/suggest/results.ts";
import { penStyleOf } from "../../ui/drawing/areas.ts";
import { GRID_STEP, type PadMark, withMarks } from "../../ui/drawing/drawing.ts";
import { roundedPath, subdivided } from "../../ui/drawing/geometry.ts";
import { boxMarks, placeAreas, type SheetFit } from "../../ui/drawing/sheet.ts";
import { createJob } from "../../ui/state.ts";
import { statusView, summaryLine } from "../../ui/views/status.ts";
import { button, toggle } from "../../ui/widgets/controls.ts";
import { div, html, setAttributes, setChildren } from "../../ui/widgets/dom.ts";
import type { App } from "../app.ts";

interface Suggestion {
  readonly marks: readonly PadMark[];
  readonly constraints: readonly Constraint[];
}

/** The button that asks what comes next, and the tray in which a suggestion is accepted, rejected, rerolled or steered. */
export function suggestionViews({ client, project, studio }: App): Record<"opener" | "tray", HTMLElement> {
  const { build, ghosts } = studio;
  const suggestion = createJob<Suggestion>();
  const off = new Set<ConstraintId>();
  let seed = 0;

  function suggest(nextSeed: number): void {
    const input = build.get().value?.input;
    if (!input) return;
    seed = nextSeed;
    suggestion.run(async (signal) => {
      const completion = await client.completeSketch(input.body, { seed, off: [...off], effort: "low", signal });
      return { marks: marksOf(completion, input.fit), constraints: completion.constraints };
    });
  }

  const accept = (): void => project.set(withMarks(project.get(), [...project.get().marks, ...ghosts.get()]));

  // Rows are kept, so that the one just pressed keeps the focus.
  const rows = new Map<string, ReturnType<typeof toggle>>();
  function rowOf({ id, description }: Constraint): HTMLElement {
    function onchange(): void {
      if (!off.delete(id)) off.add(id);
      suggest(seed);
    }
    const row = rows.get(description) ?? toggle({ onchange }, RULE_WORDS[id] ?? description);
    rows.set(description, row);
    row.input.checked = !off.has(id);
    return row.element;
  }

  const opener = button({ label: "Guess what comes next", icon: "sparkle" }, () => {
    off.clear();
    suggest(0);
  });
  const accepter = button({ label: "Add", icon: "check", class: "primary" }, accept);
  const another = button({ label: "Another", icon: "dice", class: "tight" }, () => suggest(seed + 1));
  const refuser = button({ label: "No thanks", icon: "close", class: "tight" }, suggestion.clear);
  const summary = summaryLine();
  const rules = html("div", { class: "rules small", role: "group", "aria-label": "Rules found in the drawing" });
  const details = html("details", {}, html("summary", { class: "small muted" }, "Details"), rules);
  const offer = div("offer", div("bar bottom", summary, div("group", accepter, another, refuser)), details);
  const tray = div("tray", statusView(suggestion, { doing: "Thinking", retry: () => suggest(seed) }), offer);

  suggestion.watch(({ busy, value }) => {
    ghosts.set(suggestion.valid()?.marks ?? []);
    const [wasOpen, hadFocus] = [!offer.hidden, offer.contains(document.activeElement)];
    offer.hidden = !value;
    accepter.disabled = busy || ghosts.get().length === 0;
    const constraints = value?.constraints ?? [];
    another.hidden = constraints.filter(({ mode }) => mode !== "off").length < 2;
    details.hidden = constraints.length === 0;
    // The keyboard's focus must not be left on something hidden.
    if (value && !wasOpen) (accepter.disabled ? refuser : accepter).focus();
    if (!value && hadFocus) tray.closest(".panel")?.querySelector<HTMLElement>(".pad")?.focus();
    summary.textContent = value ? summaryOf(value) : "";
    if (!busy) setChildren(rules, constraints.map(rowOf));
  });
  project.watch(suggestion.clear);
  build.watch(() => setAttributes(opener, { disabled: !build.current() }));
  return { opener, tray };
}

/** Whether the suggestion continues a pattern of blocks. Only those have the `no_overlap` constraint. */
const isPattern = (constraints: readonly Constraint[]): boolean => constraints.some(({ id }) => id === "no_overlap");

/** Suggestions for a freehand drawing become strokes, so that they are read and erased like the rest. */
function marksOf({ sketch, added, addedRegions, constraints }: CompletionResult, fit: SheetFit): PadMark[] {
  if (isPattern(constraints)) return boxMarks("block", added, fit);
  return placeAreas({ ...sketch, regions: addedRegions }, fit).regions.flatMap((region) =>
    ringsOf(region).map((ring): PadMark => ({ kind: "stroke", points: strokeAlong(ring), ...penStyleOf(region) })),
  );
}

/** Adds points along the sides, as ink cuts the corners between points that are far apart. */
function strokeAlong(ring: Ring): Point[] {
  const points = subdivided(closed(ring), (length) => Math.ceil((2 * length) / GRID_STEP));
  return roundedPath(points, 0);
}

const PART_WORDS: Partial<Record<ConstraintId, string>> = {
  mirror_symmetry: "The other half?",
  matching_windows: "A window to match?",
  roof_on_walls: "A roof?",
  house_has_door: "A door?",
  house_has_windows: "Windows?",
};

function summaryOf({ marks, constraints }: Suggestion): string {
  if (isPattern(constraints)) return plural(marks.length, "more block");
  const taken = constraints.find(({ met }) => met);
  return (taken && PART_WORDS[taken.id]) ?? "No guess for this one.";
}

/** Replaces the service's descriptions of these rules, whose numbers mean nothing on the sheet. */
const RULE_WORDS: Partial<Record<ConstraintId, string>> = {
  even_spacing: "Blocks stand in a row, equally far apart.",
  width_range: "A new block is about as wide as the others.",
  height_range: "A new block is about as high as the others.",
  aspect_range: "A new block is shaped like the others.",
};
