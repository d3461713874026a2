import { type Project, writeProject } from "../../ui/saved/project.ts";
import { createHistory, type UndoHistory } from "../../ui/state/history.ts";
import { isStored, isWork, storeWork, tryReadProject } from "./shelf.ts";
import { readStored, removeStored, writeStored } from "./storage.ts";

/** The drawing or the level that this tab has open. `set` changes the open work, and nothing else ever does. */
export interface OpenWork extends UndoHistory<Project> {
  /** Turns to a new work, as one step of undo. The one before it stays on the shelf. */
  begin(project: Project): void;
  /** Turns to a work with nothing to undo. With its `key`, changes then replace that work on the shelf. */
  open(project: Project, key?: string): void;
  /** Keeps the open work as it is `shown`, on the shelf and for a reload. Says whether there was room. */
  keep(shown: Project): boolean;
  /** Whether this saved form is the open work's. */
  holds(text: string): boolean;
}

/** Where one work is on the shelf, and what was last put there. All its steps of undo share this. */
interface Place {
  key?: string;
  text?: string;
}

/** One step of undo, as it waits for a reload. */
interface Step extends Pick<Project, "isOfDrawing"> {
  readonly key?: string;
  readonly text: string;
}

/** After a reload it has what this tab had, with its last step of undo. In a new tab it starts as `first` says. */
export function createOpenWork(name: string, first: () => { project: Project; key?: string }): OpenWork {
  const history = createHistory<Project>({ marks: [] });
  const places = new WeakMap<Project, Place>();
  const texts = new WeakMap<Project, string>();
  const placeOf = (project: Project): Place => places.get(project) ?? {};

  function put(project: Project, place: Place, show: (project: Project) => void): void {
    places.set(project, place);
    show(project);
  }

  const begin = (project: Project): void => put(project, {}, history.set);
  const open = (project: Project, key?: string): void =>
    put(project, { key, text: key && writeProject(project) }, history.reset);

  function set(project: Project): void {
    // Clear starts a new work, so that the old one is still there when Undo is not.
    if (isWork(history.get()) && !isWork(project)) begin(project);
    else put(project, placeOf(history.get()), history.set);
  }

  function keep(shown: Project): boolean {
    const text = writeProject(shown);
    texts.set(history.get(), text);
    const isKept = store(placeOf(history.get()), isWork(shown) ? text : undefined);
    const steps = [history.before(), history.get()].flatMap((step): Step | [] =>
      step && !step.isDemo
        ? { key: placeOf(step).key, text: texts.get(step) ?? writeProject(step), isOfDrawing: step.isOfDrawing }
        : [],
    );
    if (!writeStored(name, JSON.stringify(steps), "sessionStorage")) removeStored(name, "sessionStorage");
    return isKept;
  }

  const steps = stepsIn(readStored(name, "sessionStorage"));
  for (const [index, { project, key }] of (steps.length > 0 ? steps : [first()]).entries()) {
    if (index === 0) open(project, key);
    else put(project, key === steps[0].key ? placeOf(history.get()) : { key }, history.set);
  }
  return {
    ...history,
    set,
    begin,
    open,
    keep,
    holds: (text) => text === texts.get(history.get()) || text === readStored(placeOf(history.get()).key ?? ""),
  };
}

/** A work whose twin is already there, as when one link is opened twice, takes no place until it differs. */
function store(place: Place, text?: string): boolean {
  if (text === place.text || (place.key && text === readStored(place.key))) return true;
  const needsRoom = text !== undefined && !isStored(text);
  const key = needsRoom ? storeWork(text) : undefined;
  if (needsRoom && !key) return false;
  if (place.key) removeStored(place.key);
  Object.assign(place, { key, text });
  return true;
}

function stepsIn(text = "[]"): { project: Project; key?: string }[] {
  try {
    return (JSON.parse(text) as Step[]).flatMap(({ key, text, isOfDrawing }) => {
      const project = tryReadProject(text);
      return project ? { project: { ...project, isOfDrawing }, key } : [];
    });
  } catch {
    return [];
  }
}
