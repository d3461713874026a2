// The page's tabs, the state that they share, and autosave.

import { SketchstackError } from "../core/base/errors.ts";
import type { Level } from "../core/model/level/level.ts";
import type { BuildResult } from "../core/model/structure.ts";
import { type Project, UNNAMED_KIT } from "../ui/saved/project.ts";
import { createJob, createStore } from "../ui/state.ts";
import { type Service, Studio } from "../ui/studio.ts";
import { createPageClient } from "./client.ts";
import { type BlockBox, createBoxStore, stocksOf } from "./project/box.ts";
import { createOpenWork, type OpenWork } from "./project/open-work.ts";
import { EMPTY_PROJECT, hasOwnContent, noRoomError } from "./project/works.ts";

export const TABS = ["draw", "edit", "play", "evolve"] as const;
export type Tab = (typeof TABS)[number];

const DEFAULTS = { options: { material: "auto" }, defaultKit: UNNAMED_KIT } as const;

/** What a tab shows. */
export interface TabScreen {
  readonly element: HTMLElement;
  /** What Save writes. */
  subject(): BuildResult | Level | undefined;
  /** The level that is shown, if that is not the open one. */
  level?(): Project | undefined;
}

/** The state that the tabs share. */
export class App {
  readonly client = createPageClient();
  /** The open drawing. */
  readonly project: OpenWork;
  /** The open level, if any. Without one, Edit and Play make one of the drawing. */
  readonly level = createOpenWork("level", EMPTY_PROJECT);
  readonly studio: Studio;
  /** The visitor's own blocks, if they have entered any. */
  readonly box = createBoxStore();
  readonly tab = createStore<Tab>("draw");
  /** The packed level from a friend's challenge link, while it is being played. */
  readonly challenge = createStore<string | undefined>(undefined);
  /** Work that belongs to no tab: fetching code, opening a link or a file, downloading. */
  readonly pageJob = createJob<unknown>();

  constructor(demo: Project) {
    this.project = createOpenWork("drawing", demo);
    const service = createStore<Service>({ client: this.client, ...DEFAULTS });
    const inUse = createStore<BlockBox | undefined>(undefined);
    this.box.watch((box) => inUse.set(box?.isInUse ? box : undefined));
    inUse.watch((box) => service.set({ ...service.get(), stocks: stocksOf(box) }));
    // Changing the drawing or the blocks closes the open level, so that Play shows the change. An edited level stays stored.
    for (const store of [this.project, service]) store.watch((_, before) => before && this.level.open(EMPTY_PROJECT));
    this.studio = new Studio(this.project, service, this.project.begin);
  }

  /** The drawing with its current build, which cannot be derived again as it depends on the order of the edits. */
  asBuilt(): Project {
    const build = this.studio.build.current();
    const previous = build && { ...build.result, variants: build.ranked.variants, read: build.input.read };
    return previous ? { ...this.project.get(), previous } : this.project.get();
  }

  /** Resolves when no build is under way. */
  whenBuilt(): Promise<void> {
    const waiting = new AbortController();
    return new Promise((resolve) =>
      this.studio.build.watch(({ busy }) => busy || resolve(waiting.abort()), waiting.signal),
    );
  }
}

const NO_ROOM = "This browser cannot keep all of your drawing. Choose Save in the menu, or make room in My drawings.";

/** Stores the open drawing, with its blocks, and the open level after every change. */
export function autosave(app: App): void {
  const { project, level, studio, pageJob } = app;
  let [hasAsked, isWarned] = [false, false];

  function keep(work: OpenWork, shown: Project): void {
    const isKept = work.keep(shown);
    // If storage is too full for the backdrop and the blocks, the marks alone may still fit.
    if (!isKept) work.keep({ ...shown, backdrop: undefined, previous: undefined });
    if (!hasOwnContent(shown)) return;
    // Without this, a browser that is short of room may clear the storage.
    if (!hasAsked) navigator.storage?.persist?.().catch(() => {});
    hasAsked = true;
    if (!isKept && !isWarned) pageJob.run(() => Promise.reject(noRoomError(NO_ROOM)));
    isWarned = !isKept;
  }

  project.watch(() => keep(project, app.asBuilt()));
  studio.build.watch(({ busy }) => busy || keep(project, app.asBuilt()));
  level.watch((shown) => keep(level, shown));
}

/** Wraps a dynamic import to ask for a reload if it fails: browsers do not retry one, and a release removes old files. */
export const fetchCode = <T>(code: Promise<T>): Promise<T> =>
  code.catch((cause) => {
    const detail = "That part of the page did not load. Check your connection, then reload.";
    throw new SketchstackError(0, "code_not_loaded", detail, { cause });
  });

export const freshSeed = (): number => Math.floor(Math.random() * 1e6);
