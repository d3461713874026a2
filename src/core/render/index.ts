import { malformed, unbuildable } from "../base/errors.ts";
import { writeLevel } from "../formats/level/write.ts";
import { writeBricklink, writeLdraw, writeRebrickable } from "../formats/studs.ts";
import type { Level } from "../model/level/level.ts";
import type { Block } from "../model/structure.ts";
import { type Piece, piecesOfBlocks } from "../model/studs/piece.ts";
import { stageAtRest } from "../physics/gaps.ts";
import { blocksBookletSvg } from "./booklet/blocks.ts";
import { type Buildable, checkedSteps } from "./booklet/panels.ts";
import { studsBookletSvg } from "./booklet/studs.ts";
import { levelScene } from "./level.ts";
import { scenePng } from "./png.ts";
import type { RenderOptions, Scene } from "./scene.ts";
import { structureScene } from "./structure.ts";
import { studsScene } from "./studs.ts";
import { sceneSvg } from "./svg.ts";

/** A structure, any other object with `blocks`, or a level. */
export type Renderable = { readonly blocks: readonly Block[] } | Level;

export type Rendering = "svg" | "png" | "xml" | "steps" | "ldr" | "rebrickable" | "bricklink";
type Titled = Pick<RenderOptions, "title">;
type Renderer = (subject: Renderable, options?: RenderOptions) => string | Uint8Array;

/**
 * Every export format, under the name that `format=` takes. To add one, write its function below and name it here and
 * in `Rendering`. The service and the command offer it once it is also in src/http/formats.ts.
 */
export const RENDERERS: Readonly<Record<Rendering, Renderer>> = {
  svg: renderSvg,
  png: renderPng,
  xml: renderXml,
  steps: renderSteps,
  ldr: renderLdr,
  rebrickable: renderRebrickable,
  bricklink: renderBricklink,
};

/**
 * Draws a structure or a level as an SVG document, as `format=svg` does.
 *
 * @example
 * preview.innerHTML = renderSvg(structure, { title: "My tower" });
 */
export function renderSvg(subject: Renderable, { size, title }: RenderOptions = {}): string {
  return sceneSvg(sceneOf(subject, title), size);
}

/**
 * Draws a structure or a level as a PNG file, as `format=png` does.
 *
 * @example
 * await writeFile("tower.png", renderPng(structure, { size: 2000 }));
 */
export function renderPng(subject: Renderable, { size }: Pick<RenderOptions, "size"> = {}): Uint8Array<ArrayBuffer> {
  return scenePng(sceneOf(subject), size);
}

/**
 * Draws the building instructions as a printable SVG booklet, as `format=steps` does: the parts list, and then at most
 * 24 numbered pictures, or one for every step of a studded model. The title is the cover's heading.
 *
 * @example
 * await writeFile("steps.svg", renderSteps(structure, { title: "My castle" }));
 */
export function renderSteps(structure: Buildable, { title = "Build it!" }: Titled = {}): string {
  if (isLevel(structure))
    throw malformed("invalid_subject", "Only a structure has building steps, and this is a level.");
  const pieces = piecesOfBlocks(structure.blocks);
  return pieces ? studsBookletSvg(inSteps(pieces, structure), title) : blocksBookletSvg(structure, title);
}

/**
 * Writes a Science Birds level file, as `format=xml` does. A bare structure is set before a slingshot, with no pigs.
 *
 * @example
 * await writeFile("level-1.xml", renderXml(level));
 */
export function renderXml(subject: Renderable): string {
  return writeLevel(isLevel(subject) ? subject : stageAtRest(subject.blocks));
}

/**
 * Writes a studded structure as an LDraw model with its steps, as `format=ldr` does.
 *
 * @example
 * await writeFile("cat.ldr", renderLdr(structure, { title: "My cat" }));
 */
export function renderLdr(structure: Buildable, { title = "Sketchstack model" }: Titled = {}): string {
  return writeLdraw(inSteps(studdedPieces(structure, "ldr"), structure), title);
}

/**
 * Writes a studded structure's parts as a CSV list for Rebrickable, as `format=rebrickable` does.
 *
 * @example
 * await writeFile("cat.csv", renderRebrickable(structure));
 */
export function renderRebrickable(structure: Buildable): string {
  return writeRebrickable(studdedPieces(structure, "rebrickable"));
}

/**
 * Writes a studded structure's parts as an XML wanted list for BrickLink, as `format=bricklink` does.
 *
 * @example
 * await writeFile("cat.bricklink.xml", renderBricklink(structure));
 */
export function renderBricklink(structure: Buildable): string {
  return writeBricklink(studdedPieces(structure, "bricklink"));
}

function studdedPieces(subject: Renderable, format: string): Piece[] {
  const pieces = !isLevel(subject) && piecesOfBlocks(subject.blocks);
  if (pieces) return pieces;
  throw unbuildable(
    "not_studded",
    `The format \`${format}\` is for studded bricks, and these blocks are not. Build with \`kit=studs\`.`,
  );
}

const inSteps = (pieces: readonly Piece[], structure: Buildable): Piece[][] =>
  checkedSteps(structure).flatMap((step) => (step.length > 0 ? [step.map((index) => pieces[index])] : []));

function sceneOf(subject: Renderable, title?: string): Scene {
  if (isLevel(subject)) return levelScene(subject, title);
  const pieces = piecesOfBlocks(subject.blocks);
  return pieces ? studsScene(pieces, title) : structureScene(subject.blocks, title);
}

function isLevel(subject: Renderable): subject is Level {
  if (Array.isArray(subject?.blocks)) return "slingshot" in subject;
  throw malformed("invalid_subject", "Give a result's `structure` or `level`, or { blocks }.");
}
