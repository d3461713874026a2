export { app as default, tasks } from "./app.ts";
