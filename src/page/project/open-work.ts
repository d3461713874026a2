// The open drawing or level: its undo history, and how it is stored and restored after a reload.

import { orUndefined } from "../../core/base/errors.ts";
import { type Project, writeProject } from "../../ui/saved/project.ts";
import { createHistory, type UndoHistory } from "../../ui/state.ts";
import { readStored, removeStored, writeStored } from "./storage.ts";
import { EMPTY_PROJECT, hasOwnContent, isStored, storedWorks, storeWork, tryReadProject } from "./works.ts";

/** A work's storage key, and the text last stored there. All of the work's undo steps share one such object. */
interface Slot {
  key?: string;
  text?: string;
}

/** One step of undo, as kept in `sessionStorage` for a reload. */
interface Step extends Pick<Project, "isOfDrawing"> {
  readonly key?: string;
  readonly text: string;
}

type Stored = { readonly project: Project; readonly key?: string };

/** The drawing or level that this browser tab has open. Only `set` edits a work: `begin` and `open` switch to another. */
export interface OpenWork extends UndoHistory<Project> {
  /** Switches to a new work, as one step of undo. The previous work stays stored. */
  begin(project: Project): void;
  /** Switches to a work, and clears the undo history. Given its `key`, later changes replace that stored work. */
  open(project: Project, key?: string): void;
  /** Stores the open work as it is `shown`, for the gallery and for a reload. Says whether there was room. */
  keep(shown: Project): boolean;
  /** Whether `text` is the saved form of the open work. */
  holds(text: string): boolean;
}

/** After a reload, restores this tab's work and one step of undo. A new tab opens the newest work, or else `blank`. */
export function createOpenWork(name: "drawing" | "level", blank: Project): OpenWork {
  const history = createHistory(EMPTY_PROJECT);
  const slots = new WeakMap<Project, Slot>();
  const texts = new WeakMap<Project, string>();
  const slotOf = (project: Project): Slot => slots.get(project) ?? {};

  function put(project: Project, slot: Slot, show: (project: Project) => void): void {
    slots.set(project, slot);
    show(project);
  }

  const begin = (project: Project): void => put(project, {}, history.set);
  const open = (project: Project, key?: string): void =>
    put(project, { key, text: key && writeProject(project) }, history.reset);

  function set(project: Project): void {
    // Clearing the sheet starts a new work, so that the old one stays stored after the undo history is gone.
    if (hasOwnContent(history.get()) && !hasOwnContent(project)) begin(project);
    else put(project, slotOf(history.get()), history.set);
  }

  function keep(shown: Project): boolean {
    const text = writeProject(shown);
    texts.set(history.get(), text);
    const isKept = store(slotOf(history.get()), hasOwnContent(shown) ? text : undefined);
    const steps = [history.before(), history.get()].flatMap((step): Step | [] =>
      step && !step.isDemo
        ? { key: slotOf(step).key, text: texts.get(step) ?? writeProject(step), isOfDrawing: step.isOfDrawing }
        : [],
    );
    if (!writeStored(name, JSON.stringify(steps), "sessionStorage")) removeStored(name, "sessionStorage");
    return isKept;
  }

  const [first, ...later] = orUndefined(() => readSteps(readStored(name, "sessionStorage") ?? "")) ?? [];
  const start = first ?? newest(name === "level") ?? { project: blank };
  open(start.project, start.key);
  for (const { project, key } of later) put(project, key === start.key ? slotOf(history.get()) : { key }, history.set);

  const holds = (text: string): boolean =>
    text === texts.get(history.get()) || text === readStored(slotOf(history.get()).key ?? "");
  return { ...history, set, begin, open, keep, holds };
}

/** The newest drawing. Or the newest level, but only if no drawing is newer. */
function newest(isLevel: boolean): Stored | undefined {
  for (const { key, text } of storedWorks().slice(0, isLevel ? 1 : undefined)) {
    const project = tryReadProject(text);
    if (project && "level" in project === isLevel) return { project, key };
  }
  return undefined;
}

/** A work that is already stored, as when one link is opened twice, gets no key of its own until it differs. */
function store(slot: Slot, text?: string): boolean {
  if (text === slot.text || (slot.key && text === readStored(slot.key))) return true;
  const needsRoom = text !== undefined && !isStored(text);
  const key = needsRoom ? storeWork(text) : undefined;
  if (needsRoom && !key) return false;
  if (slot.key) removeStored(slot.key);
  Object.assign(slot, { key, text });
  return true;
}

const readSteps = (json: string): Stored[] =>
  (JSON.parse(json) as Step[]).flatMap(({ key, text, isOfDrawing }) => {
    const project = tryReadProject(text);
    return project ? { project: { ...project, isOfDrawing }, key } : [];
  });
