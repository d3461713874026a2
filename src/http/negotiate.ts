// Content negotiation by `Accept`, after RFC 9110, section 12.5.1.
import { parseAccept } from "hono/utils/accept";
import { SketchstackError } from "../core/base/errors.ts";
import type { Route } from "./route.ts";

export type Format = keyof Route["answers"];

/** Where `Accept` likes two equally, the earlier is given. So the booklet and the wanted list can be asked for only by `format`. */
export const MEDIA_TYPES: Readonly<Record<Format, string>> = {
  json: "application/json",
  png: "image/png",
  svg: "image/svg+xml",
  xml: "application/xml",
  steps: "image/svg+xml",
  ldr: "application/x-ldraw",
  rebrickable: "text/csv",
  bricklink: "application/xml",
};

/** Most structures have no such file, so a range like `text/*` does not ask for one. */
const ONLY_BY_NAME: readonly Format[] = ["ldr", "rebrickable", "bricklink"];

const ALIASES: Readonly<Record<string, string>> = { "text/xml": MEDIA_TYPES.xml, "*": "*/*" };

export const formatsOf = (route: Route): Format[] => Object.keys(route.answers) as Format[];

/** The format with the highest weight. Of equals, the one that is named most exactly, then the one named first. */
export function negotiate(accept: string | null, formats: readonly Format[]): Format {
  const ranges = parseAccept(accept?.toLowerCase() ?? "");
  const types = ranges.map(({ type }) => (Object.hasOwn(ALIASES, type) ? ALIASES[type] : type));
  const offers = (Object.keys(MEDIA_TYPES) as Format[])
    .filter((format) => formats.includes(format))
    .filter((format) => !ONLY_BY_NAME.includes(format) || types.includes(MEDIA_TYPES[format]))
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
  // A browser that asks for a page lists XML and pictures unasked, and then anything at all.
  const isBrowser = types[0] === "text/html" && wanted[0]?.format === "json";
  if (isBrowser || wanted.length === 0) return allowed[0].format;
  return wanted.sort((a, b) => b.weight - a.weight || a.vagueness - b.vagueness || a.place - b.place)[0].format;
}

export const respond = (format: Format, answer: unknown): Response =>
  new Response(format === "json" ? JSON.stringify(answer) : (answer as BodyInit), {
    headers: { "Content-Type": MEDIA_TYPES[format], Vary: "Accept" },
  });
