// Drawings, and the things that happen to them on the way to a file. An independent renderer paints them.
import sharp from "sharp";
import { createRandom } from "../../src/core/base/random.ts";

const [WIDTH, HEIGHT] = [640, 480];

/** Outlines with their paint, from back to front. Each subject spans 200 to 440 across and 110 to 370 down. */
const SHAPES = {
  cat: [
    [
      "M235 190L225 110L295 150Q320 143 345 150L415 110L405 190Q440 220 440 270Q430 370 320 370Q210 370 200 270Q200 220 235 190z",
      "#f5a83c",
    ],
    ["M255 240a20 22 0 1 0 40 0a20 22 0 1 0 -40 0M345 240a20 22 0 1 0 40 0a20 22 0 1 0 -40 0", "#3c9c50"],
    ["M295 290H345L320 325z", "#d8406a"],
  ],
  figure: [
    ["M280 280H312L305 370H268zM328 280H360L372 370H335z", "#3050b0"],
    ["M285 185H355L440 235L428 258L362 225L368 285H272L278 225L212 258L200 235z", "#d03030"],
    ["M280 150a40 40 0 1 0 80 0a40 40 0 1 0 -80 0", "#f8d860"],
  ],
  house: [
    ["M212 215L430 212L432 370L210 368z", "#90c8f0"],
    ["M200 216L322 110L440 213z", "#a04828"],
    ["M245 368L247 285L295 287L296 369zM340 250L395 248L396 302L341 303z", "#f0d030"],
  ],
};

export type Subject = keyof typeof SHAPES;
export const SUBJECTS = Object.keys(SHAPES) as Subject[];
export const STYLES = ["pen", "paint", "flat colours"] as const;

export const drawingOf = (subject: Subject, style: (typeof STYLES)[number], pen = "#202028"): string =>
  SHAPES[subject]
    .map(([path, paint]) => {
      const [fill, stroke] = [style === "pen" ? "none" : paint, style === "flat colours" ? "none" : pen];
      return `<path d="${path}" fill="${fill}" stroke="${stroke}" stroke-width="4" stroke-linejoin="round"/>`;
    })
    .join("");

const DEFINITIONS = `<linearGradient id="light"><stop stop-opacity="0.03"/><stop offset="1" stop-opacity="0.16"/></linearGradient>
  <filter id="soft" x="-50%" y="-50%" width="200%" height="200%"><feGaussianBlur stdDeviation="2"/></filter>
  <radialGradient id="skin"><stop stop-color="#e0a888"/><stop offset="1" stop-color="#b07858"/></radialGradient>`;

export const image = (body: string) =>
  sharp(Buffer.from(`<svg width="${WIDTH}" height="${HEIGHT}"><defs>${DEFINITIONS}</defs>${body}</svg>`));

export const ground = (fill: string): string => `<rect width="${WIDTH}" height="${HEIGHT}" fill="${fill}"/>`;
const sheet = (fill = "#f6f6f2"): string => `<path d="M92 52L552 58L560 428L84 424z" fill="${fill}"/>`;
const pattern = (side: number, body: string): string =>
  `<pattern id="p" width="${side}" height="${side}" patternUnits="userSpaceOnUse">${body}</pattern>${ground("url(#p)")}`;
const chequers = (side: number, fill: string): string =>
  pattern(2 * side, `<path d="M0 0h${side}v${2 * side}h${side}v-${side}H0z" fill="${fill}"/>`);
const thumb = (x: number): string =>
  `<rect x="${x - 200}" y="270" width="200" height="62" rx="31" fill="url(#skin)" transform="rotate(-15 ${x} 300)"/>`;
const shadow = (path: string): string => `<path d="${path}" fill="#101428" opacity="0.45" filter="url(#soft)"/>`;
const [WHITE, PAPER, DESK] = ["#fff", "#f6f6f2", "#4a3828"].map(ground);

export const screen = (body: string): Promise<Buffer> => image(body).png().toBuffer();

/** In uneven light, with a sensor's noise. */
export async function photo(body: string): Promise<Buffer> {
  const { next } = createRandom(1);
  const levels = await image(body + ground("url(#light)"))
    .removeAlpha()
    .raw()
    .toBuffer();
  const noisy = Uint8ClampedArray.from(levels, (level) => level + 8 * (next() - next()));
  return sharp(noisy, { raw: { width: WIDTH, height: HEIGHT, channels: 3 } })
    .jpeg({ quality: 88 })
    .toBuffer();
}

const padded = async (file: Promise<Buffer>, background: string, across: number, down: number) =>
  sharp(await file)
    .extend({ left: across, right: across, top: down, bottom: down, background })
    .png()
    .toBuffer();
const cropped = async (file: Promise<Buffer>) =>
  sharp(await file)
    .extract({ left: 199, top: 109, width: 242, height: 262 })
    .png()
    .toBuffer();

/** Each makes a file of a drawing, in which the same marks should be found as on a white screen. */
export const TROUBLES: Record<string, (drawing: string) => Promise<Buffer>> = {
  "a white desk": (it) =>
    photo(`${ground("#f0f0ee")}<g filter="url(#soft)" transform="translate(1 2)">${sheet("#999")}</g>${sheet()}${it}`),
  "a pale desk": (it) => photo(ground("#e6d6b8") + sheet() + it),
  "a chequered cloth": (it) => photo(WHITE + chequers(24, "#c04040") + sheet() + it),
  "green paper on a pale desk": (it) => photo(ground("#e8e4dc") + sheet("#a8dca0") + it),
  "pink paper on a dark desk": (it) => photo(DESK + sheet("#f4c8d4") + it),
  "a sheet under the sheet": (it) =>
    photo(`${DESK}<path d="M50 70L560 15L605 410L80 465z" fill="#ecece8"/>${sheet()}${it}`),
  "a mat under the sheet": (it) =>
    photo(`${ground("#ddd")}<path d="M40 25H600V455H40z" fill="#3868a8"/>${sheet()}${it}`),
  "a narrow border of red card": (it) =>
    photo(`${ground("#ddd")}<path d="M56 24H588V456H56z" fill="#a03040"/>${sheet()}${it}`),
  "a torn sheet": (it) =>
    photo(
      `${DESK}<path d="M90 60L200 40L330 75L540 50L510 200L565 420L330 400L100 440L130 250z" fill="#f6f6f2"/>${it}`,
    ),
  "white padding": (it) => padded(photo(ground("#d8d4cc") + it), "#fff", 200, 150),
  "black bars": (it) => padded(photo(PAPER + it), "#000", 0, 300),
  "black bars on a screen": (it) => padded(screen(WHITE + it), "#000", 120, 0),
  "white bars beside a desk": (it) => padded(photo(DESK + sheet() + it), "#fff", 160, 0),
  "transparent padding": (it) => padded(photo(PAPER + it), "#0000", 60, 60),
  "a tight crop": (it) => cropped(screen(WHITE + it)),
  "a tight crop of a photograph": (it) => cropped(photo(PAPER + it)),
  "a tight crop on transparency": (it) => cropped(screen(it)),
  "a black grid": (it) => screen(WHITE + pattern(16, '<path d="M0 0H16V1H1V16H0z"/>') + it),
  "a grid of dots": (it) => photo(PAPER + pattern(18, '<circle cx="9" cy="9" r="1.3" fill="#555"/>') + it),
  "small chequers": (it) => screen(WHITE + chequers(8, "#ccc") + it),
  "large chequers": (it) => screen(WHITE + chequers(32, "#ccc") + it),
  "few colours, dithered": async (it) =>
    sharp(await photo(ground("#e4e0d8") + it))
      .png({ colours: 16, dither: 1 })
      .toBuffer(),
  "a thumb on the sheet": (it) => photo(DESK + sheet() + it + thumb(170)),
  "a thumb in the frame": (it) => photo(PAPER + it + thumb(130)),
  "a hard shadow": (it) => photo(PAPER + it + shadow("M380 300L520 260L600 500H440z")),
  "a shadow across desk and sheet": (it) => photo(DESK + sheet() + it + shadow("M420 -20H660V500H330z")),
  folds: (it) =>
    photo(
      `${PAPER}<path d="M316 0H640V480H324z" opacity="0.05"/><path d="M316 0L324 480M0 236L640 244" stroke="#aaa" stroke-width="2"/>${it}`,
    ),
};
