import type { Route } from "../http/route.ts";
import { completions } from "./completions.ts";
import { designs } from "./designs.ts";
import { evolutions } from "./evolutions.ts";
import { levels } from "./levels.ts";
import { playtests } from "./playtests.ts";
import { sketches } from "./sketches.ts";
import { stability } from "./stability.ts";
import { structures } from "./structures.ts";

export const ROUTES: readonly Route[] = [
  structures,
  sketches,
  stability,
  levels,
  playtests,
  evolutions,
  completions,
  designs,
].flat();
