import type * as z from "zod";
import { toDotPath } from "zod/v4/core";
import { malformed, overLimit } from "./errors.ts";

/** By default Zod collects every issue, and a long list of bad items can exhaust the memory. */
const FIRST_FAULT_ONLY = { abortEarly: true } as z.core.ParseContext<z.core.$ZodIssue>;

/** Checks a value from outside against a schema, or throws an error that names the first fault and its place. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, code: string): T {
  const result = schema.safeParse(value, FIRST_FAULT_ONLY);
  if (result.success) return result.data;
  const { path, message, ...issue } = closestIssue(result.error.issues[0]);
  const detail = `${path.length > 0 ? `${toDotPath(path)}: ` : ""}${message}.`;
  throw issue.code === "too_big" && issue.origin === "array"
    ? overLimit("too_many_items", detail)
    : malformed(code, detail);
}

/** For a failed union, the issue of the branch that matched furthest, which is likely the one that the caller meant. */
function closestIssue(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return issue;
  const reach = ({ path, code }: z.core.$ZodIssue): number =>
    2 * path.length + Number(code === "too_big" || code === "too_small");
  const [closest] = issue.errors.map(([first]) => closestIssue(first)).sort((a, b) => reach(b) - reach(a));
  return { ...closest, path: [...issue.path, ...closest.path] };
}
