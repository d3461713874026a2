import type { Route } from "../http/route.ts";

export const completions: Route[] = [];
