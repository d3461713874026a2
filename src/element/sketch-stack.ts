import { createClient } from "../client/index.ts";
import { orUndefined, type SketchstackError } from "../core/base/errors.ts";
import { MATERIALS } from "../core/model/material.ts";
import type { BuildResult } from "../core/model/structure.ts";
import { createDevice, fetchService, withFallback } from "../ui/device/device.ts";
import { MATERIAL_PENS, type PadDrawing } from "../ui/drawing/drawing.ts";
import { createHistory, createStore } from "../ui/state.ts";
import { type Service, Studio } from "../ui/studio.ts";
import controls from "../ui/styles/controls.css";
import surfaces from "../ui/styles/surfaces.css";
import theme from "../ui/styles/theme.css";
import workbench from "../ui/styles/workbench.css";
import { workbenchView } from "../ui/views/workbench.ts";
import { acceptFiles } from "../ui/widgets/files.ts";
import { listenForHotkeys } from "../ui/widgets/keys.ts";
import host from "./host.css";
import { fetchWorkerSource } from "./worker-script.ts";

/** Server-side rendering may import this module, which then does nothing. */
const HAS_DOM = typeof HTMLElement !== "undefined";
const Base = (HAS_DOM ? HTMLElement : Object) as typeof HTMLElement;

/** The default endpoint is where sketch-stack.js was loaded from or, in someone's bundle, the page's origin. */
const script = HAS_DOM ? document.querySelector<HTMLScriptElement>("script[src*='sketch-stack.js']") : null;
const HOME = script ? new URL(".", script.src).href : "";

let workerUrl: Promise<string> | undefined;

/** A worker must have the page's origin, so it is loaded from a blob URL. All elements on a page share the URL. */
function locateWorker(): Promise<string> {
  workerUrl ??= fetchWorkerSource(HOME).then((source) =>
    URL.createObjectURL(new Blob([source], { type: "text/javascript" })),
  );
  workerUrl.catch(() => {
    workerUrl = undefined;
  });
  return workerUrl;
}

const device = createDevice(locateWorker);

const BLANK: PadDrawing = { marks: [] };

/** The events that the element fires, beside those of any element. */
export interface SketchStackEventMap extends HTMLElementEventMap {
  result: CustomEvent<BuildResult>;
  problem: CustomEvent<Pick<SketchstackError, "status" | "code" | "detail">>;
  clear: CustomEvent<null>;
}

type Listener<Type extends keyof SketchStackEventMap> = (event: SketchStackEventMap[Type]) => unknown;

/** Adds a signature that knows the element's events to one of the DOM's own methods. */
type Typed<Method extends "addEventListener" | "removeEventListener"> = (<Type extends keyof SketchStackEventMap>(
  type: Type,
  listener: Listener<Type>,
  options?: Parameters<HTMLElement[Method]>[2],
) => void) &
  HTMLElement[Method];

/**
 * `<sketch-stack>`: a sheet to draw on, beside the structure that is built from it. It fires `result` with each
 * structure, `problem` with each failure and `clear` when the sheet is emptied.
 *
 * @example
 * document.querySelector("sketch-stack")?.addEventListener("result", ({ detail }) => save(detail.structure));
 */
export class SketchStackElement extends Base {
  static observedAttributes = [
    "endpoint",
    "api-key",
    "build-on",
    "material",
    "kit",
    "max-blocks",
    "scale",
    "effort",
    "seed",
  ];

  declare addEventListener: Typed<"addEventListener">;
  declare removeEventListener: Typed<"removeEventListener">;

  readonly #service = createStore(this.#readAttributes());
  readonly #studio = new Studio(createHistory(BLANK), this.#service);

  constructor() {
    super();
    const element = workbenchView(this.#studio);
    // Listen on the workbench and not the document, to leave the host page's keys and clipboard alone.
    listenForHotkeys(element);
    acceptFiles(element, this.#studio.open);
    const root = this.attachShadow({ mode: "open" });
    const styles = new CSSStyleSheet();
    styles.replaceSync([theme, controls, workbench, surfaces, host].join(""));
    root.adoptedStyleSheets = [styles];
    root.append(element);

    this.#studio.build.watch(({ busy, value, problem }) => {
      if (problem) this.#report(problem);
      else if (value && !busy) this.#announce(value.result);
    });
    this.#studio.drawing.watch(({ marks }, before) => before?.marks.length && !marks.length && this.#emit("clear"));
    this.#studio.loading.watch(({ problem }) => problem && this.#report(problem));
  }

  /** The structure that is shown, as `POST /v1/structures` gave it. */
  get result(): BuildResult | null {
    return this.#studio.build.valid()?.result ?? null;
  }

  /** Replaces the drawing with what is read in a picture, an SVG, an Excalidraw file or a JSON sketch. */
  open(file: Blob): Promise<void> {
    return this.#studio.open(file);
  }

  clear(): void {
    this.#studio.drawing.set(BLANK);
  }

  connectedCallback(): void {
    addEventListener("online", this.#studio.retry);
  }

  disconnectedCallback(): void {
    removeEventListener("online", this.#studio.retry);
  }

  attributeChangedCallback(): void {
    const service = this.#readAttributes();
    const material = MATERIALS.find((each) => each === service.options?.material);
    if (material) this.#studio.paint.set(MATERIAL_PENS[material]);
    this.#service.set(service);
  }

  /** Options are passed on unchecked, so that the service reports what is wrong with them. */
  #readAttributes(): Service {
    const read = (name: string): string | undefined => this.getAttribute(name) || undefined;
    const [kit, maxBlocks, seed] = ["kit", "max-blocks", "seed"].map((name) => jsonOrText(read(name)));
    const options = { material: read("material"), scale: read("scale"), effort: read("effort"), kit, maxBlocks, seed };
    const place = read("build-on");
    const send = place === "device" ? device : place === "service" ? fetchService : withFallback(fetchService, device);
    const endpoint = read("endpoint") ?? HOME;
    const client = createClient({ endpoint, apiKey: read("api-key"), fetch: send, remember: false });
    return { client, options: options as Service["options"] };
  }

  #announce(result: BuildResult): void {
    // Prefetch the worker once the visitor has begun to draw: it cannot be fetched after the connection is lost.
    if (this.getAttribute("build-on") !== "service") locateWorker();
    this.#emit("result", result);
  }

  #report({ status, code, detail }: SketchstackError): void {
    this.#emit("problem", { status, code, detail });
  }

  #emit(type: string, detail?: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

function jsonOrText(text?: string): unknown {
  const json = orUndefined(() => JSON.parse(text ?? ""));
  return json === undefined ? text : json;
}

declare global {
  interface HTMLElementTagNameMap {
    "sketch-stack": SketchStackElement;
  }
}

if (HAS_DOM && !customElements.get("sketch-stack")) customElements.define("sketch-stack", SketchStackElement);
