// The works that this device keeps. Each is a drawing or a level, in the saved form, under a key of its own.
//
// A stored work never changes. A change is stored under a new key, and then the key that it came from is dropped. So two
// tabs cannot write over each other: if both change one work, there are then two.

import { type Project, readProject, writeProject } from "../../ui/saved/project.ts";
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

/** Nothing, if it is damaged or from a newer release. It stays on the shelf, and in backups. */
export function tryReadProject(text: string): Project | undefined {
  try {
    return readProject(text);
  } catch {
    return undefined;
  }
}

let latest = 0;

/** Gives the new key, or nothing if there is no room. */
export function storeWork(text: string, changed?: number): string | undefined {
  // Works that come in the same millisecond keep their order.
  latest = Math.max(latest + 1, Date.now());
  const key = `work.${changed ?? latest}.${Math.random().toString(36).slice(2, 8)}`;
  return writeStored(key, text) ? key : undefined;
}

export const isStored = (text: string): boolean => storedWorks().some((work) => work.text === text);

/** Says whether the work is now on the shelf. */
export const storeWorkOnce = (text: string, changed?: number): boolean =>
  isStored(text) || storeWork(text, changed) !== undefined;

/** Whether there is anything in it of the visitor's own. */
export const isWork = ({ marks, backdrop, level, isDemo, isOfDrawing }: Project): boolean =>
  (marks.length > 0 || backdrop !== undefined || level !== undefined) && !isDemo && !isOfDrawing;

/** A link or a file may hold a drawing and a level together. */
export const splitProject = ({ level, solution, ...drawing }: Project): Record<"drawing" | "level", Project> => ({
  drawing,
  level: { ...EMPTY_PROJECT, level, solution },
});

/** Earlier releases kept one drawing, and its level, under one key. That goes only once both are on the shelf. */
export function migrateOldStorage(): void {
  const project = tryReadProject(readStored("drawing") ?? "");
  const parts = project && Object.values(splitProject(project)).filter(isWork);
  if (parts?.every((part) => storeWorkOnce(writeProject(part)))) removeStored("drawing");
}
