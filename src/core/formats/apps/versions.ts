import { unsupported } from "../../base/errors.ts";
import { asNumber } from "../../model/input.ts";

/** In characters: enough of a value to know it by. */
const QUOTED = 40;

/** For what an app writes in a way that is not known here. A guess would build something else without a word. */
export const notKnown = (what: string, value: unknown): Error =>
  unsupported(
    "unsupported_format",
    `${what} ${String(JSON.stringify(value)).slice(0, QUOTED)} is not read. Export the drawing as SVG or PNG, and send that.`,
  );

/** Lets pass any version up to the newest that is known, and a file that states none. */
export function checkVersion(what: string, stated: unknown, newest: number): void {
  const version = asNumber(stated ?? 0);
  if (typeof version !== "number" || version > newest) throw notKnown(`${what} version`, version);
}
