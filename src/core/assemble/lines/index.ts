import { LIMITS } from "../../base/limits.ts";
import { groupBy } from "../../base/lists.ts";
import { plainMaterialOf } from "../../model/options.ts";
import type { Rectangle, Warning } from "../../model/sketch.ts";
import type { Block } from "../../model/structure.ts";
import type { Brief, Built } from "../brief.ts";
import { type Draft, finish } from "../finish/index.ts";
import { addProps } from "../finish/props.ts";
import type { Catalogue } from "../masonry/catalogue.ts";
import { tablesOf } from "../tables.ts";
import { chooseBeams } from "./frame.ts";
import { latticeOf } from "./grid.ts";
import { PostTable } from "./post.ts";
import { type Placed, raiseFrame } from "./raise.ts";

/** Ordered from the fewest planks to the safest, which has every load over a support and every beam exactly on its row. */
const ATTEMPTS = [
  { cautious: false, drift: 0.1 },
  { cautious: true, drift: 2 },
  { cautious: true, drift: 1000 },
] as const;

/**
 * Builds a line drawing at the scale of its grid, after Campos and others, "Mixed-Initiative Tool to Speed Up Content
 * Creation in Physics-Based Games". Gives nothing if the kit's planks make no such structure that stands.
 */
export function buildLines({ rectangles: lines, settings }: Brief): Built | undefined {
  const { catalogue, tolerances } = tablesOf(settings);
  const [{ bricks, height: cell }] = catalogue.courses;
  const lengths = bricks.map(({ width }) => width / cell);

  let best: Built | undefined;
  for (const { cautious, drift } of ATTEMPTS) {
    const grid = latticeOf(lines, plainMaterialOf(settings));
    const beams = chooseBeams(grid, lengths, cautious);
    if (!beams) continue;
    const table = new PostTable(lengths, grid.length, tolerances.gap / cell);
    const planks = raiseFrame(grid, beams, lengths, table, drift);
    if (planks.length === 0 || planks.length > LIMITS.blocks) break;

    const draft = draftOf(planks, lines, catalogue);
    const built = finish(draft, addProps(draft.blocks, catalogue), "grid", lines, tolerances);
    if (!built) continue;
    if (built.structure.blocks.length < (best?.structure.blocks.length ?? Infinity)) best = built;
    if (built.structure.blocks.length === planks.length) break;
  }
  return best;
}

function draftOf(planks: readonly Placed[], lines: readonly Rectangle[], { courses }: Catalogue): Draft {
  const [{ bricks, height: cell }] = courses;
  const blocks = planks.map(({ size, upright, x, y, member }): Block => {
    const { shape, rotation } = bricks[size];
    const { name, width, height } = shape;
    return {
      shape: name,
      material: member.material,
      x: x * cell,
      y: y * cell,
      width,
      height,
      rotation: upright && width !== height ? 90 - rotation : rotation,
      source: member.kind === "prop" ? null : member.line,
    };
  });

  const props = [...planks.keys()].filter((index) => planks[index].member.kind === "prop");
  const warnings = groupBy(props, (index) => planks[index].member.line).map((own): Warning => {
    const { line } = planks[own[0]].member;
    const { x, y, width, height } = lines[line];
    const reason = width > height ? "where its planks meet or would have tipped" : "which had nothing to rest on";
    const detail = `Support was added under line ${line}, ${reason}.`;
    return { code: "support_added", detail, place: { x, y, width, height }, blocks: own };
  });
  return { blocks, warnings };
}
