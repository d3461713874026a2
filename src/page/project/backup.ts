import { malformed, SketchstackError } from "../../core/base/errors.ts";
import { projectIn, shelveOnce, works } from "./shelf.ts";

// Backups must open for ever. docs/page.md describes the format.

const VERSION = 1;

export interface Backup {
  readonly backup: number;
  /** `saved` is text, so that a work which this release cannot read comes through whole. */
  readonly works: readonly { readonly changed: number; readonly saved: string }[];
}

export function writeBackup(): string {
  const backup: Backup = { backup: VERSION, works: works().map(({ changed, text }) => ({ changed, saved: text })) };
  return JSON.stringify(backup);
}

/** Adds the works that this device lacks, and changes none that it has. */
export function restore({ backup, works: given }: Partial<Backup>): void {
  if (backup !== VERSION)
    throw malformed("newer_drawing", "That backup was made by a newer Sketchstack. Reload the page and try again.");
  const all: Backup["works"] = Array.isArray(given) ? given : [];
  const sound = all.filter((work) => Number.isSafeInteger(work?.changed) && projectIn(String(work.saved)));
  const left = sound.filter(({ saved, changed }) => !shelveOnce(saved, changed)).length;
  if (left > 0) throw noRoom(`There is no room here for ${left} of those drawings. They are still in the backup.`);
  if (sound.length < all.length)
    throw malformed("damaged_drawing", `${all.length - sound.length} of the drawings in that backup cannot be opened.`);
}

export const noRoom = (detail: string): SketchstackError => new SketchstackError(0, "not_saved", detail);
