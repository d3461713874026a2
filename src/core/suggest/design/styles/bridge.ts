import {
  atLeast,
  atMost,
  block,
  exactly,
  flank,
  minus,
  NOTHING,
  oneOf,
  plus,
  repeat,
  type Shape,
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
  piece,
  SHORT,
  STUD,
  THICK,
  THIN,
} from "./parts.ts";

/** The deck runs on past the middle of each end pier. */
const ENDS = 2 * THICK;
const overPiers = (shape: Shape): Shape => repeat(plus("bays", 1), ENDS, shape);
const upright = (height: number): Shape => piece(THIN, height, "trim");
const STEP = block(THICK, "wall");

/** Tiers of corbelled piers under a deck, with steps up to it. */
export const bridge: Style = {
  usual: { width: [3, 6], storeys: [1, 2], symmetry: 0.8 },
  palettes: [
    { wall: "stone", beam: "wood", trim: "wood" },
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "stone", beam: "wood", trim: "ice" },
    { wall: "wood", beam: "wood", trim: "stone" },
  ],
  axiom: set({ bay: LONG }, "banks"),
  rules: {
    ...PARTS,
    banks: [
      { when: { symmetry: exactly(1) }, make: baysWide(ENDS, "crossing") },
      {
        when: { symmetry: exactly(1) },
        odds: 2,
        make: baysWide(ENDS + 6 * THICK, flank(3 * THICK, "steps", "crossing")),
      },
      { when: { symmetry: exactly(0) }, make: baysWide(ENDS + 3 * THICK, split(3 * THICK, "steps", "crossing")) },
      {
        when: { symmetry: exactly(0) },
        make: baysWide(ENDS + MEDIUM, split(minus("span", MEDIUM), "crossing", "tollHouse")),
      },
    ],
    steps: oneOf(split(THICK, STEP, split(THICK, POST, stack(POST, STEP)))),
    tollHouse: oneOf(stack("doorway", "storey", "crown")),

    crossing: oneOf(stack(overPiers(stack("footing", "pier", "corbel")), "deck", nextStorey("tiers"), "roadway")),
    tiers: [
      { when: { storeys: atMost(0) }, make: NOTHING },
      {
        when: { storeys: atLeast(1) },
        make: stack(overPiers(stack("upperPier", "corbel")), "deck", nextStorey("tiers")),
      },
    ],
    footing: oneOf(NOTHING, piece(SHORT, THIN, "wall"), piece(SHORT, THICK, "wall")),
    pier: oneOf(centred(THICK, POST), centred(THICK, stack(POST, STEP)), centred(THICK, stack(POST, POST))),
    upperPier: oneOf(centred(THICK, POST), centred(THICK, STEP)),
    corbel: oneOf(piece(SHORT, THIN, "wall"), piece(SHORT, THICK, "wall")),
    deck: oneOf(flank(THICK, PLANK, eachBay(PLANK))),

    roadway: [
      ...oneOf(
        narrower(ENDS, eachBay(stack(repeat(3, THIN, block(THICK, "trim")), PLANK))),
        narrower(ENDS, eachBay(narrower(THIN, repeat(4, THIN, STUD)))),
        overPiers("lamp"),
        narrower(ENDS, eachBay(flank(THIN, upright(SHORT), narrower(THICK, flank(THIN, upright(THICK), STUD))))),
        narrower(ENDS, eachBay(flank(THIN, STUD, narrower(THICK, flank(THIN, upright(THICK), upright(SHORT)))))),
      ),
      { when: { bays: atLeast(2) }, make: "gatehouses" },
    ],
    lamp: oneOf(stack(upright(SHORT), piece(THICK, THIN, "trim")), stack(piece(THICK, THICK, "wall"), upright(THICK))),
    gatehouses: oneOf(
      flank(SHORT, stack("storey", "crown"), narrower(SHORT, repeat(plus("bays", "bays"), THIN, STUD))),
    ),
  },
};
