// The sizes, shorthands and rules that the styles share.

import {
  atLeast,
  atMost,
  block,
  EMPTY,
  type Formula,
  flank,
  minus,
  oneOf,
  type Production,
  type Purpose,
  per,
  pile,
  plus,
  type Rules,
  repeat,
  set,
  split,
  type Term,
  times,
} from "../grammar.ts";

// The sides of the Science Birds blocks, in hundredths, so that most rectangles become one block each.
export const THIN = 22;
export const THICK = 43;
export const SQUARE = 84;
export const SHORT = 85;
export const MEDIUM = 168;
export const LONG = 206;

export const centred = (span: Formula, term: Term): Term => set({ span }, term);
export const sized = (width: number, height: number, purpose: Purpose): Term => centred(width, block(height, purpose));
export const narrower = (by: Formula, term: Term): Term => centred(minus("span", by), term);
/** Gives `term` the width of all its bays, plus `more`. */
export const baysWide = (more: Formula, term: Term): Term => centred(plus(times("bays", "bay"), more), term);
export const eachBay = (term: Term): Term => repeat("bays", "bay", term);
export const nextStorey = (term: Term): Term => set({ storeys: minus("storeys", 1) }, term);
/** Steps in by a bay. */
export const oneBayLess = (more: Formula, term: Term): Term => set({ bays: minus("bays", 1) }, baysWide(more, term));
/** Rules that lay a `storey` and go on with `next` while storeys are left, and end in `top`. */
export const storeyed = (next: string, storey: Term, top = EMPTY): Production[] => [
  { when: { storeys: atMost(0) }, make: top },
  { when: { storeys: atLeast(1) }, make: pile(storey, nextStorey(next)) },
];
/** `building`, as wide as its bays plus `more`, with a `side` of `width` at each end. `leftOf` and `rightOf` add just one. */
export const flanked = (more: number, width: number, side: Term, building: Term): Term =>
  baysWide(more + 2 * width, flank(width, side, building));
export const leftOf = (more: number, width: number, side: Term, building: Term): Term =>
  baysWide(more + width, split(width, side, building));
export const rightOf = (more: number, width: number, side: Term, building: Term): Term =>
  baysWide(more + width, split(minus("span", width), building, side));

export const FLOOR = block(THIN, "beam");
export const SLAB = block(THIN, "wall");
export const CHUNK = block(THICK, "wall");
export const PILLAR = block(SHORT, "wall");
export const WINDOW = sized(SQUARE, SQUARE, "trim");
export const STUD = sized(THIN, THIN, "trim");

/** Each rule fills one bay, which is `SHORT`, `MEDIUM` or `LONG`. */
export const COMMON_RULES: Rules = {
  // All storeys have almost exactly the same height, so that any may stand beside any other.
  storey: [
    { when: { span: atMost(SHORT) }, make: pile(flank(THIN, PILLAR), FLOOR) },
    { when: { span: atMost(SHORT) }, make: pile(sized(SQUARE, SQUARE, "wall"), FLOOR) },
    { when: { span: atLeast(MEDIUM) }, make: pile(flank(THIN, PILLAR, "infill"), FLOOR) },
    { when: { span: atLeast(MEDIUM) }, make: pile(flank(THICK, PILLAR), FLOOR) },
    { when: { span: atLeast(MEDIUM) }, make: pile(flank(THIN, PILLAR, WINDOW), FLOOR) },
    { when: { span: atLeast(MEDIUM) }, make: pile(repeat(3, THIN, PILLAR), FLOOR) },
    { when: { span: atLeast(LONG) }, make: pile(flank(THICK, PILLAR, sized(THIN, SHORT, "trim")), FLOOR) },
    { when: { span: atLeast(LONG) }, make: pile(repeat(4, THIN, PILLAR), FLOOR) },
  ],
  infill: oneOf(EMPTY, sized(THICK, SHORT, "trim"), sized(THICK, THICK, "trim"), sized(SHORT, THIN, "trim")),
  doorway: [
    { make: pile(flank(THIN, block(MEDIUM, "wall")), FLOOR) },
    { when: { span: atLeast(MEDIUM) }, make: pile(flank(THICK, pile(PILLAR, PILLAR)), FLOOR) },
  ],
  /** A band of small blocks between two floors. */
  frieze: [
    { make: pile(repeat(per("span", 40), THIN, block(THIN, "trim")), FLOOR) },
    { when: { span: atLeast(MEDIUM) }, make: pile(repeat(3, THICK, block(THIN, "trim")), FLOOR) },
  ],

  battlements: [
    { when: { span: atMost(SHORT) }, make: flank(THIN, SLAB) },
    { when: { span: MEDIUM }, make: repeat(3, THICK, CHUNK) },
    { when: { span: MEDIUM }, make: repeat(4, THIN, SLAB) },
    { when: { span: atLeast(LONG) }, make: repeat(3, THICK, CHUNK) },
    { when: { span: atLeast(LONG) }, make: repeat(5, THIN, SLAB) },
  ],
  /** Courses that step in to a point. */
  roof: [
    { when: { span: atLeast(LONG) }, make: centred(MEDIUM, pile(block(THIN, "trim"), "roof")) },
    { when: { span: [SHORT + 1, LONG - 1] }, make: centred(SHORT, pile("roofCourse", "roof")) },
    { when: { span: atMost(SHORT) }, make: pile(centred(THICK, "roofCourse"), "finial") },
  ],
  roofCourse: oneOf(block(THIN, "trim"), block(THICK, "trim")),
  finial: oneOf(STUD, sized(THIN, THICK, "trim"), sized(THIN, SHORT, "trim")),
  spire: oneOf(pile(sized(THICK, SHORT, "wall"), "finial"), pile(sized(THICK, THICK, "wall"), "finial")),
  lantern: oneOf(centred(SHORT, pile(flank(THIN, PILLAR), FLOOR, "roof"))),
  crown: [
    { make: "battlements" },
    { odds: 2, make: "roof" },
    { when: { span: atLeast(MEDIUM) }, make: flank(THIN, "finial", "spire") },
    { when: { span: atLeast(MEDIUM) }, make: flank(THIN, STUD, "lantern") },
  ],
};
