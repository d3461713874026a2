// Finds what a new OpenAPI document takes away from an old one. Additions are no breaks.

interface Schema {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema | boolean;
  prefixItems?: Schema[];
  [keyword: string]: unknown;
}

type Content = Record<string, { schema: Schema }>;

interface Operation {
  operationId?: string;
  parameters?: { name: string; required?: boolean; schema: Schema }[];
  requestBody?: { required?: boolean; content: Content };
  responses: Record<string, { content?: Content }>;
}

export interface Api {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

/** Callers may go on sending what they sent, and go on relying on what they got. */
type Side = "sent" | "received";

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minItems", "minLength"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxItems", "maxLength"];

/** One line for each thing that is removed or narrowed, with its place. */
export function findBreaks(before: Api, after: Api): string[] {
  const compareAs =
    (side: Side) =>
    (old: { schema: Schema }, now: { schema: Schema }): string[] =>
      compareSchemas(inline(old.schema, before), inline(now.schema, after), side);
  const byName = ({ parameters = [] }: Operation) => Object.fromEntries(parameters.map((one) => [one.name, one]));
  const demands = ({ parameters = [], requestBody }: Operation): string[] =>
    [...parameters, { name: "the body", ...requestBody }].filter((one) => one.required).map((one) => one.name);

  return kept(before.paths, after.paths, (oldPath, newPath) =>
    kept(oldPath, newPath, (old, now) => [
      ...(old.operationId === now.operationId ? [] : ["operationId is changed"]),
      ...missingFrom(demands(old), demands(now)).map((name) => `${name} is now required`),
      ...kept(byName(old), byName(now), compareAs("sent")),
      ...kept(old.requestBody?.content, now.requestBody?.content, compareAs("sent")),
      ...kept(old.responses, now.responses, (a, b) => kept(a.content, b.content, compareAs("received"))),
    ]),
  ).concat(kept(named(before, "Problem"), named(after, "Problem"), compareAs("received")));
}

function compareSchemas(old: Schema, now: Schema, side: Side): string[] {
  const compare = (a: Schema, b: Schema): string[] => compareSchemas(a, b, side);
  const [oldForms, newForms] = [old, now].map(formsOf);
  if (oldForms.length > 1 || newForms.length > 1) {
    // Each old form must live on in some new one. The nearest of them explains why it does not.
    const nearest = (form: Schema): string[] =>
      newForms.map((other) => compare(form, other)).sort((a, b) => a.length - b.length)[0];
    const isNewlyNull = side === "received" && newForms.some(isNull) && !oldForms.some(isNull);
    return [...oldForms.flatMap(nearest), ...(isNewlyNull ? ["may now be null"] : []), ...changedDefault(old, now)];
  }
  const required = ({ required = [] }: Schema): string[] => required;
  return [
    ...changedValues(old, now, side),
    ...changedDefault(old, now),
    ...(side === "sent"
      ? [...missingFrom(required(old), required(now)).map((name) => `${name} is now required`), ...narrowed(old, now)]
      : missingFrom(required(now), required(old)).map((name) => `${name} may now be left out`)),
    ...kept(childrenOf(old), childrenOf(now), compare),
  ];
}

function changedValues(old: Schema, now: Schema, side: Side): string[] {
  const isWidened = side === "sent" && (!now.type || (old.type === "integer" && now.type === "number"));
  const isSharpened = side === "received" && !old.type;
  if (old.type !== now.type && !isWidened && !isSharpened) return [`type ${old.type} is now ${now.type}`];
  const [oldValues, newValues] = [old, now].map((schema) => ("const" in schema ? [schema.const] : schema.enum));
  if (!newValues) return [];
  if (!oldValues) return side === "sent" ? ["now takes only listed values"] : [];
  return missingFrom(newValues, oldValues).map((value) => `${value} is removed`);
}

const changedDefault = (old: Schema, now: Schema): string[] =>
  "default" in old && JSON.stringify(old.default) !== JSON.stringify(now.default) ? ["default is changed"] : [];

const narrowed = (old: Schema, now: Schema): string[] =>
  [
    ...LOWER_BOUNDS.filter((bound) => Number(now[bound]) > Number(old[bound] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((bound) => Number(now[bound]) < Number(old[bound] ?? Infinity)),
    ...["pattern", "format", "multipleOf"].filter((rule) => rule in now && now[rule] !== old[rule]),
    ...["additionalProperties", "items"].filter((rest) => now[rest] === false && old[rest] !== false),
  ].map((keyword) => `${keyword} is narrowed`);

const formsOf = (schema: Schema): Schema[] =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(formsOf) ??
  (Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema]);

const isNull = ({ type }: Schema): boolean => type === "null";

const childrenOf = ({ properties, prefixItems, allOf, items, additionalProperties }: Schema): Record<string, Schema> =>
  Object.assign(
    { ...properties },
    prefixItems ?? allOf,
    typeof items === "object" && { "[]": items },
    typeof additionalProperties === "object" && { "*": additionalProperties },
  );

/** Everything in `old` must be in `now` too, and pass the comparison. */
const kept = <T>(old: Record<string, T> = {}, now: Record<string, T> = {}, compare: (old: T, now: T) => string[]) =>
  Object.keys(old).flatMap((key) =>
    key in now ? compare(old[key], now[key]).map((text) => `${key} › ${text}`) : [`${key} is removed`],
  );

const missingFrom = <T>(list: T[], items: T[]): T[] => items.filter((item) => !list.includes(item));

const named = ({ components }: Api, name: string) => ({ [name]: { schema: components.schemas[name] } });

/** Replaces each reference by what it refers to, so that moving a schema into a component is no change. */
const inline = (schema: Schema, api: Api): Schema =>
  JSON.parse(JSON.stringify(schema), (_, value) => {
    if (typeof value?.$ref !== "string") return value;
    const { $ref, ...beside } = value;
    return { ...inline(api.components.schemas[$ref.split("/").at(-1)], api), ...beside };
  });
