// The 70/15's ten load cards, by appendix A of the 70/15 Programming System Information Manual (70-15-501).
import { type Card, columnsOf } from "../cards/card.js";
import { bytes, characters, columnRange, digits, isBlank, Layout, optional, unsigned } from "../cards/layout.js";
import { fromEbcdic, isGraphic, toEbcdic } from "../codes/ebcdic.js";
import { hex, hexBytes, parseHexBytes } from "../codes/hex.js";
import { Fault } from "../diagnostics/report.js";
import { DEVICE_TYPES, type DeviceAssignment, TAPE_MODES } from "./device-assignment.js";

/** Bytes, with the offsets of the two-byte addresses among them that take the float factor. */
interface Floating {
  readonly bytes: Uint8Array;
  readonly floats: readonly number[];
}

export type LoadCard =
  | ({ readonly kind: "I/O Define" } & DeviceAssignment)
  | { readonly kind: "SLC/CALL"; readonly name: string; readonly address?: number; readonly keepTable: boolean }
  | ({ readonly kind: "EXECUTE" } & Floating)
  /** `end` is the highest byte plus one. */
  | {
      readonly kind: "Program";
      readonly name: string;
      readonly address: number;
      readonly end: number;
      readonly date: string;
    }
  | { readonly kind: "ENTRY"; readonly name: string; readonly address: number }
  | ({ readonly kind: "Text"; readonly address: number } & Floating)
  /** `absolute` is the N that keeps the address from floating. */
  | ({ readonly kind: "PATCH"; readonly address: number; readonly absolute: boolean } & Floating)
  /** `address` is that of the last reference; there may be none. */
  | { readonly kind: "EXTRN"; readonly name: string; readonly address?: number }
  | ({ readonly kind: "Hexadecimal Execute" } & Floating)
  | { readonly kind: "END"; readonly name: string; readonly address?: number };

export type LoadCardKind = LoadCard["kind"];

export const LOAD_TEXT_BYTES = 62;
export const LOAD_NAME_LENGTH = 4;

const floatBits = unsigned(3, 6, "float bits");

/** In the order of the digit in column 2. */
export const LOAD_LAYOUTS = {
  "I/O Define": new Layout("I/O Define card", "V0", {
    l: characters(3, 3, "letter L"),
    logical: digits(4, 5, "logical device number"),
    a: characters(6, 6, "letter A"),
    trunk: digits(7, 7, "trunk"),
    unit: digits(8, 8, "unit", 16),
    alternateTrunk: optional(digits(9, 9, "alternate trunk")),
    type: digits(10, 10, "device type"),
    mode: optional(digits(11, 12, "7-track control byte", 16)),
  }),
  "SLC/CALL": new Layout("SLC/CALL card", "V1", {
    name: characters(3, 6, "name of the program to call"),
    gap: characters(7, 7, "blank"),
    address: optional(digits(8, 11, "load address", 16)),
    keepTable: characters(12, 12, "mark that keeps the ENTRY-EXTRN table"),
  }),
  EXECUTE: new Layout("EXECUTE card", "V2", { floatBits, bytes: bytes(11, 72, "instructions and constants") }),
  Program: new Layout("Program card", "V3", {
    name: characters(3, 6, "program name"),
    address: unsigned(7, 8, "assembled address"),
    end: unsigned(9, 10, "highest byte plus one"),
    date: characters(11, 21, "date of assembly"),
  }),
  ENTRY: new Layout("ENTRY card", "V4", {
    name: characters(3, 6, "entry name"),
    address: unsigned(7, 8, "assembled address"),
  }),
  Text: new Layout("Text card", "V5", {
    floatBits,
    count: unsigned(7, 7, "byte count"),
    address: unsigned(8, 9, "assembled address"),
    bytes: bytes(11, 72, "text"),
  }),
  PATCH: new Layout("PATCH card", "V6", {
    address: digits(3, 6, "assembled address", 16),
    text: characters(7, 70, "patch"),
    gap: characters(71, 71, "blank"),
    absolute: characters(72, 72, "N that keeps the address from floating"),
  }),
  EXTRN: new Layout("EXTRN card", "V7", {
    name: characters(3, 6, "external name"),
    address: optional(unsigned(7, 8, "address of the last reference")),
  }),
  "Hexadecimal Execute": new Layout("Hexadecimal Execute card", "V8", {
    gap: characters(3, 6, "blank"),
    text: characters(7, 70, "instructions and constants"),
  }),
  END: new Layout("END card", "V9", {
    name: characters(3, 6, "name of the entry point"),
    address: optional(unsigned(7, 8, "address of the entry point")),
  }),
} satisfies Record<LoadCardKind, unknown>;

const KINDS = Object.keys(LOAD_LAYOUTS) as LoadCardKind[];
const [UPPER_V, LOWER_V, ZERO] = toEbcdic("Vv0");
const TYPED: readonly LoadCardKind[] = ["I/O Define", "SLC/CALL", "PATCH", "Hexadecimal Execute"];

/** Undefined if the card is no load card. Those that people type may be in lower case. */
export function loadCardKind(card: Uint8Array): LoadCardKind | undefined {
  if (card[0] !== UPPER_V && card[0] !== LOWER_V) return undefined;
  const kind = KINDS[card[1] - ZERO];
  const typed = TYPED.includes(kind) || (kind === "END" && isBlank(card, 6, 8));
  return card[0] === UPPER_V || typed ? kind : undefined;
}

/** True of the cards that people type for the loader, which no assembler punches. */
export function isTypedLoadCard(card: Uint8Array): boolean {
  return TYPED.some((kind) => kind === loadCardKind(card));
}

/** Undefined if the card is no load card. Throws a Fault at a field that is wrong. */
export function readLoadCard(card: Card): LoadCard | undefined {
  const kind = loadCardKind(card.bytes);
  switch (kind) {
    case undefined:
      return undefined;
    case "I/O Define":
      return { kind, ...readAssignment(card) };
    case "SLC/CALL": {
      const { name, gap, address, keepTable } = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      if (gap !== "") refuse(card, LOAD_LAYOUTS[kind].fields.gap, "must be blank: the name has four columns at most");
      return { kind, name: checkedName(card, name, false).toUpperCase(), address, keepTable: keepTable !== "" };
    }
    case "EXECUTE": {
      const { floatBits, bytes } = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      return { kind, bytes, floats: floatOffsets(card, floatBits, 0, bytes.length) };
    }
    case "Program": {
      const fields = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      if (fields.end < fields.address)
        refuse(card, LOAD_LAYOUTS[kind].fields.end, "put the program's end before its start");
      return { kind, ...fields, name: checkedName(card, fields.name, false) };
    }
    case "Text": {
      const { floatBits, count, address, bytes } = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      if (count < 1 || count > LOAD_TEXT_BYTES) {
        refuse(card, LOAD_LAYOUTS[kind].fields.count, `must count 1 to ${LOAD_TEXT_BYTES} bytes, not ${count}`);
      }
      return { kind, address, bytes: bytes.subarray(0, count), floats: floatOffsets(card, floatBits, address, count) };
    }
    case "PATCH": {
      const { fields } = LOAD_LAYOUTS[kind];
      const { address, text, gap, absolute } = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      if (gap !== "") refuse(card, fields.gap, "must be blank: the patch ends at column 70, and N stands in 72");
      if (!/^N?$/i.test(absolute)) refuse(card, fields.absolute, "must be N or blank");
      return { kind, address, absolute: absolute !== "", ...readHexadecimal(card, text, fields.text.from) };
    }
    case "Hexadecimal Execute": {
      const { fields } = LOAD_LAYOUTS[kind];
      const { gap, text } = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      if (gap !== "") refuse(card, fields.gap, "must be blank: the instructions begin in column 7");
      if (!isBlank(card.bytes, 69, 70) && !isBlank(card.bytes, 70, 71)) {
        refuse(card, { from: 71, to: 71 }, "must be blank: the instructions end at column 70");
      }
      return { kind, ...readHexadecimal(card, text, fields.text.from) };
    }
    case "ENTRY": {
      const { name, address } = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      return { kind, name: checkedName(card, name, true), address };
    }
    default: {
      const { name, address } = LOAD_LAYOUTS[kind].read(card.bytes, card.at);
      return { kind, name: checkedName(card, name, kind === "EXTRN").toUpperCase(), address };
    }
  }
}

function refuse(card: Card, columns: { from: number; to: number }, complaint: string): never {
  const message = `${loadCardKind(card.bytes)} card: ${columnRange(columns)} ${complaint}`;
  throw new Fault(columnsOf(card, columns.from, columns.to), message);
}

function checkedName(card: Card, name: string, required: boolean): string {
  const columns = LOAD_LAYOUTS.ENTRY.fields.name;
  if (name === "" && required) refuse(card, columns, "must hold a name");
  if (name.includes(" ") || !toEbcdic(name).every(isGraphic)) {
    refuse(card, columns, "must hold a name of printable characters, from column 3 and without blanks");
  }
  return name;
}

function readAssignment(card: Card): DeviceAssignment {
  const { fields } = LOAD_LAYOUTS["I/O Define"];
  for (const [letter, field] of [
    ["L", fields.l],
    ["A", fields.a],
  ] as const) {
    if (fromEbcdic(card.bytes, field.from - 1, field.to).toUpperCase() !== letter) {
      refuse(card, field, `must hold the letter ${letter}, as in V0L09A0306`);
    }
  }
  const {
    logical,
    trunk,
    unit,
    alternateTrunk = trunk,
    type,
    mode = 0,
  } = LOAD_LAYOUTS["I/O Define"].read(card.bytes, card.at);
  if (logical > 9) refuse(card, fields.logical, `must hold a logical device number from 00 to 09, not ${logical}`);
  if (mode !== 0 && DEVICE_TYPES[type] !== "magnetic tape") {
    refuse(card, fields.mode, `must be 00 or blank for a ${DEVICE_TYPES[type]}: only magnetic tape has a control byte`);
  }
  if (mode !== 0 && !TAPE_MODES.includes(mode)) {
    refuse(
      card,
      fields.mode,
      `must be 00, blank or a 7-track control byte: ${hexBytes(Uint8Array.from(TAPE_MODES), 1)}`,
    );
  }
  return { logical, trunk, unit, alternateTrunk, type: DEVICE_TYPES[type], mode };
}

/** The first float bit belongs to the first pair of bytes at an even address. */
function floatOffsets(card: Card, bits: number, address: number, count: number): number[] {
  const offsets: number[] = [];
  for (let bit = 0; bit < 32; bit++) if (bits & (1 << (31 - bit))) offsets.push((address & 1) + 2 * bit);
  if (offsets.some((offset) => offset + 2 > count)) refuse(card, floatBits, "have a float bit beyond the card's text");
  return offsets;
}

const packFloats = (floats: readonly number[]): number => floats.reduce((bits, at) => bits + 2 ** (31 - (at >> 1)), 0);

/** Hexadecimal digits up to the first blank. An R floats the four digits before it. */
function readHexadecimal(card: Card, field: string, firstColumn: number): Floating {
  const [text] = field.toUpperCase().split(" ");
  const column = (index: number): { from: number; to: number } => ({
    from: firstColumn + index,
    to: firstColumn + index,
  });
  const floats: number[] = [];
  let found = "";
  for (let i = 0; i < text.length || i === 0; i++) {
    if (/[\dA-F]/.test(text[i] ?? "")) found += text[i];
    else if (text[i] !== "R") refuse(card, column(i), "must hold a hexadecimal digit");
    else if (found.length % 2 === 0 && /^[^R]{4}$/.test(text.slice(Math.max(0, i - 4), i)))
      floats.push(found.length / 2 - 2);
    else refuse(card, column(i), "has an R that does not follow two whole bytes");
  }
  if (found.length % 2 !== 0) refuse(card, column(text.length - 1), "ends the text in half a byte");
  return { bytes: parseHexBytes(found), floats };
}

function writeHexadecimal({ bytes, floats }: Floating): string {
  return Array.from(bytes, (byte, i) => hex(byte, 2) + (floats.includes(i - 1) ? "R" : "")).join("");
}

/** Columns 73-80 are left blank. Throws a Fault if a value does not fit its columns. */
export function punchLoadCard(card: LoadCard): Uint8Array {
  switch (card.kind) {
    case "I/O Define":
      return LOAD_LAYOUTS[card.kind].punch({ ...card, l: "L", a: "A", type: DEVICE_TYPES.indexOf(card.type) });
    case "SLC/CALL":
      return LOAD_LAYOUTS[card.kind].punch({ ...card, keepTable: card.keepTable ? "R" : "" });
    case "EXECUTE":
      return LOAD_LAYOUTS[card.kind].punch({ ...card, floatBits: packFloats(card.floats) });
    case "Text":
      return LOAD_LAYOUTS[card.kind].punch({ ...card, floatBits: packFloats(card.floats), count: card.bytes.length });
    case "PATCH":
      return LOAD_LAYOUTS[card.kind].punch({
        ...card,
        text: writeHexadecimal(card),
        absolute: card.absolute ? "N" : "",
      });
    case "Hexadecimal Execute":
      return LOAD_LAYOUTS[card.kind].punch({ text: writeHexadecimal(card) });
    default:
      return LOAD_LAYOUTS[card.kind].punch(card);
  }
}
