import { countBuried } from "../../analyse/drawing.ts";
import { analyse } from "../../analyse/index.ts";
import { cheapest, groupBy } from "../../base/lists.ts";
import { createRandom } from "../../base/random.ts";
import { plainMaterialOf } from "../../model/options.ts";
import { SCALES, type Scale } from "../../model/structure.ts";
import { type Brief, type Built, outcomeOf, type VariantOutcome } from "../brief.ts";
import { MOST_FAULTY } from "../finish/props.ts";
import { tablesOf } from "../tables.ts";
import { buildByDistrict } from "./districts.ts";
import { type StartingScale, startsAt, startsNear } from "./scales.ts";
import { budgetBehind, budgetFor, type Problem, search } from "./search.ts";

// The sketch paper's way of building, which gives each drawn rectangle one piece: Stephenson, Renz, Ge and Zhang,
// "Generating Stable, Building Block Structures from Sketches", sections II-E and II-F.

/**
 * Before a support is accepted, a block that is off balance by up to `nudge` of its width is tried shifted instead. The
 * result counts only with at least `margin` degrees of margin, since a prop is better than a knife edge.
 */
const LARGE_SHIFT = { nudge: 0.4, margin: 3 };
/** Past this many rectangles, a sketch is built a district at a time if it can be: quicker, and closer. */
const LARGE_SKETCH = 150;

/** Builds rectangles at one of the five scales, or at a given zoom. */
export function fit({ rectangles, settings, zoom, rescue }: Brief, scale: Scale): VariantOutcome {
  if (rectangles.length > MOST_FAULTY && countBuried(rectangles) > MOST_FAULTY) return { status: "infeasible" };
  const { catalogue } = tablesOf(settings);
  const plan = rescue ? analyse(rectangles, 0) : analyse(rectangles);
  const budget = budgetFor(settings.effort, plan.boxes.length);
  // Bricks laid flat are the longest and their heights add up exactly, so they suit masses and cure most failures.
  const suitsFlat = rescue || (plan.mass === 1 && settings.effort !== "low");
  const catalogues = [...new Set(suitsFlat ? [catalogue, catalogue.flat] : [catalogue])];
  const { starts, behind } = zoom
    ? startsAt(zoom * plan.thickness, plan, catalogues)
    : startsNear(scale, plan, catalogues, budget.scales);
  const problem: Problem = {
    rectangles,
    plan,
    scale,
    zoom,
    material: plainMaterialOf(settings),
    budget: rescue ? budget : budgetBehind(budget, behind),
    random: createRandom(settings.seed, SCALES.indexOf(scale)),
  };
  if (problem.budget.rounds === 0) return { status: "out_of_budget" };

  const byDistrict = (rescue || plan.drawn > LARGE_SKETCH) && buildByDistrict(problem, starts[0].scale, catalogue);
  if (byDistrict) return outcomeOf(byDistrict);

  const chosen = groupBy(starts, (start) => start.catalogue).flatMap((some) => some.slice(0, budget.searches));
  const built = [...chosen.map((start) => search(problem, start)), withFewerSupports(problem, starts[0])];
  const best = cheapest(built, (one) => one?.cost ?? Infinity);
  return best ? outcomeOf(best) : { status: "out_of_budget" };
}

/** Plans again with larger shifts allowed, and builds that plan if it needs fewer supports. */
function withFewerSupports(problem: Problem, start: StartingScale): Built | undefined {
  const { supports, drawn } = problem.plan;
  if (supports.length === 0 || drawn > LARGE_SKETCH) return undefined;
  const plan = analyse(problem.rectangles, LARGE_SHIFT.nudge);
  const built = plan.supports.length < supports.length ? search({ ...problem, plan }, start) : undefined;
  return built && built.structure.margin >= LARGE_SHIFT.margin ? built : undefined;
}
