import {
  afresh,
  atLeast,
  atMost,
  between,
  block,
  exactly,
  flank,
  minus,
  NOTHING,
  oneOf,
  per,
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
  LONG,
  MEDIUM,
  nextStorey,
  PLANK,
  piece,
  SHORT,
  SQUARE,
  THICK,
  THIN,
  WINDOW,
} from "./parts.ts";
import { TOWER_RULES } from "./tower.ts";

const PLOT = LONG + THIN;

/** A street of unlike buildings, of which the tallest has all the storeys. */
export const skyline: Style = {
  usual: { width: [4, 6], storeys: [4, 6], symmetry: 0.15 },
  palettes: [
    { wall: "stone", beam: "stone", trim: "ice" },
    { wall: "stone", beam: "wood", trim: "wood" },
    { wall: "wood", beam: "wood", trim: "stone" },
    { wall: "ice", beam: "stone", trim: "ice" },
    { wall: "wood", beam: "stone", trim: "ice" },
  ],
  axiom: set({ bay: PLOT }, baysWide(0, "street")),
  rules: {
    ...TOWER_RULES,
    street: [
      { when: { bays: exactly(1), symmetry: exactly(1) }, make: "landmark" },
      {
        when: { bays: exactly(1), symmetry: exactly(0) },
        make: centred(PLOT + SHORT, split(PLOT, "landmark", "spire")),
      },
      { when: { bays: exactly(2), symmetry: exactly(1) }, make: flank(PLOT, "landmark") },
      { when: { bays: exactly(2), symmetry: exactly(0) }, make: split(PLOT, "landmark", "neighbour") },
      { when: { bays: exactly(3) }, make: flank(PLOT, "neighbour", "landmark") },
      { when: { bays: atLeast(4) }, make: flank(PLOT, "neighbour", set({ bays: minus("bays", 2) }, "street")) },
    ],
    landmark: oneOf(afresh(set({ bays: 1 }, "building"))),
    neighbour: oneOf(set({ storeys: between(1, plus(per(plus("storeys", "storeys"), 3), 1)) }, "landmark")),
    building: [
      { make: set({ bay: LONG, span: LONG }, "shaft") },
      { make: set({ bay: MEDIUM, span: MEDIUM }, "shaft") },
      { when: { storeys: atLeast(3) }, make: centred(2 * SQUARE, stack("glazing", "rooftop")) },
      { when: { storeys: atMost(2) }, make: set({ bay: LONG, span: LONG }, "pagoda") },
    ],
    glazing: [
      { when: { storeys: atMost(0) }, make: NOTHING },
      {
        when: { storeys: atLeast(1) },
        make: stack(repeat(2, SQUARE, WINDOW), centred(MEDIUM, PLANK), nextStorey("glazing")),
      },
    ],
    rooftop: oneOf(
      stack(piece(SHORT, THICK, "wall"), piece(THIN, SHORT, "beam")),
      "spire",
      centred(SHORT, block(THIN, "wall")),
    ),
  },
};
