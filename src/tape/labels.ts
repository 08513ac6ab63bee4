// Tape labels, by the Systems Standards Reference Manual (70-00-610). IBM's and ANSI's have the same columns, as
// chapters 1 and 2 of Xerox's Tape Formats Manual (600P86175) show; ANSI's are in ASCII.
import { characters, Layout, type Values } from "../cards/layout.js";
import { isoDate } from "../codes/date.js";
import { fromEbcdic, toEbcdic } from "../codes/ebcdic.js";
import type { Place } from "../diagnostics/report.js";

export type Code = "ebcdic" | "ascii";
export type Standard = "RCA" | "IBM" | "ANSI";

const LABEL_LENGTH = 80;
export const MOST_IN_A_SET = 8;

export interface Label {
  /** VOL, HDR, EOF, EOV, UHL, UTL, or ANSI's UVL. */
  readonly kind: string;
  /** The fourth character: its place within its set. */
  readonly number: string;
  /** In EBCDIC, whatever the tape's code. */
  readonly bytes: Uint8Array;
  readonly at: Place;
}

// Numbers are read as text: a label with a bad field is still worth showing.
export const VOLUME_LABEL = new Layout("volume label", "VOL1", {
  serial: characters(5, 10, "volume serial number"),
  security: characters(11, 11, "volume security"),
  owner: characters(42, 51, "owner"),
});

export const ANSI_VOLUME_LABEL = new Layout("volume label", "VOL1", {
  ...VOLUME_LABEL.fields,
  owner: characters(38, 51, "owner"),
});

/** HDR1, EOF1 and EOV1. */
export const FILE_LABEL = new Layout("file label", "", {
  label: characters(1, 4, "label identifier"),
  name: characters(5, 21, "file identifier"),
  serial: characters(22, 27, "file serial number"),
  volumeSequence: characters(28, 31, "volume sequence number"),
  fileSequence: characters(32, 35, "file sequence number"),
  generation: characters(36, 39, "generation number"),
  version: characters(40, 41, "version number"),
  created: characters(42, 47, "creation date"),
  expires: characters(48, 53, "expiration date"),
  security: characters(54, 54, "file security"),
  blockCount: characters(55, 60, "block count"),
  system: characters(61, 73, "system code"),
});

export type FileLabel = Values<typeof FILE_LABEL.fields>;

/** IBM's and ANSI's HDR2. RCA reserves the label and defines nothing in it. */
export const FORMAT_LABEL = new Layout("format label", "HDR2", {
  format: characters(5, 5, "record format"),
  blockLength: characters(6, 10, "block length"),
  recordLength: characters(11, 15, "record length"),
  control: characters(37, 37, "printer control character"),
  bufferOffset: characters(51, 52, "buffer offset"),
});

export const USER_LABEL = new Layout("user label", "", {
  label: characters(1, 4, "label identifier"),
  text: characters(5, 80, "text"),
});

/** ASCII is taken as Latin-1, all of which EBCDIC has codes for. */
export function inEbcdic(bytes: Uint8Array, code: Code): Uint8Array {
  if (code === "ebcdic") return bytes;
  latin1 ??= toEbcdic(String.fromCharCode(...Array(256).keys()));
  const table = latin1;
  return bytes.map((byte) => table[byte]);
}
let latin1: Uint8Array | undefined;

export function readLabel(block: Uint8Array, code: Code, at: Place): Label | undefined {
  // Only ANSI lets a label be padded.
  if (code === "ascii" ? block.length < LABEL_LENGTH : block.length !== LABEL_LENGTH) return undefined;
  const bytes = inEbcdic(block.subarray(0, LABEL_LENGTH), code);
  const kind = fromEbcdic(bytes, 0, 3);
  return /VOL|UVL|HDR|UHL|EOF|EOV|UTL/.test(kind) ? { kind, number: fromEbcdic(bytes, 3, 4), bytes, at } : undefined;
}

/** The code of a tape's labels, going by its first block; undefined if it has none. */
export function labelCode(first: Uint8Array): Code | undefined {
  return (["ebcdic", "ascii"] as const).find((code) => {
    const label = readLabel(first, code, { file: "" });
    return label?.number === "1" && (label.kind === "VOL" || label.kind === "HDR");
  });
}

/** The fields of the HDR1, EOF1 or EOV1 in a group. */
export function fileLabel(group: readonly Label[]): FileLabel | undefined {
  const label = group.find(({ kind, number }) => number === "1" && !kind.startsWith("U"));
  return label && FILE_LABEL.read(label.bytes, label.at);
}

/** A label has two digits for the year. */
export const LABEL_YEARS = { first: 1960, last: 2059 };

/** Reads ` YYDDD`, or the later `0YYDDD` of this century. Undefined for zeros, blanks or nonsense. */
export function labelDate(field: string): Date | undefined {
  const [, century, digits, day] = /^([ 01])(\d\d)(\d{3})$/.exec(field) ?? [];
  if (!(Number(day) >= 1 && Number(day) <= 366)) return undefined;
  const inWindow = LABEL_YEARS.first + ((Number(digits) + 100 - (LABEL_YEARS.first % 100)) % 100);
  const year = century === " " ? inWindow : 2000 + 100 * Number(century) + Number(digits);
  return new Date(Date.UTC(year, 0, Number(day)));
}

/** A date field as a person would write it, as it stands if it is no date, and empty for zeros. */
export function showDate(field: string): string {
  const date = labelDate(field);
  return date ? isoDate(date) : field.replace(/^[ 0]*$/, "").trim();
}
