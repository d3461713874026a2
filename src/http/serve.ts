// The "front" is the Worker that a request reaches. A "lane" is a Durable Object that takes work off it.
import { LIMITS } from "../core/base/limits.ts";
import { refuseMisplaced } from "../core/formats/request.ts";
import { EFFORTS } from "../core/model/options.ts";
import { admit } from "./access.ts";
import { readBody } from "./body.ts";
import type { Exchange, Handler } from "./exchange.ts";
import { MEDIA_TYPES, negotiate } from "./formats.ts";
import { readOptions } from "./options.ts";
import { optionsSchemaOf, type Route } from "./route.ts";
import type { Lanes } from "./settings.ts";
import { fanOut, transportError } from "./tasks/fan-out.ts";
import { inLane } from "./tasks/transports.ts";
import { createUploads } from "./upload.ts";

/** The largest body that the front reads itself. This much JSON takes about 3 ms to parse and to send on. */
const FRONT_BYTES = 128 * 1024;

const withUpload = createUploads(LIMITS.bodyBytes);

/** Checks the caller's key and rate limit, and answers. A large body is passed unread to a lane, which answers instead. */
export function serveRoute(route: Route): Handler {
  const answer = answerRoute(route, "front");
  return async (exchange) => {
    const { request, settings } = exchange;
    await admit(request, settings, route.expensive ?? false);
    const lanes = settings.taskUrls.length === 0 && isLarge(request) && settings.lanes;
    return lanes ? handOver(exchange, lanes) : answer(exchange);
  };
}

/** The steps that every route takes, from a body to the core and back. */
export function answerRoute(route: Route, place: "front" | "lane"): Handler {
  const schema = optionsSchemaOf(route);
  return (exchange) => {
    const { request, url, settings, headers, log, timed } = exchange;
    const answer = async (bytes: Uint8Array): Promise<Response> => {
      log.bytes = bytes.length;
      const body = readBody(bytes, route.takes);
      if (!(body.input instanceof Uint8Array)) refuseMisplaced(schema, body.input, "the query");
      const given = readOptions(schema, url.searchParams, body);
      const { format = negotiate(request.headers.get("Accept"), route.formats), ...options } = given;
      if (options.effort) {
        // A caller who asks for more effort than the operator allows is still served.
        if (EFFORTS.indexOf(options.effort) > EFFORTS.indexOf(settings.maxEffort)) options.effort = settings.maxEffort;
        log.effort = headers["Sketchstack-Effort"] = options.effort;
      }
      log.format = format;
      const content = await route.answer({ input: body.input, options, format, run: fanOut(exchange, place), timed });
      return new Response(format === "json" ? JSON.stringify(content) : (content as BodyInit), {
        headers: { "Content-Type": MEDIA_TYPES[format], Vary: "Accept" },
      });
    };
    return withUpload(request, answer, timed);
  };
}

/** A body of unknown length may be large. One that is over the limit is left for the front to refuse. */
function isLarge({ headers, body }: Request): boolean {
  const length = Number(headers.get("Content-Length") ?? (body ? LIMITS.bodyBytes : 0));
  return length > FRONT_BYTES && length <= LIMITS.bodyBytes;
}

/** The front holds no copy of the body, so there is no second try. */
const handOver = ({ request, log }: Exchange, lanes: Lanes): Promise<Response> =>
  inLane(lanes, async (lane) => {
    const reply = (await lane.fetch(request.url, request)) as Response;
    return new Response(reply.body, reply);
  }).catch((error) => {
    log.lost = String(error);
    throw transportError(error);
  });
