// The state behind the workbench, and the requests that rebuild the structure as the drawing changes.

import type { Client } from "../client/index.ts";
import { boxAround, rectangleRing } from "../core/geometry/polygon.ts";
import type { KitName } from "../core/model/kits.ts";
import type { BuildOptions } from "../core/model/options.ts";
import type { Rectangle, Warning } from "../core/model/sketch.ts";
import type { Stock } from "../core/model/stock.ts";
import type { BuildResult } from "../core/model/structure.ts";
import type { Areas } from "./drawing/areas.ts";
import { haveSameInk, type PadDrawing, type PadMark, PENCIL, SHEET_BOX, shareMarks } from "./drawing/drawing.ts";
import { rectangleAround } from "./drawing/geometry.ts";
import { type Input, inputOf } from "./drawing/input.ts";
import { tracePicture } from "./drawing/picture.ts";
import { placeAreas, placeRectangle, placeWarnings } from "./drawing/sheet.ts";
import type { ToolName } from "./drawing/tools.ts";
import { reopen } from "./saved/reopen.ts";
import { createJob, createStore, type Store, type UndoHistory } from "./state.ts";
import { zoomedOut } from "./widgets/viewport.ts";

/** Where drawings are built, and how. */
export interface Service {
  readonly client: Client;
  /** These overrule a drawing's own kit and `maxBlocks`, but not its material. */
  readonly options?: BuildOptions;
  readonly defaultKit?: KitName;
  /** The available blocks, for each kit whose supply is limited. */
  readonly stocks?: Partial<Record<KitName, Stock>>;
}

/** A structure, and what it was built from. `read`, `subject` and `warnings` are in sheet units. */
export interface Build {
  readonly drawing: PadDrawing;
  readonly service: Service;
  readonly input: Input;
  /** What was read in the ink. */
  readonly read: Areas;
  /** The bounding box of the part of the drawing that is built. */
  readonly subject: Rectangle;
  /** The response that ranks all scales, with the best as its structure. */
  readonly ranked: BuildResult;
  /** The response for the picked variant, which is `ranked` by default. */
  readonly result: BuildResult;
  /** The warnings from tracing, reading and building. */
  readonly warnings: readonly Warning[];
}

/** A drawing, its tools, and a structure that is rebuilt as it changes. The page and the element each show one. */
export class Studio {
  readonly drawing: UndoHistory<PadDrawing>;
  readonly service: Store<Service>;
  readonly build = createJob<Build>();
  /** The loading of a drawing that will replace this one. */
  readonly loading = createJob<PadDrawing>();
  readonly tool = createStore<ToolName>("pen");
  readonly paint = createStore(PENCIL);
  readonly selected = createStore<readonly PadMark[]>([]);
  /** Suggested marks, which are shown but are no part of the drawing. */
  readonly ghosts = createStore<readonly PadMark[]>([]);
  /** What the frame shows when zoomed out, in sheet units. */
  readonly view = createStore(SHEET_BOX);
  /** The part of the view that is shown when it is zoomed. Its `bottom` is the least y. */
  readonly viewport = createStore(zoomedOut(boxAround(rectangleRing(SHEET_BOX))));
  readonly #replace: (drawing: PadDrawing) => void;
  // A build depends on the builds before it, so undo has to restore the cached one rather than build again.
  readonly #builds = new WeakMap<PadDrawing, Build>();

  /** `replace` is given each drawing that is loaded or opened. */
  constructor(drawing: UndoHistory<PadDrawing>, service: Store<Service>, replace = drawing.set) {
    this.drawing = drawing;
    this.service = service;
    this.#replace = replace;
    service.watch(this.rebuild);
    drawing.watch((now, before = now) => {
      this.loading.clear();
      if (now.marks !== before.marks || now.scale !== before.scale || !haveSameKit(now, before)) this.rebuild();
    });
  }

  readonly rebuild = (): void => {
    const [drawing, service] = [this.drawing.get(), this.service.get()];
    if (drawing.marks.length === 0) this.build.clear();
    else this.build.run((signal) => this.#buildOnce(drawing, service, signal));
  };

  async #buildOnce(drawing: PadDrawing, service: Service, signal: AbortSignal): Promise<Build> {
    const known = this.#builds.get(drawing);
    if (known?.service === service) return known;
    const built = await buildDrawing(drawing, service, signal, this.build.get().value, !known);
    this.#builds.set(drawing, built);
    return built;
  }

  /** Builds again if the last build failed. */
  readonly retry = (): void => this.build.get().problem && this.rebuild();

  async load(fetchDrawing: (signal: AbortSignal) => Promise<PadDrawing>): Promise<void> {
    const loaded = await this.loading.run(fetchDrawing);
    const { kit, maxBlocks } = loaded?.kit ? loaded : this.drawing.get();
    if (loaded) this.#replace({ ...loaded, kit, maxBlocks });
  }

  readonly open = (file: Blob): Promise<void> => {
    const { client } = this.service.get();
    return this.load(async (signal) => (await reopen(file, client, signal)) ?? tracePicture(file, client, signal));
  };

  /** The options with which the drawing is built. */
  options(): BuildOptions {
    return optionsOf(this.drawing.get(), this.service.get());
  }
}

const haveSameKit = (a: PadDrawing, b: PadDrawing): boolean =>
  a.kit === b.kit && a.maxBlocks === b.maxBlocks && a.material === b.material;

export function optionsOf(drawing: PadDrawing, { options, defaultKit, stocks }: Service): BuildOptions {
  const kit = options?.kit ?? drawing.kit ?? defaultKit;
  const maxBlocks = options?.maxBlocks ?? (kit === "studs" ? drawing.maxBlocks : undefined);
  const stock = typeof kit === "string" ? stocks?.[kit] : undefined;
  // A stock of loose blocks has no stone or ice, so everything is built in wood.
  const material = drawing.material ?? (stock && kit !== "studs" ? "wood" : options?.material);
  return { stock, ...options, kit, maxBlocks, material };
}

const matchesOptions = ({ structure }: BuildResult, drawing: PadDrawing, { options = {} }: Service): boolean =>
  (options.kit ?? drawing.kit) === drawing.kit && structure.blocks.length <= (options.maxBlocks ?? Infinity);

/**
 * An edit of the `last` build's drawing keeps as many blocks as it can, and unchanged marks reuse that build's variants.
 * A drawing that `isNew` shows the blocks that it was saved with, unless the service's kit or `maxBlocks` rules them out.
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
  const isEdit = last?.service === service && haveSameKit(last.drawing, drawing) && shareMarks(last.drawing, drawing);
  const same = isEdit && last.drawing.marks === drawing.marks ? last : undefined;
  // Loaded on demand: the check is a tenth of the page's script, and a first visit has nothing saved.
  const saved = drawing.previous && (await import("./saved/check.ts")).verifySaved(drawing.previous);
  const earlier = isEdit ? last.result : saved;
  const previous = earlier && { sketch: earlier.sketch, structure: earlier.structure };
  const kept = isNew && saved && matchesOptions(saved, drawing, service) ? saved : undefined;

  // Taps refer to the reading that was shown, so reuse it: reading the same ink again might give different regions.
  const read = drawing.previous?.read;
  const hasSameInk = isEdit && haveSameInk(last.drawing, drawing);
  const known = hasSameInk ? { read: last.read, warnings: last.input.warnings } : read && { read };
  const input =
    same?.input ?? (await inputOf(drawing.marks, (body, how) => client.readSketch(body, { ...how, signal }), known));
  const ranked = same?.ranked ?? kept ?? (await client.buildStructure(input.body, { ...options, previous, signal }));
  const { scale } = drawing;
  const isOther = scale !== undefined && scale !== ranked.structure.scale;
  const canBuild = ranked.variants.some((variant) => variant.scale === scale && variant.status === "built");
  const result = isOther && canBuild ? await client.buildStructure(input.body, { ...options, scale, signal }) : ranked;

  const { fit } = input;
  const areas = input.read ?? placeAreas(ranked.sketch, fit);
  const subject = placeRectangle(rectangleAround(ranked.sketch.rectangles.flatMap(rectangleRing)), fit);
  const warnings = [...placeWarnings(result.warnings, fit), ...(input.warnings ?? []), ...(drawing.warnings ?? [])];
  return { drawing, service, input, read: areas, subject, ranked, result, warnings };
}
