import type { Point } from "../../core/geometry/polygon.ts";
import type { Colour } from "../../core/model/colour.ts";
import { isPaintedKit, type KitName } from "../../core/model/kits.ts";
import type { Material } from "../../core/model/material.ts";
import type { Rectangle, Region, Sketch, Warning } from "../../core/model/sketch.ts";
import type { BuildResult, Scale, Structure } from "../../core/model/structure.ts";

// What a visitor has drawn. Everything here is in sheet units: origin top left, y down.

/** The side of a grid cell, which is one plank thick. */
export const GRID_STEP = 16;
/** The diameter of the dot that a tap of the pen makes. */
export const DOT = 1.5 * GRID_STEP;
/** The paper, 60 cells by 50. The view widens to take in marks beyond it. */
export const SHEET_BOX: Rectangle = { x: 0, y: 0, width: 60 * GRID_STEP, height: 50 * GRID_STEP };

/** The largest `maxBlocks` that the service takes. */
export const MOST_PIECES = 2000;

/** The material and colour that a pen gives to a mark. The pencil gives neither, and leaves both to the builder. */
export interface PenStyle {
  readonly material?: Material;
  readonly colour?: Colour;
}

export const PENCIL: PenStyle = {};

/** The coloured pens. Each can be seen on the paper in both themes. */
export const COLOURS = {
  Red: { colour: "#e0432f" },
  Yellow: { colour: "#f5c02e" },
  Green: { colour: "#4ba648" },
  Blue: { colour: "#2f7fdb" },
  Pink: { colour: "#f283b4" },
  Brown: { colour: "#a1693c" },
  Orange: { colour: "#f28524" },
  Purple: { colour: "#9160d1" },
};

export const MATERIAL_PENS: Readonly<Record<Material, PenStyle>> = {
  wood: { material: "wood" },
  stone: { material: "stone" },
  ice: { material: "ice" },
};

interface StrokeMark extends PenStyle {
  readonly kind: "stroke";
  readonly points: readonly Point[];
}

/**
 * A `rectangle` is an outline, read along with the strokes. A `line` is a run of grid cells. A `block` is built and a
 * `room` is left empty, whatever else is read in its place.
 */
export interface BoxMark extends Rectangle, PenStyle {
  readonly kind: "rectangle" | "line" | "block" | "room";
}

/** A region that was read in an imported picture or file. */
export interface RegionMark extends Region {
  readonly kind: "region";
}

/** A correction to whichever region lies at a point. Being tied to the point, it survives when the strokes are read again. */
export interface TapMark extends PenStyle {
  readonly kind: "tap";
  readonly at: Point;
  /** Overrules whether the region is scenery. */
  readonly built?: boolean;
  /** The mean side of the tapped region. If that region is erased, this keeps the tap off a much larger one behind it. */
  readonly size?: number;
}

export type PadMark = StrokeMark | BoxMark | RegionMark | TapMark;

/** A build as it was saved: not yet verified, and without the fields that can be derived from its blocks. */
export interface SavedBuild extends Pick<BuildResult, "variants" | "warnings"> {
  readonly sketch: Sketch;
  readonly structure: Omit<Structure, "margin" | "parts" | "steps">;
  /** The areas read in the ink, if the drawing needed a separate reading before the build. */
  readonly read?: { readonly regions: readonly Region[]; readonly rooms: readonly Rectangle[] };
}

export interface PadDrawing {
  readonly marks: readonly PadMark[];
  /** The picture that it was traced from, laid over the sheet, as a JPEG data URL. */
  readonly backdrop?: string;
  /** The kit that was chosen for it. */
  readonly kit?: KitName;
  /** The piece budget for studded bricks. Other kits ignore it. */
  readonly maxBlocks?: number;
  /** The material that was chosen for marks that have none of their own. */
  readonly material?: Material;
  /** The variant that was picked, in place of the best. */
  readonly scale?: Scale;
  /** Warnings from tracing the picture or file. */
  readonly warnings?: readonly Warning[];
  /** The build that was saved with the drawing. */
  readonly previous?: SavedBuild;
  /** Marks the example that a new visitor sees. The first stroke replaces it. */
  readonly isDemo?: boolean;
}

/** Replaces a drawing's marks, and drops what applied only to the old ones: `scale`, `warnings`, `previous` and `isDemo`. */
export function withMarks({ backdrop, kit, maxBlocks, material }: PadDrawing, marks: readonly PadMark[]): PadDrawing {
  return { marks, backdrop, kit, maxBlocks, material };
}

export const withEachMark = (drawing: PadDrawing, change: (mark: PadMark) => PadMark): PadDrawing =>
  withMarks(drawing, drawing.marks.map(change));

/** The settings with which marks are built. */
type Settings = Pick<PadDrawing, "kit" | "maxBlocks" | "material" | "scale">;

export function withSettings(drawing: PadDrawing, settings: Settings): PadDrawing {
  return { ...withMarks(drawing, drawing.marks), isDemo: drawing.isDemo, ...settings };
}

/** Changes the kit and resets `material`. Moving to a painted kit also clears the marks' materials, as no pen there can. */
export function withKit(drawing: PadDrawing, kit: KitName): PadDrawing {
  const isStuck = isPaintedKit(kit) && drawing.kit !== undefined && !isPaintedKit(drawing.kit);
  const marks = drawing.marks.map((mark) => (isStuck && mark.material ? { ...mark, material: undefined } : mark));
  return withSettings({ ...drawing, marks }, { kit, material: undefined });
}

export const cleared = ({ kit, maxBlocks }: PadDrawing): PadDrawing => ({ marks: [], kit, maxBlocks });

/** Whether two drawings have a mark in common, in which case one is taken for an edit of the other. */
export function shareMarks(a: PadDrawing, b: PadDrawing): boolean {
  const marks = new Set(a.marks);
  return b.marks.some((mark) => marks.has(mark));
}

export const areSame = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/** Whether two drawings differ in nothing but their taps. */
export function haveSameInk(a: PadDrawing, b: PadDrawing): boolean {
  const [one, other] = [a, b].map(({ marks }) => marks.filter(({ kind }) => kind !== "tap"));
  return areSame(one, other);
}

/** Whether a drawing was imported from a picture or a file. */
export const isTraced = ({ marks }: Pick<PadDrawing, "marks">): boolean => marks.some(({ kind }) => kind === "region");

export const marksOfKind = <Kind extends PadMark["kind"]>(marks: readonly PadMark[], ...kinds: Kind[]) =>
  marks.filter((mark): mark is PadMark & { kind: Kind } => kinds.some((kind) => kind === mark.kind));
