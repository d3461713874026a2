// Warnings and errors about the elements of a level file that our model of the game does not have.

import { unbuildable } from "../../base/errors.ts";
import { MATERIALS } from "../material.ts";
import { type Warning, warnIf } from "../sketch.ts";
import type { Level, UnknownElement } from "./level.ts";

const NAMES_SHOWN = 10;

export function warnOfUnknown({ unknown = [] }: Level): Warning[] {
  const detail = `Kept for writing, but neither drawn nor played: ${listNames(unknown.map(nameOf))}.`;
  return warnIf(unknown.length > 0, "unknown_object", detail);
}

/** A simulation cannot skip an unknown object or bird, since the outcome may depend on it. */
export function refuseUnknown({ unknown = [] }: Level, list: "GameObjects" | "Birds"): void {
  const objects = unknown.filter(({ parent }) => parent === list);
  if (objects.length === 0) return;
  throw unbuildable(
    "unknown_object",
    `The level cannot be simulated, since these objects are of an unknown type: ${listNames(objects.map(nameOf))}. ` +
      "Take them out, or replace them with the game's own.",
  );
}

export function listNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length > NAMES_SHOWN ? ` and ${distinct.length - NAMES_SHOWN} more` : "";
  return `${distinct.slice(0, NAMES_SHOWN).join(", ")}${more}`;
}

function nameOf({ name, attributes: { type, material } }: UnknownElement): string {
  const isOrdinary = !material || [...MATERIALS, "none"].includes(material.toLowerCase());
  return [name, type && `"${type}"`, !isOrdinary && `of "${material}"`].filter(Boolean).join(" ");
}
