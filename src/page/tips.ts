import { readStored } from "./project/storage.ts";

// The tips have no menu, and take the theme that was chosen on the page.
document.documentElement.dataset.theme = readStored("theme") ?? "";
