import type { Material } from "../material.ts";
import type { Block } from "../structure.ts";

// Everything here is in world space: y up, ground at y = 0. Level files have their ground at −3.5.

export const BIRDS = ["red", "blue", "yellow", "black", "white"] as const;
export type Bird = (typeof BIRDS)[number];

export const PIG_SIZES = ["small", "medium", "big"] as const;
export type PigSize = (typeof PIG_SIZES)[number];

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** Unlike Math.hypot, this is the same to the last bit in every JavaScript engine. */
export const magnitude = ({ x, y }: Position): number => Math.sqrt(x * x + y * y);

/** Where an object's centre is, and how it is turned: degrees, anticlockwise. */
export interface Pose extends Position {
  readonly rotation: number;
}

/** Attributes of a level file that are not modelled. They are kept so that they can be written back. */
export interface Extras {
  readonly extra?: Readonly<Record<string, string>>;
}

/** One of the game's twelve shapes, at any angle. */
export interface LevelBlock extends Block, Extras {
  readonly material: Material;
}

export interface Pig extends Pose, Extras {
  readonly size: PigSize;
}

export interface Tnt extends Pose, Extras {}

/** A fixed, indestructible box. */
export interface Platform extends Pose, Extras {
  readonly width: number;
  readonly height: number;
  /** Its picture is mirrored, as a negative scale in a level file says. */
  readonly flipX?: boolean;
  readonly flipY?: boolean;
}

/** The centre of the game's view, and how far it zooms in and out. */
export interface Camera extends Position, Extras {
  readonly minWidth: number;
  readonly maxWidth: number;
}

export const UNKNOWN_PARENTS = ["Level", "Birds", "GameObjects"] as const;

/** An element of a level file that the game, as modelled here, does not have. */
export interface UnknownElement {
  /** The XML element that contained it. */
  readonly parent: (typeof UNKNOWN_PARENTS)[number];
  readonly name: string;
  /** As they were in the file. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly text?: string;
  /** For a bird, how many known birds come before it. */
  readonly index?: number;
}

export interface Level extends Extras {
  readonly blocks: readonly LevelBlock[];
  readonly pigs: readonly Pig[];
  readonly tnt: readonly Tnt[];
  readonly platforms: readonly Platform[];
  /** In the order in which they are shot. */
  readonly birds: readonly Bird[];
  readonly slingshot: Position & Extras;
  readonly camera: Camera;
  /** In screens of 17.5 units, centred on x = 0. Whatever leaves it at the side is destroyed. */
  readonly width: number;
  readonly highScore?: number;
  readonly unknown?: readonly UnknownElement[];
}

/** A level's objects, without its birds, slingshot and camera. */
export type LevelObjects = Pick<Level, "blocks" | "pigs" | "tnt" | "platforms">;

/** Applies `change` to each block, pig and crate. Platforms are fixed, and stay as they are. */
export function mapObjects<T extends LevelObjects>(level: T, change: <Item extends Pose>(item: Item) => Item): T {
  return { ...level, blocks: level.blocks.map(change), pigs: level.pigs.map(change), tnt: level.tnt.map(change) };
}

/** Identifies a movable object of a level, by its list and its index there. */
export interface ObjectName {
  readonly list: "blocks" | "pigs" | "tnt";
  readonly index: number;
}

export interface Shot {
  /** The direction of flight, in degrees anticlockwise from straight to the right. */
  readonly angle: number;
  /** How far the sling is drawn, from 0 to 1. */
  readonly power: number;
  /** Seconds after launch at which the bird uses its ability. Without it, it does not. */
  readonly tap?: number;
}

/**
 * `won`: the shots clear the level. `lost`: the shots that were given do not. `not_shown_winnable`: the player found
 * no win within its budget, though there may be one. `clears_itself`: the pigs die without a shot.
 */
export const OUTCOMES = ["won", "lost", "not_shown_winnable", "clears_itself", "no_pigs"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Playtest {
  /** Left alone, nothing breaks and nothing moves by more than a settling stack does. */
  readonly atRest: boolean;
  /** If it is not at rest, the first object to move or break. */
  readonly firstToMove?: ObjectName;
  /** The level had pigs, and none is left after `shots`. */
  readonly cleared: boolean;
  /** The shots that were played. If `cleared`, they are the proof. */
  readonly shots: readonly Shot[];
  readonly outcome: Outcome;
  readonly pigsLeft: number;
}
