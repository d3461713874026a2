import {
  atLeast,
  atMost,
  block,
  exactly,
  flank,
  minus,
  NOTHING,
  oneOf,
  type Rules,
  type Style,
  set,
  split,
  stack,
} from "../grammar.ts";
import {
  baysWide,
  centred,
  eachBay,
  LONG,
  MEDIUM,
  narrower,
  nextStorey,
  PARTS,
  PLANK,
  POST,
  SHORT,
  STUD,
  THICK,
  THIN,
} from "./parts.ts";

/** A `shaft` grows by a storey at each step, and now and then steps in. */
export const TOWER_RULES: Rules = {
  ...PARTS,
  shaft: [
    { when: { storeys: atMost(0), bays: exactly(1) }, make: "crown" },
    { when: { storeys: atMost(0), bays: atLeast(2) }, make: eachBay("crown") },
    { when: { storeys: atLeast(1) }, make: stack(eachBay("storey"), "anyBand", nextStorey("anySetback")) },
  ],
  anyBand: [{ odds: 4, make: NOTHING }, { make: eachBay("frieze") }],
  anySetback: [
    { odds: 2, make: "shaft" },
    { when: { bays: atLeast(2) }, odds: 3, make: set({ bays: minus("bays", 1) }, baysWide(0, "shaft")) },
    { when: { bays: exactly(1), bay: exactly(LONG) }, make: set({ bay: MEDIUM, span: MEDIUM }, "shaft") },
    { when: { bays: exactly(1), storeys: exactly(1) }, make: set({ bay: SHORT, span: SHORT }, "shaft") },
  ],
  pagoda: [
    { when: { storeys: atMost(0) }, make: eachBay(flank(THIN, STUD, centred(SHORT + THIN, "roof"))) },
    { when: { storeys: atLeast(1) }, make: stack(eachBay("underEaves"), nextStorey("pagodaAbove")) },
  ],
  pagodaAbove: [
    { when: { bays: exactly(1) }, make: "pagoda" },
    { when: { bays: atLeast(2) }, make: set({ bays: minus("bays", 1) }, baysWide(0, "pagoda")) },
  ],
  underEaves: oneOf(
    stack(narrower(2 * THIN + THICK, flank(THIN, POST)), centred(MEDIUM, block(THIN, "trim")), PLANK),
    stack(narrower(THICK + THIN, flank(THICK, POST)), centred(MEDIUM, block(THIN, "trim")), PLANK),
  ),
};

export const tower: Style = {
  usual: { width: [1, 2], storeys: [4, 6], symmetry: 0.8 },
  palettes: [
    { wall: "stone", beam: "wood", trim: "ice" },
    { wall: "wood", beam: "stone", trim: "ice" },
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "wood", beam: "stone", trim: "stone" },
  ],
  axiom: "site",
  rules: {
    ...TOWER_RULES,
    site: [{ odds: 3, make: set({ bay: LONG }, "grounds") }, { make: set({ bay: MEDIUM }, "grounds") }],
    grounds: [
      { when: { symmetry: exactly(1) }, odds: 2, make: baysWide(0, "tower") },
      { when: { symmetry: exactly(1) }, make: baysWide(2 * THICK, flank(THICK, "buttress", "tower")) },
      { when: { symmetry: exactly(0) }, make: baysWide(MEDIUM, split(MEDIUM, "annex", "tower")) },
      { when: { symmetry: exactly(0) }, make: baysWide(SHORT, split(minus("span", SHORT), "tower", "annex")) },
    ],
    tower: [
      { odds: 2, make: stack(eachBay("doorway"), nextStorey("shaft")) },
      { odds: 2, make: "shaft" },
      { when: { bay: exactly(LONG) }, make: "pagoda" },
    ],
    buttress: oneOf(stack(POST, STUD), stack(POST, "spire")),
    annex: oneOf(stack("storey", "roof"), stack("storey", "battlements")),
  },
};
