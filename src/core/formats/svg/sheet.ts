// Which of a file's CSS rules apply to an element. css-select matches the selectors.
import { compile, type Options } from "css-select";
import { parse, type Selector } from "css-what";
import { greatest, sum } from "../../base/numbers.ts";
import { decodeReferences } from "../xml.ts";
import { type Declaration, parseCss, type Rule } from "./css.ts";
import { type SvgElement, tooMany } from "./document.ts";

interface Entry {
  readonly matches: (element: SvgElement) => boolean;
  readonly specificity: number;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

const MOST_SELECTORS = 20_000;
/** In characters. Matching recurses once for each part of a selector. */
const LONGEST_SELECTOR = 400;
/** Looks at an element, in all: about a second's work. */
const MOST_STEPS = 10_000_000;
/** Applying a declaration is this many times the work. */
const DECLARATION_STEPS = 4;
/** An id outranks any number of classes, and a class any number of names, as no selector has this many parts. */
const RANK = LONGEST_SELECTOR;

/** At-rules whose contents apply on a screen with a light theme, and those that paint nothing there. */
const APPLIES =
  /^(@(layer|supports)\b(?! not)|@media( ?(only|all|screen|and|print ?,|\(prefers-color-scheme: ?light\)))*$)/;
const IRRELEVANT =
  /^@(font-face|charset|namespace|page|(-\w+-)?keyframes|import .*font|media .*(print|dark|forced-colors|motion))/;

export class Sheet {
  /** Each under the id, the class or the name that an element must have, or else under "*". */
  readonly #entries = new Map<string, Entry[]>();
  readonly #passOver: (feature: string) => void;
  readonly #options: Options<SvgElement, SvgElement>;
  #selectors = 0;
  #steps = 0;

  constructor(sheets: readonly SvgElement[], passOver: (feature: string) => void) {
    this.#passOver = passOver;
    this.#options = { xmlMode: true, relativeSelector: false, adapter: adapterOf((steps) => this.#spend(steps)) };
    const texts = sheets.map(({ text, attributes }) => `@media ${attributes.get("media") ?? "all"}{${text}\n}`);
    this.#addAll(parseCss(decodeReferences(texts.join(""))).rules);
  }

  /** From the weakest to the strongest, leaving `!important` aside. */
  declarationsFor(element: SvgElement): Declaration[] {
    if (this.#selectors === 0) return [];
    const classes = new Set(element.attributes.get("class")?.split(/\s+/));
    const declarations = ["*", element.name, `#${element.attributes.get("id")}`, ...[...classes].map((it) => `.${it}`)]
      .flatMap((key) => this.#entries.get(key) ?? [])
      .filter(({ matches }) => this.#spend(1) && matches(element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .filter((entry) => this.#spend(DECLARATION_STEPS * entry.declarations.length));
    return declarations.flatMap((entry) => entry.declarations);
  }

  #addAll(rules: readonly Rule[]): void {
    for (const rule of rules) {
      const prelude = rule.prelude.slice(0, LONGEST_SELECTOR).replace(/\s+/g, " ").toLowerCase();
      if (!prelude.startsWith("@")) this.#add(rule);
      else if (APPLIES.test(prelude)) this.#addAll(rule.rules);
      else if (!IRRELEVANT.test(prelude)) this.#passOver(prelude.startsWith("@import") ? "@import" : "conditional CSS");
    }
  }

  #add({ prelude, declarations, rules }: Rule): void {
    if (rules.length > 0) this.#passOver("nested CSS");
    const order = this.#selectors;
    const parts = prelude.split(",", MOST_SELECTORS + 1);
    this.#selectors += parts.length;
    if (this.#selectors > MOST_SELECTORS) throw tooMany(`${MOST_SELECTORS} selectors`);
    try {
      if (parts.some(({ length }) => length > LONGEST_SELECTOR)) throw new RangeError("The selector is too long.");
      for (const selector of parse(prelude)) {
        const [key, specificity] = [keyOf(selector), specificityOf(selector)];
        const entries = this.#entries.get(key) ?? [];
        entries.push({ matches: compile([selector], this.#options), specificity, order, declarations });
        this.#entries.set(key, entries);
      }
    } catch {
      this.#passOver("some CSS selectors");
    }
  }

  #spend(steps: number): true {
    this.#steps += steps;
    if (this.#steps > MOST_STEPS) throw tooMany(`${MOST_STEPS} steps to match its selectors`);
    return true;
  }
}

function adapterOf(spend: (steps: number) => void): Options<SvgElement, SvgElement>["adapter"] {
  const spending = <T>(steps: number, value: T): T => {
    spend(steps);
    return value;
  };
  const sized = <T extends { length: number }>(value: T): T => spending(1 + value.length, value);
  return {
    isTag: (_): _ is SvgElement => true,
    getName: ({ name }) => spending(1, name),
    getText: ({ text }) => sized(text),
    hasAttrib: ({ attributes }, name) => spending(1, attributes.has(name)),
    getAttributeValue: ({ attributes }, name) =>
      spending(1 + (attributes.get(name)?.length ?? 0) / 64, attributes.get(name)),
    getParent: ({ parent }) => spending(1, parent ?? null),
    getChildren: ({ children }) => sized(children),
    getSiblings: (element) => sized(element.parent?.children ?? [element]),
    prevElementSibling: ({ previous }) => spending(1, previous ?? null),
    removeSubsets: (elements) => elements,
  };
}

/** "#id", ".class" or a name for such a part of a selector. */
function nameOf(part: Selector): string | undefined {
  if (part.type === "tag") return part.name;
  if (part.type !== "attribute" || part.ignoreCase !== "quirks") return undefined;
  return `${part.name === "id" ? "#" : "."}${part.value}`;
}

/** Something that an element must have to match, from the selector's last part. */
const keyOf = (selector: readonly Selector[]): string => nameOf(selector[selector.length - 1]) ?? "*";

const specificityOf = (selector: readonly Selector[]): number =>
  sum(
    selector.map((part) => {
      if (part.type === "tag") return 1;
      if (part.type === "attribute") return nameOf(part)?.startsWith("#") ? RANK * RANK : RANK;
      if (part.type !== "pseudo" || part.name === "where") return 0;
      return Array.isArray(part.data) ? greatest(part.data.map(specificityOf)) : RANK;
    }),
  );
