// The works that this device keeps. Each is a drawing or a level, in the saved form, under a key of its own.
//
// A stored work never changes. A change is stored under a new key, and then the key that it came from is dropped. So two
// tabs cannot write over each other: if both change one work, there are then two.

import { malformed, orUndefined, SketchstackError } from "../../core/base/errors.ts";
import { type Project, readProject, tooNewError, writeProject } from "../../ui/saved/project.ts";
import type { Store } from "../../ui/state.ts";
import { type BlockBox, parseBox } from "./box.ts";
import { keysUnder, readStored, removeStored, writeStored } from "./storage.ts";

export interface Work {
  readonly key: string;
  /** When it last changed, in milliseconds since 1970. */
  readonly changed: number;
  readonly text: string;
}

export const EMPTY_PROJECT: Project = { marks: [] };

/** Newest first. */
export const storedWorks = (): Work[] =>
  keysUnder("work.")
    .map((key) => ({ key, changed: Number(key.split(".")[1]) || 0, text: readStored(key) ?? "" }))
    .sort((a, b) => b.changed - a.changed);

/** Returns undefined for a work that is damaged or from a newer release. Such a work stays stored, and goes into backups. */
export const tryReadProject = (text: string): Project | undefined => orUndefined(() => readProject(text));

let latest = 0;

/** Gives the new key, or nothing if there is no room. */
export function storeWork(text: string, changed?: number): string | undefined {
  // Works that come in the same millisecond keep their order.
  latest = Math.max(latest + 1, Date.now());
  const key = `work.${changed ?? latest}.${Math.random().toString(36).slice(2, 8)}`;
  return writeStored(key, text) ? key : undefined;
}

export const isStored = (text: string): boolean => storedWorks().some((work) => work.text === text);

/** Says whether the work is now stored. */
export const storeWorkOnce = (text: string, changed?: number): boolean =>
  isStored(text) || storeWork(text, changed) !== undefined;

/** Whether a project holds anything of the visitor's own. */
export const hasOwnContent = ({ marks, backdrop, level, isDemo, isOfDrawing }: Project): boolean =>
  (marks.length > 0 || backdrop !== undefined || level !== undefined) && !isDemo && !isOfDrawing;

/** A link or a file may hold a drawing and a level together. */
export const splitProject = ({ level, solution, ...drawing }: Project): Record<"drawing" | "level", Project> => ({
  drawing,
  level: { ...EMPTY_PROJECT, level, solution },
});

/** Earlier releases kept one drawing and its level under one key. The key is removed once both are stored as works. */
export function migrateOldStorage(): void {
  const project = tryReadProject(readStored("drawing") ?? "");
  const parts = project && Object.values(splitProject(project)).filter(hasOwnContent);
  if (parts?.every((part) => storeWorkOnce(writeProject(part)))) removeStored("drawing");
}

/** Backups must open for ever. docs/page.md describes the format. */
const BACKUP_VERSION = 1;

export interface Backup {
  readonly backup: number;
  /** `saved` is text, so that a work which this release cannot read comes through whole. */
  readonly works: readonly { readonly changed: number; readonly saved: string }[];
  readonly blocks?: BlockBox;
}

export function writeBackup(blocks?: BlockBox): string {
  const saved = storedWorks().map(({ changed, text }) => ({ changed, saved: text }));
  return JSON.stringify({ backup: BACKUP_VERSION, works: saved, blocks } satisfies Backup);
}

/** Adds the works and the box that this device lacks. Nothing that is already stored is changed. */
export function restoreBackup({ backup, works, blocks }: Partial<Backup>, box: Store<BlockBox | undefined>): void {
  if (backup !== BACKUP_VERSION) throw tooNewError("backup");
  const lacked = !box.get() && parseBox(blocks);
  // Restore the box as not in use, or the open drawing would be built again.
  if (lacked) box.set({ ...lacked, isInUse: false });
  const all: Backup["works"] = Array.isArray(works) ? works : [];
  const sound = all.filter(
    (work) => Number.isSafeInteger(work?.changed) && typeof work.saved === "string" && tryReadProject(work.saved),
  );
  const left = sound.filter(({ saved, changed }) => !storeWorkOnce(saved, changed)).length;
  if (left > 0) throw noRoomError(`There is no room here for ${left} of those drawings. They are still in the backup.`);
  if (sound.length < all.length)
    throw malformed("damaged_drawing", `${all.length - sound.length} of the drawings in that backup cannot be opened.`);
}

export const noRoomError = (detail: string): SketchstackError => new SketchstackError(0, "not_saved", detail);
