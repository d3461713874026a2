// Reads the level XML of Science Birds.

import { malformed, overLimit } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { range, round } from "../../base/numbers.ts";
import { HEX_COLOUR } from "../../model/colour.ts";
import {
  BIRD_TYPES,
  FILE_DECIMALS,
  FILE_GROUND,
  PIG_TYPES,
  PLAIN_NAME,
  PLATFORM_SIDE,
} from "../../model/level/file-format.ts";
import {
  BIRDS,
  type Bird,
  type Extras,
  type Level,
  type LevelObjects,
  PIG_SIZES,
  type Platform,
  type Pose,
  type Position,
  type UnknownElement,
} from "../../model/level/level.ts";
import { LEVEL_LIMITS } from "../../model/level/limits.ts";
import { BLOCK_SIZES } from "../../model/level/outlines.ts";
import { frameLevel, SLINGSHOT } from "../../model/level/stage.ts";
import { listNames, warnOfUnknown } from "../../model/level/unknown.ts";
import { MATERIALS } from "../../model/material.ts";
import type { Warning } from "../../model/sketch.ts";
import { decodeText } from "../text.ts";
import { decodeReferences, type Tag, tagsOf, type XmlFormat } from "../xml.ts";

export interface LevelReading {
  readonly level: Level;
  readonly warnings: readonly Warning[];
}

/** A level as far as it has been read. */
type Draft = { readonly [Key in keyof LevelObjects]: LevelObjects[Key][number][] } & {
  readonly birds: Bird[];
  readonly unknown: UnknownElement[];
  /** The elements that occur once in a level, by their names in lower case. */
  readonly settings: Map<string, AttributeReader>;
  readonly missing: Set<string>;
};

const DIALECT: XmlFormat = {
  name: "level",
  code: "invalid_level",
  // Enough for a file that gives each object a separate closing tag.
  tags: 3 * LIMITS.blocks,
  attributes: LEVEL_LIMITS.attributes,
  text: LEVEL_LIMITS.text,
};
const SETTINGS = ["level", "camera", "slingshot", "score"];
/** How far to look for the first tag, which may follow an XML declaration and a licence in a comment. */
const HEAD_LENGTH = 16_384;

/** Whether a file is meant as a level, however broken it may be further on. */
export function isLevelXml(file: Uint8Array | string): boolean {
  const head = typeof file === "string" ? file.slice(0, HEAD_LENGTH) : decodeText(file.subarray(0, HEAD_LENGTH));
  return /^\s*</.test(head) && /^<level\b/i.test(head.replace(/<!--.*?(-->|$)/gs, "").match(/<[^?!]\w*/)?.[0] ?? "");
}

/** Reads a Science Birds level as the game, its forks and its generators really save them. */
export function readLevel(file: Uint8Array | string): LevelReading {
  if (!isLevelXml(file)) {
    throw malformed("invalid_level", "This is not a Science Birds level: it should start with a <Level> element.");
  }
  const draft = readTags(typeof file === "string" ? file : decodeText(file));
  const level = finish(draft);
  const detail = `Missing from the file, so taken as the first choice or as 0: ${listNames([...draft.missing])}.`;
  const warnings = draft.missing.size > 0 ? [{ code: "attribute_missing", detail }] : [];
  return { level, warnings: [...warnings, ...warnOfUnknown(level)] };
}

function readTags(source: string): Draft {
  const contents = { blocks: [], pigs: [], tnt: [], platforms: [] };
  const draft: Draft = { ...contents, birds: [], unknown: [], settings: new Map(), missing: new Set() };
  let parent: UnknownElement["parent"] = "Level";
  let complete = false;
  for (const tag of tagsOf(source, DIALECT)) {
    const name = tag.name.toLowerCase();
    const fields = new AttributeReader(tag, (attribute) => draft.missing.add(`${tag.name} ${attribute}`));
    // The game stops reading after the objects, so a file that ends there counts as complete.
    complete ||= tag.kind !== "open" && (name === "gameobjects" || name === "level");
    if (name === "level" && tag.kind === "close") break;
    if (name === "birds") parent = tag.kind === "open" ? "Birds" : "Level";
    else if (name === "gameobjects") parent = tag.kind === "open" ? "GameObjects" : "Level";
    else if (tag.kind === "close") continue;
    else if (SETTINGS.includes(name)) draft.settings.set(name, fields);
    else if (!addItem(draft, tag, fields)) draft.unknown.push(unknownElement(tag, parent, draft.birds.length));
  }
  if (!complete) throw malformed("invalid_level", "The level ends before </GameObjects>. The file may be cut short.");
  return draft;
}

/** Adds the object or bird that a tag describes. Returns false if the game has no such thing. */
function addItem(draft: Draft, tag: Tag, fields: AttributeReader): boolean {
  const name = tag.name.toLowerCase();
  if (name === "block") return add(draft.blocks, blockOf(fields));
  if (name === "pig") {
    const size = fields.choice("type", PIG_SIZES, (each) => PIG_TYPES[each]);
    return add(draft.pigs, size && { size, ...fields.pose(), ...extrasWithMaterial(fields) });
  }
  if (name === "bird") {
    const bird = fields.choice("type", BIRDS, (each) => BIRD_TYPES[each]);
    return add(draft.birds, bird);
  }
  if (name === "birdsamount") {
    const amount = parseNumber(tag.text.trim() || "0", LEVEL_LIMITS.birds, `Line ${tag.line}: BirdsAmount`);
    return range(Math.round(amount)).every(() => add<Bird>(draft.birds, "red"));
  }
  if (name !== "tnt" && name !== "platform") return false;
  // A TNT or platform whose `type` differs from its tag name is of a kind that the game does not have.
  const type = fields.text("type").toLowerCase();
  if (!isBlank(type) && type !== name) return false;
  if (name === "platform") return add(draft.platforms, platformOf(fields));
  return add(draft.tnt, { ...fields.pose(), ...extrasWithMaterial(fields) });
}

function blockOf(fields: AttributeReader): Level["blocks"][number] | undefined {
  const kind = fields.text("type") ? fields.choice("type", [...BLOCK_SIZES], ([shape]) => shape) : undefined;
  const material = kind && fields.choice("material", MATERIALS);
  if (!kind || !material) return undefined;
  const [shape, size] = kind;
  const { x, y, rotation } = fields.pose();
  const colour = fields.matching("colour", HEX_COLOUR);
  return { shape, material, x, y, ...size, rotation, source: null, ...(colour && { colour }), ...fields.extras() };
}

function platformOf(fields: AttributeReader): Platform {
  const scales = [fields.number("scaleX", 1), fields.number("scaleY", 1)];
  const [width, height] = scales.map((scale) => round(Math.abs(scale) * PLATFORM_SIDE, FILE_DECIMALS));
  const flips = { ...(scales[0] < 0 && { flipX: true }), ...(scales[1] < 0 && { flipY: true }) };
  return { ...fields.pose(), width, height, ...flips, ...extrasWithMaterial(fields) };
}

/** Appends an item, within the limits. Returns false if it is undefined. */
function add<Item>(items: Item[], item: Item | undefined): boolean {
  if (item !== undefined) items.push(item);
  const limit = typeof item === "string" ? LEVEL_LIMITS.birds : LIMITS.blocks;
  if (items.length > limit) {
    throw overLimit("too_many_items", `The level has more than the limit of ${limit} objects of one kind.`);
  }
  return item !== undefined;
}

/** The extras of an object other than a block. Files give these a material too, which is kept as an extra unless blank. */
function extrasWithMaterial(fields: AttributeReader): Extras {
  const material = fields.text("material");
  const { extra } = fields.extras();
  return isBlank(material) ? fields.extras() : { extra: { ...extra, material } };
}

function unknownElement(tag: Tag, parent: UnknownElement["parent"], index: number): UnknownElement {
  if (!PLAIN_NAME.test(tag.name)) {
    throw malformed("invalid_level", `Line ${tag.line}: <${tag.name}> is not an element of a level. Take it out.`);
  }
  const text = tag.kind === "open" ? decodeReferences(tag.text.trim()) : "";
  if (text.length > LEVEL_LIMITS.text) {
    throw overLimit("too_long", `Line ${tag.line} has text over the limit of ${LEVEL_LIMITS.text} characters.`);
  }
  const attributes = Object.fromEntries(plainAttributes(tag));
  return { parent, name: tag.name, attributes, ...(text && { text }), ...(parent === "Birds" && { index }) };
}

function finish({ settings, unknown, ...draft }: Draft): Level {
  const [root, camera, sling, score] = SETTINGS.map((name) => settings.get(name));
  const level = frameLevel(draft, draft.birds, sling && { ...sling.position(SLINGSHOT), ...sling.extras() });
  const { minWidth, maxWidth } = level.camera;
  return {
    ...level,
    ...(camera && {
      camera: {
        ...camera.position(level.camera),
        minWidth: camera.number("minWidth", minWidth),
        maxWidth: camera.number("maxWidth", maxWidth),
        ...camera.extras(),
      },
    }),
    width: Math.max(1, Math.round(root?.number("width", 1) ?? 1)),
    ...root?.extras(),
    ...(score && { highScore: score.number("highScore", 0, Number.MAX_SAFE_INTEGER) }),
    ...(unknown.length > 0 && { unknown }),
  };
}

/** With a decimal point or, as the game saves it in many locales, a decimal comma. */
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

/** Reads the attributes of one tag, whatever their case, and remembers which were not asked for. */
class AttributeReader {
  readonly #tag: Tag;
  readonly #asked = new Set<string>();
  readonly #onMissing: (name: string) => void;

  constructor(tag: Tag, onMissing: (name: string) => void) {
    this.#tag = tag;
    this.#onMissing = onMissing;
  }

  /** Empty if the attribute is missing. */
  text(name: string): string {
    this.#asked.add(name.toLowerCase());
    const found = [...this.#tag.attributes].find(([key]) => key.toLowerCase() === name.toLowerCase());
    return found?.[1].trim() ?? "";
  }

  /** The attribute if it matches a pattern. Otherwise it stays among the extras. */
  matching(name: string, form: RegExp): string | undefined {
    const text = this.text(name);
    if (form.test(text)) return text;
    this.#asked.delete(name.toLowerCase());
    return undefined;
  }

  /** The choice that the attribute names: the first if the attribute is missing, and undefined if it matches none. */
  choice<T>(name: string, choices: readonly T[], spell: (choice: T) => string = String): T | undefined {
    const text = this.text(name).toLowerCase();
    if (!isBlank(text)) return choices.find((choice) => spell(choice).toLowerCase() === text);
    this.#onMissing(name);
    return choices[0];
  }

  /** Without a fallback, a missing number is reported and taken as 0. */
  number(name: string, fallback?: number, limit: number = LEVEL_LIMITS.distance): number {
    const text = this.text(name);
    if (text !== "") return parseNumber(text, limit, `Line ${this.#tag.line}: ${this.#tag.name} ${name}="${text}"`);
    if (fallback === undefined) this.#onMissing(name);
    return fallback ?? 0;
  }

  /** In world space. */
  position(fallback?: Position): Position {
    const y = this.number("y", fallback && fallback.y + FILE_GROUND);
    return { x: this.number("x", fallback?.x), y: round(y - FILE_GROUND, FILE_DECIMALS) };
  }

  pose(): Pose {
    return { ...this.position(), rotation: this.number("rotation", 0) };
  }

  /** The attributes that have not been asked for so far. */
  extras(): Extras {
    const extra = plainAttributes(this.#tag).filter(([name]) => !this.#asked.has(name.toLowerCase()));
    return extra.length > 0 ? { extra: Object.fromEntries(extra) } : {};
  }
}

/** Some forks of the game write "None" for nothing. */
const isBlank = (text: string): boolean => /^(none)?$/i.test(text);

const plainAttributes = (tag: Tag): [string, string][] => [...tag.attributes].filter(([name]) => PLAIN_NAME.test(name));

function parseNumber(text: string, limit: number, place: string): number {
  const plain = text.replace("\u2212", "-");
  if (!NUMBER.test(plain)) throw malformed("invalid_level", `${place} is not a number. Write it like -1.25.`);
  const value = Number(plain.replace(",", "."));
  if (Math.abs(value) > limit) throw malformed("invalid_level", `${place} is out of range. Keep it within ±${limit}.`);
  return Number.isInteger(value) ? value + 0 : round(value, FILE_DECIMALS);
}
