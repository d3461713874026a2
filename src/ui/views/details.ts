import type { Variant } from "../../core/model/structure.ts";
import { withChoice } from "../drawing/drawing.ts";
import type { Studio } from "../state/studio.ts";
import { menu } from "../widgets/controls.ts";
import { html } from "../widgets/dom.ts";
import { adviceIn, plainWords, wordsFor } from "./words.ts";

/** For whoever wants them: how steady it is, the variants to pick from, and every warning. */
export function detailsViews(studio: Studio): HTMLElement[] {
  const tilt = html("p");
  const notes = html("ul", { class: "notes", "aria-label": "Warnings" });
  const legend = html("p", {}, "Ways to build it. The first is our pick.");
  const [opener, details] = menu(
    { label: "Details", icon: "info", class: "bare" },
    tilt,
    legend,
    variantsView(studio),
    notes,
  );
  details.classList.add("details");
  studio.build.watch(({ value, problem }) => {
    opener.disabled = !value;
    if (!value) return;
    tilt.textContent = `It would stay up on a slope of ${Math.floor(value.result.structure.margin)}°.`;
    const details = new Set(
      problem ? [plainWords(problem)] : value.warnings.flatMap((each) => [wordsFor(each), ...adviceIn(each)]),
    );
    notes.replaceChildren(...Array.from(details, (detail) => html("li", {}, detail)));
  });
  return [opener, details];
}

function variantsView({ drawing, build }: Studio): HTMLElement {
  const list = html("div", { class: "choice variants", role: "radiogroup", "aria-label": "Ways to build it" });
  let listed: readonly Variant[] | undefined;

  function option({ scale }: Variant, rank: number): HTMLElement {
    const input = html("input", { type: "radio", name: "Variant", value: scale });
    input.addEventListener("change", () => {
      drawing.set(withChoice(drawing.get(), { scale: scale === "grid" ? undefined : scale }));
    });
    return html("label", { class: "option" }, input, String(rank + 1));
  }

  build.watch(({ value, busy, problem }) => {
    list.hidden = problem !== undefined;
    if (busy) return;
    // The list outlives a pick, so that the keyboard's focus stays in it.
    const built = value?.ranked.variants.filter(({ status }) => status === "built") ?? [];
    if (value?.ranked.variants !== listed) list.replaceChildren(...built.map(option));
    listed = value?.ranked.variants;
    for (const input of list.querySelectorAll("input")) input.checked = input.value === value?.result.structure.scale;
  });
  return list;
}
