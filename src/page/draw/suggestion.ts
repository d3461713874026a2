import { counted } from "../../core/render/words.ts";
import type { CompletionResult, Constraint, ConstraintId } from "../../core/suggest/results.ts";
import { redrawn } from "../../element/drawing/drawing.ts";
import { AS_IT_IS, blockMarks, placeRectangle } from "../../element/drawing/sheet.ts";
import { createJob } from "../../element/state/job.ts";
import { button } from "../../element/ui/controls.ts";
import { html, setChildren } from "../../element/ui/dom.ts";
import type { PadState } from "../../element/views/pad.ts";
import { statusView } from "../../element/views/status.ts";
import type { App } from "../app.ts";

/** The button that asks for more blocks, and the tray in which a suggestion is accepted, rejected, rerolled or steered. */
export function suggestionViews(
  { client, project, studio }: App,
  { ghosts }: PadState,
): Record<"opener" | "tray", HTMLElement> {
  const suggestion = createJob<Pick<CompletionResult, "added" | "constraints">>();
  const off = new Set<ConstraintId>();
  let seed = 0;

  function suggest(nextSeed: number): void {
    const input = studio.build.get().value?.input;
    if (!input) return;
    seed = nextSeed;
    suggestion.run(async (signal) => {
      const { added, constraints } = await client.completeSketch(input.body, {
        seed,
        off: [...off],
        effort: "low",
        signal,
      });
      return { added: added.map((each) => placeRectangle(each, input.placement)), constraints };
    });
  }

  function accept(): void {
    const added = blockMarks(ghosts.get(), AS_IT_IS);
    project.set(redrawn(project.get(), [...project.get().marks, ...added]));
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
  const actions = html(
    "div",
    { class: "group" },
    accepter,
    button({ label: "Another", icon: "dice", class: "tight" }, () => suggest(seed + 1)),
    button({ label: "No thanks", icon: "close", class: "tight" }, suggestion.clear),
  );
  const count = html("p", { class: "summary", role: "status" });
  const rules = rulesView(toggle);
  const offer = html(
    "div",
    { class: "offer" },
    html("div", { class: "bar" }, count, actions),
    html("details", {}, html("summary", {}, "Details"), rules.element),
  );
  const tray = html(
    "div",
    { class: "tray" },
    statusView(suggestion, { doing: "Thinking", retry: () => suggest(seed) }),
    offer,
  );

  suggestion.watch(({ busy, value, problem }) => {
    ghosts.set((!problem && value?.added) || []);
    const [wasOpen, hadFocus] = [!offer.hidden, offer.contains(document.activeElement)];
    offer.hidden = !value;
    accepter.disabled = busy || ghosts.get().length === 0;
    // The keyboard's focus must not be left on something hidden.
    if (value && !wasOpen) accepter.focus();
    if (!value && hadFocus) tray.closest(".panel")?.querySelector<HTMLElement>(".pad")?.focus();
    count.textContent = counted(ghosts.get().length, "more block");
    if (!busy) rules.show(value?.constraints ?? [], off);
  });
  project.watch(suggestion.clear);
  studio.build.watch(({ busy, value, problem }) => {
    opener.disabled = busy || !value || problem !== undefined;
  });
  return { opener, tray };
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
