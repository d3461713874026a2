import "../ui/device/no-eval.ts";
import { statusView } from "../ui/views/status.ts";
import { acceptFiles } from "../ui/widgets/files.ts";
import { followAddress } from "./address.ts";
import { createApp } from "./app.ts";
import { DEMO } from "./draw/examples.ts";
import { actionsView, backView } from "./header.ts";
import { keepWorks } from "./keeping.ts";
import { openFile } from "./open.ts";
import { showTabs } from "./tabs.ts";

const part = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;

const app = createApp(DEMO);
const screen = showTabs(app, part("main"));
part("header").prepend(backView(app));
part("header").append(actionsView(app, screen));
part("main").before(statusView(app.pageJob, { doing: "Loading" }));
acceptFiles(document.body, (file) => openFile(app, file));
keepWorks(app);
followAddress(app);
addEventListener("online", app.studio.retry);
// Where a browser refuses, the page still works for as long as it is open.
navigator.serviceWorker?.register("sw.js").catch(() => {});
