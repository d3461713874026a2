import { range, round } from "../../core/base/numbers.ts";
import { between, closed, distance, type Point, type Ring, segmentsOf } from "../../core/geometry/polygon.ts";
import { counted } from "../../core/render/words.ts";
import type { CompletionResult, Constraint, ConstraintId } from "../../core/suggest/results.ts";
import { penOf } from "../../ui/drawing/areas.ts";
import { GRID_STEP, type PadMark, withMarks } from "../../ui/drawing/drawing.ts";
import { blockMarks, placeAreas, type SheetFit } from "../../ui/drawing/sheet.ts";
import { createJob } from "../../ui/state/job.ts";
import type { PadState } from "../../ui/views/pad.ts";
import { statusView } from "../../ui/views/status.ts";
import { button } from "../../ui/widgets/controls.ts";
import { html, setChildren } from "../../ui/widgets/dom.ts";
import type { App } from "../app.ts";

interface Suggestion {
  readonly marks: readonly PadMark[];
  readonly constraints: readonly Constraint[];
}

/** The button that asks what comes next, and the tray in which a suggestion is accepted, rejected, rerolled or steered. */
export function suggestionViews(
  { client, project, studio }: App,
  { ghosts }: PadState,
): Record<"opener" | "tray", HTMLElement> {
  const suggestion = createJob<Suggestion>();
  const off = new Set<ConstraintId>();
  let seed = 0;

  function suggest(nextSeed: number): void {
    const input = studio.build.get().value?.input;
    if (!input) return;
    seed = nextSeed;
    suggestion.run(async (signal) => {
      const completion = await client.completeSketch(input.body, {
        seed,
        off: [...off],
        effort: "low",
        signal,
      });
      return { marks: marksOf(completion, input.placement), constraints: completion.constraints };
    });
  }

  function accept(): void {
    project.set(withMarks(project.get(), [...project.get().marks, ...ghosts.get()]));
  }

  function toggle(id: ConstraintId): void {
    if (!off.delete(id)) off.add(id);
    suggest(seed);
  }

  const opener = button({ label: "Guess what comes next", icon: "sparkle" }, () => {
    off.clear();
    suggest(0);
  });
  const accepter = button({ label: "Add", icon: "check", class: "primary" }, accept);
  const another = button({ label: "Another", icon: "dice", class: "tight" }, () => suggest(seed + 1));
  const refuser = button({ label: "No thanks", icon: "close", class: "tight" }, suggestion.clear);
  const actions = html("div", { class: "group" }, accepter, another, refuser);
  const summary = html("p", { class: "summary", role: "status" });
  const rules = rulesView(toggle);
  const details = html("details", {}, html("summary", {}, "Details"), rules.element);
  const offer = html("div", { class: "offer" }, html("div", { class: "bar" }, summary, actions), details);
  const tray = html(
    "div",
    { class: "tray" },
    statusView(suggestion, { doing: "Thinking", retry: () => suggest(seed) }),
    offer,
  );

  suggestion.watch(({ busy, value, problem }) => {
    ghosts.set((!problem && value?.marks) || []);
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
    if (!busy) rules.show(constraints, off);
  });
  project.watch(suggestion.clear);
  studio.build.watch(({ busy, value, problem }) => {
    opener.disabled = busy || !value || problem !== undefined;
  });
  return { opener, tray };
}

/** Only a pattern of blocks is held to this rule. */
const isPattern = (constraints: readonly Constraint[]): boolean => constraints.some(({ id }) => id === "no_overlap");

/** A part of a freehand drawing is added as if it had been drawn, so that it is read and rubbed out like the rest. */
function marksOf({ sketch, added, addedRegions, constraints }: CompletionResult, placement: SheetFit): PadMark[] {
  if (isPattern(constraints)) return blockMarks(added, placement);
  return placeAreas({ ...sketch, regions: addedRegions }, placement).regions.flatMap((region) =>
    [region.outline, ...(region.holes ?? [])].map(
      (ring): PadMark => ({ kind: "stroke", points: penned(ring), ...penOf(region) }),
    ),
  );
}

/** Ink cuts the corners between points that are far apart. */
const penned = (ring: Ring): Point[] =>
  closed(
    segmentsOf(closed(ring)).flatMap(([from, to]) => {
      const steps = Math.ceil((2 * distance(from, to)) / GRID_STEP);
      return range(steps).map((step) => between(from, to, step / steps));
    }),
  ).map(([x, y]) => [round(x, 0), round(y, 0)]);

const PART_WORDS: Partial<Record<ConstraintId, string>> = {
  mirror_symmetry: "The other half?",
  matching_windows: "A window to match?",
  roof_on_walls: "A roof?",
  house_has_door: "A door?",
  house_has_windows: "Windows?",
};

function summaryOf({ marks, constraints }: Suggestion): string {
  if (isPattern(constraints)) return counted(marks.length, "more block");
  const taken = constraints.find(({ met }) => met);
  return (taken && PART_WORDS[taken.id]) ?? "No guess for this one.";
}

/** The service gives these in figures that mean nothing on the sheet. */
const RULE_WORDS: Partial<Record<ConstraintId, string>> = {
  even_spacing: "Blocks stand in a row, equally far apart.",
  width_range: "A new block is about as wide as the others.",
  height_range: "A new block is about as high as the others.",
  aspect_range: "A new block is shaped like the others.",
};

interface Rules {
  readonly element: HTMLElement;
  show(constraints: readonly Constraint[], off: ReadonlySet<ConstraintId>): void;
}

/** A switch for each rule that was inferred. Rows are kept, so that the one just pressed keeps the focus. */
function rulesView(toggle: (id: ConstraintId) => void): Rules {
  const element = html("div", { class: "rules", role: "group", "aria-label": "Rules found in the drawing" });
  const rows = new Map<string, { row: HTMLElement; input: HTMLInputElement }>();

  function rowOf({ id, description }: Constraint, isOn: boolean): HTMLElement {
    if (!rows.has(description)) {
      const input = html("input", { type: "checkbox", role: "switch" });
      input.addEventListener("change", () => toggle(id));
      rows.set(description, { input, row: html("label", { class: "switch" }, input, RULE_WORDS[id] ?? description) });
    }
    const { row, input } = rows.get(description) as { row: HTMLElement; input: HTMLInputElement };
    input.checked = isOn;
    return row;
  }
  return {
    element,
    show: (constraints, off) =>
      setChildren(
        element,
        constraints.map((each) => rowOf(each, !off.has(each.id))),
      ),
  };
}
