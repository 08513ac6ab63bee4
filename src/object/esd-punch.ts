// A module as ESD, TXT, RLD, XFR and END cards.
import { setNumber } from "../cards/layout.js";
import { copyBytes } from "../codes/binary.js";
import { Fault } from "../diagnostics/report.js";
import { grouped } from "../diagnostics/words.js";
import {
  CONTENT,
  ESD_ITEM,
  ESD_LAYOUTS,
  ESD_TYPES,
  type EsdCodes,
  type EsdItem,
  type EsdType,
  ITEMS_PER_CARD,
  RLD_FLAG,
  RLD_PAIR,
  RLD_PLACE,
  TEXT_BYTES,
} from "./esd-cards.js";
import type { ExternalSymbol, Module, Relocation, Text, Transfer } from "./module.js";

const ADDRESS_LIMIT = 2 ** 24;
const MOST_ESIDS = { rca: 255, ibm: 0x3fff };
const REFERENCE_TYPES = { extrn: "ER", v: "V", weak: "WX" } as const;

function esdType(symbol: ExternalSymbol): EsdType {
  if (symbol.kind === "external") return REFERENCE_TYPES[symbol.reference];
  return symbol.kind === "common" ? "CM" : symbol.name === "" ? "PC" : "SD";
}

export function punchEsdModule(module: Module, codes: EsdCodes): Uint8Array[] {
  const cards = dictionaryCards(module, codes);
  const vTypes = module.symbols.map((symbol) => codes === "ibm" && esdType(symbol) === "V");
  for (const { text, relocations, closing } of module.segments) {
    addTextCards(text, cards);
    addRldCards(relocations, vTypes, cards);
    if (closing?.kind === "execute") throw new Fault(module.at, "an EXECUTE card belongs in a 70/15 deck");
    if (closing) cards.push(closing.kind === "xfr" ? transferCard("XFR", module, closing) : closing.bytes);
  }
  cards.push(transferCard("END", module, module.start));
  return cards;
}

function dictionaryCards({ symbols, entries, at }: Module, codes: EsdCodes): Uint8Array[] {
  if (symbols.length > MOST_ESIDS[codes]) {
    const excess = `${grouped(symbols.length)} sections and external names`;
    throw new Fault(at, `the program has ${excess}, and a deck can number ${grouped(MOST_ESIDS[codes])} at most`);
  }
  if (symbols.some((symbol) => symbol.kind !== "external" && symbol.address + symbol.length > ADDRESS_LIMIT)) {
    throw new Fault(at, "the program reaches past X'FFFFFF', the highest address that a card holds");
  }
  const items: EsdItem[] = [
    ...symbols.map((symbol, i) => ({ address: 0, length: 0, ...symbol, type: esdType(symbol), esid: i + 1 })),
    ...entries.map(
      ({ name, section, address }): EsdItem => ({ type: "LD", name, esid: section + 1, address, length: 0 }),
    ),
  ];
  const cards: Uint8Array[] = [];
  for (let i = 0; i < items.length; i += ITEMS_PER_CARD)
    cards.push(punchEsdItems(items.slice(i, i + ITEMS_PER_CARD), codes));
  return cards;
}

/** Up to three items, whose ESIDs, apart from those of entries, run on from the first. */
function punchEsdItems(items: readonly EsdItem[], codes: EsdCodes): Uint8Array {
  const esid = items.find(({ type }) => type !== "LD")?.esid;
  const card = ESD_LAYOUTS.ESD.punch({ count: items.length * ESD_ITEM.length, esid });
  items.forEach(({ type, name, esid, address, length }, i) => {
    const size = type === "LD" ? esid : type === "SD" || type === "PC" || type === "CM" ? length : undefined;
    ESD_ITEM.punch({ name, type: ESD_TYPES[type][codes], address, size }, card, CONTENT + i * ESD_ITEM.length);
  });
  return card;
}

/** Text that runs on from the piece before shares its card. */
function addTextCards(pieces: readonly Text[], cards: Uint8Array[]): void {
  const { fields } = ESD_LAYOUTS.TXT;
  let open = { card: new Uint8Array(0) as Uint8Array, section: -1, address: 0, count: TEXT_BYTES };
  for (const { section, address, bytes } of pieces) {
    for (let done = 0; done < bytes.length; ) {
      if (open.count === TEXT_BYTES || section !== open.section || address + done !== open.address + open.count) {
        open = { card: ESD_LAYOUTS.TXT.blank(), section, address: address + done, count: 0 };
        setNumber(open.card, fields.address, open.address);
        setNumber(open.card, fields.esid, section + 1);
        cards.push(open.card);
      }
      const taken = Math.min(TEXT_BYTES - open.count, bytes.length - done);
      copyBytes(bytes, done, open.card, CONTENT + open.count, taken);
      open.count += taken;
      done += taken;
      setNumber(open.card, fields.count, open.count);
    }
  }
}

/** As many cards as the items need, each as full as it can be. `vTypes` are the symbols that get IBM's V flag. */
function addRldCards(items: readonly Relocation[], vTypes: readonly boolean[], cards: Uint8Array[]): void {
  for (let i = 0; i < items.length; ) {
    const card = ESD_LAYOUTS.RLD.blank();
    let at = CONTENT;
    for (; i < items.length; i++, at += RLD_PLACE.length) {
      const { symbol, section, address, length, subtract } = items[i];
      const continues = at > CONTENT && symbol === items[i - 1].symbol && section === items[i - 1].section;
      if (at + (continues ? 0 : RLD_PAIR.length) + RLD_PLACE.length > CONTENT + TEXT_BYTES) break;
      if (continues) {
        card[at - RLD_PLACE.length] |= RLD_FLAG.continued;
      } else {
        setNumber(card, RLD_PAIR.fields.symbol, symbol + 1, at);
        setNumber(card, RLD_PAIR.fields.section, section + 1, at);
        at += RLD_PAIR.length;
      }
      const flag = (vTypes[symbol] ? RLD_FLAG.vType : 0) | ((length - 1) << 2) | (subtract ? RLD_FLAG.subtract : 0);
      setNumber(card, RLD_PLACE.fields.flag, flag, at);
      setNumber(card, RLD_PLACE.fields.address, address, at);
    }
    setNumber(card, ESD_LAYOUTS.RLD.fields.count, at - CONTENT);
    cards.push(card);
  }
}

function transferCard(kind: "END" | "XFR", { symbols }: Module, transfer: Transfer | undefined): Uint8Array {
  if (transfer === undefined) return ESD_LAYOUTS[kind].punch({});
  const target = symbols[transfer.symbol];
  const name = target.kind === "external" ? target.name : "";
  return ESD_LAYOUTS[kind].punch({ address: transfer.address, esid: transfer.symbol + 1, name });
}
