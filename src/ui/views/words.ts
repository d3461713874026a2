import type { SketchstackError } from "../../core/base/errors.ts";
import { isPlastic } from "../../core/model/material.ts";
import type { Rectangle, Warning } from "../../core/model/sketch.ts";
import type { Block } from "../../core/model/structure.ts";
import { counted } from "../../core/render/words.ts";
import { correctedAreas, isSubject } from "../drawing/areas.ts";
import { isTraced } from "../drawing/drawing.ts";
import { rectangleAround } from "../drawing/geometry.ts";
import type { Build } from "../state/studio.ts";

// The service speaks to programmers. These are the same things in a child's words.

/** By warning code, the most worth telling first. The rest of a build's are left to Details. */
const NOTES: Readonly<Record<string, string>> = {
  stray_mark: "This little mark is far from the rest, so it is not built.",
  short_of_blocks: "Your blocks ran short, so it is a bit smaller or plainer.",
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
  drawing_cropped: "Most of that drawing was off its page, so some may be missing.",
};

/** The same for what is too slight for a note, or is shown on the sheet. */
const ASIDES: Readonly<Record<string, string>> = {
  room_guessed: "A space inside the drawing was left empty.",
  block_guessed: "A space inside the drawing was filled in.",
  scenery_left_out: "Something was taken for scenery.",
  shape_group_relaxed: "Some parts that were drawn alike are built differently.",
  contact_lost: "Some parts that touch in the drawing do not in the building.",
  parts_skipped: "Some of your pieces are of kinds that we do not build with.",
  variant_failed: "One way to build it could not be tried.",
};

/** Which bricks would have helped. The service names other blocks by codes, which would help nobody here. */
export const adviceIn = ({ code, detail }: Warning): string[] =>
  (code === "short_of_blocks" && /These would [^#A-Z]*$/.exec(detail)) || [];

export const wordsFor = ({ code, detail }: Warning): string => NOTES[code] ?? DOUBTS[code] ?? ASIDES[code] ?? detail;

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
    ({ code }) => !(code in NOTES || code in ASIDES),
  );
  if (doubt) return { words: wordsFor(doubt), places: doubt.place ? [doubt.place] : [] };
  for (const [code, words] of Object.entries(NOTES)) {
    const about = warnings.filter((warning) => warning.code === code);
    if (about.length > 0) return { words, places: about.flatMap(({ place }) => place ?? []) };
  }
  // From the regions and not from the warning, which a tap may have overruled.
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
  counted(blocks.length, isPlastic(blocks[0]?.material) ? "piece" : "block");

/** A drawing that cannot be built yet is no error: most begin as one. */
export const isUnfinished = ({ status }: SketchstackError): boolean => status === 422;

export function encouragement({ code }: SketchstackError): string {
  if (code === "nothing_to_build") return "Everything is left out. Tap a part to build it.";
  if (code === "cannot_stand") return "That cannot stand yet. Draw something under it.";
  if (code === "not_enough_blocks") return "There are not enough blocks for that. Draw less, or choose more.";
  return "Keep going! Join your lines into a shape.";
}

/** By error code. The page's own errors are in plain words already. */
// biome-ignore format: a table
const PROBLEMS: readonly [codes: RegExp, words: string][] = [
  [/^unreachable$/, "Sketchstack cannot be reached. Check your connection; your drawing is still here."],
  [/^(blank_page|nothing_drawn)$/, "There is no drawing to be seen in that picture. Try one with darker lines."],
  [/^(unknown_format|json_expected|url_not_fetched|empty_input|invalid_(sketch|body))$/, "That file is not a drawing. Try a photo, a PNG, a JPEG or an SVG."],
  [/^unsupported_format$/, "That kind of file cannot be opened. Take a screenshot of it, and open that."],
  [/^(invalid_(json|base64|form|svg)|incomplete_body|\w+_image)$/, "That file is damaged or cut short. Try another copy of it."],
  [/^(body_too_large|too_many_(parts|pixels))$/, "That file is too big. Try a smaller one, or a screenshot of it."],
  [/^(too_(deep|long|intricate|many_items|many_rectangles)|(grid|design)_too_large)$/, "There is too much in that. Try something smaller or simpler."],
  [/^(sketch_too_sparse|constraints_conflict)$/, "There is nothing to guess yet. Draw a little more."],
  [/^invalid_level$/, "That level file is damaged or cut short. Try another copy of it."],
  [/^(level_too_\w+|too_much_to_simulate)$/, "There is too much in that level. Take some blocks out."],
  [/^unknown_object$/, "That level has things that this game does not know. Choose Change it, and take them out."],
  [/^too_much_planted$/, "Your building is too big to add. Try a smaller one, or make a level without it."],
  [/^(invalid_state|unknown_state_version)$/, "That level cannot be carried on with. Make a new one."],
  [/^(\w+_option|origin_not_allowed)$/, "This Sketchstack is not set up right. Tell whoever runs it."],
];

export function plainWords(problem: SketchstackError): string {
  const { status, code, detail } = problem;
  if (status === 401) return "This Sketchstack needs a key. Ask whoever runs it.";
  if (status === 429) return "That was a lot of building at once. Wait a moment, then try again.";
  if (status >= 500) return "Something went wrong on our side. Your drawing is still here.";
  if (code === "cannot_stand" || code === "not_enough_blocks") return encouragement(problem);
  // It names the row to mend.
  if (code === "invalid_stock") return detail.replace("stock", "list");
  return PROBLEMS.find(([codes]) => codes.test(code))?.[1] ?? detail;
}
