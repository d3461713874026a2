import type { Command } from "../command.ts";
import { evolve, level, playtest } from "./levels.ts";
import { build, complete, design } from "./structures.ts";

export const COMMANDS: readonly Command[] = [build, level, playtest, evolve, complete, design];
