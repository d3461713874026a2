// What large pictures cost: memory in workerd, and time beside jimp's. With --folder, the time to decode each file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Jimp } from "jimp";
import sharp from "sharp";
import { decodePicture } from "../../src/core/formats/picture/index.ts";
import { WHOLE_PIXELS } from "../../src/core/formats/picture/raster.ts";
import { readSketch } from "../../src/core/interpret/index.ts";
import { PHOTO_RECTANGLES, photo } from "../../test/support/photo.ts";
import type { Bench, Suite } from "../support/bench.ts";
import { measure, peakAddedMb, percentile } from "../support/measure.ts";

const MOST_MB = 48;
const ISOLATE_MB = 128;
const LEAST_SPEED_UP = 3;

export default (async (bench) => {
  await streamed(bench);
  await decodedWhole(bench);
  await besideJimp(bench);
  if (bench.folder) await decodeEach(bench, bench.folder);
}) satisfies Suite;

/** A quick run has a twelfth of the pixels. */
const sized = ({ quick }: Bench, megapixels: number): number => (quick ? megapixels / 12 : megapixels);

async function streamed(bench: Bench): Promise<void> {
  const kinds = [
    [12, "jpeg"],
    [48, "jpeg"],
    [12, "progressive"],
    [12, "png"],
  ] as const;
  const rows = [];
  for (const [megapixels, format] of kinds) {
    rows.push(
      await cost(bench, `${sized(bench, megapixels)} MP ${format}`, await photo(sized(bench, megapixels), format)),
    );
  }
  bench.table("POST /v1/sketches, in a fresh workerd that has read one small picture", rows);
  bench.check(
    "each is read rightly",
    rows.every((row) => row.rectangles === PHOTO_RECTANGLES.length),
  );
  bench.check(
    `each adds at most ${MOST_MB} MB at peak`,
    rows.every((row) => row["peak added MB"] <= MOST_MB),
  );
}

async function decodedWhole(bench: Bench): Promise<void> {
  const megapixels = sized(bench, WHOLE_PIXELS / 1e6);
  const largest = sharp(await photo(0.99 * megapixels));
  const files = {
    webp: largest.clone().webp({ effort: 0 }),
    gif: largest.clone().gif({ colours: 16, effort: 1, dither: 0 }),
    "CMYK jpeg": largest.clone().toColourspace("cmyk").jpeg(),
  };
  const rows = [];
  for (const [format, file] of Object.entries(files)) {
    rows.push(await cost(bench, `${megapixels} MP ${format}`, await file.toBuffer()));
  }
  bench.table("The same for formats that are decoded whole, at their limit", rows);
  bench.check(
    `each fits an isolate's ${ISOLATE_MB} MB`,
    rows.every((row) => row["peak added MB"] <= ISOLATE_MB),
  );
}

async function cost(bench: Bench, picture: string, file: Uint8Array) {
  const workerd = await bench.start();
  const read = (body: Uint8Array) => measure(workerd, "/v1/sketches", body);
  await read(await photo(0.3));
  let first = { cpuMs: 0, text: "" };
  const peak = await peakAddedMb(workerd, async () => (first = await read(file)));
  const again = await read(file);
  await workerd.stop();
  return {
    picture,
    "file MB": file.length / 2 ** 20,
    "peak added MB": peak,
    "CPU ms, first": first.cpuMs,
    "CPU ms, second": again.cpuMs,
    rectangles: JSON.parse(first.text).sketch.rectangles.length,
  };
}

/** The CPU time of the first run, and the median of them all. */
async function timeRuns({ quick }: Bench, work: () => Promise<unknown>) {
  const times = [];
  for (let run = 0; run < (quick ? 1 : 7); run++) {
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  }
  return { "CPU ms, first": times[0], "CPU ms, median": percentile(times, 0.5) };
}

async function besideJimp(bench: Bench): Promise<void> {
  const file = await photo(sized(bench, 12));
  const ours = await timeRuns(bench, () => readSketch(file));
  const jimps = await timeRuns(bench, () => Jimp.fromBuffer(Buffer.from(file)));
  bench.table(`A ${sized(bench, 12)} MP JPEG, in Node`, [
    { work: "readSketch, through to rectangles", ...ours },
    { work: "jimp, decoding alone", ...jimps },
  ]);
  const speedUp = jimps["CPU ms, median"] / ours["CPU ms, median"];
  bench.check(`reading is at least ${LEAST_SPEED_UP} times as fast (${speedUp.toFixed(1)})`, speedUp >= LEAST_SPEED_UP);
}

async function decodeEach(bench: Bench, folder: string): Promise<void> {
  const rows = [];
  for (const name of readdirSync(folder).filter((name) => /\.(png|jpe?g|webp|gif|bmp|tiff?)$/i.test(name))) {
    const file = readFileSync(join(folder, name));
    rows.push({ file: name, ...(await timeRuns(bench, () => decodePicture(file))) });
  }
  bench.table("Decoding alone, in Node", rows);
}
