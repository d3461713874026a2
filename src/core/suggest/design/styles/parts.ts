import {
  type Amount,
  atLeast,
  atMost,
  block,
  exactly,
  flank,
  minus,
  NOTHING,
  oneOf,
  per,
  plus,
  type Role,
  type Rules,
  repeat,
  type Shape,
  set,
  stack,
  times,
} from "../grammar.ts";

// The sides of the Science Birds blocks, in hundredths, so that most rectangles become one block each.
export const THIN = 22;
export const THICK = 43;
export const SQUARE = 84;
export const SHORT = 85;
export const MEDIUM = 168;
export const LONG = 206;

export const centred = (span: Amount, shape: Shape): Shape => set({ span }, shape);
export const piece = (width: number, height: number, role: Role): Shape => centred(width, block(height, role));
export const narrower = (by: Amount, shape: Shape): Shape => centred(minus("span", by), shape);
/** As wide as its bays, and some more. */
export const baysWide = (more: Amount, shape: Shape): Shape => centred(plus(times("bays", "bay"), more), shape);
export const eachBay = (shape: Shape): Shape => repeat("bays", "bay", shape);
export const nextStorey = (shape: Shape): Shape => set({ storeys: minus("storeys", 1) }, shape);

export const PLANK = block(THIN, "beam");
export const POST = block(SHORT, "wall");
export const WINDOW = piece(SQUARE, SQUARE, "trim");
export const STUD = piece(THIN, THIN, "trim");

/** Rules that the styles share. Each fills one bay, which is `SHORT`, `MEDIUM` or `LONG`. */
export const PARTS: Rules = {
  // Storeys are all of one height, to within a hair, so that any may stand beside any other.
  storey: [
    { when: { span: atMost(SHORT) }, make: stack(flank(THIN, POST), PLANK) },
    { when: { span: atMost(SHORT) }, make: stack(piece(SQUARE, SQUARE, "wall"), PLANK) },
    { when: { span: atLeast(MEDIUM) }, make: stack(flank(THIN, POST, "infill"), PLANK) },
    { when: { span: atLeast(MEDIUM) }, make: stack(flank(THICK, POST), PLANK) },
    { when: { span: atLeast(MEDIUM) }, make: stack(flank(THIN, POST, WINDOW), PLANK) },
    { when: { span: atLeast(MEDIUM) }, make: stack(repeat(3, THIN, POST), PLANK) },
    { when: { span: atLeast(LONG) }, make: stack(flank(THICK, POST, piece(THIN, SHORT, "trim")), PLANK) },
    { when: { span: atLeast(LONG) }, make: stack(repeat(4, THIN, POST), PLANK) },
  ],
  infill: oneOf(NOTHING, piece(THICK, SHORT, "trim"), piece(THICK, THICK, "trim"), piece(SHORT, THIN, "trim")),
  doorway: [
    { make: stack(flank(THIN, block(MEDIUM, "wall")), PLANK) },
    { when: { span: atLeast(MEDIUM) }, make: stack(flank(THICK, stack(POST, POST)), PLANK) },
  ],
  /** A band of small blocks between two floors. */
  frieze: [
    { make: stack(repeat(per("span", 40), THIN, block(THIN, "trim")), PLANK) },
    { when: { span: atLeast(MEDIUM) }, make: stack(repeat(3, THICK, block(THIN, "trim")), PLANK) },
  ],

  battlements: [
    { when: { span: atMost(SHORT) }, make: flank(THIN, block(THIN, "wall")) },
    { when: { span: exactly(MEDIUM) }, make: repeat(3, THICK, block(THICK, "wall")) },
    { when: { span: exactly(MEDIUM) }, make: repeat(4, THIN, block(THIN, "wall")) },
    { when: { span: atLeast(LONG) }, make: repeat(3, THICK, block(THICK, "wall")) },
    { when: { span: atLeast(LONG) }, make: repeat(5, THIN, block(THIN, "wall")) },
  ],
  /** Courses that step in to a point. */
  roof: [
    { when: { span: atLeast(LONG) }, make: centred(MEDIUM, stack(block(THIN, "trim"), "roof")) },
    { when: { span: [SHORT + 1, LONG - 1] }, make: centred(SHORT, stack("roofCourse", "roof")) },
    { when: { span: atMost(SHORT) }, make: stack(centred(THICK, "roofCourse"), "finial") },
  ],
  roofCourse: oneOf(block(THIN, "trim"), block(THICK, "trim")),
  finial: oneOf(STUD, piece(THIN, THICK, "trim"), piece(THIN, SHORT, "trim")),
  spire: oneOf(stack(piece(THICK, SHORT, "wall"), "finial"), stack(piece(THICK, THICK, "wall"), "finial")),
  lantern: oneOf(centred(SHORT, stack(flank(THIN, POST), PLANK, "roof"))),
  crown: [
    { make: "battlements" },
    { odds: 2, make: "roof" },
    { when: { span: atLeast(MEDIUM) }, make: flank(THIN, "finial", "spire") },
    { when: { span: atLeast(MEDIUM) }, make: flank(THIN, STUD, "lantern") },
  ],
};
