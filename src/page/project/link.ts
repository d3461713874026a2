// Packs a project into the text of a share link, and unpacks it.

import { orUndefined } from "../../core/base/errors.ts";
import { packText, unpackText } from "../../core/formats/packing.ts";
import { damagedError, type Project, readProject, tooLargeError, writeProject } from "../../ui/saved/project.ts";

/** The limit on a link's unpacked size. It is enough for the most points and the largest level that the service takes. */
const MOST_BYTES = 4 * 1024 * 1024;

/** A share link holds the saved form, without the backdrop. */
export const packProject = (project: Project): string => packText(writeProject({ ...project, backdrop: undefined }));

export function unpackProject(packed: string): Project {
  const unpacked = orUndefined(() => ({ text: unpackLink(packed, MOST_BYTES) }));
  if (unpacked?.text === undefined) throw unpacked ? tooLargeError() : damagedError();
  return readProject(unpacked.text);
}

/** Chat apps often include trailing punctuation in a link, so that is dropped. */
export const unpackLink = (packed: string, mostBytes: number): string | undefined =>
  unpackText(packed.split(/[^\w-]/, 1)[0], mostBytes);
