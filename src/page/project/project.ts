import type { Drawing } from "../../element/drawing/drawing.ts";

/** All that is undone, saved and shared. */
export interface Project extends Drawing {
  /**
   * Set once the structure has been edited or furnished, and dropped when the drawing changes. It is the text of a
   * level file, so the format is the game's own, and no level code is needed until a level is shown.
   */
  readonly level?: string;
}
