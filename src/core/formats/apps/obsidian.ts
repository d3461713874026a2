// The .excalidraw.md files of Obsidian's Excalidraw plugin: a note, with the scene in a code block under "Drawing".

import { invalidSketch, type Opened } from "../format.ts";
import { decompressLzString } from "./lz-string.ts";

const OPENING = /^##? Drawing\s*^```(compressed-)?json[^\S\n]*\n/m;
/** The plugin's name is in the note's front matter, within this many characters of the start. */
const FRONT_MATTER = 2000;

export function openObsidian(note: string): Opened | undefined {
  const isNamed = note.slice(0, FRONT_MATTER).includes("excalidraw-plugin:");
  const opening = isNamed || /^[-#%]/.test(note) ? OPENING.exec(note) : null;
  if (!isNamed && !opening) return undefined;
  const start = opening ? opening.index + opening[0].length : note.length;
  const end = note.indexOf("\n```", start);
  if (!opening || end < 0) throw damaged('has no whole code block under a "Drawing" heading');
  const block = note.slice(start, end);
  return {
    inner: opening[1] ? decompressLzString(block, () => damaged("has a compressed drawing that is damaged")) : block,
  };
}

const damaged = (fault: string): Error =>
  invalidSketch(`The Excalidraw note ${fault}. Send the whole file, or export the drawing as SVG.`);
