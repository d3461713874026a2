// What Cloudflare throws when a lane cannot be reached, and what its rules ask of the caller then.
import { type SketchstackError, unavailable } from "../../core/base/errors.ts";

/** It has no mark of its own: "Exceeded allowed volume of requests in Durable Objects free tier." */
const isOverQuota = (error: unknown): boolean => /Durable Objects free tier/i.test(String(error));

/** To try again would only add to an overload. */
export const isWorthRetrying = (error: unknown): boolean => !Object(error).overloaded && !isOverQuota(error);

export const lossOf = (error: unknown): SketchstackError =>
  isOverQuota(error)
    ? unavailable("quota_spent", "The service has used up its free quota for today. Try again after midnight UTC.")
    : unavailable("task_lost", "A part of the work was lost. Send the same request again.");
