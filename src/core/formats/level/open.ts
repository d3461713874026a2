// Finds the level in a caller's input, which may be a level file or one of several forms of JSON.

import * as z from "zod";
import { malformed } from "../../base/errors.ts";
import { validate } from "../../base/validate.ts";
import { readLevelJson, shotsSchema } from "../../model/level/json.ts";
import type { Shot } from "../../model/level/level.ts";
import type { PlaytestOptions } from "../../model/level/options.ts";
import { warnOfUnknown } from "../../model/level/unknown.ts";
import { decodeText, isJson, parseJson } from "../text.ts";
import { isLevelXml, type LevelReading, readLevel } from "./read.ts";

/** Lists that a level's JSON has and a structure's does not. */
const LEVEL_LISTS = ["pigs", "tnt", "platforms", "birds"] as const;

/** Parses a file that holds JSON. Any other file comes back as bytes or text, and any other value as it is. */
export function parseIfJson(input: unknown): unknown {
  if (input instanceof ArrayBuffer) return parseIfJson(new Uint8Array(input));
  if (!isFile(input) || !isJson(input)) return input;
  return parseJson(typeof input === "string" ? input : decodeText(input));
}

const isLevelJson = (input: unknown): boolean =>
  LEVEL_LISTS.some((key) => has(input, key) && Array.isArray(input[key]));

/** Whether the input is a level file, `{ level }` or a level's own JSON. The level need not be valid. */
export const holdsLevel = (input: unknown): boolean =>
  isFile(input) ? isLevelXml(input) : isLevelJson(input) || has(input, "level");

/** Reads a level in any form that `holdsLevel` accepts. Returns undefined for other input. */
export function openLevel(input: unknown): LevelReading | undefined {
  if (isFile(input)) return isLevelXml(input) ? readLevel(input) : undefined;
  if (isLevelJson(input)) {
    const { shots: _, ...level } = input as Record<string, unknown>;
    return openLevel({ level });
  }
  if (!has(input, "level")) return undefined;
  if (typeof input.level === "string") return readLevel(input.level);
  const level = readLevelJson(input);
  return { level, warnings: warnOfUnknown(level) };
}

export function requireLevel(input: unknown): LevelReading {
  const reading = openLevel(input);
  if (reading) return reading;
  const fault = isFile(input) && input.length === 0 ? "The input is empty" : "There is no level here";
  throw malformed("invalid_level", `${fault}. Send a Science Birds level file, or JSON with "level".`);
}

/** The shots given beside a level or among the options. Undefined if there are none, and the player must find its own. */
export function openShots(input: unknown, option: PlaytestOptions["shots"]): readonly Shot[] | undefined {
  const inBody = has(input, "shots");
  if (inBody && option !== undefined) throw malformed("invalid_shots", "`shots` is given twice. Give it once.");
  const shots = inBody ? input.shots : typeof option === "string" ? parseJson(option || "[]") : option;
  return validate(z.object({ shots: shotsSchema.optional() }), { shots }, "invalid_shots").shots;
}

export const has = <Key extends string>(input: unknown, key: Key): input is Record<Key, unknown> =>
  (input as Partial<Record<Key, unknown>> | null | undefined)?.[key] != null;

const isFile = (input: unknown): input is Uint8Array | string =>
  input instanceof Uint8Array || typeof input === "string";
