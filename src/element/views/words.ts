import type { SketchstackError } from "../../core/base/errors.ts";
import { isPlastic } from "../../core/model/material.ts";
import type { Rectangle } from "../../core/model/sketch.ts";
import type { Block } from "../../core/model/structure.ts";
import { counted } from "../../core/render/words.ts";
import { areasOf, isBuilt } from "../drawing/areas.ts";
import { isTraced } from "../drawing/drawing.ts";
import { around } from "../drawing/geometry.ts";
import type { Build } from "../state/studio.ts";

// The service speaks to programmers. These are the same things in a child's words.

/** By warning code, the most worth telling first. The rest of a build's are left to Details. */
const NOTES: Readonly<Record<string, string>> = {
  stray_mark: "This little mark is far from the rest, so it is not built.",
  support_added: "This part would fall, so it got a prop.",
  shape_lowered: "This part was floating, so it came down.",
  piece_trimmed: "This part stuck out too far, so it is shorter.",
  simplified: "That was tricky to balance, so it is a bit simpler.",
  content_ignored: "Some of the file could not be read, and was left out.",
};

/** The same for a picture that may have been misread. */
const DOUBTS: Readonly<Record<string, string>> = {
  not_a_drawing: "That looks like a photo of real things. Try a photo of a drawing.",
  page_filled: "The paper may get built too. Leave some bare paper all round your drawing.",
};

/** Of a reading's warnings, those that the sheet itself shows. */
const SHOWN = ["room_guessed", "block_guessed", "scenery_left_out"];

interface Note {
  readonly words: string;
  /** What is ringed on the sheet. */
  readonly places: readonly Rectangle[];
}

/** The one thing to tell about a build. */
export function noteOf({ drawing, input, read, warnings }: Build): Note | undefined {
  if (drawing.isDemo) return undefined;
  // Any other goes first, in the service's words if there are no others: if the drawing was misread, little else matters.
  const doubt = [...(drawing.warnings ?? []), ...(input.warnings ?? [])].find(
    ({ code }) => !(code in NOTES || SHOWN.includes(code)),
  );
  if (doubt) return { words: DOUBTS[doubt.code] ?? doubt.detail, places: doubt.place ? [doubt.place] : [] };
  for (const [code, words] of Object.entries(NOTES)) {
    const about = warnings.filter((warning) => warning.code === code);
    if (about.length > 0) return { words, places: about.flatMap(({ place }) => place ?? []) };
  }
  // From the regions and not from the warning, which a tap may have overruled.
  const scenery = areasOf(drawing.marks, read).regions.filter((region) => !isBuilt(region));
  if (scenery.length === 0) return undefined;
  if (isTraced(drawing)) return { words: "Dotted parts are not built.", places: [] };
  return {
    words: "This part is not built. Tap it if you want it.",
    places: scenery.map(({ outline }) => around(outline)),
  };
}

/** "12 blocks", or "12 pieces" of real bricks. */
export const countOf = (blocks: readonly Block[]): string =>
  counted(blocks.length, isPlastic(blocks[0]?.material) ? "piece" : "block");

/** A drawing that cannot be built yet is no error: most begin as one. */
export const isUnfinished = ({ status }: SketchstackError): boolean => status === 422;

export function encouragement({ code }: SketchstackError): string {
  if (code === "nothing_to_build") return "Everything is left out. Tap a part to build it.";
  if (code === "cannot_stand") return "That cannot stand yet. Draw something under it.";
  if (code === "not_enough_blocks") return "That needs more pieces than this size has.";
  return "Keep going! Join your lines into a shape.";
}

export function plainWords({ status, code, detail }: SketchstackError): string {
  if (code === "unreachable")
    return "Sketchstack cannot be reached. Check your connection; your drawing is still here.";
  if (code === "blank_page") return "There is no drawing to be seen in that picture. Try one with darker lines.";
  if (code === "unknown_format") return "That file is not a drawing. Try a photo, a PNG, a JPEG or an SVG.";
  if (status === 401) return "This Sketchstack needs a key. Ask whoever runs it.";
  if (status === 429) return "That was a lot of building at once. Wait a moment, then try again.";
  if (status >= 500) return "Something went wrong on our side. Your drawing is still here.";
  return detail;
}
