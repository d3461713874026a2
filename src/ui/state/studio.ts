import type { Client } from "../../client/index.ts";
import type { KitName } from "../../core/model/kits.ts";
import type { BuildOptions } from "../../core/model/options.ts";
import type { Rectangle, Warning } from "../../core/model/sketch.ts";
import type { Stock } from "../../core/model/stock.ts";
import type { BuildResult } from "../../core/model/structure.ts";
import type { Areas } from "../drawing/areas.ts";
import { haveSameInk, type PadDrawing, type SavedBuild, shareMarks } from "../drawing/drawing.ts";
import { rectangleAround, rectangleRing } from "../drawing/geometry.ts";
import { type Input, inputOf } from "../drawing/input.ts";
import { tracePicture } from "../drawing/picture.ts";
import { placeAreas, placeRectangle, placeWarnings } from "../drawing/sheet.ts";
import { reopen } from "../saved/reopen.ts";
import type { UndoHistory } from "./history.ts";
import { type AsyncJob, createJob } from "./job.ts";
import type { Store } from "./store.ts";

/** Where drawings are built, and how. */
export interface Service {
  readonly client: Client;
  /** A drawing's own material overrules the one here, but its kit and its budget do not. */
  readonly options?: BuildOptions;
  readonly defaultKit?: KitName;
  /** The blocks that there are, for those kits of which there are not plenty. */
  readonly stocks?: Partial<Record<KitName, Stock>>;
}

/** A structure, and what it was built from. Places are on the sheet. */
export interface Build {
  readonly drawing: PadDrawing;
  readonly service: Service;
  readonly options: BuildOptions;
  readonly input: Input;
  /** What was read in the ink. */
  readonly read: Areas;
  /** The bounds of all that was to be built. */
  readonly subject: Rectangle;
  /** The answer for all scales together. */
  readonly ranked: BuildResult;
  /** The answer for the variant that is picked. */
  readonly result: BuildResult;
  /** From every step on the way. */
  readonly warnings: readonly Warning[];
}

/** What has to be saved with a drawing for it to show this build again. */
export const previousOf = ({ input, ranked, result }: Build): SavedBuild => ({
  ...result,
  variants: ranked.variants,
  read: input.read,
});

/** A drawing, and a structure that is kept up with it. The page and the element are both views of one of these. */
export interface Studio {
  readonly drawing: UndoHistory<PadDrawing>;
  readonly service: Store<Service>;
  readonly build: AsyncJob<Build>;
  /** A drawing that is on its way to replace this one. */
  readonly loading: AsyncJob<PadDrawing>;
  load(fetchDrawing: (signal: AbortSignal) => Promise<PadDrawing>): Promise<void>;
  open(file: Blob): Promise<void>;
  rebuild(): void;
  /** Builds again if the last build failed. */
  retry(): void;
}

/** `arrive` is given each drawing that is loaded or opened. */
export function createStudio(drawing: UndoHistory<PadDrawing>, service: Store<Service>, arrive = drawing.set): Studio {
  const build = createJob<Build>();
  const loading = createJob<PadDrawing>();
  // Blocks depend on the strokes that came before, so undo has to bring them back rather than build again.
  const builds = new WeakMap<PadDrawing, Build>();
  let wanted = drawing.get();

  function rebuild(): void {
    const current = drawing.get();
    wanted = current;
    if (current.marks.length === 0) build.clear();
    else build.run((signal) => buildOnce(current, signal));
  }

  async function buildOnce(current: PadDrawing, signal: AbortSignal): Promise<Build> {
    const known = builds.get(current);
    if (known?.service === service.get()) return known;
    const built = await buildDrawing(current, service.get(), signal, build.get().value, !known);
    builds.set(current, built);
    return built;
  }

  async function load(fetchDrawing: (signal: AbortSignal) => Promise<PadDrawing>): Promise<void> {
    const arrived = await loading.run(fetchDrawing);
    const { kit, maxBlocks } = arrived?.kit ? arrived : drawing.get();
    if (arrived) arrive({ ...arrived, kit, maxBlocks });
  }

  function open(file: Blob): Promise<void> {
    const { client } = service.get();
    return load(async (signal) => (await reopen(file, client, signal)) ?? tracePicture(file, client, signal));
  }

  service.watch(rebuild);
  drawing.watch((current) => {
    loading.clear();
    if (current.marks !== wanted.marks || current.scale !== wanted.scale || !haveSameKit(current, wanted)) rebuild();
  });
  return { drawing, service, build, loading, load, open, rebuild, retry: () => build.get().problem && rebuild() };
}

const haveSameKit = (a: PadDrawing, b: PadDrawing): boolean =>
  a.kit === b.kit && a.maxBlocks === b.maxBlocks && a.material === b.material;

export function optionsOf(drawing: PadDrawing, { options, defaultKit, stocks }: Service): BuildOptions {
  const kit = options?.kit ?? drawing.kit ?? defaultKit;
  const maxBlocks = options?.maxBlocks ?? (kit === "studs" ? drawing.maxBlocks : undefined);
  const stock = typeof kit === "string" ? stocks?.[kit] : undefined;
  // A box of loose blocks has no stone or ice to tell parts apart with.
  const material = drawing.material ?? (stock && kit !== "studs" ? "wood" : options?.material);
  return { stock, ...options, kit, maxBlocks, material };
}

const suits = ({ structure }: BuildResult, drawing: PadDrawing, { options = {} }: Service): boolean =>
  (options.kit ?? drawing.kit) === drawing.kit && structure.blocks.length <= (options.maxBlocks ?? Infinity);

/**
 * The `last` build lends its blocks to a drawing that was made from it, and its variants to the same drawing. One that
 * `isNew` shows the blocks that it was saved with, unless the service is set to use others.
 */
async function buildDrawing(
  drawing: PadDrawing,
  service: Service,
  signal: AbortSignal,
  last: Build | undefined,
  isNew: boolean,
): Promise<Build> {
  const { client } = service;
  const options = optionsOf(drawing, service);
  const kin = last?.service === service && haveSameKit(last.drawing, drawing) && shareMarks(last.drawing, drawing);
  const same = kin && last.drawing.marks === drawing.marks ? last : undefined;
  // The proof is a tenth of the page's script, and a first visit has nothing saved.
  const saved = drawing.previous && (await import("../saved/check.ts")).verifySaved(drawing.previous);
  const earlier = kin ? last.result : saved;
  const previous = earlier && { sketch: earlier.sketch, structure: earlier.structure };
  const kept = isNew && saved && suits(saved, drawing, service) ? saved : undefined;

  // A tap is meant for the reading that was shown. Without the strokes before it, another might come back.
  const read = drawing.previous?.read;
  const known =
    kin && haveSameInk(last.drawing, drawing) ? { read: last.read, warnings: last.input.warnings } : read && { read };
  const input =
    same?.input ?? (await inputOf(drawing.marks, (body, how) => client.readSketch(body, { ...how, signal }), known));
  const ranked = same?.ranked ?? kept ?? (await client.buildStructure(input.body, { ...options, previous, signal }));
  const { scale } = drawing;
  const isOther = scale !== undefined && scale !== ranked.structure.scale;
  const canBuild = ranked.variants.some((variant) => variant.scale === scale && variant.status === "built");
  const result = isOther && canBuild ? await client.buildStructure(input.body, { ...options, scale, signal }) : ranked;

  const { placement } = input;
  return {
    drawing,
    service,
    options,
    input,
    read: input.read ?? placeAreas(ranked.sketch, placement),
    subject: placeRectangle(rectangleAround(ranked.sketch.rectangles.flatMap(rectangleRing)), placement),
    ranked,
    result,
    warnings: [...placeWarnings(result.warnings, placement), ...(input.warnings ?? []), ...(drawing.warnings ?? [])],
  };
}
