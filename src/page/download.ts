import type { Level } from "../core/level/level.ts";
import { stageBlocks } from "../core/level/stage.ts";
import { writeLevel } from "../core/level/xml/write.ts";
import { levelScene } from "../core/render/level.ts";
import { scenePng } from "../core/render/png.ts";
import type { Scene } from "../core/render/scene.ts";
import { structureScene } from "../core/render/structure.ts";
import { sceneSvg } from "../core/render/svg.ts";
import type { BuildResult } from "../core/structure.ts";
import { html } from "../element/ui/dom.ts";

type Subject = BuildResult | Level;

const sceneOf = (subject: Subject): Scene =>
  "structure" in subject ? structureScene(subject.structure.blocks) : levelScene(subject);

/** Files are made here by the service's own code, so they need no request and show edits too. */
const WRITERS = {
  svg: (subject) => new Blob([sceneSvg(sceneOf(subject))], { type: "image/svg+xml" }),
  png: (subject) => new Blob([Uint8Array.from(scenePng(sceneOf(subject)))], { type: "image/png" }),
  json: (subject) => {
    const json = "structure" in subject ? subject : { level: subject };
    return new Blob([JSON.stringify(json, null, 2)], { type: "application/json" });
  },
  xml: (subject) => {
    const level = "structure" in subject ? stageBlocks(subject.structure.blocks) : subject;
    return new Blob([writeLevel(level)], { type: "application/xml" });
  },
} satisfies Record<string, (subject: Subject) => Blob>;

export type Format = keyof typeof WRITERS;

/** Browsers fetch the file some time after the click. */
const KEEP_MS = 60_000;

export function download(subject: Subject, format: Format): void {
  const href = URL.createObjectURL(WRITERS[format](subject));
  const name = "structure" in subject && format !== "xml" ? "structure" : "level";
  html("a", { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
