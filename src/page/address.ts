import type { Project } from "../ui/saved/project.ts";
import { type App, TABS, type Tab } from "./app.ts";
import { openProject } from "./open.ts";
import { packProject, unpackProject } from "./project/link.ts";

// Routing by the URL's fragment, which is `#TAB`, `#TAB=PROJECT` in a share link, or `#challenge=LEVEL`.

const CHALLENGE = "#challenge=";

/** A share link that opens the project in `tab`. An empty project gives the page's plain address. */
export function linkTo(project: Project, tab: Tab): string {
  const isEmpty = project.marks.length === 0 && !project.level;
  return new URL(isEmpty ? location.pathname : `#${tab}=${packProject(project)}`, location.href).href;
}

/** Opens share links, and keeps the address and the tab in step, for Back and for a reload. */
export function followAddress(app: App): void {
  const { tab, challenge, pageJob } = app;
  function follow(): void {
    const { named, packed } = readFragment();
    // A challenge does not touch the visitor's own drawing, so it can stay in the address.
    challenge.set(location.hash.startsWith(CHALLENGE) ? location.hash.slice(CHALLENGE.length) : undefined);
    // Any other link is taken out of the address once it is open, or a reload would open it again.
    try {
      if (packed !== undefined) openProject(app, unpackProject(packed));
      if (challenge.get() === undefined) history.replaceState(null, "", addressOf(named));
      tab.set(named);
    } catch (problem) {
      history.replaceState(null, "", addressOf(tab.get()));
      pageJob.run(() => Promise.reject(problem));
    }
  }
  follow();
  addEventListener("hashchange", follow);
  tab.watch((current) => {
    if (current === readFragment().named) return;
    history.pushState(null, "", addressOf(current));
    challenge.set(undefined);
  });
}

function readFragment(): { named: Tab; packed?: string } {
  if (location.hash.startsWith(CHALLENGE)) return { named: "play" };
  const [name, packed] = location.hash.slice(1).split("=");
  const named = TABS.find((each) => each === name);
  return named ? { named, packed } : { named: "draw" };
}

const addressOf = (tab: Tab): string => location.pathname + location.search + (tab === "draw" ? "" : `#${tab}`);
