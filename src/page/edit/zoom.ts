import type { Store } from "../../element/state/store.ts";
import { button, type Control } from "../../element/ui/controls.ts";
import { html } from "../../element/ui/dom.ts";
import type { Editor } from "./editor.ts";
import { centreOf, type Lens, MOST_ZOOM, pinched } from "./lens.ts";

const STEP = 2;

/** Buttons for those who cannot pinch. They bring the selection to the middle. */
export function zoomControl(lens: Store<Lens>, editor: Editor): Control {
  const by = (factor: number) => (): void => {
    const centre = centreOf(lens.get());
    lens.set(pinched(lens.get(), editor.draft().held ?? centre, centre, factor));
  };
  const [closer, further] = [by(STEP), by(1 / STEP)];
  const out = button({ label: "Zoom out", icon: "minus", key: "-", class: "bare" }, further);
  const into = button({ label: "Zoom in", icon: "plus", key: "+", class: "bare" }, closer);
  lens.watch(({ zoom }) => {
    out.disabled = zoom === 1;
    into.disabled = zoom === MOST_ZOOM;
  });
  return {
    element: html("div", { class: "group" }, out, into),
    keys: { "-": further, "+": closer, "Shift++": closer, "=": closer },
  };
}
