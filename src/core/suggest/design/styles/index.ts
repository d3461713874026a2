// The built-in styles of design, written in the notation of grammar.ts.

import type { StyleName } from "../../results.ts";
import {
  afresh,
  atLeast,
  atMost,
  block,
  type DesignStyle,
  EMPTY,
  flank,
  minus,
  oneOf,
  type Production,
  per,
  pick,
  pile,
  plus,
  type Rules,
  repeat,
  set,
  split,
  type Term,
  times,
} from "../grammar.ts";
import {
  baysWide,
  CHUNK,
  COMMON_RULES,
  centred,
  eachBay,
  FLOOR,
  flanked,
  LONG,
  leftOf,
  MEDIUM,
  narrower,
  nextStorey,
  oneBayLess,
  PILLAR,
  rightOf,
  SHORT,
  SLAB,
  SQUARE,
  STUD,
  sized,
  storeyed,
  THICK,
  THIN,
  WINDOW,
} from "./parts.ts";

/** A `shaft` grows by a storey at each step, and now and then steps in. */
const TOWER_RULES: Rules = {
  ...COMMON_RULES,
  shaft: [
    { when: { storeys: atMost(0), bays: 1 }, make: "crown" },
    { when: { storeys: atMost(0), bays: atLeast(2) }, make: eachBay("crown") },
    { when: { storeys: atLeast(1) }, make: pile(eachBay("storey"), "anyBand", nextStorey("anySetback")) },
  ],
  anyBand: [{ odds: 4, make: EMPTY }, { make: eachBay("frieze") }],
  anySetback: [
    { odds: 2, make: "shaft" },
    { when: { bays: atLeast(2) }, odds: 3, make: oneBayLess(0, "shaft") },
    { when: { bays: 1, bay: LONG }, make: set({ bay: MEDIUM, span: MEDIUM }, "shaft") },
    { when: { bays: 1, storeys: 1 }, make: set({ bay: SHORT, span: SHORT }, "shaft") },
  ],
  pagoda: storeyed("pagodaAbove", eachBay("underEaves"), eachBay(flank(THIN, STUD, centred(SHORT + THIN, "roof")))),
  pagodaAbove: [
    { when: { bays: 1 }, make: "pagoda" },
    { when: { bays: atLeast(2) }, make: oneBayLess(0, "pagoda") },
  ],
  underEaves: oneOf(
    pile(narrower(2 * THIN + THICK, flank(THIN, PILLAR)), centred(MEDIUM, block(THIN, "trim")), FLOOR),
    pile(narrower(THICK + THIN, flank(THICK, PILLAR)), centred(MEDIUM, block(THIN, "trim")), FLOOR),
  ),
};

/** A shaft or a pagoda, perhaps with buttresses or an annex. */
const tower: DesignStyle = {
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
      { when: { symmetry: 1 }, odds: 2, make: baysWide(0, "tower") },
      { when: { symmetry: 1 }, make: flanked(0, THICK, "buttress", "tower") },
      { when: { symmetry: 0 }, make: leftOf(0, MEDIUM, "annex", "tower") },
      { when: { symmetry: 0 }, make: rightOf(0, SHORT, "annex", "tower") },
    ],
    tower: [
      { odds: 2, make: pile(eachBay("doorway"), nextStorey("shaft")) },
      { odds: 2, make: "shaft" },
      { when: { bay: LONG }, make: "pagoda" },
    ],
    buttress: oneOf(pile(PILLAR, STUD), pile(PILLAR, "spire")),
    annex: oneOf(pile("storey", "roof"), pile("storey", "battlements")),
  },
};

/** The keep, or else a `wing` at each end of a smaller ward. */
const wardWith = (wing: string): Production[] => [
  { when: { bays: 1 }, make: "keep" },
  { when: { bays: 2 }, make: "greatKeep" },
  { when: { bays: atLeast(3) }, make: flank("bay", wing, set({ bays: minus("bays", 2) }, "innerWard")) },
];

/** A keep with a gate, curtain walls on either side, and a tower at each corner. */
const castle: DesignStyle = {
  usual: { width: [3, 5], storeys: [2, 4], symmetry: 0.75 },
  palettes: [
    { wall: "stone", beam: "wood", trim: "wood" },
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "stone", beam: "wood", trim: "ice" },
  ],
  axiom: "site",
  rules: {
    ...COMMON_RULES,
    site: oneOf(set({ bay: MEDIUM }, "corners"), set({ bay: LONG }, "corners")),
    corners: [
      { when: { symmetry: 1 }, make: flanked(0, LONG, "cornerTower", "ward") },
      { when: { symmetry: 1 }, make: flanked(0, SHORT, "cornerTower", "ward") },
      { when: { symmetry: 1 }, make: flanked(0, MEDIUM, "cornerTower", "ward") },
      {
        when: { symmetry: 0 },
        make: leftOf(SHORT, MEDIUM, "cornerTower", split(minus("span", SHORT), "ward", "cornerTower")),
      },
    ],
    cornerTower: oneOf(set({ storeys: plus("storeys", pick(0, 1)) }, pile("storeys", "towerTop"))),
    towerTop: [{ odds: 2, make: "battlements" }, { make: pile("frieze", "battlements") }, { make: "roof" }],
    storeys: storeyed("storeys", "storey"),

    ward: wardWith("curtain"),
    innerWard: wardWith("hall"),
    curtain: oneOf(
      pile("storey", narrower(THICK, "merlons")),
      pile(repeat(2, SQUARE, block(SQUARE, "wall")), FLOOR, narrower(THICK, "merlons")),
    ),
    merlons: oneOf(repeat(3, THIN, SLAB)),
    hall: oneOf(set({ storeys: pick(1, "storeys") }, pile("storeys", "storey", narrower(THICK, "merlons")))),
    keep: oneOf(pile("gate", nextStorey("storeys"), "keepTop")),
    greatKeep: oneOf(
      pile(
        eachBay("gate"),
        eachBay(nextStorey("storeys")),
        flank(THICK, CHUNK, centred("bay", pile("storey", "keepTop"))),
      ),
    ),
    gate: oneOf("doorway", pile("doorway", "frieze")),
    keepTop: oneOf(
      "battlements",
      flank(THIN, CHUNK, centred(SHORT, pile("storey", "battlements"))),
      flank(THIN, SLAB, centred(SHORT, pile("storey", "roof"))),
      flank(THICK, CHUNK, "spire"),
    ),
  },
};

/** The deck runs on past the middle of each end pier. */
const DECK_ENDS = 2 * THICK;
const overPiers = (term: Term): Term => repeat(plus("bays", 1), DECK_ENDS, term);
const upright = (height: number): Term => sized(THIN, height, "trim");

/** Tiers of corbelled piers under a deck, with steps up to it. */
const bridge: DesignStyle = {
  usual: { width: [3, 6], storeys: [1, 2], symmetry: 0.8 },
  palettes: [
    { wall: "stone", beam: "wood", trim: "wood" },
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "stone", beam: "wood", trim: "ice" },
    { wall: "wood", beam: "wood", trim: "stone" },
  ],
  axiom: set({ bay: LONG }, "banks"),
  rules: {
    ...COMMON_RULES,
    banks: [
      { when: { symmetry: 1 }, make: baysWide(DECK_ENDS, "crossing") },
      { when: { symmetry: 1 }, odds: 2, make: flanked(DECK_ENDS, 3 * THICK, "steps", "crossing") },
      { when: { symmetry: 0 }, make: leftOf(DECK_ENDS, 3 * THICK, "steps", "crossing") },
      { when: { symmetry: 0 }, make: rightOf(DECK_ENDS, MEDIUM, "tollHouse", "crossing") },
    ],
    steps: oneOf(split(THICK, CHUNK, split(THICK, PILLAR, pile(PILLAR, CHUNK)))),
    tollHouse: oneOf(pile("doorway", "storey", "crown")),

    crossing: oneOf(pile(overPiers(pile("footing", "pier", "corbel")), "deck", nextStorey("tiers"), "roadway")),
    tiers: storeyed("tiers", pile(overPiers(pile("upperPier", "corbel")), "deck")),
    footing: oneOf(EMPTY, sized(SHORT, THIN, "wall"), sized(SHORT, THICK, "wall")),
    pier: oneOf(centred(THICK, PILLAR), centred(THICK, pile(PILLAR, CHUNK)), centred(THICK, pile(PILLAR, PILLAR))),
    upperPier: oneOf(centred(THICK, PILLAR), centred(THICK, CHUNK)),
    corbel: oneOf(sized(SHORT, THIN, "wall"), sized(SHORT, THICK, "wall")),
    deck: oneOf(flank(THICK, FLOOR, eachBay(FLOOR))),

    roadway: [
      ...oneOf(
        narrower(DECK_ENDS, eachBay(pile(repeat(3, THIN, block(THICK, "trim")), FLOOR))),
        narrower(DECK_ENDS, eachBay(narrower(THIN, repeat(4, THIN, STUD)))),
        overPiers("lamp"),
        narrower(DECK_ENDS, eachBay(flank(THIN, upright(SHORT), narrower(THICK, flank(THIN, upright(THICK), STUD))))),
        narrower(DECK_ENDS, eachBay(flank(THIN, STUD, narrower(THICK, flank(THIN, upright(THICK), upright(SHORT)))))),
      ),
      { when: { bays: atLeast(2) }, make: "gatehouses" },
    ],
    lamp: oneOf(pile(upright(SHORT), sized(THICK, THIN, "trim")), pile(sized(THICK, THICK, "wall"), upright(THICK))),
    gatehouses: oneOf(flank(SHORT, pile("storey", "crown"), narrower(SHORT, repeat(plus("bays", "bays"), THIN, STUD)))),
  },
};

/** The entablature runs on past the middle of each end column. */
const ENDS = 2 * THIN;
const PODIUM = ENDS + 2 * SHORT;
const CAPITAL = block(THIN, "trim");

/** A podium, a colonnade, an entablature and a pediment. */
const temple: DesignStyle = {
  usual: { width: [2, 4], storeys: [1, 1], symmetry: 0.85 },
  palettes: [
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "stone", beam: "wood", trim: "ice" },
    { wall: "ice", beam: "stone", trim: "stone" },
    { wall: "wood", beam: "stone", trim: "stone" },
  ],
  axiom: "site",
  rules: {
    ...COMMON_RULES,
    site: oneOf(set({ bay: MEDIUM }, "precinct"), set({ bay: LONG }, "precinct")),
    precinct: [
      { when: { symmetry: 1 }, odds: 2, make: baysWide(PODIUM, "temple") },
      { when: { symmetry: 1 }, make: flanked(PODIUM, 2 * THICK, "monument", "temple") },
      { when: { symmetry: 0 }, make: leftOf(PODIUM, MEDIUM, "monument", "temple") },
    ],
    monument: oneOf(pile(sized(THICK, THICK, "wall"), sized(THIN, MEDIUM, "trim")), "spire"),
    temple: oneOf(pile("podium", baysWide(ENDS, "orders"))),
    podium: oneOf(
      pile(SLAB, narrower(SHORT, SLAB)),
      pile(SLAB, narrower(SHORT, SLAB), narrower(SHORT + THICK, SLAB)),
      narrower(SHORT, SLAB),
    ),

    orders: [
      { when: { storeys: atMost(1) }, make: pile("order", "pediment") },
      { when: { storeys: atLeast(2), bays: atMost(2) }, make: pile("order", nextStorey("orders")) },
      { when: { storeys: atLeast(2), bays: atLeast(3) }, make: pile("order", oneBayLess(ENDS, nextStorey("orders"))) },
    ],
    order: oneOf(pile(repeat(plus(times("bays", 2), 1), THICK, "column"), "architrave", "entablature")),
    column: oneOf(
      pile(CAPITAL, sized(THIN, MEDIUM, "wall"), CAPITAL),
      pile(sized(THIN, LONG, "wall"), CAPITAL),
      pile(block(THICK, "trim"), sized(THIN, MEDIUM, "wall"), CAPITAL),
      pile(PILLAR, PILLAR, CAPITAL),
    ),
    architrave: oneOf(flank(THIN, FLOOR, eachBay(FLOOR))),
    entablature: oneOf(EMPTY, pile(repeat(plus(times("bays", 2), 1), THICK, CAPITAL), "architrave")),

    pediment: oneOf(flank(THIN, "acroterion", narrower(THICK, "gable"))),
    acroterion: oneOf(EMPTY, STUD, sized(THIN, THICK, "trim")),
    gable: [
      { when: { span: atLeast(SHORT + THICK + MEDIUM) }, make: pile(SLAB, narrower(MEDIUM, "gable")) },
      { when: { span: [MEDIUM, SHORT + THICK + MEDIUM - 1] }, make: pile(SLAB, centred(SHORT, "gable")) },
      { when: { span: atMost(MEDIUM - 1) }, make: pile(SLAB, "apex") },
    ],
    apex: oneOf(STUD, sized(THICK, THIN, "trim"), sized(THIN, THICK, "trim")),
  },
};

/** Tiers that each lose a bay, down to the bays of the summit. */
const pyramid: DesignStyle = {
  usual: { width: [1, 2], storeys: [4, 7], symmetry: 0.8 },
  palettes: [
    { wall: "stone", beam: "wood", trim: "ice" },
    { wall: "wood", beam: "stone", trim: "stone" },
    { wall: "stone", beam: "stone", trim: "wood" },
    { wall: "wood", beam: "wood", trim: "ice" },
  ],
  axiom: set({ bay: SHORT, bays: plus("bays", minus("storeys", 1)) }, "site"),
  rules: {
    ...COMMON_RULES,
    site: [
      { when: { symmetry: 1 }, odds: 3, make: baysWide(0, "tiers") },
      { when: { symmetry: 1 }, make: flanked(0, SHORT, "spire", "tiers") },
      { when: { symmetry: 0 }, make: leftOf(0, 3 * SHORT, "satellite", "tiers") },
    ],
    satellite: oneOf(pile(centred(2 * SHORT, repeat(2, SHORT, CHUNK)), centred(SHORT, CHUNK), "capstone")),

    tiers: [
      { when: { storeys: atMost(1) }, make: pile("tier", "summit") },
      { when: { storeys: atLeast(2) }, make: pile("tier", oneBayLess(0, nextStorey("tiers"))) },
    ],
    tier: oneOf("masonry", pile("masonry", eachBay(FLOOR)), "gallery", "anyTier", "anyTier"),
    anyTier: [{ odds: 2, make: "masonry" }, { make: pile("masonry", eachBay(FLOOR)) }, { make: "gallery" }],
    masonry: [
      { make: eachBay(CHUNK) },
      {
        when: { bays: atLeast(3) },
        make: flank(SHORT, block(THICK, "trim"), repeat(per("span", SHORT), SHORT, CHUNK)),
      },
      { when: { bays: atMost(2) }, make: eachBay(block(THICK, "trim")) },
    ],
    gallery: oneOf(eachBay(pile(flank(THIN, CHUNK), FLOOR))),

    summit: [
      { when: { bays: 1 }, make: "capstone" },
      { when: { bays: 2 }, make: pile(centred(SHORT, block(THICK, "trim")), "capstone") },
      { when: { bays: atLeast(2) }, make: centred(SHORT, pile("storey", "roof")) },
      { when: { bays: atLeast(3) }, make: centred(MEDIUM, pile("storey", "roof")) },
    ],
    capstone: oneOf(
      sized(THICK, THICK, "trim"),
      pile(sized(THICK, THICK, "trim"), STUD),
      pile(sized(THICK, THIN, "trim"), STUD),
    ),
  },
};

const PLOT = LONG + THIN;

/** A street of unlike buildings, of which the tallest has all the storeys. */
const skyline: DesignStyle = {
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
      { when: { bays: 1, symmetry: 1 }, make: "landmark" },
      { when: { bays: 1, symmetry: 0 }, make: centred(PLOT + SHORT, split(PLOT, "landmark", "spire")) },
      { when: { bays: 2, symmetry: 1 }, make: flank(PLOT, "landmark") },
      { when: { bays: 2, symmetry: 0 }, make: split(PLOT, "landmark", "neighbour") },
      { when: { bays: 3 }, make: flank(PLOT, "neighbour", "landmark") },
      { when: { bays: atLeast(4) }, make: flank(PLOT, "neighbour", set({ bays: minus("bays", 2) }, "street")) },
    ],
    landmark: oneOf(afresh(set({ bays: 1 }, "building"))),
    neighbour: oneOf(set({ storeys: pick(1, plus(per(plus("storeys", "storeys"), 3), 1)) }, "landmark")),
    building: [
      { make: set({ bay: LONG, span: LONG }, "shaft") },
      { make: set({ bay: MEDIUM, span: MEDIUM }, "shaft") },
      { when: { storeys: atLeast(3) }, make: centred(2 * SQUARE, pile("glazing", "rooftop")) },
      { when: { storeys: atMost(2) }, make: set({ bay: LONG, span: LONG }, "pagoda") },
    ],
    glazing: storeyed("glazing", pile(repeat(2, SQUARE, WINDOW), centred(MEDIUM, FLOOR))),
    rooftop: oneOf(pile(sized(SHORT, THICK, "wall"), sized(THIN, SHORT, "beam")), "spire", centred(SHORT, SLAB)),
  },
};

export const GRAMMARS: Readonly<Record<StyleName, DesignStyle>> = { tower, castle, bridge, temple, pyramid, skyline };
