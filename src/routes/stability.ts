import type { Route } from "../http/route.ts";

export const stability: Route[] = [];
