// Storage may be switched off, full or hold anything. None of that may stop the page.

const PREFIX = "sketchstack.";

/** `localStorage` is the device's. `sessionStorage` is this tab's own, and outlasts a reload. */
type Place = "localStorage" | "sessionStorage";

function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const readStored = (key: string, place: Place = "localStorage"): string | undefined =>
  attempt(() => window[place].getItem(PREFIX + key)) ?? undefined;

/** Says whether it worked. */
export function writeStored(key: string, text: string, place: Place = "localStorage"): boolean {
  attempt(() => window[place].setItem(PREFIX + key, text));
  return readStored(key, place) === text;
}

export const removeStored = (key: string, place: Place = "localStorage"): void =>
  attempt(() => window[place].removeItem(PREFIX + key));

export const keysUnder = (start: string): string[] =>
  (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));
