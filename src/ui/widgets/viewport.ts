// Zooming and panning within a view.

import { clamp } from "../../core/base/numbers.ts";
import { type Box, centreX, centreY, heightOf, widthOf } from "../../core/geometry/box.ts";
import type { Position } from "../../core/model/level/level.ts";
import type { Store } from "../state.ts";
import { button } from "./controls.ts";
import { div } from "./dom.ts";
import { withHotkeys } from "./keys.ts";

/** At this zoom, the smallest block of a wide level is as large as a fingertip on a phone. */
const MOST_ZOOM = 8;
/** The factor of one press of a zoom button. */
const ZOOM_STEP = 2;

/** The part of a view that is shown. */
export interface PanZoom {
  readonly whole: Box;
  readonly shown: Box;
  readonly zoom: number;
}

export const zoomedOut = (whole: Box): PanZoom => ({ whole, shown: whole, zoom: 1 });

const centreOf = ({ shown }: PanZoom): Position => ({ x: centreX(shown), y: centreY(shown) });

/** Zooms by `factor`, and pans the point `from` to where `to` was shown, staying within the whole view. */
export function panAndZoom(
  { whole, shown, zoom: before }: PanZoom,
  from: Position,
  to: Position,
  factor: number,
): PanZoom {
  const zoom = clamp(before * factor, 1, MOST_ZOOM);
  const [width, height] = [widthOf(whole) / zoom, heightOf(whole) / zoom];
  const left = clamp(from.x + ((shown.left - to.x) * before) / zoom, whole.left, whole.right - width);
  const bottom = clamp(from.y + ((shown.bottom - to.y) * before) / zoom, whole.bottom, whole.top - height);
  return { whole, zoom, shown: { left, right: left + width, bottom, top: bottom + height } };
}

/** Keeps the zoom and the centre when the whole view changes. */
export function refitted(viewport: PanZoom, whole: Box): PanZoom {
  const fresh = zoomedOut(whole);
  return panAndZoom(fresh, centreOf(viewport), centreOf(fresh), viewport.zoom);
}

/** Buttons for those who cannot pinch. They bring the `focus` to the middle. */
export function zoomButtons(viewport: Store<PanZoom>, focus?: () => Position | undefined): HTMLElement {
  const [further, closer] = [1 / ZOOM_STEP, ZOOM_STEP].map((factor) => () => zoomBy(viewport, factor, focus?.()));
  const out = button({ label: "Zoom out", icon: "minus", key: "-", class: "bare" }, further);
  const into = button({ label: "Zoom in", icon: "plus", key: "+", class: "bare" }, closer);
  viewport.watch(({ zoom }) => {
    out.disabled = zoom === 1;
    into.disabled = zoom === MOST_ZOOM;
  });
  return withHotkeys(div("group zoom", out, into), { "Shift++": closer, "=": closer });
}

export function zoomBy(viewport: Store<PanZoom>, factor = ZOOM_STEP, focus = centreOf(viewport.get())): void {
  viewport.set(panAndZoom(viewport.get(), focus, centreOf(viewport.get()), factor));
}
