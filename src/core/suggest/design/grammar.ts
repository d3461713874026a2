// The notation that styles are written in: a split grammar with attributes, as section 4.4 of the survey "Automated
// Scene Generation" describes it. A style is plain data, which the constructors here spell out and `derive` expands.

import { overLimit } from "../../base/errors.ts";
import { greatest, range, sum } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import type { Material } from "../../model/material.ts";
import { boxStandingAt, mirrored, type SketchBox } from "../sketch-box.ts";

/** Numbers that a term inherits from the one that it was split from. */
interface Attributes {
  /** The width of the space that it has to fill. */
  readonly span: number;
  /** The width of one bay. */
  readonly bay: number;
  readonly bays: number;
  /** Storeys still to grow. */
  readonly storeys: number;
  /** 1 or 0. */
  readonly symmetry: number;
}

const OPERATORS = {
  "+": (a: number, b: number) => a + b,
  "-": (a: number, b: number) => a - b,
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => Math.floor(a / b),
  to: (a: number, b: number, random: Random) => random.integer(a, b),
};

export type Formula = number | keyof Attributes | readonly [operator: keyof typeof OPERATORS, Formula, Formula];
type Changes = { readonly [Name in keyof Attributes]?: Formula };
type Interval = readonly [low: number, high: number];

/** What a block is for. A palette gives each purpose its material. */
export type Purpose = "wall" | "beam" | "trim";

/** A string is a nonterminal, rewritten by the rules of that name. Every term grows upward from the bottom of its space. */
export type Term =
  | string
  | { readonly kind: "block"; readonly height: Formula; readonly purpose: Purpose }
  | { readonly kind: "pile"; readonly terms: readonly Term[] }
  | { readonly kind: "split"; readonly width: Formula; readonly left: Term; readonly right: Term }
  | { readonly kind: "flank"; readonly width: Formula; readonly side: Term; readonly middle: Term }
  | { readonly kind: "repeat"; readonly count: Formula; readonly width: Formula; readonly term: Term }
  | { readonly kind: "set"; readonly attributes: Changes; readonly term: Term }
  | { readonly kind: "afresh"; readonly term: Term };

export interface Production {
  /** It applies only where each of these attributes has its value, or lies in its interval. */
  readonly when?: { readonly [Name in keyof Attributes]?: number | Interval };
  /** Its odds against the other rules that apply. Default 1. */
  readonly odds?: number;
  readonly make: Term;
}

/** A name gets the same rule throughout a building, so that its parts match, unless the name starts with "any". */
export type Rules = Readonly<Record<string, readonly Production[]>>;

export interface DesignStyle {
  /** What the seed picks from where the caller does not say. */
  readonly usual: { readonly width: Interval; readonly storeys: Interval; readonly symmetry: number };
  readonly palettes: readonly Readonly<Record<Purpose, Material>>[];
  readonly axiom: Term;
  readonly rules: Rules;
}

export const plus = (a: Formula, b: Formula): Formula => ["+", a, b];
export const minus = (a: Formula, b: Formula): Formula => ["-", a, b];
export const times = (a: Formula, b: Formula): Formula => ["*", a, b];
/** How many times `b` goes into `a`, rounded down. */
export const per = (a: Formula, b: Formula): Formula => ["/", a, b];
/** A whole number picked by the seed, both ends included. */
export const pick = (low: Formula, high: Formula): Formula => ["to", low, high];

export const atLeast = (low: number): Interval => [low, Number.MAX_SAFE_INTEGER];
export const atMost = (high: number): Interval => [Number.MIN_SAFE_INTEGER, high];

/** One rectangle, as wide as its space. */
export const block = (height: Formula, purpose: Purpose): Term => ({ kind: "block", height, purpose });
/** Each term on top of the one before. */
export const pile = (...terms: Term[]): Term => ({ kind: "pile", terms });
export const EMPTY = pile();
/** `left` takes `width`, and `right` the rest. */
export const split = (width: Formula, left: Term, right: Term): Term => ({ kind: "split", width, left, right });
/** `side` takes `width` at each end, and `middle` the rest. */
export const flank = (width: Formula, side: Term, middle = EMPTY): Term => ({ kind: "flank", width, side, middle });
/** `count` copies of `term`, each `width` wide, evenly spaced from one end of the space to the other. */
export const repeat = (count: Formula, width: Formula, term: Term): Term => ({ kind: "repeat", count, width, term });
/** Changes attributes. A new `span` keeps the same middle. */
export const set = (attributes: Changes, term: Term): Term => ({ kind: "set", attributes, term });
/** Starts another building, with its own choice of rules and palette. */
export const afresh = (term: Term): Term => ({ kind: "afresh", term });

/** Rules with equal odds that always apply. */
export const oneOf = (...terms: Term[]): Production[] => terms.map((make) => ({ make }));

/** Limits on the depth and size of a derivation, so that no style can run for ever. The built-in ones stay well below both. */
const DEEPEST = 200;
const MOST_TERMS = 20_000;

/** The space that a term is derived in. */
interface Scope extends Attributes {
  readonly middle: number;
  readonly floor: number;
  readonly depth: number;
  /** The random number for each name in this building. */
  readonly draws: Map<string, number>;
}

/** Rewrites a style's axiom until only blocks are left. They stand on y = 0, about x = 0. */
export function derive({ axiom, rules, palettes }: DesignStyle, attributes: Attributes, random: Random): SketchBox[] {
  let terms = 0;

  function draw(name: string, { draws }: Scope): number {
    const drawn = draws.get(name) ?? random.next();
    draws.set(name, drawn);
    return drawn;
  }

  /** Attribute matching: of the rules whose intervals hold the term's attributes, one is drawn by its odds. */
  function rewrite(name: string, scope: Scope): Term {
    const matching = rules[name].filter((rule) => matches(rule, scope));
    const odds = matching.map((rule) => rule.odds ?? 1);
    const ticket = (name.startsWith("any") ? random.next() : draw(name, scope)) * sum(odds);
    const rule = matching.find((_, index) => ticket < sum(odds.slice(0, index + 1)));
    if (!rule) throw new Error(`No rule for "${name}" matches ${JSON.stringify(scope)}.`);
    return rule.make;
  }

  function expand(term: Term, scope: Scope): SketchBox[] {
    const { middle, floor, span, depth } = scope;
    if (depth > DEEPEST || ++terms > MOST_TERMS) {
      throw overLimit("design_too_large", "The design grows without end. Ask for a smaller width or fewer storeys.");
    }
    const value = (formula: Formula): number => {
      if (typeof formula !== "object") return typeof formula === "string" ? scope[formula] : formula;
      return OPERATORS[formula[0]](value(formula[1]), value(formula[2]), random);
    };
    const inner = (part: Term, changes?: Partial<Scope>): SketchBox[] =>
      expand(part, { ...scope, ...changes, depth: depth + 1 });
    const within = (part: Term, offset: number, width: number): SketchBox[] =>
      inner(part, { middle: middle + offset, span: width });
    /** A part to the left of the middle, and its counterpart to the right. */
    const pair = (part: Term, offset: number, width: number): SketchBox[] => {
      const left = within(part, -offset, width);
      const right = scope.symmetry ? left : within(part, -offset, width);
      return [...left, ...right.map((box) => mirrored(box, middle))];
    };

    if (typeof term === "string") return inner(rewrite(term, scope));
    const width = "width" in term ? value(term.width) : span;
    switch (term.kind) {
      case "block": {
        const palette = palettes[Math.floor(draw("palette", scope) * palettes.length)];
        return [boxStandingAt(middle, floor, span, value(term.height), palette[term.purpose])];
      }
      case "pile": {
        let top = floor;
        return term.terms.flatMap((part) => {
          const boxes = inner(part, { floor: top });
          top = Math.max(top, greatest(boxes.map((box) => box.top)));
          return boxes;
        });
      }
      case "split":
        return [...within(term.left, (width - span) / 2, width), ...within(term.right, width / 2, span - width)];
      case "flank":
        return [...pair(term.side, (span - width) / 2, width), ...within(term.middle, 0, span - 2 * width)];
      case "repeat": {
        const count = value(term.count);
        const pitch = (span - width) / (count - 1);
        const pairs = range(count >> 1).flatMap((index) => pair(term.term, (span - width) / 2 - index * pitch, width));
        return count % 2 === 1 ? [...pairs, ...within(term.term, 0, width)] : pairs;
      }
      case "set": {
        const changes = Object.entries(term.attributes).map(([name, formula]) => [name, value(formula)]);
        return inner(term.term, Object.fromEntries(changes));
      }
      case "afresh":
        return inner(term.term, { draws: new Map() });
    }
  }

  return expand(axiom, { ...attributes, middle: 0, floor: 0, depth: 0, draws: new Map() });
}

const matches = ({ when = {} }: Production, attributes: Attributes): boolean =>
  Object.entries(when).every(([name, wanted]) => {
    const [low, high] = typeof wanted === "number" ? [wanted, wanted] : wanted;
    const value = attributes[name as keyof Attributes];
    return low <= value && value <= high;
  });
