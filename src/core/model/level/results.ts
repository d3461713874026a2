import type { SketchInput } from "../input.ts";
import type { Rectangle, Warning } from "../sketch.ts";
import type { Block } from "../structure.ts";
import type { Extras, Level, Pig, Platform, Playtest, Shot, Tnt } from "./level.ts";

// What levels, playtests, evolutions and stability checks take and give.

type Requiring<Item, Key extends keyof Item> = Pick<Item, Key> & Partial<Item>;

/** One of the game's blocks. Its size follows from its shape, and it is flat and wooden unless it says otherwise. */
export type BlockInput = Requiring<Block & Extras, "shape" | "x" | "y">;

/** A level as JSON. Whatever is left out is empty or, for the birds, slingshot and camera, chosen to suit. */
export interface LevelJson extends Partial<Omit<Level, "blocks" | "pigs" | "tnt" | "platforms">> {
  readonly blocks?: readonly BlockInput[];
  readonly pigs?: readonly Requiring<Pig, "x" | "y">[];
  readonly tnt?: readonly Requiring<Tnt, "x" | "y">[];
  readonly platforms?: readonly Requiring<Platform, "x" | "y" | "width" | "height">[];
}

/** A sketch in any form, the bytes or text of a level file, a structure's blocks, or a level. */
export type LevelInput =
  SketchInput | { readonly blocks: readonly BlockInput[] } | { readonly level: LevelJson | string };

export interface LevelResult {
  readonly level: Level;
  readonly playtest: Playtest;
  readonly warnings: readonly Warning[];
  readonly svg: string;
}

/** The bytes or text of a level file, or a level or such a text with the shots to play. Without shots, it finds some. */
export type PlaytestInput =
  Uint8Array | ArrayBuffer | string | Level | { readonly level: LevelJson | string; readonly shots?: readonly Shot[] };

export interface PlaytestResult extends Playtest {
  /** As it was read. */
  readonly level: Level;
  readonly warnings: readonly Warning[];
}

/** Nothing or `sketches` starts an evolution, and `state` goes on with one. */
export interface EvolutionInput {
  /** Up to three sketches or structures, which are planted in the level as fixed stacks. */
  readonly sketches?: readonly (SketchInput | { readonly blocks: readonly BlockInput[] })[];
  readonly state?: string;
}

export interface EvolvedLevel {
  /** The sum of `terms`. At 0 the level is just as ordered, stands and was won. */
  readonly fitness: number;
  /** The error in the count of birds, the error in the count of blocks, the pigs left, and movement before any shot. */
  readonly terms: { readonly birds: number; readonly blocks: number; readonly pigs: number; readonly movement: number };
  readonly level: Level;
  readonly playtest: Playtest;
}

export interface EvolutionResult {
  readonly done: boolean;
  /** Send it back to go on. */
  readonly state: string;
  /** The generation that has been reached, from 1. */
  readonly generation: number;
  readonly best: EvolvedLevel;
  /** The best fitness in each generation so far. */
  readonly history: readonly number[];
  readonly warnings: readonly Warning[];
  /** A picture of the best level. */
  readonly svg: string;
}

export interface Tipping {
  /** The index of the highest block that is unbalanced. */
  readonly block: number;
  /** The point on its underside about which it tips. */
  readonly point: { readonly x: number; readonly y: number };
  readonly side: "left" | "right";
  /** Set if nothing at all is under it. */
  readonly floating?: true;
}

/** Whether something stands. The tipping point and the supports are in the same coordinates as the input. */
export interface StabilityResult {
  readonly stable: boolean;
  /** The tilt of the ground, in degrees, that it is proved to withstand. 0 where statics proves none. */
  readonly margin: number;
  readonly tipping?: Tipping;
  /** What to add to make it stand. Empty if it does, or if no support fits. */
  readonly supports: readonly (Block | Rectangle)[];
  /** Statics needs axis-aligned blocks, placed exactly. Tilted blocks, and any other level, are simulated for ten seconds. */
  readonly method: "statics" | "simulation";
  readonly warnings: readonly Warning[];
}
