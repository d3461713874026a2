// Safe access to web storage, which may be switched off, be full or hold anything. None of that may stop the page.

import { orUndefined } from "../../core/base/errors.ts";

const PREFIX = "sketchstack.";

/** `localStorage` is the device's. `sessionStorage` is this tab's own, and outlasts a reload. */
type StorageArea = "localStorage" | "sessionStorage";

export const readStored = (key: string, area: StorageArea = "localStorage"): string | undefined =>
  orUndefined(() => window[area].getItem(PREFIX + key)) ?? undefined;

/** Says whether it worked. */
export function writeStored(key: string, text: string, area: StorageArea = "localStorage"): boolean {
  orUndefined(() => window[area].setItem(PREFIX + key, text));
  return readStored(key, area) === text;
}

export const removeStored = (key: string, area: StorageArea = "localStorage"): void =>
  orUndefined(() => window[area].removeItem(PREFIX + key));

export const keysUnder = (start: string): string[] =>
  (orUndefined(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));
