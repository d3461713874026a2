// Parses an SVG's CSS, and finds the rules that apply to an element. css-select matches the selectors.
//
// The parsers on npm cannot limit their work. On 20 MB of declarations, which this file refuses in 0.2 s, stylis took 935 MB,
// postcss ran out of a 1.5 GB heap, and css-tree took over 10 s. CSS inliners would do the cascade too, but svgo resolved
// only 15 of our 17 test cases, and juice 12. On 4,000 classes, svgo took over 10 s and juice 1.7 s, against our 0.4 s.

import { compile, type Options } from "css-select";
import { parse, type Selector } from "css-what";
import type { Spend } from "../../base/budget.ts";
import { LIMITS } from "../../base/limits.ts";
import { greatest, sum } from "../../base/numbers.ts";
import type { DisplayList } from "../vector/marks.ts";
import { decodeReferences } from "../xml.ts";
import { type SvgDocument, type SvgElement, svgLimit, tooDeep } from "./document.ts";

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

/** A rule or an at-rule. */
interface Rule {
  /** What stands before its braces. */
  readonly prelude: string;
  readonly declarations: Declaration[];
  readonly rules: Rule[];
}

/** One of a rule's selectors, compiled. */
interface Matcher extends Pick<Rule, "declarations"> {
  readonly matches: (element: SvgElement) => boolean;
  readonly specificity: number;
  readonly order: number;
}

/** Matches a comment, a string, a data URL, one of the delimiters `{`, `}` and `;`, or the text between these. */
const TOKEN = /\/\*[\s\S]*?(?:\*\/|$)|"[^"\n]*"?|'[^'\n]*'?|\(data:[^)]*\)?|[{};]|[^{};/"'(]+|[/(]/g;
/** The limit counts tokens and not characters, because an embedded font is very long but has few tokens. */
const MOST_TOKENS = 500_000;
const IMPORTANT = /!\s*important$/i;

const MOST_SELECTORS = 20_000;
/** In characters. Matching recurses once for each part of a selector. */
const LONGEST_SELECTOR = 400;
/** A step reads one name, attribute or neighbour of an element. This many take about a second. */
const MOST_STEPS = 10_000_000;
/** The steps charged for applying one declaration. */
const DECLARATION_STEPS = 4;
/** The base in which specificity is counted. No selector has this many parts, so no digit carries. */
const BASE = LONGEST_SELECTOR;

/** At-rules whose contents apply on a screen with a light theme. */
const APPLIES =
  /^(@(layer|supports)\b(?! not)|@media( ?(only|all|screen|and|print ?,|\(prefers-color-scheme: ?light\)))*$)/;
/** At-rules that paint nothing on such a screen, and are skipped without a warning. */
const IRRELEVANT =
  /^@(font-face|charset|namespace|page|(-\w+-)?keyframes|import .*font|media .*(print|dark|forced-colors|motion))/;

/** Parses a style sheet or a `style` attribute as the body of one rule. Unclosed braces are closed at the end. */
export function parseCss(css: string): Rule {
  const open: Rule[] = [{ prelude: "", declarations: [], rules: [] }];
  const countTokens = svgLimit(MOST_TOKENS, "pieces of CSS");
  let text = "";
  for (const [token] of `${css}\n;`.matchAll(TOKEN)) {
    countTokens(1);
    if (!"{};".includes(token)) {
      if (!token.startsWith("/*")) text += token;
      continue;
    }
    const { declarations, rules } = open[open.length - 1];
    const statement = text.trim();
    const colon = statement.indexOf(":");
    text = "";
    if (token === "{" || statement.startsWith("@")) rules.push({ prelude: statement, declarations: [], rules: [] });
    else if (colon > 0) declarations.push(declarationOf(statement.slice(0, colon).trim(), statement.slice(colon + 1)));
    if (token === "{" && open.push(rules[rules.length - 1]) > LIMITS.depth) throw tooDeep();
    if (token === "}" && open.length > 1) open.pop();
  }
  return open[0];
}

const declarationOf = (name: string, value: string): Declaration => ({
  name: name.startsWith("--") ? name : name.toLowerCase(),
  value: value.replace(IMPORTANT, "").trim(),
  important: IMPORTANT.test(value),
});

/** Returns a function that lists an element's declarations, lowest priority first. The caller applies `!important`. */
export function compileSheets({ sheets }: SvgDocument, list: DisplayList): (element: SvgElement) => Declaration[] {
  const countSelectors = svgLimit(MOST_SELECTORS, "selectors");
  const spend = svgLimit(MOST_STEPS, "steps to match its selectors");
  const options = { xmlMode: true, relativeSelector: false, adapter: adapterOf(spend) };
  /** Indexed by the id, class or tag name in the selector's last part, or else by "*". */
  const matchers = new Map<string, Matcher[]>();
  let order = 0;

  function addRule({ prelude, declarations, rules }: Rule): void {
    if (rules.length > 0) list.warnUnsupported("nested CSS");
    const parts = prelude.split(",", MOST_SELECTORS + 1);
    countSelectors(parts.length);
    try {
      if (parts.some(({ length }) => length > LONGEST_SELECTOR)) throw new RangeError("The selector is too long.");
      for (const selector of parse(prelude)) {
        const [key, specificity] = [nameOf(selector[selector.length - 1]) ?? "*", specificityOf(selector)];
        const bucket = matchers.get(key) ?? [];
        bucket.push({ matches: compile([selector], options), specificity, order: order++, declarations });
        matchers.set(key, bucket);
      }
    } catch {
      list.warnUnsupported("some CSS selectors");
    }
  }

  function addAll(rules: readonly Rule[]): void {
    for (const rule of rules) {
      const head = rule.prelude.slice(0, LONGEST_SELECTOR).replace(/\s+/g, " ").toLowerCase();
      if (!head.startsWith("@")) addRule(rule);
      else if (APPLIES.test(head)) addAll(rule.rules);
      else if (!IRRELEVANT.test(head)) list.warnUnsupported(head.startsWith("@import") ? "@import" : "conditional CSS");
    }
  }

  const texts = sheets.map(({ text, attributes }) => `@media ${attributes.get("media") ?? "all"}{${text}\n}`);
  addAll(parseCss(decodeReferences(texts.join(""))).rules);

  return (element) => {
    if (matchers.size === 0) return [];
    const classes = [...new Set(element.attributes.get("class")?.split(/\s+/))].map((name) => `.${name}`);
    const keys = ["*", element.name, `#${element.attributes.get("id")}`, ...classes];
    const candidates = keys.flatMap((key) => matchers.get(key) ?? []);
    spend(candidates.length);
    const matching = candidates.filter(({ matches }) => matches(element));
    spend(DECLARATION_STEPS * sum(matching.map(({ declarations }) => declarations.length)));
    return matching.sort((a, b) => a.specificity - b.specificity || a.order - b.order).flatMap((it) => it.declarations);
  };
}

/** Lets css-select read our elements. Each access is charged to the step budget. */
function adapterOf(spend: Spend): Options<SvgElement, SvgElement>["adapter"] {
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

/** A selector's part as "#id", ".class" or a tag name. Undefined for any other kind of part. */
function nameOf(part: Selector): string | undefined {
  if (part.type === "tag") return part.name;
  if (part.type !== "attribute" || part.ignoreCase !== "quirks") return undefined;
  return `${part.name === "id" ? "#" : "."}${part.value}`;
}

const specificityOf = (selector: readonly Selector[]): number =>
  sum(
    selector.map((part) => {
      if (part.type === "tag") return 1;
      if (part.type === "attribute") return nameOf(part)?.startsWith("#") ? BASE * BASE : BASE;
      if (part.type !== "pseudo" || part.name === "where") return 0;
      return Array.isArray(part.data) ? greatest(part.data.map(specificityOf)) : BASE;
    }),
  );
