import * as z from "zod";
import { malformed, overLimit } from "./errors.ts";

/** Checks a value from outside against a schema, or throws an error that names the first fault and its place. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, code: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message, ...issue } = closestIssue(result.error.issues[0]);
  const detail = `${path.length > 0 ? `${z.core.toDotPath(path)}: ` : ""}${message}.`;
  throw issue.code === "too_big" && issue.origin === "array"
    ? overLimit("too_many_items", detail)
    : malformed(code, detail);
}

/** Of a union's branches, the one that got furthest is the one that the caller meant. */
function closestIssue(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return issue;
  const reach = ({ path, code }: z.core.$ZodIssue): number =>
    2 * path.length + Number(code === "too_big" || code === "too_small");
  const [closest] = issue.errors.map(([first]) => closestIssue(first)).sort((a, b) => reach(b) - reach(a));
  return { ...closest, path: [...issue.path, ...closest.path] };
}
