import { orUndefined } from "../../core/base/errors.ts";
import { packText, unpackText } from "../../core/formats/packing.ts";
import { damaged, type Project, readProject, tooLarge, writeProject } from "../../ui/saved/project.ts";

/** Holds the most points and the largest level that the service takes. */
const MOST_BYTES = 4 * 1024 * 1024;

/** What a share link holds: the saved form, less its picture. */
export const pack = (project: Project): string => packText(writeProject({ ...project, backdrop: undefined }));

export function unpack(packed: string): Project {
  const unpacked = orUndefined(() => ({ text: unpackLink(packed, MOST_BYTES) }));
  if (unpacked?.text === undefined) throw unpacked ? tooLarge() : damaged();
  return readProject(unpacked.text);
}

/** Chat apps often take the punctuation after a link for a part of it, so that is dropped. */
export const unpackLink = (packed: string, mostBytes: number): string | undefined =>
  unpackText(packed.split(/[^\w-]/, 1)[0], mostBytes);
