// Two of the manual's three label functions. The third, audit control, is among the breaches.

import { isoDate } from "../codes/date.js";
import { Fault, type Report } from "../diagnostics/report.js";
import { counted, listed } from "../diagnostics/words.js";
import type { TapeFile } from "./files.js";
import { FILE_LABEL, labelDate, showDate } from "./labels.js";
import type { Volume } from "./volume.js";

/** On IBM's tapes, and those of its followers, the last days of 1999 mean "keep for ever". */
const NEVER = /^ 9936[56]$/;

/** Data protection: throws a Fault if the volume holds a file that has not expired. */
export function protect({ sections, standard }: Volume, today: Date): void {
  for (const { label, at } of sections) {
    if (!label) continue;
    const expires = labelDate(label.expires);
    const never = standard !== "RCA" && NEVER.test(label.expires);
    if (never || (expires && expires > today)) {
      const when = never ? "never expires" : `does not expire until ${showDate(label.expires)}`;
      throw new Fault(at, `the tape may not be written on: file ${label.name} ${when}`, {
        message: "--force writes on it all the same",
      });
    }
  }
}

/** What the user says of the file that is wanted. */
export interface Expected {
  readonly file?: number;
  readonly name?: string;
  /** The serial number of each volume, in order. */
  readonly volume?: readonly string[];
  readonly generation?: number;
  readonly version?: number;
  readonly created?: Date;
  readonly expires?: Date;
}

const MOST_NAMES_SHOWN = 10;

const same = (found: string | undefined, wanted: string): boolean => found?.toUpperCase() === wanted.toUpperCase();

/** A label keeps the last 17 characters of a longer name. */
function asLabelled(name: string): string {
  const { from, to } = FILE_LABEL.fields.name;
  return name.slice(-(to - from + 1));
}

/** The files that have the number, or else the name; all if neither is given. Throws a Fault if there is none. */
export function chooseFiles(files: readonly TapeFile[], { file, name }: Expected, tape: string): readonly TapeFile[] {
  if (file !== undefined) {
    if (file <= files.length) return [files[file - 1]];
    throw new Fault({ file: tape }, `there is no file ${file}: the tape has ${counted(files.length, "file")}`);
  }
  if (name === undefined) return files;
  const named = files.filter(({ label }) => same(label?.name, asLabelled(name)));
  if (named.length === 1) return named;
  if (named.length > 1) {
    const numbers = listed(named.slice(0, MOST_NAMES_SHOWN).map(({ number }) => number));
    throw new Fault({ file: tape }, `files ${numbers} are each named ${name}; choose one with --file`);
  }
  const names = files.flatMap(({ label }) => label?.name ?? []);
  const shown = names.length > MOST_NAMES_SHOWN ? [...names.slice(0, MOST_NAMES_SHOWN), "more"] : names;
  throw new Fault({ file: tape }, `there is no file named ${name}`, {
    message: names.length === 0 ? "the tape has no header labels" : `the tape holds ${listed(shown)}`,
  });
}

/** Input verification, of the volumes. */
export function verifyVolumes(volumes: readonly Volume[], { volume: serials = [] }: Expected, report: Report): void {
  for (const [i, { serial, tape }] of volumes.slice(0, serials.length).entries()) {
    if (same(serial, serials[i])) continue;
    const found = serial === undefined ? "it has no VOL1 label" : `its serial number is ${serial}`;
    report.error({ file: tape.name }, `this is not volume ${serials[i]}: ${found}`);
  }
}

/** Input verification, of a file's header label. */
export function verifyFile({ label, number, parts }: TapeFile, expected: Expected, report: Report): void {
  const wanted = {
    name: expected.name && asLabelled(expected.name),
    generation: expected.generation?.toString(),
    version: expected.version?.toString(),
    created: expected.created && isoDate(expected.created),
    expires: expected.expires && isoDate(expected.expires),
  };
  const found = label && {
    name: label.name,
    generation: label.generation.replace(/^0+\B/, ""),
    version: label.version.replace(/^0+\B/, ""),
    created: showDate(label.created),
    expires: showDate(label.expires),
  };
  for (const [key, value] of Object.entries(wanted) as [keyof typeof wanted, string | undefined][]) {
    if (value === undefined || same(found?.[key], value)) continue;
    const { meaning } = FILE_LABEL.fields[key];
    const cause = found ? `its ${meaning} is ${found[key] || "blank"}, not ${value}` : "it has no header label";
    report.error(parts[0].section.at, `file ${number} is not the one wanted: ${cause}`);
    if (!found) return;
  }
}
