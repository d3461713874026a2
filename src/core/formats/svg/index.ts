import type { Medium } from "../../model/media.ts";
import type { Wrapped } from "../format.ts";
import { mediumOf } from "../vector/index.ts";
import { parseSvg } from "./document.ts";
import { SvgDrawing } from "./drawing.ts";
import { pageSizeOf } from "./space.ts";

/** Opens an SVG file. One that only wraps a picture gives that back. Nothing outside the file is read. */
export function openSvg(source: string): Medium | Wrapped {
  const file = parseSvg(source);
  const { marks, picture, background } = new SvgDrawing(file);
  if (source.includes("<?xml-stylesheet")) marks.warnUnsupported("style sheets in other files");
  if (picture && marks.marks.length <= 1 && !marks.marks[0]?.stroke) return { inner: picture };
  return mediumOf(marks, { page: pageSizeOf(file.root), background });
}
