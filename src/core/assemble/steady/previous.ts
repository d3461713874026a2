import * as z from "zod";
import { cheapest } from "../../base/lists.ts";
import { least, range, sum } from "../../base/numbers.ts";
import { type Box, boundsOf, boxOfRectangle, centreX, centreY, heightOf, widthOf } from "../../geometry/box.ts";
import { distance } from "../../geometry/polygon.ts";
import { blockSchema } from "../../model/block-schema.ts";
import { SKETCH_FORMS } from "../../model/input.ts";
import { isBuilding, type Rectangle, ROLES } from "../../model/sketch.ts";
import { type Block, boxOfBlock, SCALES, type Scale } from "../../model/structure.ts";
import { blockOfPiece, pieceOfBlock } from "../../model/studs/piece.ts";
import type { VariantSettings } from "../brief.ts";
import { colouringOf } from "../colour/index.ts";
import { pieceTonesOf } from "../colour/tones.ts";
import { regionsOf, type Subject, subjectOf, subjectSchema } from "../subject.ts";
import { type KitTables, tablesOf } from "../tables.ts";
import type { Building } from "./buildings.ts";

// An earlier answer comes back from the caller, so none of it is trusted.

export interface Previous {
  readonly subject: Subject;
  readonly scale: Scale;
  readonly zoom: number;
  /** The bottom left cell of its grid, if the answer gave one. */
  readonly cell?: Rectangle;
  /** Each has been checked to be a shape of the kit that is now asked for. */
  readonly blocks: readonly Block[];
}

/** Nobody draws more than this stroke by stroke, and checking it would take longer than building afresh. */
const MOST = { blocks: 600, rectangles: 600, corners: 5000 };

const previousSchema = z.object({
  sketch: subjectSchema,
  structure: z.object({
    scale: z.enum(SCALES),
    zoom: z.number().positive().optional(),
    cell: SKETCH_FORMS.rectangles.shape.rectangles.element.optional(),
    blocks: z.array(z.unknown()).min(1).max(MOST.blocks),
  }),
});

export const isSmallEnough = (subject: Subject): boolean =>
  subject.rectangles.length <= MOST.rectangles &&
  sum(subject.regions.map(({ outline, holes = [] }) => outline.length + holes.flat().length)) <= MOST.corners;

export function readPrevious(sent: unknown, settings: VariantSettings): Previous | undefined {
  const { data } = previousSchema.safeParse(sent, { abortEarly: true } as z.core.ParseContext<z.core.$ZodIssue>);
  if (!data) return undefined;
  const subject = subjectOf(data.sketch);
  const tables = tablesOf(settings);
  const blocks = data.structure.blocks.map((block) =>
    settings.kit === "studs" ? asStudded(block) : asOfKit(block, tables),
  );
  if (!isSmallEnough(subject) || !blocks.every((block) => block !== undefined)) return undefined;
  const heights = [blocks.map(boxOfBlock), subject.rectangles.map(boxOfRectangle)].map((boxes) =>
    heightOf(boundsOf(boxes)),
  );
  const { scale, zoom = heights[0] / heights[1], cell } = data.structure;
  return { subject, blocks, scale, zoom, cell };
}

function asStudded(given: unknown): Block | undefined {
  const piece = pieceOfBlock(given);
  return piece && blockOfPiece(piece);
}

function asOfKit(given: unknown, { kit, tiles }: KitTables): Block | undefined {
  const { data: sent } = blockSchema.safeParse(given);
  if (!sent) return undefined;
  const { material, x, y, rotation, source, outline, colour } = sent;
  const shape = kit.find(
    ({ name, width, height }) => name === sent.shape && width === sent.width && height === sent.height,
  );
  if (!shape || ![0, 90, 180, 270].includes(rotation) || !shape.outline !== !outline) return undefined;
  const { cell, caps, arches, wheels } = tiles;
  const isTrue = [...caps, ...arches, ...wheels].some(
    (tile) =>
      tile.shape === shape &&
      tile.rotation === rotation &&
      tile.outline?.length === outline?.length &&
      outline?.every(
        ([across, up], index) => distance([across - x, up - y], tile.outline?.[index] ?? [0, 0]) < cell.height / 1e4,
      ),
  );
  if (outline && !isTrue) return undefined;
  const plain = { shape: shape.name, material, x, y, width: shape.width, height: shape.height, rotation, source };
  return { ...plain, ...(outline && { outline }), ...(colour && { colour }) };
}

/** The blocks of the building `before`, with their sources renumbered for `now`. Undefined if they do not resemble it. */
export function blocksKept(
  now: Building,
  before: Building,
  previous: Previous,
  settings: VariantSettings,
): Block[] | undefined {
  const sources = new Map(
    before.rectangles.map((drawn, index) => {
      const apart = (other: number): number =>
        sum((["x", "y", "width", "height"] as const).map((key) => Math.abs(now.rectangles[other][key] - drawn[key])));
      return [before.sources[index], now.sources[cheapest(now.rectangles.keys(), apart) ?? 0]];
    }),
  );
  const own = previous.blocks.filter(({ source }) => source !== null && sources.has(source));
  if (own.length === 0 || !hasTonesOf(now, own, settings) || !covers(now, own.map(boxOfBlock), previous.zoom))
    return undefined;
  const { left, right } = boundsOf(own.map(boxOfBlock));
  return previous.blocks
    .filter((block) =>
      block.source === null
        ? boxOfBlock(block).right > left && boxOfBlock(block).left < right
        : sources.has(block.source),
    )
    .map((block) => ({ ...block, source: block.source === null ? null : (sources.get(block.source) ?? null) }));
}

/** False if another material or colour is now asked for. Small regions may have had no block. */
function hasTonesOf(building: Building, blocks: readonly Block[], settings: VariantSettings): boolean {
  const namesOf = (tones: readonly (Pick<Block, "material" | "colour"> | undefined)[]): Set<string> =>
    new Set(tones.flatMap((tone) => (tone ? `${tone.material} ${tone.colour}` : [])));
  const found = namesOf(blocks);
  return [colouringOf(regionsOf(building), settings).tones, pieceTonesOf(building, settings)]
    .map(namesOf)
    .some((wanted) => [...found].every((name) => wanted.has(name)) && found.size >= Math.min(2, wanted.size));
}

/**
 * Blocks resemble a drawing if their width and height are right to within `size` of the longer side, and `share` of
 * each lies within `reach` of the other, again as a share of the longer side.
 */
const LIKENESS = { size: 0.22, share: 0.85, reach: 0.07 };
/** Points along each side of the frame in which they are compared. */
const PROBES = 12;

export function isOfSize({ rectangles }: Subject, blocks: readonly Box[], zoom: number): boolean {
  const [from, to] = [rectangles.map(boxOfRectangle), blocks].map(boundsOf);
  // A building of one block can match the drawn size only as closely as the kit allows.
  const thinnest = least(blocks.flatMap((box) => [widthOf(box), heightOf(box)]));
  const slack = Math.max(thinnest, LIKENESS.size * Math.max(widthOf(to), heightOf(to)));
  return [widthOf, heightOf].every((side) => Math.abs(side(to) - zoom * side(from)) < slack);
}

function covers(building: Building, blocks: readonly Box[], zoom: number): boolean {
  if (!isOfSize(building, blocks, zoom)) return false;
  const drawn = building.rectangles.map(boxOfRectangle);
  const [from, to] = [drawn, blocks].map(boundsOf);
  const holds = (boxes: readonly Box[], frame: Box, probe: number, reach: number): boolean => {
    const x = frame.left + (widthOf(frame) * ((probe % PROBES) + 0.5)) / PROBES;
    const y = frame.bottom + (heightOf(frame) * (Math.floor(probe / PROBES) + 0.5)) / PROBES;
    const margin = reach * Math.max(widthOf(frame), heightOf(frame));
    return boxes.some(
      (box) =>
        Math.abs(x - centreX(box)) < widthOf(box) / 2 + margin &&
        Math.abs(y - centreY(box)) < heightOf(box) / 2 + margin,
    );
  };
  const liesOn = (boxes: readonly Box[], frame: Box, others: readonly Box[], otherFrame: Box): boolean => {
    const inside = range(PROBES * PROBES).filter((probe) => holds(boxes, frame, probe, 0));
    return (
      inside.filter((probe) => holds(others, otherFrame, probe, LIKENESS.reach)).length >=
      LIKENESS.share * inside.length
    );
  };
  return liesOn(drawn, from, blocks, to) && liesOn(blocks, to, drawn, from);
}

const rolesSchema = z.object({
  sketch: z.object({
    regions: z
      .array(z.object({ role: z.enum(ROLES) }))
      .min(1)
      .max(MOST.corners),
  }),
});

/** Whether an earlier answer took its drawing literally. Undefined if it does not say, or had only a line or two to go on. */
export function wasLiteral(sent: unknown): boolean | undefined {
  const regions = rolesSchema.safeParse(sent).data?.sketch.regions;
  return regions && (isBuilding(regions) ? false : regions.length > 2 || undefined);
}
