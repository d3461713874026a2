import { createRandom } from "../../base/random.ts";
import { boundsOf, heightOf, widthOf } from "../../geometry/box.ts";
import { IDENTITY, type Sketch } from "../../model/sketch.ts";
import type { DesignSettings } from "../options.ts";
import { type Design, STYLES } from "../results.ts";
import { moved, rectangleOf } from "../sketch-box.ts";
import { derive } from "./grammar.ts";
import { GRAMMARS } from "./styles/index.ts";

/** Blank paper around a design, in its own units. */
const MARGIN = 40;

/** Draws a starter sketch. */
export function drawDesign(settings: DesignSettings): { design: Design; sketch: Sketch } {
  const design = chooseDesign(settings);
  const attributes = { span: 0, bay: 0, bays: design.width, storeys: design.storeys, symmetry: +design.symmetry };
  const boxes = derive(GRAMMARS[design.style], attributes, createRandom(settings.seed, 1));
  const material = settings.material === "auto" ? undefined : settings.material;
  const bounds = boundsOf(boxes);
  const rectangles = boxes
    .sort((a, b) => a.bottom - b.bottom || a.left - b.left)
    .map((box) => moved(box, MARGIN - bounds.left, -MARGIN - bounds.top))
    .map((box) => rectangleOf({ ...box, material: material ?? box.material }));
  const [width, height] = [widthOf(bounds) + 2 * MARGIN, heightOf(bounds) + 2 * MARGIN];
  return { design, sketch: { width, height, rectangles, rooms: [], transform: IDENTITY } };
}

/** Random numbers are drawn even for options that were given, so that giving one option does not change the others. */
function chooseDesign(settings: DesignSettings): Design {
  const random = createRandom(settings.seed, 0);
  const anyStyle = random.pick(STYLES);
  const { style = anyStyle } = settings;
  const { usual } = GRAMMARS[style];
  const [anyWidth, anyStoreys] = [random.integer(...usual.width), random.integer(...usual.storeys)];
  const { width = anyWidth, storeys = anyStoreys, symmetry = random.chance(usual.symmetry) } = settings;
  return { style, width, storeys, symmetry };
}
