import { type Client, createClient } from "../client/index.ts";
import { SketchstackError } from "../core/base/errors.ts";
import type { Level } from "../core/model/level/level.ts";
import type { BuildResult } from "../core/model/structure.ts";
import { createDevice } from "../element/device/device.ts";
import { withFallback } from "../element/device/fallback.ts";
import { createHistory, type History } from "../element/state/history.ts";
import { createJob, type Job } from "../element/state/job.ts";
import { createStore, type Store } from "../element/state/store.ts";
import { type Build, createStudio, type Service, type Studio } from "../element/state/studio.ts";
import type { Control } from "../element/ui/controls.ts";
import { withKey } from "./key.ts";
import { type Project, UNNAMED_KIT } from "./project/project.ts";

export const TABS = ["draw", "edit", "play", "evolve"] as const;
export type Tab = (typeof TABS)[number];

/** The state that the tabs share. */
export interface App {
  readonly client: Client;
  readonly project: History<Project>;
  readonly studio: Studio;
  readonly tab: Store<Tab>;
  /** What a friend's challenge link holds, for as long as it is being played. */
  readonly challenge: Store<string | undefined>;
  /** Work that belongs to no tab: fetching code, opening a link or a file, downloading. */
  readonly errand: Job<void>;
}

/** What a tab shows. */
export interface Screen extends Control {
  /** What Save writes. */
  subject(): BuildResult | Level | undefined;
}

export function createApp(initial: Project): App {
  const device = createDevice(async () => "sketch-stack-worker.js");
  const send = withKey(
    withFallback((url, init) => fetch(url, init), device),
    device,
  );
  // The studio says which answer came before, since it knows about undo.
  const client = createClient({ endpoint: new URL(".", location.href), fetch: send, remember: false });
  const project = createHistory(initial);
  return {
    client,
    project,
    studio: createStudio(
      project,
      createStore<Service>({ client, options: { material: "auto" }, defaultKit: UNNAMED_KIT }),
    ),
    tab: createStore<Tab>("draw"),
    challenge: createStore<string | undefined>(undefined),
    errand: createJob(),
  };
}

/** The structure that is shown for the drawing as it now is. */
export function currentBuild({ studio }: App): Build | undefined {
  const { busy, value, problem } = studio.build.get();
  return busy || problem ? undefined : value;
}

/** The project with the blocks that it has, which depend on the order of its strokes. */
export function asBuilt(app: App): Project {
  const result = currentBuild(app)?.result;
  return { ...app.project.get(), previous: result && { sketch: result.sketch, structure: result.structure } };
}

/** A browser does not try a failed import again, and after a new release the old files are gone. */
export const fetchCode = <T>(code: Promise<T>): Promise<T> =>
  code.catch((cause) => {
    const detail = "That part of the page did not load. Check your connection, then reload.";
    throw new SketchstackError(0, "code_not_loaded", detail, { cause });
  });

/** For when someone asks for something new. */
export const freshSeed = (): number => Math.floor(Math.random() * 1e6);
