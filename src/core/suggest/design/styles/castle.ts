import {
  atLeast,
  atMost,
  between,
  block,
  exactly,
  flank,
  minus,
  NOTHING,
  oneOf,
  plus,
  repeat,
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
  SHORT,
  SQUARE,
  THICK,
  THIN,
} from "./parts.ts";

const fewerBays = { bays: minus("bays", 2) };

/** A keep with a gate, curtain walls on either side, and a tower at each corner. */
export const castle: Style = {
  usual: { width: [3, 5], storeys: [2, 4], symmetry: 0.75 },
  palettes: [
    { wall: "stone", beam: "wood", trim: "wood" },
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "stone", beam: "wood", trim: "ice" },
  ],
  axiom: "site",
  rules: {
    ...PARTS,
    site: oneOf(set({ bay: MEDIUM }, "corners"), set({ bay: LONG }, "corners")),
    corners: [
      { when: { symmetry: exactly(1) }, make: baysWide(2 * LONG, flank(LONG, "cornerTower", "ward")) },
      { when: { symmetry: exactly(1) }, make: baysWide(2 * SHORT, flank(SHORT, "cornerTower", "ward")) },
      { when: { symmetry: exactly(1) }, make: baysWide(2 * MEDIUM, flank(MEDIUM, "cornerTower", "ward")) },
      {
        when: { symmetry: exactly(0) },
        make: baysWide(
          MEDIUM + SHORT,
          split(MEDIUM, "cornerTower", split(minus("span", SHORT), "ward", "cornerTower")),
        ),
      },
    ],
    cornerTower: oneOf(set({ storeys: plus("storeys", between(0, 1)) }, stack("storeys", "towerTop"))),
    towerTop: [{ odds: 2, make: "battlements" }, { make: stack("frieze", "battlements") }, { make: "roof" }],
    storeys: [
      { when: { storeys: atMost(0) }, make: NOTHING },
      { when: { storeys: atLeast(1) }, make: stack("storey", nextStorey("storeys")) },
    ],

    ward: [
      { when: { bays: exactly(1) }, make: "keep" },
      { when: { bays: exactly(2) }, make: "greatKeep" },
      { when: { bays: atLeast(3) }, make: flank("bay", "curtain", set(fewerBays, "innerWard")) },
    ],
    innerWard: [
      { when: { bays: exactly(1) }, make: "keep" },
      { when: { bays: exactly(2) }, make: "greatKeep" },
      { when: { bays: atLeast(3) }, make: flank("bay", "hall", set(fewerBays, "innerWard")) },
    ],
    curtain: oneOf(
      stack("storey", narrower(THICK, "merlons")),
      stack(repeat(2, SQUARE, block(SQUARE, "wall")), PLANK, narrower(THICK, "merlons")),
    ),
    merlons: oneOf(repeat(3, THIN, block(THIN, "wall"))),
    hall: oneOf(set({ storeys: between(1, "storeys") }, stack("storeys", "storey", narrower(THICK, "merlons")))),
    keep: oneOf(stack("gate", nextStorey("storeys"), "keepTop")),
    greatKeep: oneOf(
      stack(
        eachBay("gate"),
        eachBay(nextStorey("storeys")),
        flank(THICK, block(THICK, "wall"), centred("bay", stack("storey", "keepTop"))),
      ),
    ),
    gate: oneOf("doorway", stack("doorway", "frieze")),
    keepTop: oneOf(
      "battlements",
      flank(THIN, block(THICK, "wall"), centred(SHORT, stack("storey", "battlements"))),
      flank(THIN, block(THIN, "wall"), centred(SHORT, stack("storey", "roof"))),
      flank(THICK, block(THICK, "wall"), "spire"),
    ),
  },
};
