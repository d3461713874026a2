// Zod writes the JSON Schema, and this file lays it out. @hono/zod-openapi would add 650 KB to the bundle (95 KB
// gzipped), as it pulls in all of Zod, and its validators go by Content-Type, which here is only a hint.
import * as z from "zod";
import type { Handler } from "./exchange.ts";
import { MEDIA_TYPES, type OutputFormat } from "./formats.ts";
import { documentOf, PROBLEM_TYPE, STATUSES } from "./problem.ts";
import { optionsSchemaOf, type Route } from "./route.ts";
import { bodyTooLarge } from "./upload.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;
/** Turns a zod schema into JSON Schema, for what is sent (`input`) or what comes back (`output`). */
type Convert = (schema: z.ZodType, io: "input" | "output") => JsonSchema;

const INFO = {
  title: "Sketchstack",
  version: "1",
  description: [
    "Turns a drawing into blocks that look like it and stand.",
    "",
    "- Send a picture, an SVG, a sketch app's file or JSON. The format is found from the bytes.",
    "- Options are query parameters, or the same names under `options` in a JSON body.",
    "- The same request always gives the same bytes. Change `seed` for another result.",
    "- An error is a problem document, with a stable `code` and a `detail` that names the way out.",
  ].join("\n"),
  license: { name: "MIT", identifier: "MIT" },
};

const FAILURES = Object.entries(STATUSES).filter(([, { meaning }]) => meaning);

const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe("Stable, for programs."),
    detail: z.string().describe("The cause and the way out, for people."),
  })
  .meta({ id: "Problem", description: "An RFC 9457 problem document.", examples: [documentOf(bodyTooLarge())] });

const header = (description: string): object => ({ description, schema: { type: "string" } });
const HEADERS = {
  "Server-Timing": header("Milliseconds for each stage."),
  "Sketchstack-Effort": header("The effort that was used, which the operator may have capped."),
  "X-Request-Id": header("Names the request in the operator's log."),
};

/** It has no type, since any value is accepted. */
const PREVIOUS = {
  description:
    "`{ sketch, structure }` of an earlier answer. What was not redrawn keeps its blocks. It is only a hint.",
};

const BINARY = { type: "string", format: "binary" };

/** The OpenAPI 3.1 document of the routes. Schemas with an `id` become components. */
export function describeApi(routes: readonly Route[]): object {
  const schemas: Record<string, unknown> = {};
  const convert: Convert = (schema, io) => {
    // Wrapped, so that a schema with an `id` is referred to even where it is the whole body.
    const { properties, $defs } = relink(z.toJSONSchema(z.object({ schema }), { io, override: adjustSchema(io) }));
    Object.assign(schemas, $defs);
    return properties?.schema as JsonSchema;
  };
  const content = { [PROBLEM_TYPE]: { schema: convert(problemSchema, "output") } };
  const failures = FAILURES.map(([status, { meaning }]) => [status, { description: meaning, content }]);
  const posts = routes.map((route) => [route.path, { post: describeRoute(route, convert) }]);
  const health = { operationId: "checkHealth", summary: "Check that the service is up", security: [] };
  return {
    openapi: "3.1.0",
    info: INFO,
    security: [{}, { apiKey: [] }],
    paths: {
      ...Object.fromEntries(posts),
      "/health": { get: { ...health, responses: { 200: { description: "It is." } } } },
    },
    components: {
      schemas,
      responses: Object.fromEntries(failures),
      securitySchemes: { apiKey: { type: "http", scheme: "bearer", description: "Only if the operator set keys." } },
    },
  };
}

/** Serves the document, which is made on first use. It names the requested address as its server. */
export function serveApi(routes: readonly Route[]): Handler {
  let api: object | undefined;
  return ({ url }) => {
    api ??= describeApi(routes);
    return Response.json({ ...api, servers: [{ url: new URL(".", url).href.slice(0, -1) }] });
  };
}

function describeRoute(route: Route, convert: Convert): object {
  const { properties: { previous, ...properties } = {}, ...rest } = convert(optionsSchemaOf(route), "input");
  const options = { ...rest, properties };
  const schemas: Partial<Record<OutputFormat, object>> = { json: convert(route.gives, "output"), png: BINARY };
  const content = Object.fromEntries(
    route.formats.map((format) => [MEDIA_TYPES[format], { schema: schemas[format] ?? { type: "string" } }]),
  );
  return {
    operationId: route.operation,
    summary: route.summary,
    description: route.description,
    parameters: Object.entries(properties).map(([name, schema]) => describeParameter(name, schema)),
    requestBody: describeBody(route, { options, ...(previous && { previous: PREVIOUS }) }, convert),
    responses: {
      200: { description: "The result, in the format asked for.", headers: HEADERS, content },
      ...Object.fromEntries(FAILURES.map(([status]) => [status, { $ref: `#/components/responses/${status}` }])),
    },
  };
}

/** A query cannot hold objects. The default is given only in words, or /docs would send it and override the body. */
function describeParameter(name: string, option: unknown): object {
  const { description = "", default: fallback, anyOf, ...rest } = option as JsonSchema;
  const forms = anyOf?.filter(({ items }) => (items as JsonSchema | undefined)?.type !== "object");
  return {
    name,
    in: "query",
    explode: false,
    description: fallback === undefined ? description : `${description} Default \`${fallback}\`.`.trim(),
    schema: forms?.length === 1 ? forms[0] : { ...rest, anyOf: forms },
  };
}

function describeBody({ takes }: Route, beside: object, convert: Convert): object {
  const { json, files, example, moreExamples } = takes;
  const examples = Object.entries({ basic: example, ...moreExamples }).map(([name, value]) => [name, { value }]);
  const withOptions = { type: "object", properties: beside };
  const schema = json ? { allOf: [convert(json, "input"), withOptions] } : withOptions;
  const form = { type: "object", properties: { file: { ...BINARY, description: "Any field name will do." } } };
  return {
    required: files !== undefined,
    content: {
      [MEDIA_TYPES.json]: { schema, examples: Object.fromEntries(examples) },
      ...(files && { "multipart/form-data": { schema: form } }),
      ...Object.fromEntries((files ?? []).map((type) => [type, { schema: BINARY }])),
    },
  };
}

/** Adjusts zod's output. Only options refuse unknown fields: answers may gain some, and a body has `options` too. */
const adjustSchema =
  (io: "input" | "output") =>
  ({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: JsonSchema }): void => {
    // Zod omits the default of a field that is preprocessed from text.
    if (zodSchema instanceof z.ZodDefault) jsonSchema.default ??= zodSchema.def.defaultValue;
    if (jsonSchema.additionalProperties === false && (io === "output" || !jsonSchema.properties?.format)) {
      delete jsonSchema.additionalProperties;
    }
    if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    // Zod sets `readOnly` for readonly types, but in OpenAPI that means that the value may not be sent.
    delete jsonSchema.readOnly;
  };

const relink = (schema: JsonSchema): JsonSchema =>
  JSON.parse(JSON.stringify(schema).replaceAll('"#/$defs/', '"#/components/schemas/'));
