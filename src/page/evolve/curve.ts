import { greatest, round } from "../../core/base/numbers.ts";
import { svg } from "../../ui/widgets/dom.ts";

const PLOT = { left: 34, right: 290, top: 12, bottom: 160 };
/** The minimum length of the x axis, so that the first few generations do not fill it. */
const LEAST_GENERATIONS = 10;

/** The best fitness in each generation, falling toward 0. */
export function curveNode(history: readonly number[]): SVGElement {
  const worst = Math.max(1, Math.ceil(greatest(history)));
  const generations = Math.max(LEAST_GENERATIONS, history.length);
  const points = history.map((fitness, index) => [
    PLOT.left + (index / (generations - 1)) * (PLOT.right - PLOT.left),
    PLOT.bottom - (fitness / worst) * (PLOT.bottom - PLOT.top),
  ]);
  const label = (x: number, y: number, anchor: string, text: string | number): SVGElement =>
    svg("text", { x, y, "text-anchor": anchor }, String(text));
  const values = history.map((fitness) => round(fitness, 1)).join(", ") || "none yet";
  const description = `How far from the order, round by round: ${values}`;
  return svg(
    "svg",
    { class: "curve", viewBox: "0 0 300 182", role: "img", "aria-label": description },
    svg("path", { class: "axes", d: `M${PLOT.left} ${PLOT.top}V${PLOT.bottom}H${PLOT.right}` }),
    label(PLOT.left - 7, PLOT.top + 4, "end", history.length > 0 ? worst : ""),
    label(PLOT.left - 7, PLOT.bottom + 4, "end", 0),
    label(PLOT.left, PLOT.bottom + 17, "middle", 1),
    label((PLOT.left + PLOT.right) / 2, PLOT.bottom + 17, "middle", "round"),
    label(PLOT.right, PLOT.bottom + 17, "middle", generations),
    svg("polyline", { points: points.join(" ") }),
    ...points.map(([cx, cy]) => svg("circle", { cx, cy, r: 2.5 })),
  );
}
