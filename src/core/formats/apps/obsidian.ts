// The .excalidraw.md files of Obsidian's Excalidraw plugin: a note, with the scene in a code block under "Drawing".
import { malformed } from "../../base/errors.ts";
import type { Format } from "../format.ts";
import { unpackText } from "./lz-string.ts";

const OPENING = /^##? Drawing\s*^```(compressed-)?json[^\S\n]*\n/m;
/** The plugin's name is in the note's front matter, within this many characters of the start. */
const FRONT_MATTER = 2000;

export const obsidian: Format<string> = {
  recognises: (text) =>
    text.slice(0, FRONT_MATTER).includes("excalidraw-plugin:") || (/^[-#%]/.test(text) && OPENING.test(text)),
  open(note) {
    const opening = OPENING.exec(note);
    const start = opening ? opening.index + opening[0].length : note.length;
    const end = note.indexOf("\n```", start);
    if (!opening || end < 0) throw damaged('has no whole code block under a "Drawing" heading');
    const block = note.slice(start, end);
    if (!opening[1]) return { inner: block };
    const scene = unpackText(block);
    if (scene === undefined) throw damaged("has a compressed drawing that is damaged");
    return { inner: scene };
  },
};

const damaged = (fault: string): Error =>
  malformed("invalid_sketch", `The Excalidraw note ${fault}. Send the whole file, or export the drawing as SVG.`);
