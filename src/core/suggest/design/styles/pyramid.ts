import {
  atLeast,
  atMost,
  block,
  exactly,
  flank,
  minus,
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
  eachBay,
  MEDIUM,
  nextStorey,
  PARTS,
  PLANK,
  piece,
  SHORT,
  STUD,
  THICK,
  THIN,
} from "./parts.ts";

const BRICK = block(THICK, "wall");
const SATELLITE = 3 * SHORT;

/** Tiers that each lose a bay, down to the bays of the summit. */
export const pyramid: Style = {
  usual: { width: [1, 2], storeys: [4, 7], symmetry: 0.8 },
  palettes: [
    { wall: "stone", beam: "wood", trim: "ice" },
    { wall: "wood", beam: "stone", trim: "stone" },
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "wood", beam: "wood", trim: "ice" },
  ],
  axiom: set({ bay: SHORT, bays: plus("bays", minus("storeys", 1)) }, "site"),
  rules: {
    ...PARTS,
    site: [
      { when: { symmetry: exactly(1) }, odds: 3, make: baysWide(0, "tiers") },
      { when: { symmetry: exactly(1) }, make: baysWide(2 * SHORT, flank(SHORT, "spire", "tiers")) },
      { when: { symmetry: exactly(0) }, make: baysWide(SATELLITE, split(SATELLITE, "satellite", "tiers")) },
    ],
    satellite: oneOf(stack(centred(2 * SHORT, repeat(2, SHORT, BRICK)), centred(SHORT, BRICK), "capstone")),

    tiers: [
      { when: { storeys: atMost(1) }, make: stack("tier", "summit") },
      {
        when: { storeys: atLeast(2) },
        make: stack("tier", set({ bays: minus("bays", 1) }, baysWide(0, nextStorey("tiers")))),
      },
    ],
    tier: oneOf("masonry", stack("masonry", eachBay(PLANK)), "gallery", "anyTier", "anyTier"),
    anyTier: [{ odds: 2, make: "masonry" }, { make: stack("masonry", eachBay(PLANK)) }, { make: "gallery" }],
    masonry: [
      { make: eachBay(BRICK) },
      {
        when: { bays: atLeast(3) },
        make: flank(SHORT, block(THICK, "trim"), repeat(per("span", SHORT), SHORT, BRICK)),
      },
      { when: { bays: atMost(2) }, make: eachBay(block(THICK, "trim")) },
    ],
    gallery: oneOf(eachBay(stack(flank(THIN, BRICK), PLANK))),

    summit: [
      { when: { bays: exactly(1) }, make: "capstone" },
      { when: { bays: exactly(2) }, make: stack(centred(SHORT, block(THICK, "trim")), "capstone") },
      { when: { bays: atLeast(2) }, make: centred(SHORT, stack("storey", "roof")) },
      { when: { bays: atLeast(3) }, make: centred(MEDIUM, stack("storey", "roof")) },
    ],
    capstone: oneOf(
      piece(THICK, THICK, "trim"),
      stack(piece(THICK, THICK, "trim"), STUD),
      stack(piece(THICK, THIN, "trim"), STUD),
    ),
  },
};
