import type { SketchstackError } from "../../core/base/errors.ts";
import type { AsyncJob } from "../state/job.ts";
import { button } from "../widgets/controls.ts";
import { html } from "../widgets/dom.ts";
import { plainWords } from "./words.ts";

const isPassing = ({ status }: SketchstackError): boolean => status === 0 || status === 429 || status >= 500;

interface StatusOptions {
  /** What is being done while the job is busy. */
  readonly doing: string;
  readonly retry?: () => void;
  /** Whether a problem is told elsewhere. */
  readonly isTold?: (problem: SketchstackError) => boolean;
  readonly signal?: AbortSignal;
}

/** Lies over a surface, and says that a job is at work or why it failed. */
export function statusView<T>(job: AsyncJob<T>, { doing, retry, isTold, signal }: StatusOptions): HTMLElement {
  const working = html("p", { class: "working" }, html("span", { class: "loader" }), doing);
  const alert = html("div", { class: "problem", role: "alert" });
  job.watch(({ busy, problem }) => {
    working.hidden = !busy;
    alert.replaceChildren();
    if (!problem || isTold?.(problem)) return;
    const action =
      retry && isPassing(problem)
        ? button({ label: "Try again" }, retry)
        : button({ label: "Dismiss", icon: "close", class: "bare" }, () => alert.replaceChildren());
    alert.append(html("p", {}, plainWords(problem)), action);
  }, signal);
  return html("div", { class: "status" }, working, alert);
}
