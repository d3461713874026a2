import { malformed, SketchstackError } from "../../core/base/errors.ts";
import type { Store } from "../../ui/state/store.ts";
import { type BlockBox, boxIn } from "./box.ts";
import { storedWorks, storeWorkOnce, tryReadProject } from "./shelf.ts";

// Backups must open for ever. docs/page.md describes the format.

const VERSION = 1;

export interface Backup {
  readonly backup: number;
  /** `saved` is text, so that a work which this release cannot read comes through whole. */
  readonly works: readonly { readonly changed: number; readonly saved: string }[];
  readonly blocks?: BlockBox;
}

export function writeBackup(blocks?: BlockBox): string {
  const saved = storedWorks().map(({ changed, text }) => ({ changed, saved: text }));
  return JSON.stringify({ backup: VERSION, works: saved, blocks } satisfies Backup);
}

/** Adds what this device lacks, and changes nothing that it has. */
export function restore({ backup, works: given, blocks }: Partial<Backup>, box: Store<BlockBox | undefined>): void {
  if (backup !== VERSION)
    throw malformed("newer_drawing", "That backup was made by a newer Sketchstack. Reload the page and try again.");
  const lacked = !box.get() && boxIn(blocks);
  // Not yet in use, or the open drawing would be built again.
  if (lacked) box.set({ ...lacked, isInUse: false });
  const all: Backup["works"] = Array.isArray(given) ? given : [];
  const sound = all.filter(
    (work) => Number.isSafeInteger(work?.changed) && typeof work.saved === "string" && tryReadProject(work.saved),
  );
  const left = sound.filter(({ saved, changed }) => !storeWorkOnce(saved, changed)).length;
  if (left > 0) throw noRoom(`There is no room here for ${left} of those drawings. They are still in the backup.`);
  if (sound.length < all.length)
    throw malformed("damaged_drawing", `${all.length - sound.length} of the drawings in that backup cannot be opened.`);
}

export const noRoom = (detail: string): SketchstackError => new SketchstackError(0, "not_saved", detail);
