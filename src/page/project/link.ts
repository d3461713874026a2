import { packText, unpackText } from "../../core/formats/packing.ts";
import { damaged, type Project, readProject, tooLarge, writeProject } from "../../ui/saved/project.ts";

/** Holds the most points and the largest level that the service takes. */
const MOST_BYTES = 4 * 1024 * 1024;

/** What a share link holds: the saved form, less its picture. */
export const pack = (project: Project): string => packText(writeProject({ ...project, backdrop: undefined }));

export function unpack(packed: string): Project {
  let text: string | undefined;
  try {
    // Chat apps often take the punctuation after a link for a part of it.
    text = unpackText(packed.split(/[^\w-]/, 1)[0], MOST_BYTES);
  } catch {
    throw damaged();
  }
  if (text === undefined) throw tooLarge();
  return readProject(text);
}
