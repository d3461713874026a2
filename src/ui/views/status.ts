// Says how work is going, and puts the service's errors in a child's words.

import type { SketchstackError } from "../../core/base/errors.ts";
import type { AsyncJob } from "../state.ts";
import { button } from "../widgets/controls.ts";
import { div, html } from "../widgets/dom.ts";
import { icon } from "../widgets/icons.ts";

const isTemporary = ({ status }: SketchstackError): boolean => status === 0 || status === 429 || status >= 500;

interface StatusOptions {
  /** The label that is shown while the job is busy. */
  readonly doing: string;
  readonly retry?: () => void;
  readonly isShownElsewhere?: (problem: SketchstackError) => boolean;
}

/** An overlay that shows that a job is busy, or why it failed. */
export function statusView<T>(job: AsyncJob<T>, { doing, retry, isShownElsewhere }: StatusOptions): HTMLElement {
  const working = html("p", { class: "working row" }, html("span", { class: "loader" }), doing);
  const alert = html("div", { class: "problem row", role: "alert" });
  job.watch(({ busy, problem }) => {
    working.hidden = !busy;
    alert.replaceChildren();
    if (!problem || isShownElsewhere?.(problem)) return;
    const action =
      retry && isTemporary(problem)
        ? button({ label: "Try again" }, retry)
        : button({ label: "Dismiss", icon: "close", class: "bare" }, () => alert.replaceChildren());
    alert.append(html("p", {}, plainWords(problem)), action);
  });
  return div("status", working, alert);
}

/** A line that screen readers announce when it changes. */
export const summaryLine = (): HTMLElement => html("p", { class: "summary row muted", role: "status" });

export function verdictNodes(stands: boolean, detail: string): (Node | string)[] {
  const [mark, words] = stands ? [icon("check"), "It stands"] : [icon("close"), "It falls"];
  const verdict = html("strong", { class: stands ? "verdict row" : "verdict row bad" }, mark, words);
  return [verdict, " ", html("span", {}, detail)];
}

/** A drawing that cannot be built yet is not shown as an error, since most drawings start that way. */
export const isUnfinished = ({ status }: SketchstackError): boolean => status === 422;

export function encouragement({ code }: SketchstackError): string {
  if (code === "nothing_to_build") return "Everything is left out. Tap a part to build it.";
  if (code === "cannot_stand") return "That cannot stand yet. Draw something under it.";
  if (code === "not_enough_blocks") return "There are not enough blocks for that. Draw less, or choose more.";
  return "Keep going! Join your lines into a shape.";
}

/** By error code. The page's own errors are in plain words already. */
// biome-ignore format: a table
const PROBLEMS: readonly [codes: RegExp, words: string][] = [
  [/^unreachable$/, "Sketchstack cannot be reached. Check your connection; your drawing is still here."],
  [/^(blank_page|nothing_drawn)$/, "There is no drawing to be seen in that picture. Try one with darker lines."],
  [/^(unknown_format|json_expected|url_not_fetched|empty_input|invalid_(sketch|body))$/, "That file is not a drawing. Try a photo, a PNG, a JPEG or an SVG."],
  [/^unsupported_format$/, "That kind of file cannot be opened. Take a screenshot of it, and open that."],
  [/^(invalid_(json|base64|form|svg)|incomplete_body|\w+_image)$/, "That file is damaged or cut short. Try another copy of it."],
  [/^(body_too_large|too_many_(parts|pixels))$/, "That file is too big. Try a smaller one, or a screenshot of it."],
  [/^(too_(deep|long|intricate|many_items|many_rectangles)|(grid|design)_too_large)$/, "There is too much in that. Try something smaller or simpler."],
  [/^(sketch_too_sparse|constraints_conflict)$/, "There is nothing to guess yet. Draw a little more."],
  [/^invalid_level$/, "That level file is damaged or cut short. Try another copy of it."],
  [/^(level_too_\w+|too_much_to_simulate)$/, "There is too much in that level. Take some blocks out."],
  [/^unknown_object$/, "That level has things that this game does not know. Choose Change it, and take them out."],
  [/^too_much_planted$/, "Your building is too big to add. Try a smaller one, or make a level without it."],
  [/^(invalid_state|unknown_state_version)$/, "That level cannot be carried on with. Make a new one."],
  [/^(\w+_option|origin_not_allowed)$/, "This Sketchstack is not set up right. Tell whoever runs it."],
];

export function plainWords(problem: SketchstackError): string {
  const { status, code, detail } = problem;
  if (status === 401) return "This Sketchstack needs a key. Ask whoever runs it.";
  if (status === 429) return "That was a lot of building at once. Wait a moment, then try again.";
  if (status >= 500) return "Something went wrong on our side. Your drawing is still here.";
  if (code === "cannot_stand" || code === "not_enough_blocks") return encouragement(problem);
  // Keep the detail, since it names the row to fix.
  if (code === "invalid_stock") return detail.replace("stock", "list");
  return PROBLEMS.find(([codes]) => codes.test(code))?.[1] ?? detail;
}
