import { type Box, widthOf } from "../geometry/box.ts";
import type { Bird, Level, LevelBlock, PigSize, Platform, Pose } from "../level/level.ts";
import { BIRD_RADII, boundsOfLevel, pouchOf } from "../level/outlines.ts";
import { birdSprite, pigSprite } from "./art/cast.ts";
import { landscapeFigure } from "./art/ground.ts";
import { bandsSprite, levelBlockSprite, platformSprite, slingshotSprite, tntSprite } from "./art/props.ts";
import { sceneSvg } from "./markup.ts";
import { type Figure, type RenderOptions, type Scene, type Sprite, shareSprites } from "./scene.ts";
import { counted, listed } from "./words.ts";

/** In world units: the room around a level, and the depth of ground that is shown. */
const MARGIN = 0.8;
/** The picture is at least this high for its width, so that a low level still has some sky. */
const LEAST_ASPECT = 0.36;
/** More birds than this wait out of sight. */
const LONGEST_QUEUE = 10;

export const renderLevel = (level: Level, { size, title }: RenderOptions = {}): string =>
  sceneSvg(levelScene(level, title), size);

/** A level before its first shot. */
export function levelScene(level: Level, title = describe(level)): Scene {
  const blockOf = shareSprites<LevelBlock>((b) => `${b.material} ${b.width} ${b.height} ${b.shape}`, levelBlockSprite);
  const platformOf = shareSprites<Platform>(
    ({ width, height }) => `${width} ${height}`,
    ({ width, height }) => platformSprite(width, height),
  );
  const pigOf = shareSprites<PigSize>(String, pigSprite);
  const crate = tntSprite();
  const pouch = pouchOf(level.slingshot);
  const birds = birdFigures(level);
  const view = viewOf(level, birds);
  const figures = [
    landscapeFigure(view),
    ...level.platforms.map((platform) => posed(platformOf(platform), platform)),
    { sprite: slingshotSprite(level.slingshot), ...pouch },
    { sprite: bandsSprite(), ...pouch },
    ...birds,
    ...level.blocks.map((block) => posed(blockOf(block), block)),
    ...level.tnt.map((tnt) => posed(crate, tnt)),
    ...level.pigs.map((pig) => posed(pigOf(pig.size), pig)),
  ];
  return { title, view, figures };
}

const posed = (sprite: Sprite, { x, y, rotation }: Pose): Figure => ({ sprite, x, y, rotation });

/** The first bird sits in the pouch, and the others queue on the ground behind the slingshot. */
export function birdFigures({ birds, slingshot }: Pick<Level, "birds" | "slingshot">): Figure[] {
  const spriteOf = shareSprites<Bird>(String, birdSprite);
  const pouch = pouchOf(slingshot);
  let edge = pouch.x - 0.2;
  return birds.slice(0, LONGEST_QUEUE).map((bird, index) => {
    if (index === 0) return { sprite: spriteOf(bird), ...pouch };
    // With its beak and tail, a bird is three radii long.
    edge -= 3 * BIRD_RADII[bird];
    return { sprite: spriteOf(bird), x: edge + 1.5 * BIRD_RADII[bird], y: BIRD_RADII[bird] };
  });
}

function viewOf(level: Level, birds: readonly Figure[]): Box {
  const bounds = boundsOfLevel(level);
  const left = Math.min(bounds.left, ...birds.map(({ x }) => x)) - MARGIN;
  const view = { left, right: bounds.right + MARGIN, bottom: -MARGIN, top: bounds.top + MARGIN };
  return { ...view, top: Math.max(view.top, LEAST_ASPECT * widthOf(view)) };
}

function describe({ blocks, pigs, tnt, birds }: Level): string {
  const crates = tnt.length > 0 ? [counted(tnt.length, "TNT crate")] : [];
  const things = [
    counted(blocks.length, "block"),
    counted(pigs.length, "pig"),
    ...crates,
    counted(birds.length, "bird"),
  ];
  return `A level with ${listed(things)}`;
}
