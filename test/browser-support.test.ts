import { globSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tooNewIn } from "../scripts/browser-support.ts";
import { BROWSERS, bundledFiles } from "../scripts/build-page.ts";
import { scratchFolder } from "../scripts/workerd/build.ts";

/** What may be used although a promised browser lacks it: the start of a feature's path, and then that of a file's. */
const EXCUSED = [
  // Tried first, with another way in its place.
  ["api.Navigator.canShare", "src/page/share.ts"],
  ["api.Navigator.share", "src/page/share.ts"],
  ["api.ReadableStreamBYOBReader", "src/http/upload.ts"],
  ["api.ReadableStreamBYOBReader", "node_modules/jimp/"],
  ["api.URL.parse_static", "node_modules/jimp/"],
  ["api.URL.parse_static", "node_modules/zod/"],
  // The web worker gives Firefox's requests one.
  ["api.Request.body", "src/ui/device/worker.ts"],
  ["api.Request.body", "src/http/"],
  // esbuild adds Safari's prefix.
  ["css.properties.user-select", "src/"],
  // Only a finish, which a browser may pass over.
  ["api.OffscreenCanvasRenderingContext2D.imageSmoothingQuality", "src/"],
  ["css.at-rules.page", "src/"],
  ["css.properties.cursor", "src/"],
  ["css.properties.scrollbar-width", "src/"],
  ["css.properties.size", "src/"],
  ["css.selectors.selection", "src/"],
];

test("nothing that a browser is sent needs a newer one than is promised", { timeout: 240_000 }, async () => {
  const files = await bundledFiles();
  expect(files).toEqual(
    expect.arrayContaining([/upload\.ts$/, /\.css$/, /zod/].map((name) => expect.stringMatching(name))),
  );
  const isExcused = ([feature, file]) =>
    EXCUSED.some(([start, place]) => feature.startsWith(start) && file.startsWith(place));
  expect(tooNewIn(files).filter((use) => !isExcused(use))).toEqual([]);
});

test("what is too new is found by its type, and not by its name alone", () => {
  const sources = {
    "new.ts": `
      export async function* read(response: Response, own: { bytes(): void; union(): void }) {
        yield* response.body;
        yield [own.bytes(), own.union(), response.text(), [1].values(), URL.canParse("")];
        yield [response.bytes(), new Set().union(new Set()), URL.parse(""), requestIdleCallback(() => {})];
      }`,
    "new.js": "export const all = [Promise.try(() => {}), new Uint8Array().toBase64(), [1].values().map(String)];",
    "new.css": "a:hover { color: red; field-sizing: content; } @view-transition {}",
  };
  const files = Object.entries(sources).map(([name, text]) => {
    writeFileSync(join(scratchFolder(), name), text);
    return join(scratchFolder(), name);
  });
  expect(tooNewIn(files).map(([feature]) => feature)).toEqual([
    "api.ReadableStream.@@asyncIterator",
    "api.Response.bytes",
    "javascript.builtins.Set.union",
    "api.URL.parse_static",
    "api.Window.requestIdleCallback",
    "javascript.builtins.Promise.try",
    "javascript.builtins.Uint8Array.toBase64",
    "javascript.builtins.Iterator.map",
    "css.properties.field-sizing",
    "css.properties.field-sizing.content",
    "css.at-rules.view-transition",
  ]);
});

test("the manual promises the browsers that are checked", () => {
  const { chrome, firefox, safari } = BROWSERS;
  expect(readFileSync("docs/page.md", "utf8").replace(/\s+/g, " ")).toContain(
    `Chrome ${chrome}, Firefox ${firefox} or Safari ${safari}`,
  );
});

test("no file picker lists suffixes, since iOS greys out every file whose suffix it does not know", () => {
  expect(globSync("src/**/*.ts").filter((file) => /accept: "[^"]*\.\w/.test(readFileSync(file, "utf8")))).toEqual([]);
});
