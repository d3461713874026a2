import { malformed } from "../../base/errors.ts";
import { round } from "../../base/numbers.ts";
import { FILE_DECIMALS, FILE_GROUND, PLAIN_NAME } from "../../model/level/file-format.ts";
import type { Extras, Pose, Position } from "../../model/level/level.ts";
import { LEVEL_LIMITS } from "../../model/level/limits.ts";
import type { Tag } from "../xml.ts";

/** With a decimal point or, as the game saves it in many locales, a decimal comma. */
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

/** Reads the attributes of one tag, whatever their case, and remembers which were not asked for. */
export class AttributeReader {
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

  /** An attribute of another form is left among the extras. */
  matching(name: string, form: RegExp): string | undefined {
    const text = this.text(name);
    if (form.test(text)) return text;
    this.#asked.delete(name.toLowerCase());
    return undefined;
  }

  /** Which of some choices the attribute names; the first if it is missing, and none if it names another. */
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
export const isBlank = (text: string): boolean => /^(none)?$/i.test(text);

export const plainAttributes = (tag: Tag): [string, string][] =>
  [...tag.attributes].filter(([name]) => PLAIN_NAME.test(name));

export function parseNumber(text: string, limit: number, place: string): number {
  const plain = text.replace("\u2212", "-");
  if (!NUMBER.test(plain)) throw malformed("invalid_level", `${place} is not a number. Write it like -1.25.`);
  const value = Number(plain.replace(",", "."));
  if (Math.abs(value) > limit) throw malformed("invalid_level", `${place} is out of range. Keep it within ±${limit}.`);
  return Number.isInteger(value) ? value + 0 : round(value, FILE_DECIMALS);
}
