import type { Project } from "../ui/saved/project.ts";
import { type App, asBuilt } from "./app.ts";
import { noRoom } from "./project/backup.ts";
import { isWork } from "./project/shelf.ts";
import type { OpenWork } from "./project/slot.ts";

/** Keeps the open drawing, with its blocks, and the open level after every change. */
export function keepWorks(app: App): void {
  const { project, level, studio, pageJob } = app;
  let [hasAsked, isWarned] = [false, false];

  function keep(slot: OpenWork, shown: Project): void {
    const isKept = slot.keep(shown);
    // Where there is no room for the picture and the blocks, there may be for the lines.
    if (!isKept) slot.keep({ ...shown, backdrop: undefined, previous: undefined });
    if (!isWork(shown)) return;
    // Without this, a browser that is short of room may clear the storage.
    if (!hasAsked) navigator.storage?.persist?.().catch(() => {});
    hasAsked = true;
    const detail =
      "This browser cannot keep all of your drawing. Choose Save in the menu, or make room in My drawings.";
    if (!isKept && !isWarned) pageJob.run(() => Promise.reject(noRoom(detail)));
    isWarned = !isKept;
  }

  project.watch(() => keep(project, asBuilt(app)));
  studio.build.watch(({ busy }) => busy || keep(project, asBuilt(app)));
  level.watch((shown) => keep(level, shown));
}
