import { analyse, type Plan } from "../../analyse/index.ts";
import { cheapest, groupBy } from "../../base/lists.ts";
import { least } from "../../base/numbers.ts";
import { createRandom } from "../../base/random.ts";
import { SCALES, type Scale } from "../../model/structure.ts";
import type { Built } from "../finish.ts";
import { type Catalogue, catalogueOf } from "../masonry/catalogue.ts";
import { HOPELESS } from "../props.ts";
import { kitOf } from "../stock/kit.ts";
import { buildByDistrict } from "./districts.ts";
import { type Start, startsAt, surveyScales } from "./scales.ts";
import { type Budget, budgetBehind, budgetFor, type Problem, search } from "./search.ts";

// The sketch paper's way of building, which gives each drawn rectangle one piece: Stephenson, Renz, Ge and Zhang,
// "Generating Stable, Building Block Structures from Sketches", sections II-E and II-F.

export interface FitRequest extends Pick<Problem, "rectangles" | "settings" | "zoom"> {
  /** Set when no scale stood at the first try, to use the slower and plainer ways of building. */
  readonly rescue?: boolean;
}

export type FitOutcome = ({ readonly status: "built" } & Built) | { readonly status: "infeasible" | "out_of_budget" };

/**
 * Before a support is accepted, a block that is off balance by up to this share of its width is tried moved over. That
 * counts only if it leaves this many degrees of margin: a prop is better than a knife edge.
 */
const BOLD = { nudge: 0.4, margin: 3 };
/** Past this many rectangles, a sketch is built a district at a time if it can be: quicker, and closer. */
const CITY = 150;

/** Builds rectangles at one of the five scales, or at a given zoom. */
export function fit(request: FitRequest): FitOutcome {
  const { settings, rescue } = request;
  const catalogue = catalogueOf(kitOf(settings));
  const { plan, bolder, budget, starts } = surveyOf(request, catalogue);
  if (plan.buried > HOPELESS) return { status: "infeasible" };
  const own = starts[settings.scale];
  const behind = own[0].expectedCost - least(SCALES.map((scale) => starts[scale][0].expectedCost));
  const random = createRandom(settings.seed, SCALES.indexOf(settings.scale));
  const problem = { ...request, plan, budget: rescue ? budget : budgetBehind(budget, behind), random };
  if (problem.budget.rounds === 0) return { status: "out_of_budget" };

  const byDistrict = (rescue || plan.drawn > CITY) && buildByDistrict(problem, own[0].scale, catalogue);
  if (byDistrict) return { status: "built", ...byDistrict };

  const chosen = groupBy(own, (start) => start.catalogue).flatMap((some) => some.slice(0, budget.searches));
  const built = chosen.map((start) => search(problem, start));
  const moved = bolder && search({ ...problem, plan: bolder }, own[0]);
  if (moved && moved.structure.margin >= BOLD.margin) built.push(moved);
  const best = cheapest(built, (one) => one?.cost ?? Infinity);
  return best ? { status: "built", ...best } : { status: "out_of_budget" };
}

/** What the five variants of a sketch have in common. */
interface Survey {
  readonly plan: Plan;
  /** The plan with fewer supports, if moving things farther would spare some. */
  readonly bolder?: Plan;
  readonly budget: Budget;
  readonly starts: Record<Scale, readonly Start[]>;
}

let latest: { readonly key: readonly unknown[]; readonly survey: Survey } | undefined;

/** The variants often run one after another in one isolate, and then only the first need work this out. */
function surveyOf({ rectangles, settings: { effort }, zoom, rescue }: FitRequest, catalogue: Catalogue): Survey {
  const key: unknown[] = [catalogue, effort, zoom, rescue];
  for (const { x, y, width, height } of rectangles) key.push(x, y, width, height);
  if (key.length === latest?.key.length && latest.key.every((part, index) => part === key[index])) return latest.survey;

  const plan = rescue ? analyse(rectangles, 0) : analyse(rectangles);
  const budget = budgetFor(effort, plan.boxes.length);
  // Bricks laid flat are the longest and their heights add up exactly, so they suit masses and cure most failures.
  const suitsFlat = rescue || (plan.mass === 1 && effort !== "low");
  const catalogues = [...new Set(suitsFlat ? [catalogue, catalogue.flat] : [catalogue])];
  const starts = zoom
    ? startsAt(zoom * plan.thickness, plan, catalogues)
    : surveyScales(plan, catalogues, budget.scales);
  const moved = plan.supports.length > 0 && plan.drawn <= CITY ? analyse(rectangles, BOLD.nudge) : plan;
  const bolder = moved.supports.length < plan.supports.length ? moved : undefined;
  latest = { key, survey: { plan, bolder, budget, starts } };
  return latest.survey;
}
