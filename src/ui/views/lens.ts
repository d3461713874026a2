import { clamp } from "../../core/base/numbers.ts";
import { type Box, centreX, centreY, heightOf, widthOf } from "../../core/geometry/box.ts";
import type { Position } from "../../core/model/level/level.ts";
import type { Store } from "../state/store.ts";
import { button, type Control } from "../widgets/controls.ts";
import { html } from "../widgets/dom.ts";

/** At this, the smallest block of a wide level is as large as a fingertip on a phone. */
const MOST_ZOOM = 8;
/** The factor of one press of a zoom button. */
const STEP = 2;

/** The part of a view that is shown. */
export interface Viewport {
  readonly whole: Box;
  readonly shown: Box;
  readonly zoom: number;
}

export const viewportOn = (whole: Box): Viewport => ({ whole, shown: whole, zoom: 1 });

const centreOf = ({ shown }: Viewport): Position => ({ x: centreX(shown), y: centreY(shown) });

/** Magnifies by a factor, and brings what is at `from` to where `to` was, as far as the whole view reaches. */
export function pinched(
  { whole, shown, zoom: before }: Viewport,
  from: Position,
  to: Position,
  factor: number,
): Viewport {
  const zoom = clamp(before * factor, 1, MOST_ZOOM);
  const [width, height] = [widthOf(whole) / zoom, heightOf(whole) / zoom];
  const left = clamp(from.x + ((shown.left - to.x) * before) / zoom, whole.left, whole.right - width);
  const bottom = clamp(from.y + ((shown.bottom - to.y) * before) / zoom, whole.bottom, whole.top - height);
  return { whole, zoom, shown: { left, right: left + width, bottom, top: bottom + height } };
}

/** The same magnification and middle, on another view. */
export function refitted(lens: Viewport, whole: Box): Viewport {
  const fresh = viewportOn(whole);
  return pinched(fresh, centreOf(lens), centreOf(fresh), lens.zoom);
}

/** Buttons for those who cannot pinch. They bring the `focus` to the middle. */
export function zoomControl(lens: Store<Viewport>, focus?: () => Position | undefined): Control {
  const by = (factor: number) => (): void => {
    const centre = centreOf(lens.get());
    lens.set(pinched(lens.get(), focus?.() ?? centre, centre, factor));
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
