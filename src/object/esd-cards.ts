// ESD, TXT, RLD, END and XFR cards, by appendix C of the Systems Standards Reference Manual (70-00-610).
// IBM's cards have the same columns and other codes. Symbols go by their ESIDs here.
import { type Card, columnsOf } from "../cards/card.js";
import {
  bytes,
  characters,
  columnRange,
  isBlank,
  Layout,
  numberIn,
  optional,
  textIn,
  unsigned,
} from "../cards/layout.js";
import { fromEbcdic, graphics, isGraphic } from "../codes/ebcdic.js";
import { hexTerm } from "../codes/hex.js";
import { Fault } from "../diagnostics/report.js";

export type EsdCodes = "rca" | "ibm";

/** RCA has one code for SD and PC, and IBM one for ER and V. RCA's WX is ours: its assemblers had no WXTRN. */
export const ESD_TYPES = {
  SD: { rca: 0xf0, ibm: 0x00, meaning: "control section" },
  PC: { rca: 0xf0, ibm: 0x04, meaning: "unnamed control section" },
  LD: { rca: 0xf1, ibm: 0x01, meaning: "entry" },
  ER: { rca: 0xf2, ibm: 0x02, meaning: "external reference" },
  CM: { rca: 0xf3, ibm: 0x05, meaning: "common area" },
  V: { rca: 0xf4, ibm: 0x02, meaning: "V-type external reference" },
  WX: { rca: 0xfa, ibm: 0x0a, meaning: "weak external reference" },
} as const;

export type EsdType = keyof typeof ESD_TYPES;

export interface EsdItem {
  readonly type: EsdType;
  readonly name: string;
  /** Its own ESID; for an LD, that of its section. */
  readonly esid: number;
  readonly address: number;
  readonly length: number;
}

export interface RldItem {
  readonly symbol: number;
  readonly section: number;
  readonly address: number;
  readonly length: number;
  readonly subtract: boolean;
  /** Only IBM's cards mark a V constant here. */
  readonly vType: boolean;
  /** IBM's linkage editor left the external undefined, and the program tests the constant for zero. */
  readonly unresolved?: true;
}

interface DictionaryCard {
  readonly kind: "ESD";
  readonly codes: EsdCodes;
  readonly items: readonly EsdItem[];
}

export interface TransferCard {
  readonly kind: "END" | "XFR";
  readonly address?: number;
  readonly esid?: number;
  readonly name: string;
  /** Of a section whose ESD item gave none, as IBM's compilers punch it. */
  readonly length?: number;
}

export type EsdCard =
  | DictionaryCard
  | { readonly kind: "TXT"; readonly esid: number; readonly address: number; readonly bytes: Uint8Array }
  | { readonly kind: "RLD"; readonly items: readonly RldItem[] }
  | TransferCard;

export const ITEMS_PER_CARD = 3;
export const TEXT_BYTES = 56;
/** Items and text begin in column 17. */
export const CONTENT = 16;

const count = unsigned(11, 12, "byte count");
const transfer = {
  address: optional(unsigned(6, 8, "assembled address of the entry point")),
  esid: optional(unsigned(15, 16, "ESID of the entry point's section or EXTRN")),
  name: characters(17, 24, "external name of the entry point"),
};

export const ESD_LAYOUTS = {
  ESD: new Layout("ESD card", "\x02ESD", { count, esid: optional(unsigned(15, 16, "ESID of the first item")) }),
  TXT: new Layout("TXT card", "\x02TXT", {
    address: unsigned(6, 8, "assembled address"),
    count,
    esid: unsigned(15, 16, "ESID of the section"),
    bytes: bytes(17, 72, "text"),
  }),
  RLD: new Layout("RLD card", "\x02RLD", { count }),
  END: new Layout("END card", "\x02END", transfer),
  XFR: new Layout("XFR card", "\x02XFR", transfer),
};

export const ESD_ITEM = new Layout(
  "ESD item",
  "",
  {
    name: characters(1, 8, "name"),
    type: unsigned(9, 9, "type code"),
    address: unsigned(10, 12, "assembled address"),
    size: unsigned(14, 16, "length, or an entry's section"),
  },
  16,
);

/** An RLD item is a pair of ESIDs and a flag and address. The pair is left out where it repeats. */
export const RLD_PAIR = new Layout(
  "RLD item",
  "",
  {
    symbol: unsigned(1, 2, "ESID of the symbol"),
    section: unsigned(3, 4, "ESID of the constant's section"),
  },
  4,
);
export const RLD_PLACE = new Layout(
  "RLD item",
  "",
  {
    flag: unsigned(1, 1, "flag, 0000LLMC"),
    address: unsigned(2, 4, "assembled address of the constant"),
  },
  4,
);
export const RLD_FLAG = { unresolved: 0x80, vType: 0x10, subtract: 0x02, continued: 0x01 } as const;

const IBM_END_LENGTH = unsigned(29, 32, "section length");
const KINDS = Object.keys(ESD_LAYOUTS) as EsdCard["kind"][];
const markOf = (card: Uint8Array): number => (card[0] << 24) | (card[1] << 16) | (card[2] << 8) | card[3];
const KIND_BY_MARK = new Map(KINDS.map((kind) => [markOf(ESD_LAYOUTS[kind].blank()), kind]));
/** Where two types share a code, it reads as the first. */
const TYPE_BY_CODE: Record<EsdCodes, EsdType[]> = { rca: [], ibm: [] };
for (const type of Object.keys(ESD_TYPES) as EsdType[]) {
  TYPE_BY_CODE.rca[ESD_TYPES[type].rca] ??= type;
  TYPE_BY_CODE.ibm[ESD_TYPES[type].ibm] ??= type;
}

export function esdCardKind(card: Uint8Array): EsdCard["kind"] | undefined {
  return KIND_BY_MARK.get(markOf(card));
}

/** Undefined if the card is none of the five. Throws a Fault at a field that is wrong. */
export function readEsdCard(card: Card): EsdCard | undefined {
  const kind = esdCardKind(card.bytes);
  switch (kind) {
    case undefined:
      return undefined;
    case "ESD":
      return readItems(card);
    case "TXT": {
      const { esid, address, bytes } = ESD_LAYOUTS.TXT.read(card.bytes, card.at);
      return { kind, esid, address, bytes: bytes.subarray(0, textCount(card)) };
    }
    case "RLD":
      return { kind, items: readRelocations(card) };
    default:
      return readTransfer(card, kind);
  }
}

/** The bytes that a TXT or RLD card holds. */
export function textCount(card: Card): number {
  return checkedCount(card, numberIn(card.bytes, count), TEXT_BYTES);
}

export function readTransfer(card: Card, kind: TransferCard["kind"]): TransferCard {
  const { address, esid, name } = ESD_LAYOUTS[kind].read(card.bytes, card.at);
  const length = numberIn(card.bytes, IBM_END_LENGTH);
  requirePrintable(card, transfer.name.from);
  return {
    kind,
    address,
    esid: esid || undefined,
    name,
    length: kind === "END" && length < 2 ** 24 ? length : undefined,
  };
}

function refuse(card: Card, columns: { from: number; to: number }, complaint: string): never {
  const message = `${fromEbcdic(card.bytes, 1, 4)} card: ${columnRange(columns)} ${complaint}`;
  throw new Fault(columnsOf(card, columns.from, columns.to), message);
}

function checkedCount(card: Card, given: number, most: number): number {
  return given <= most ? given : refuse(card, count, `count ${given} bytes, and the card holds ${most} at most`);
}

function requirePrintable(card: Card, from: number): void {
  for (let i = from - 1; i < from + 7; i++) {
    if (isGraphic(card.bytes[i])) continue;
    refuse(
      card,
      { from, to: from + 7 },
      `hold '${graphics(card.bytes.subarray(from - 1, from + 7))}', which is no name`,
    );
  }
}

export function readItems(card: Card): DictionaryCard {
  const header = ESD_LAYOUTS.ESD.read(card.bytes, card.at);
  // IBM's assemblers do not count the three blanks that end a last ER item.
  if (header.count === 0 || ![0, 13].includes(header.count % ESD_ITEM.length)) {
    refuse(card, count, `count ${header.count} bytes, which is not a whole number of 16-byte items`);
  }
  const end = CONTENT + checkedCount(card, header.count, ITEMS_PER_CARD * ESD_ITEM.length);
  const codes = card.bytes[CONTENT + ESD_ITEM.fields.type.from - 1] >= 0xf0 ? "rca" : "ibm";
  const items: EsdItem[] = [];
  let next = header.esid;
  for (let at = CONTENT; at < end; at += ESD_ITEM.length) {
    const { fields } = ESD_ITEM;
    const name = textIn(card.bytes, fields.name, at);
    const code = numberIn(card.bytes, fields.type, at);
    const address = numberIn(card.bytes, fields.address, at);
    const size = numberIn(card.bytes, fields.size, at);
    const found = TYPE_BY_CODE[codes][code];
    const type = found === "SD" && name === "" ? "PC" : found;
    if (type === undefined) {
      const what = code === 0x06 ? "a pseudo-register (DXD), which the Spectra's binder lacks" : "no ESD type";
      refuse(card, { from: at + 9, to: at + 9 }, `holds ${hexTerm(code, 2)}: ${what}`);
    }
    requirePrintable(card, at + 1);
    if (name === "" && type !== "PC" && type !== "CM") {
      refuse(card, { from: at + 1, to: at + 8 }, `must name the ${ESD_TYPES[type].meaning}`);
    }
    if (type === "LD") {
      // Some of IBM's translators leave the first of the three columns blank.
      items.push({ type, name, esid: size & 0xffff, address, length: 0 });
    } else if (!next) {
      refuse(card, ESD_LAYOUTS.ESD.fields.esid, "must hold an ESID from 1 up");
    } else if (type === "ER" || type === "V" || type === "WX") {
      items.push({ type, name, esid: next++, address: 0, length: 0 });
    } else {
      items.push({ type, name, esid: next++, address, length: isBlank(card.bytes, at + 13, at + 16) ? 0 : size });
    }
  }
  return { kind: "ESD", codes, items };
}

/** Where each item's pair of ESIDs and its flag lie on the card, from 0. Items that continue share a pair. */
export function rldOffsets(card: Uint8Array): { pair: number; place: number }[] {
  const end = CONTENT + Math.min(TEXT_BYTES, card[count.to - 1]);
  const offsets: { pair: number; place: number }[] = [];
  for (let at = CONTENT, pair = at, continued = false; at < end; at += RLD_PLACE.length) {
    if (!continued) {
      pair = at;
      at += RLD_PAIR.length;
    }
    offsets.push({ pair, place: at });
    continued = (card[at] & RLD_FLAG.continued) !== 0;
  }
  return offsets;
}

export function readRelocations(card: Card): RldItem[] {
  const end = CONTENT + textCount(card);
  return rldOffsets(card.bytes).map(({ pair, place }) => {
    if (place + RLD_PLACE.length > end) refuse(card, count, `count ${end - CONTENT} bytes, which ends within an item`);
    const symbol = numberIn(card.bytes, RLD_PAIR.fields.symbol, pair);
    const section = numberIn(card.bytes, RLD_PAIR.fields.section, pair);
    const flag = numberIn(card.bytes, RLD_PLACE.fields.flag, place);
    const address = numberIn(card.bytes, RLD_PLACE.fields.address, place);
    if ((flag & 0x60) !== 0) {
      const what = flag >> 4 < 4 ? "a pseudo-register's constant, which the Spectra's binder lacks" : "no RLD flag";
      refuse(card, { from: place + 1, to: place + 1 }, `holds ${hexTerm(flag, 2)}: ${what}`);
    }
    const subtract = (flag & RLD_FLAG.subtract) !== 0;
    const vType = (flag & RLD_FLAG.vType) !== 0;
    const item = { symbol, section, address, length: ((flag >> 2) & 3) + 1, subtract, vType };
    return flag & RLD_FLAG.unresolved ? { ...item, unresolved: true } : item;
  });
}
