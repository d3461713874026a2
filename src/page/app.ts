import { type Client, createClient } from "../client/index.ts";
import { SketchstackError } from "../core/base/errors.ts";
import type { Level } from "../core/model/level/level.ts";
import type { BuildResult } from "../core/model/structure.ts";
import { createDevice } from "../ui/device/device.ts";
import { withFallback } from "../ui/device/fallback.ts";
import { type Project, UNNAMED_KIT } from "../ui/saved/project.ts";
import { type AsyncJob, createJob } from "../ui/state/job.ts";
import { createStore, type Store } from "../ui/state/store.ts";
import { type Build, createStudio, previousOf, type Service, type Studio } from "../ui/state/studio.ts";
import type { Control } from "../ui/widgets/controls.ts";
import { withKey } from "./key.ts";
import { type BlockBox, createBoxStore, stocksOf } from "./project/box.ts";
import { EMPTY_PROJECT, migrateOldStorage, storedWorks, tryReadProject, type Work } from "./project/shelf.ts";
import { createOpenWork, type OpenWork } from "./project/slot.ts";

export const TABS = ["draw", "edit", "play", "evolve"] as const;
export type Tab = (typeof TABS)[number];

/** The state that the tabs share. */
export interface App {
  readonly client: Client;
  /** The open drawing. */
  readonly project: OpenWork;
  /** The open level, if any. Without one, Edit and Play make one of the drawing. */
  readonly level: OpenWork;
  readonly studio: Studio;
  /** The visitor's own blocks, if they have said which. */
  readonly box: Store<BlockBox | undefined>;
  readonly tab: Store<Tab>;
  /** What a friend's challenge link holds, for as long as it is being played. */
  readonly challenge: Store<string | undefined>;
  /** Work that belongs to no tab: fetching code, opening a link or a file, downloading. */
  readonly pageJob: AsyncJob<void>;
}

/** What a tab shows. */
export interface TabScreen extends Control {
  /** What Save writes. */
  subject(): BuildResult | Level | undefined;
  /** The level that is shown, if that is not the open one. */
  level?(): Project | undefined;
}

export function createApp(demo: Project): App {
  const device = createDevice(async () => "sketch-stack-worker.js");
  const send = withKey(
    withFallback((url, init) => fetch(url, init), device),
    device,
  );
  // The studio says which answer came before, since it knows about undo.
  const client = createClient({ endpoint: new URL(".", location.href), fetch: send, remember: false });
  const { project, level } = openSlots(demo);
  const service = createStore<Service>({ client, options: { material: "auto" }, defaultKit: UNNAMED_KIT });
  const box = createBoxStore();
  const inUse = createStore<BlockBox | undefined>(undefined);
  box.watch((current) => inUse.set(current?.isInUse ? current : undefined));
  inUse.watch((current) => service.set({ ...service.get(), stocks: stocksOf(current) }));
  // Whoever draws again, or takes other blocks, wants to play that. A level that they had changed is on the shelf.
  let isStarted = false;
  for (const store of [project, service]) store.watch(() => isStarted && level.open(EMPTY_PROJECT));
  isStarted = true;
  return {
    client,
    project,
    level,
    box,
    studio: createStudio(project, service, project.begin),
    tab: createStore<Tab>("draw"),
    challenge: createStore<string | undefined>(undefined),
    pageJob: createJob(),
  };
}

/** A new tab starts with the newest drawing, and with the newest level if that is newer still. */
function openSlots(demo: Project): Pick<App, "project" | "level"> {
  migrateOldStorage();
  function firstOf(some: readonly Work[], isLevel: boolean): { project: Project; key?: string } {
    for (const { key, text } of some) {
      const project = tryReadProject(text);
      if (project && "level" in project === isLevel) return { project, key };
    }
    return { project: isLevel ? EMPTY_PROJECT : demo };
  }
  const project = createOpenWork("drawing", () => firstOf(storedWorks(), false));
  const level = createOpenWork("level", () => firstOf(storedWorks().slice(0, 1), true));
  return { project, level };
}

/** The structure that is shown for the drawing as it now is. */
export function currentBuild({ studio }: App): Build | undefined {
  const { busy, value, problem } = studio.build.get();
  return busy || problem ? undefined : value;
}

/** The drawing with the blocks that it has, which depend on the order of its strokes. */
export function asBuilt(app: App): Project {
  const build = currentBuild(app);
  return build ? { ...app.project.get(), previous: previousOf(build) } : app.project.get();
}

/** Waits for the blocks of the last stroke. */
export const whenBuilt = ({ studio }: App): Promise<void> =>
  new Promise((resolve) => {
    const waiting = new AbortController();
    studio.build.watch(({ busy }) => busy || resolve(waiting.abort()), waiting.signal);
  });

/** A browser does not try a failed import again, and after a new release the old files are gone. */
export const fetchCode = <T>(code: Promise<T>): Promise<T> =>
  code.catch((cause) => {
    const detail = "That part of the page did not load. Check your connection, then reload.";
    throw new SketchstackError(0, "code_not_loaded", detail, { cause });
  });

/** For when someone asks for something new. */
export const freshSeed = (): number => Math.floor(Math.random() * 1e6);
