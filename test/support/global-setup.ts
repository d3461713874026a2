import { scratchFolder } from "../../scripts/workerd/build.ts";

/** Makes the folder that the test files inherit, so that they share one build of the Worker. */
export default function setup() {
  scratchFolder();
}
