// Challenges: levels that are sent to a friend as a link, and the stars that a win earns.

import * as z from "zod/mini";
import { malformed, orUndefined } from "../../core/base/errors.ts";
import { readLevel } from "../../core/formats/level/read.ts";
import { writeLevel } from "../../core/formats/level/write.ts";
import { packText } from "../../core/formats/packing.ts";
import { solutionSchema, tooNewError } from "../../ui/saved/project.ts";
import type { SolvedLevel } from "../level/source.ts";
import { unpackLink } from "../project/link.ts";

// Links must open for ever. Add optional fields freely; for any other change raise the version, and go on reading the
// old one. docs/page.md describes the format.

/** A level to play, and what a win is measured against. */
export interface Challenge extends SolvedLevel {
  /** The number of birds that the sender needed. */
  readonly toBeat?: number;
}

const VERSION = 1;
/** Many times the largest level that can be played. */
const MOST_BYTES = 1024 * 1024;

const schema = z.object({
  version: z.literal(VERSION),
  level: z.string(),
  solution: solutionSchema,
  toBeat: z.optional(z.int().check(z.positive())),
});

export const packChallenge = ({ level, solution, toBeat }: Challenge): string =>
  packText(JSON.stringify({ version: VERSION, level: writeLevel(level), solution, toBeat }));

export function unpackChallenge(packed: string): Challenge {
  const json = orUndefined(() => JSON.parse(unpackLink(packed, MOST_BYTES) ?? ""));
  if (typeof json?.version === "number" && json.version > VERSION) throw tooNewError("challenge");
  const { data } = schema.safeParse(json);
  if (!data) throw malformed("damaged_drawing", "That link is damaged or cut short. Ask your friend to send it again.");
  return { level: readLevel(data.level).level, solution: data.solution, toBeat: data.toBeat };
}

export const MOST_STARS = 3;

/** Three stars for par, and one fewer per extra bird. Par is the known solution's length, or else half of the birds. */
export function starsFor({ level, solution }: Challenge, birdsUsed: number): number {
  const par = solution?.length ?? Math.ceil(level.birds.length / 2);
  return Math.max(1, MOST_STARS - Math.max(0, birdsUsed - par));
}
