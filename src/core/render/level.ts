import { round } from "../base/numbers.ts";
import type { Bird, Level, LevelBlock, LevelObjects, PigSize, Platform, Pose, Position } from "../model/level/level.ts";
import { BIRD_RADII, boundsOfLevel, pouchOf } from "../model/level/outlines.ts";
import {
  bandsSprite,
  birdSprite,
  blastSprite,
  levelBlockSprite,
  pigSprite,
  platformSprite,
  slingshotSprite,
  tntSprite,
} from "./art/game.ts";
import { landscapeFigure } from "./art/ground.ts";
import { createSpriteCache, type Figure, type Scene, type VectorSprite } from "./scene.ts";
import { listed, plural } from "./words.ts";

/** The margin around a level, which is also the depth of ground shown, in world units. */
const MARGIN = 0.8;
/** The least height ÷ width of the picture, so that a low level still has some sky. */
const LEAST_ASPECT = 0.36;

/** A level before its first shot. */
export function levelScene(level: Level, title = describe(level)): Scene {
  const bounds = boundsOfLevel(level);
  const left = Math.min(bounds.left, ...birdFigures(level).map(({ x }) => x)) - MARGIN;
  const right = bounds.right + MARGIN;
  const view = { left, right, bottom: -MARGIN, top: Math.max(bounds.top + MARGIN, LEAST_ASPECT * (right - left)) };
  return { title, view, figures: [landscapeFigure(view), ...createLevelFigures()(level)] };
}

function describe({ blocks, pigs, tnt, birds }: Level): string {
  const crates = tnt.length > 0 ? [plural(tnt.length, "TNT crate")] : [];
  const targets = [plural(blocks.length, "block"), plural(pigs.length, "pig"), ...crates];
  return `A level with ${listed([...targets, plural(birds.length, "bird")])}`;
}

/** A level before play, or one frame of a game. */
export interface Moment extends LevelObjects, Pick<Level, "birds" | "slingshot"> {
  readonly flying?: readonly (Pose & { readonly type: Bird | "egg" })[];
  /** A blast's age runs from 0 to 1. */
  readonly blasts?: readonly (Position & { readonly radius: number; readonly age: number })[];
  /** How far the pouch is drawn from its rest. */
  readonly pull?: Position;
}

/** The most waiting birds that are drawn. */
const LONGEST_QUEUE = 10;

/** Returns a function from a moment to its figures. Objects that look the same keep their sprite between frames. */
export function createLevelFigures(): (moment: Moment) => Figure[] {
  const cached = createSpriteCache();
  const blockOf = (block: LevelBlock): VectorSprite => {
    const { material, width, height, colour, shape } = block;
    return cached(`${material} ${width} ${height} ${colour} ${shape}`, () => levelBlockSprite(block));
  };
  const platformOf = ({ width, height }: Platform): VectorSprite =>
    cached(`platform ${width} ${height}`, () => platformSprite(width, height));
  const blastOf = (radius: number, age: number): VectorSprite =>
    cached(`blast ${radius} ${age}`, () => blastSprite(radius, age));

  return (moment) => {
    const { slingshot, pull, flying = [], blasts = [] } = moment;
    return [
      ...moment.platforms.map((platform) => posed(platformOf(platform), platform)),
      { sprite: cached(`slingshot ${slingshot.y}`, () => slingshotSprite(slingshot)), ...pouchOf(slingshot) },
      { sprite: pull ? bandsSprite(pull) : cached("bands", bandsSprite), ...pouchOf(slingshot) },
      ...birdFigures(moment),
      ...moment.blocks.map((block) => posed(blockOf(block), block)),
      ...moment.tnt.map((tnt) => posed(cached("TNT", tntSprite), tnt)),
      ...moment.pigs.map((pig) => posed(pigOf(pig.size), pig)),
      ...flying.map((bird) => posed(birdOf(bird.type), bird)),
      ...blasts.map(({ x, y, radius, age }) => ({ sprite: blastOf(radius, round(age, 1)), x, y })),
    ];
  };
}

/** A constant table of the birds' and pigs' sprites, filled in on first use. */
const creatures = createSpriteCache();
const birdOf = (bird: Bird | "egg"): VectorSprite => creatures(bird, () => birdSprite(bird));
const pigOf = (size: PigSize): VectorSprite => creatures(size, () => pigSprite(size));

const posed = (sprite: VectorSprite, { x, y, rotation }: Pose): Figure => ({ sprite, x, y, rotation });

/** The next bird sits in the pouch unless one is in the air. The others queue on the ground behind the slingshot. */
export function birdFigures({ birds, slingshot, flying = [], pull = { x: 0, y: 0 } }: Moment): Figure[] {
  const pouch = pouchOf(slingshot);
  let edge = pouch.x - 0.2;
  return birds.slice(0, LONGEST_QUEUE).map((bird, index) => {
    const sprite = birdOf(bird);
    if (index === 0 && flying.length === 0) return { sprite, x: pouch.x + pull.x, y: pouch.y + pull.y };
    // With its beak and tail, a bird is three radii long.
    edge -= 3 * BIRD_RADII[bird];
    return { sprite, x: edge + 1.5 * BIRD_RADII[bird], y: BIRD_RADII[bird] };
  });
}
