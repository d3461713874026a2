// The formats that an answer can come in, and how `Accept` chooses among them (RFC 9110, section 12.5.1).
import { parseAccept } from "hono/utils/accept";
import { SketchstackError } from "../core/base/errors.ts";

export const LEVEL_FORMATS = ["json", "svg", "png", "xml"] as const;
/** Only a studded structure has these formats, so a wildcard like `text/*` never selects one. */
const STUDS_FORMATS = ["ldr", "rebrickable", "bricklink"] as const;
export const STRUCTURE_FORMATS = [...LEVEL_FORMATS, "steps", ...STUDS_FORMATS] as const;
export type OutputFormat = (typeof STRUCTURE_FORMATS)[number];

/** Where two formats share a type, `Accept` selects the earlier. So only `format` can ask for `steps` or `bricklink`. */
export const MEDIA_TYPES: Readonly<Record<OutputFormat, string>> = {
  json: "application/json",
  png: "image/png",
  svg: "image/svg+xml",
  xml: "application/xml",
  steps: "image/svg+xml",
  ldr: "application/x-ldraw",
  rebrickable: "text/csv",
  bricklink: "application/xml",
};

export const isBinary = (format: OutputFormat): boolean => format === "png";

const ALIASES: Readonly<Record<string, string>> = { "text/xml": MEDIA_TYPES.xml, "*": "*/*" };

/** The format with the highest q-value. Ties go to the most specific media range, and then to the one listed first. */
export function negotiate(accept: string | null, formats: readonly OutputFormat[]): OutputFormat {
  const ranges = parseAccept(accept?.toLowerCase() ?? "");
  const types = ranges.map(({ type }) => (Object.hasOwn(ALIASES, type) ? ALIASES[type] : type));
  const offers = (Object.keys(MEDIA_TYPES) as OutputFormat[])
    .filter((format) => formats.includes(format))
    .filter((format) => !STUDS_FORMATS.some((each) => each === format) || types.includes(MEDIA_TYPES[format]))
    .map((format) => {
      const type = MEDIA_TYPES[format];
      const places = [type, type.replace(/\/.*/, "/*"), "*/*"].map((range) => types.indexOf(range));
      // The most specific range that matches gives the weight. It is undefined if none does.
      const vagueness = places.findIndex((place) => place >= 0);
      return { format, vagueness, place: places[vagueness], weight: ranges[places[vagueness]]?.q };
    });
  const allowed = offers.filter(({ weight }) => weight !== 0);
  if (allowed.length === 0) {
    const offered = [...new Set(formats.map((format) => MEDIA_TYPES[format]))].join(", ");
    throw new SketchstackError(406, "not_acceptable", `\`Accept\` refuses all that this route gives: ${offered}.`);
  }
  const wanted = allowed.filter(({ weight }) => weight > 0);
  // A browser that navigates here lists XML and images by default, and then */*. It should get JSON.
  const isBrowser = types[0] === "text/html" && wanted[0]?.format === "json";
  if (isBrowser || wanted.length === 0) return allowed[0].format;
  return wanted.sort((a, b) => b.weight - a.weight || a.vagueness - b.vagueness || a.place - b.place)[0].format;
}
