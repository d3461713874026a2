// Safe access to web storage, which may be switched off, be full or hold anything. None of that may stop the page.

import { orUndefined } from "../../core/base/errors.ts";

const PREFIX = "sketchstack.";

/** `localStorage` is the device's. `sessionStorage` is this tab's own, and outlasts a reload. */
type Place = "localStorage" | "sessionStorage";

export const readStored = (key: string, place: Place = "localStorage"): string | undefined =>
  orUndefined(() => window[place].getItem(PREFIX + key)) ?? undefined;

/** Says whether it worked. */
export function writeStored(key: string, text: string, place: Place = "localStorage"): boolean {
  orUndefined(() => window[place].setItem(PREFIX + key, text));
  return readStored(key, place) === text;
}

export const removeStored = (key: string, place: Place = "localStorage"): void =>
  orUndefined(() => window[place].removeItem(PREFIX + key));

export const keysUnder = (start: string): string[] =>
  (orUndefined(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));
