// People, faces, animals and letters as they are doodled. None is a building.
import { range } from "../../src/core/base/numbers.ts";
import { drawDoodle, path } from "./doodles.ts";

/** A part of an ellipse, between two angles in degrees: 0 is to the right, and 90 is down. */
const arc = (x, y, across, down = across, from = 0, to = 360) =>
  range(25).map((step) => {
    const angle = ((from + ((to - from) * step) / 24) * Math.PI) / 180;
    return [x + across * Math.cos(angle), y + down * Math.sin(angle)];
  });
const join = (...parts) => parts.flatMap((part) => (typeof part === "string" ? path(part) : part));
const figure = (...lines) => lines.map((line) => join(line));

const person = (x) =>
  figure(
    arc(x, 70, 42),
    `${x},112 ${x},260`,
    `${x - 85},130 ${x},170 ${x + 85},130`,
    `${x - 65},380 ${x},260 ${x + 65},380`,
  );

/** Each is the courses that the pen follows, on a page 400 high. */
export const FIGURES = {
  person: person(200),
  "two people": [...person(110), ...person(320)],
  smiley: figure(arc(200, 200, 170), arc(140, 150, 16), arc(260, 150, 16), arc(200, 220, 100, 80, 20, 160)),
  cat: figure(
    arc(200, 230, 140, 120),
    "85,160 90,40 170,113",
    "230,113 310,40 315,160",
    "150,190 150,215",
    "250,190 250,215",
    "160,280 180,295 200,265 220,295 240,280",
    "110,260 10,250",
    "290,260 390,250",
  ),
  dog: figure(
    arc(190, 220, 120, 60),
    arc(335, 150, 50, 42),
    "120,270 115,370",
    "160,278 160,370",
    "230,277 230,370",
    "270,265 278,370",
    "72,205 20,140",
    "345,140 350,145",
  ),
  fish: figure(arc(160, 200, 140, 85), "298,200 385,120 385,280 298,200", arc(80, 180, 12)),
  flower: figure(
    arc(200, 130, 32),
    ...range(5).map((petal) => {
      const angle = (2 * Math.PI * petal) / 5 - Math.PI / 2;
      return arc(200 + 72 * Math.cos(angle), 130 + 72 * Math.sin(angle), 40);
    }),
    "200,190 205,390",
  ),
  rain: figure(arc(200, 90, 160, 65), "110,200 100,260", "200,220 190,280", "290,200 280,260", "150,310 140,370"),
};

/** Capitals and digits, each in one to four strokes. */
export const GLYPHS = {
  A: figure("20,330 130,30 240,330", "62,220 198,220"),
  B: figure(
    "40,30 40,330",
    join("40,30", arc(110, 100, 85, 70, -90, 90), "45,170", arc(115, 250, 100, 80, -90, 90), "40,330"),
  ),
  C: figure(arc(150, 180, 120, 150, 50, 310)),
  D: figure("40,30 40,330", join("40,30", arc(80, 180, 150, 150, -90, 90), "40,330")),
  E: figure("220,30 40,30 40,330 220,330", "40,180 190,180"),
  F: figure("220,30 40,30 40,330", "40,170 180,170"),
  G: figure(join(arc(150, 180, 120, 150, 310, 15), "160,215")),
  H: figure("40,30 40,330", "220,30 220,330", "40,180 220,180"),
  I: figure("50,30 190,30", "120,30 120,330", "50,330 190,330"),
  J: figure("100,30 250,30", join("180,30", arc(110, 250, 70, 80, 0, 170))),
  K: figure("40,30 40,330", "210,30 42,190 220,330"),
  L: figure("40,30 40,330 220,330"),
  M: figure("30,330 40,30 155,230 270,30 280,330"),
  N: figure("40,330 40,30 230,330 230,30"),
  O: figure(arc(150, 180, 120, 150)),
  P: figure("40,30 40,330", join("40,30", arc(110, 112, 95, 82, -90, 90), "40,194")),
  Q: figure(arc(150, 170, 115, 140), "170,240 270,340"),
  R: figure("40,30 40,330", join("40,30", arc(110, 108, 90, 78, -90, 90), "40,186"), "100,186 220,330"),
  S: figure(join(arc(130, 105, 90, 75, 330, 90), arc(130, 255, 90, 75, -90, 150))),
  T: figure("20,30 250,30", "135,30 135,330"),
  U: figure(join("40,30", arc(135, 230, 95, 100, 180, 0), "230,30")),
  V: figure("20,30 135,330 250,30"),
  W: figure("10,30 90,330 180,110 270,330 350,30"),
  X: figure("30,30 240,330", "240,30 30,330"),
  Y: figure("20,30 135,185 250,30", "135,185 135,330"),
  Z: figure("30,30 240,30 30,330 240,330"),
  0: figure(arc(120, 180, 90, 150)),
  1: figure("60,100 130,30 130,330", "60,330 200,330"),
  2: figure(join(arc(130, 115, 90, 85, 190, 395), "35,330 230,330")),
  3: figure(join(arc(120, 102, 85, 72, 205, 450), arc(120, 252, 95, 78, -90, 155))),
  4: figure("180,330 180,30 20,240 250,240"),
  5: figure(join("210,30 65,30 52,170", arc(120, 235, 95, 95, -120, 150))),
  6: figure(join("195,35 110,70 55,150", arc(130, 245, 90, 85, 180, -180))),
  7: figure("30,30 235,30 100,330"),
  8: figure(arc(130, 100, 78, 70), arc(130, 250, 92, 80)),
  9: figure(join(arc(125, 115, 88, 85, 0, 360), "205,230 165,330")),
};

/** With an unsteady hand. */
export const drawFigure = (lines, seed) => drawDoodle({ lines, solid: [], open: [] }, seed);
