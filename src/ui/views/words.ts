import { isPlastic } from "../../core/model/material.ts";
import type { Rectangle, Warning } from "../../core/model/sketch.ts";
import type { Block } from "../../core/model/structure.ts";
import { plural } from "../../core/render/words.ts";
import { correctedAreas, isSubject } from "../drawing/areas.ts";
import { isTraced } from "../drawing/drawing.ts";
import { rectangleAround } from "../drawing/geometry.ts";
import type { Build } from "../studio.ts";

// Rewords the service's warnings, which are written for programmers, for a child.

/** By warning code, the most important first. Only one is shown as the note, and the rest under Details. */
const NOTES: Readonly<Record<string, string>> = {
  stray_mark: "This little mark is far from the rest, so it is not built.",
  short_of_blocks: "Your blocks ran short, so it is a bit smaller or plainer.",
  support_added: "This part would fall, so it got a prop.",
  shape_lowered: "This part was floating, so it came down.",
  piece_trimmed: "This part stuck out too far, so it is shorter.",
  simplified: "That was tricky to balance, so it is a bit simpler.",
  content_ignored: "Some of the file could not be read, and was left out.",
};

/** Warnings that a picture may have been misread. */
const MISREADINGS: Readonly<Record<string, string>> = {
  not_a_drawing: "That looks like a photo of real things. Try a photo of a drawing.",
  page_filled: "The paper may get built too. Leave some bare paper all round your drawing.",
  drawing_cropped: "Most of that drawing was off its page, so some may be missing.",
};

/** Warnings that are too minor for a note, or that the sheet already shows. */
const MINOR_NOTES: Readonly<Record<string, string>> = {
  room_guessed: "A space inside the drawing was left empty.",
  block_guessed: "A space inside the drawing was filled in.",
  scenery_left_out: "Something was taken for scenery.",
  shape_group_relaxed: "Some parts that were drawn alike are built differently.",
  contact_lost: "Some parts that touch in the drawing do not in the building.",
  parts_skipped: "Some of your pieces are of kinds that we do not build with.",
  variant_failed: "One way to build it could not be tried.",
};

/** The sentence of a warning that says which bricks would have helped. It is dropped if it names them by code. */
export const adviceIn = ({ code, detail }: Warning): string[] =>
  (code === "short_of_blocks" && /These would [^#A-Z]*$/.exec(detail)) || [];

export const wordsFor = ({ code, detail }: Warning): string =>
  NOTES[code] ?? MISREADINGS[code] ?? MINOR_NOTES[code] ?? detail;

interface Note {
  readonly words: string;
  /** What is ringed on the sheet. */
  readonly places: readonly Rectangle[];
}

/** The single most important note about a build. */
export function noteOf({ drawing, input, read, warnings }: Build): Note | undefined {
  if (drawing.isDemo) return undefined;
  // A doubt or an unknown warning about the reading goes first: if the drawing was misread, little else matters.
  const doubt = [...(drawing.warnings ?? []), ...(input.warnings ?? [])].find(
    ({ code }) => !(code in NOTES || code in MINOR_NOTES),
  );
  if (doubt) return { words: wordsFor(doubt), places: doubt.place ? [doubt.place] : [] };
  for (const [code, words] of Object.entries(NOTES)) {
    const about = warnings.filter((warning) => warning.code === code);
    if (about.length > 0) return { words, places: about.flatMap(({ place }) => place ?? []) };
  }
  // Take the scenery from the regions and not from the warning, which a tap may have overruled.
  const scenery = correctedAreas(drawing.marks, read).regions.filter((region) => !isSubject(region));
  if (scenery.length === 0) return undefined;
  if (isTraced(drawing)) return { words: "Dotted parts are not built.", places: [] };
  return {
    words: "This part is not built. Tap it if you want it.",
    places: scenery.map(({ outline }) => rectangleAround(outline)),
  };
}

/** "12 blocks", or "12 pieces" of real bricks. */
export const countOf = (blocks: readonly Block[]): string =>
  plural(blocks.length, isPlastic(blocks[0]?.material) ? "piece" : "block");
