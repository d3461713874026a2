import type { Command } from "../command.ts";
import { build, complete, design } from "./structures.ts";

export const COMMANDS: readonly Command[] = [build, complete, design];
