import type { Affine } from "../vector/affine.ts";
import type { Stencil } from "../vector/marks.ts";
import type { Viewport } from "./space.ts";
import type { ComputedStyle } from "./style.ts";

/** What an element takes over from those around it. */
export interface Context {
  readonly placement: Affine;
  readonly viewport: Viewport;
  readonly style: ComputedStyle;
  readonly opacity: number;
  readonly stencils: readonly Stencil[];
  readonly depth: number;
  /** What the marks are for. Of a clip, and of what is only measured, the outlines count and the paint does not. */
  readonly purpose: "drawing" | "mask" | "clip" | "measure";
}
