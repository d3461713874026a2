import type { Rectangle, Region } from "../model/sketch.ts";
import type { BuildResult } from "../model/structure.ts";

/** Every constraint that can be inferred. An id means the same for every sketch. */
export const CONSTRAINT_IDS = [
  "supported",
  "no_overlap",
  "balanced",
  "sturdy",
  "builds_upward",
  "mirror_symmetry",
  "even_spacing",
  "repeated_storeys",
  "narrowing_tiers",
  "posts_carry_lintels",
  "equidistant",
  "width_range",
  "height_range",
  "aspect_range",
  "centres_in_line",
  "tops_in_line",
  "bottoms_in_line",
  "left_sides_in_line",
  "right_sides_in_line",
  "higher_means_narrower",
  "higher_means_wider",
  "higher_means_shorter",
  "higher_means_taller",
  "rightward_means_narrower",
  "rightward_means_wider",
  "rightward_means_shorter",
  "rightward_means_taller",
  "matching_windows",
  "roof_on_walls",
  "house_has_door",
  "house_has_windows",
] as const;
export type ConstraintId = (typeof CONSTRAINT_IDS)[number];

export const MODES = ["hard", "soft", "off"] as const;
export type Mode = (typeof MODES)[number];

/** Something that the drawing shows, or that any building needs. */
export interface Constraint {
  readonly id: ConstraintId;
  /** One sentence in plain words. */
  readonly description: string;
  /** What an added rectangle earns by meeting it, if it is soft. */
  readonly weight: number;
  readonly mode: Mode;
  /** Whether every added rectangle meets it. */
  readonly met: boolean;
}

export interface CompletionResult extends BuildResult {
  /** Heaviest first, including those that are switched off. */
  readonly constraints: readonly Constraint[];
  /** In the order of building. They are also the last of `sketch.rectangles`. */
  readonly added: readonly Rectangle[];
  /** The additions as regions, with any doors and windows, if the sketch has regions. They come last in `sketch.regions`. */
  readonly addedRegions?: readonly Region[];
}

export const STYLES = ["tower", "castle", "bridge", "temple", "pyramid", "skyline"] as const;
export type StyleName = (typeof STYLES)[number];

/** A design's options, as given or as the seed picked them. */
export interface Design {
  readonly style: StyleName;
  readonly width: number;
  readonly storeys: number;
  readonly symmetry: boolean;
}

export interface DesignResult extends BuildResult {
  readonly design: Design;
}
