import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { openSketch } from "../../../src/core/formats/open.ts";
import { readSketch } from "../../../src/core/interpret/index.ts";
import { cornersOf, paint, toPng } from "../../support/pen.ts";
import { runs } from "../../support/property.ts";
import { expectRefusal, unlessRefused } from "../../support/refusal.ts";

const PAGE = { width: 400, height: 300 };
const PEN = 4;
/** Two posts, a lintel and a block on top, which touch. */
const BLOCKS = [
  { x: 60, y: 140, width: 40, height: 130 },
  { x: 300, y: 140, width: 40, height: 130 },
  { x: 40, y: 100, width: 320, height: 40 },
  { x: 160, y: 30, width: 80, height: 70 },
];

const outlines = BLOCKS.map(cornersOf).map((corners) => ({ points: [...corners, corners[0]], width: PEN }));
const strokes = JSON.stringify({ strokes: outlines, ...PAGE });
const svg = `<svg viewBox="0 0 400 300" width="100%"><title>Tör 門</title><g fill="none" stroke="#000" stroke-width="${PEN}">
  ${BLOCKS.map(({ x, y, width, height }) => `<rect x="${x}" y="${y}" width="${width}" height="${height}"/>`).join("\n")}
</g></svg>`;
const scene = JSON.stringify({ elements: BLOCKS.map((block) => ({ type: "rectangle", ...block, strokeWidth: PEN })) });
const png = toPng(paint(outlines, PAGE));

test("one drawing gives the same rectangles as strokes, SVG and Excalidraw, and nearly so as a picture", async () => {
  const { sketch } = await readSketch(strokes);
  expect(sketch.rectangles).toHaveLength(BLOCKS.length);
  expect((await readSketch(svg)).sketch).toEqual(sketch);
  expect((await readSketch(scene)).sketch.rectangles).toEqual(sketch.rectangles);

  const near = (block) => Object.fromEntries(Object.entries(block).map(([key, at]) => [key, expect.closeTo(at, -1)]));
  const outerEdgeOf = ({ x, y, width, height }) => ({
    x: x - PEN / 2,
    y: y - PEN / 2,
    width: width + PEN,
    height: height + PEN,
  });
  for (const { rectangles } of [sketch, (await readSketch(png)).sketch]) {
    expect(rectangles).toHaveLength(BLOCKS.length);
    for (const block of BLOCKS) expect(rectangles).toContainEqual(near(outerEdgeOf(block)));
  }
});

const base64 = (file: string | Uint8Array) => Buffer.from(file).toString("base64");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe.each([
  ["a PNG", png],
  ["an SVG", svg],
  ["an Excalidraw scene", scene],
  ["strokes", strokes],
])("%s opens alike", (_, file) => {
  const encoded = base64(file);
  test.each([
    ["as bare base64", encoded],
    ["in a data URL", `data:image/png;base64,${encoded}`],
    ["in a data URL of no type", `DATA:;charset=utf-8;base64,${encoded}`],
    ["wrapped in lines", `${encoded.replace(/.{76}/g, "$&\r\n")}\n`],
    ["URL-safe and unpadded", Buffer.from(file).toString("base64url")],
    ["with + turned into spaces", encoded.replaceAll("+", " ")],
    ["percent-encoded", encodeURIComponent(`data:image/png;base64,${encoded}`)],
    ["as a form field", `image=${encodeURIComponent(encoded)}`],
  ])("%s", async (_, image) => {
    const expected = await openSketch(file);
    for (const input of [image, Buffer.from(image), { image }, JSON.stringify({ image })]) {
      expect(isDeepStrictEqual(await openSketch(input), expected)).toBe(true);
    }
  });
});

test("base64 may be indented", async () => {
  const indented = base64(png).replace(/.{64}/g, "$&\n    ");
  expect(indented).toContain("+");
  expect(await readSketch({ image: indented })).toEqual(await readSketch(png));
});

describe.each([
  ["SVG", `<?xml version="1.0" encoding="UTF-16"?>\r\n${svg}`],
  ["JSON", strokes],
])("%s opens alike", (_, text) => {
  test.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["as a string with a byte-order mark", `\ufeff${text}`],
    ["after blank lines", `\r\n\n  ${text}\n\n`],
    ["in a Markdown code block", `\`\`\`json\n${text}\n\`\`\`\n`],
    ["in UTF-16", utf16(`\ufeff${text}`)],
    ["in big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
    ["in unmarked UTF-16", utf16(text)],
    ["in unmarked big-endian UTF-16", utf16(text).swap16()],
    ["in Latin-1", Buffer.from(text.replace("門", ""), "latin1")],
    ["as an ArrayBuffer", new TextEncoder().encode(text).buffer],
    ["as text under image", { image: text }],
    ["in a data URL that is not base64", `data:image/svg+xml;utf8,${text.replaceAll("#", "%23")}`],
  ])("%s", async (_, input) => expect(await openSketch(input)).toEqual(await openSketch(text)));
});

describe("what is not read is refused by name", () => {
  const box = (brands: string) => Buffer.from(`\0\0\0\x1cftyp${brands}`.padEnd(64, "\0"), "latin1");
  test.each([
    ["HEIC", box("heic\0\0\0\0mif1heic")],
    ["HEIC", box("mif1\0\0\0\0mif1heic")],
    ["AVIF", box("avif\0\0\0\0mif1miaf")],
    ["AVIF", box("mif1\0\0\0\0mif1avif")],
    ["PDF", Buffer.from("%PDF-1.7\n1 0 obj")],
  ])("%s", async (name, file) => {
    for (const input of [file, { image: base64(file) }]) {
      await expectRefusal(openSketch(input), 415, "unsupported_format", new RegExp(`^${name} .*JPEG`));
    }
  });

  test.each([
    ["nothing", new Uint8Array(), 400, "empty_input"],
    ["white space", " \r\n", 400, "empty_input"],
    ["an empty image", { image: "" }, 400, "empty_input"],
    ["a word", "hello", 415, "unknown_format"],
    ["prose", "This is only a note about a drawing, and no drawing.", 415, "unknown_format"],
    ["a web page", "<!doctype html><html><body>Not found</body></html>", 415, "unknown_format"],
    ["an address", { image: "https://example.com/sketch.png" }, 415, "url_not_fetched"],
    ["broken base64", { image: `${base64(png)}*` }, 400, "invalid_base64"],
    ["broken JSON", '{"strokes": [[', 400, "invalid_json"],
    ["JSON with a comment", "// A house\n{}", 400, "invalid_json"],
    ["endless wrappings", base64(base64(base64(base64(base64(png))))), 415, "unknown_format"],
  ])("%s", (_, input, status, code) => expectRefusal(openSketch(input), status, code));
});

test.each(["house.png", "./my drawings/House.JPG", "C:\\art\\house.svg", { image: "house.png" }])(
  "the name %j is not taken for the file",
  (input) => expectRefusal(openSketch(input), 415, "unknown_format", /bytes, not its name/),
);

describe("a picture that was sent as text is refused as such", () => {
  const ways = {
    "decoded as UTF-8": (file: Buffer) => Buffer.from(file.toString("utf8")),
    "decoded as Latin-1": (file: Buffer) => Buffer.from(file.toString("latin1")),
    "decoded as Windows-1252": (file: Buffer) => Buffer.from(new TextDecoder("windows-1252").decode(file)),
    "as a string": (file: Buffer) => file.toString("latin1"),
    "as a string under image": (file: Buffer) => ({ image: file.toString("utf8") }),
    "in base64 after it was decoded": (file: Buffer) => ({ image: base64(file.toString("utf8")) }),
    "with its zeros dropped": (file: Buffer) => file.filter((byte) => byte > 0),
  };
  test.each(["png", "jpeg", "webp", "gif", "tiff"].flatMap((format) => Object.keys(ways).map((way) => [format, way])))(
    "%s %s",
    async (format, way) => {
      const file = await sharp(png).toFormat(format).toBuffer();
      await expectRefusal(openSketch(ways[way](file)), 400, "damaged_image", /sent as text/);
    },
  );

  test.each([
    ["with its line ends changed", Buffer.from(Buffer.from(png).toString("latin1").replaceAll("\r\n", "\n"), "latin1")],
    ["as a list of numbers", png.join()],
    ["as Python prints it", "b'\\x89PNG\\r\\n\\x1a\\n\\x00'"],
  ])("%s", (_, input) => expectRefusal(openSketch(input), 400, "damaged_image", /sent as text/));
});

test.each([
  "[object Blob]",
  "[object File]",
  "undefined",
  "data:image/png;base64,[object ArrayBuffer]",
  "<_io.BytesIO object at 0x7f>",
])("%s is named as what was sent in place of a file", async (text) => {
  for (const input of [Buffer.from(text), { image: text }]) {
    await expectRefusal(openSketch(input), 415, "unknown_format", /only the text/);
  }
});

test("bytes that were written out as JSON open as their file", async () => {
  const expected = await openSketch(png);
  for (const bytes of [Buffer.from(png), new Uint8Array(png), [...png], [...new Int8Array(png)]]) {
    for (const json of [bytes, { image: bytes }]) {
      expect(isDeepStrictEqual(await openSketch(JSON.stringify(json)), expected)).toBe(true);
    }
  }
  await expectRefusal(openSketch({ type: "Buffer", data: [1, 256] }), 400, "invalid_sketch", /Item 1/);
});

test("a Buffer may hold more bytes than other JSON may hold values", async () => {
  const file = Buffer.concat([Buffer.from(strokes), Buffer.alloc(1_600_000, " ")]);
  expect(await openSketch(JSON.stringify(file))).toEqual(await openSketch(strokes));
});

test("any bytes survive base64", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "grapheme" }), fc.constantFrom("base64", "base64url"), async (note, kind) => {
      const file = Buffer.from(JSON.stringify({ note, rectangles: BLOCKS }));
      expect(await openSketch({ image: file.toString(kind).replaceAll("+", " ") })).toEqual({ rectangles: BLOCKS });
    }),
    runs(100),
  ));

test("any text or bytes give a sketch or a clear refusal", () => {
  const start = fc.constantFrom("", "data:", "data:;base64,", "image=", "%", "<", "<svg", "{", "[", "\ufeff", "BM");
  const text = fc.tuple(start, fc.oneof(fc.string({ unit: "binary" }), fc.base64String({ minLength: 24 })));
  const input = fc.oneof(
    fc.uint8Array(),
    text.map((parts) => parts.join("")),
    text.map((parts) => ({ image: parts.join("") })),
  );
  return fc.assert(
    fc.asyncProperty(input, async (input) => void (await unlessRefused(readSketch(input)))),
    runs(500),
  );
});
