import { joinBytes } from "../../src/codes/binary.js";
import { toEbcdic } from "../../src/codes/ebcdic.js";
import { TAPE_MARK, type TapeRecord, writeTape } from "../../src/tape/image.js";
import { card } from "./object-cards.js";

export const TM = TAPE_MARK;

/** A string, other than a tape mark, is an 80-byte block of EBCDIC. */
export const records = (...parts: (string | Uint8Array)[]) =>
  parts.map(
    (part): TapeRecord => (typeof part === "string" && part !== TM ? toEbcdic(part, 80) : (part as TapeRecord)),
  );

export const image = (parts: (string | Uint8Array)[], name = "t.tap") => ({
  name,
  bytes: writeTape(records(...parts), "simh"),
});

export const ascii = (text: string, width = text.length) => Uint8Array.from(Buffer.from(text.padEnd(width), "latin1"));

/** An RCA file label, created on 4 March 1967. A header has no `count`. */
export function label(kind: string, name: string, { count = -1, volume = 1, file = 1, expires = " 67063" } = {}) {
  const digits = (value: number, width: number) => String(value).padStart(width, "0");
  const blocks = count < 0 ? "" : digits(count, 6);
  return `${kind}${name.padEnd(17)}REEL01${digits(volume, 4)}${digits(file, 4)}000101 67063${expires}0${blocks}`;
}

export const VOL1 = "VOL1REEL010";

/** A file with its labels and its three tape marks. */
export function labelledFile(name: string, blocks: (string | Uint8Array)[], fields = {}, trailer = "EOF1") {
  return [
    label("HDR1", name, fields),
    TM,
    ...blocks,
    TM,
    label(trailer, name, { count: blocks.length, ...fields }),
    TM,
  ];
}

/** An ESD program of eight bytes, the first four of them `text`. */
export const esdProgram = (name: string, text = "01020304") => [
  card({ 1: "#02", 2: "ESD", 11: "#0010", 15: "#0001", 17: name, 25: "#F0000000", 30: "#000008" }),
  card({ 1: "#02", 2: "TXT", 6: "#000000", 11: "#0004", 15: "#0001", 17: `#${text}` }),
  card({ 1: "#02", 2: "END" }),
];

/** The same for the 70/15. */
export const loadProgram = (name: string, origin = 0x400) => {
  const at = (offset: number) => (origin + offset).toString(16).padStart(4, "0");
  return [
    card({ 1: `V3${name}`, 7: `#${at(0)}${at(8)}`, 11: "03/04/67063" }),
    card({ 1: "V5", 3: "#0000000004", 8: `#${at(0)}`, 11: "#01020304" }),
    card({ 1: "V9" }),
  ];
};

export const deckFile = (...programs: Uint8Array[][]) => joinBytes(programs.flat());
