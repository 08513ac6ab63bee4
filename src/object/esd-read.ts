// One program's ESD, TXT, RLD, XFR and END cards as a module.
import type { Card } from "../cards/card.js";
import { joinBytes } from "../codes/binary.js";
import { hexTerm } from "../codes/hex.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { type EsdCard, type EsdItem, readEsdCard } from "./esd-cards.js";
import type { Entry, ExternalSymbol, Module, Relocation, Segment, SymbolIndex, Text, Transfer } from "./module.js";
import { otherCard } from "./other-cards.js";

type Of<Kind> = EsdCard & { kind: Kind };
type Read = { readonly card: Card; readonly content: EsdCard | undefined };

const REFERENCES = { ER: "extrn", V: "v", WX: "weak" } as const;

/** Reports every faulty card. The cards end with the program's END card. */
export function readEsdModule(cards: readonly Card[], report: Report): Module | undefined {
  const errors = report.errorCount;
  const deck: Read[] = [];
  report.attemptEach(cards, (card) => deck.push({ card, content: readEsdCard(card) }));
  // ESD cards may come anywhere and in any order, so the dictionary is read first.
  const dictionary = report.errorCount > errors ? undefined : report.attempt(() => new Dictionary(deck));
  if (dictionary === undefined) return undefined;

  const heading: Uint8Array[] = [];
  const entries: Entry[] = [];
  const segments: Segment[] = [];
  let text: Text[] = [];
  let relocations: Relocation[] = [];
  let start: Transfer | undefined;
  let begun = false;

  function take({ card, content }: Read, symbols: Dictionary): void {
    const { at } = card;
    if (content === undefined) {
      const bytes = otherCard(card);
      // It must not come between text and its relocations.
      if (bytes && begun) segments.push({ text: [], relocations: [], closing: { kind: "card", bytes } });
      else if (bytes) heading.push(bytes);
      return;
    }
    begun = true;
    switch (content.kind) {
      case "ESD":
        for (const { type, name, esid, address } of content.items) {
          if (type === "LD") entries.push({ name, section: symbols.section(esid, at, `the entry ${name}`), address });
        }
        return;
      case "TXT": {
        const { esid, address, bytes } = content;
        if (bytes.length > 0)
          text.push({ section: symbols.holder(esid, address, bytes.length, at, "the text"), address, bytes });
        return;
      }
      case "RLD":
        content.items.forEach(({ symbol, section, address, length, subtract }) => {
          const holder = symbols.holder(section, address, length, at, "the constant");
          relocations.push({
            symbol: symbols.index(symbol, at, "the RLD item"),
            section: holder,
            address,
            length,
            subtract,
          });
        });
        return;
      case "XFR": {
        const transfer = symbols.transfer(content, at);
        if (transfer === undefined) throw new Fault(at, "the XFR card names no place to go");
        segments.push({ text: joinAdjacent(text), relocations, closing: { kind: "xfr", ...transfer } });
        [text, relocations] = [[], []];
        return;
      }
      case "END":
        start = symbols.transfer(content, at);
    }
  }

  report.attemptEach(deck, (read) => take(read, dictionary));
  if (text.length > 0 || relocations.length > 0) segments.push({ text: joinAdjacent(text), relocations });
  if (report.errorCount > errors) return undefined;
  return { family: "esd", at: cards[0].at, symbols: dictionary.symbols, entries, segments, start, heading };
}

/** One piece for each stretch of cards that run on, so that what follows has a tenth as many to deal with. */
function joinAdjacent(pieces: readonly Text[]): Text[] {
  const joined: Text[] = [];
  for (let i = 0; i < pieces.length; ) {
    const { section, address } = pieces[i];
    const parts: Uint8Array[] = [];
    for (let end = address; i < pieces.length && pieces[i].section === section && pieces[i].address === end; i++) {
      parts.push(pieces[i].bytes);
      end += pieces[i].bytes.length;
    }
    joined.push({ section, address, bytes: parts.length === 1 ? parts[0] : joinBytes(parts) });
  }
  return joined;
}

/** The deck's sections and externals in ESID order, without the gaps that a deck may have. */
class Dictionary {
  readonly symbols: ExternalSymbol[] = [];
  /** By ESID. */
  readonly #indexes: (SymbolIndex | undefined)[] = [];

  constructor(deck: readonly Read[]) {
    const items: EsdItem[] = [];
    const places: Place[] = [];
    const marked: ("v" | "weak" | undefined)[] = [];
    let lateLength: number | undefined;
    deck.forEach(({ card, content }) => {
      if (content?.kind === "END") lateLength = content.length;
      if (content?.kind === "RLD") {
        content.items.forEach(({ symbol, vType, unresolved }) => {
          if (unresolved) marked[symbol] = "weak";
          else if (vType) marked[symbol] ??= "v";
        });
      }
      if (content?.kind !== "ESD") return;
      for (const item of content.items) {
        if (item.type === "LD") continue;
        if (items[item.esid]) {
          const message = `ESID ${item.esid} is defined again: a card is repeated, or an END card is missing`;
          throw new Fault(card.at, message, { message: "it was first defined here", at: places[item.esid] });
        }
        items[item.esid] = item;
        places[item.esid] = card.at;
      }
    });
    items.forEach(({ type, name, address, length, esid }) => {
      this.#indexes[esid] = this.symbols.length;
      if (type === "ER" || type === "V" || type === "WX") {
        this.symbols.push({ kind: "external", name, reference: (type === "ER" && marked[esid]) || REFERENCES[type] });
      } else if (type === "CM") {
        this.symbols.push({ kind: "common", name, address, length });
      } else {
        this.symbols.push({ kind: "section", name, address, length: length || (lateLength ?? 0) });
        if (length === 0) lateLength = undefined;
      }
    });
  }

  index(esid: number, at: Place, what: string): SymbolIndex {
    const index = this.#indexes[esid];
    if (index === undefined) throw new Fault(at, `${what} refers to ESID ${esid}, which no ESD card defines`);
    return index;
  }

  section(esid: number, at: Place, what: string): SymbolIndex {
    const index = this.index(esid, at, what);
    const { kind, name } = this.symbols[index];
    if (kind === "external") throw new Fault(at, `${what} lies in ESID ${esid}, but ${name} is an external name`);
    return index;
  }

  /** The control section that holds the bytes. */
  holder(esid: number, address: number, length: number, at: Place, what: string): SymbolIndex {
    const index = this.index(esid, at, what);
    const section = this.symbols[index];
    if (section.kind !== "section") throw new Fault(at, `${what} lies in ESID ${esid}, which is no control section`);
    if (address >= section.address && address + length <= section.address + section.length) return index;
    const extent = `which has ${hexTerm(section.length)} bytes from ${hexTerm(section.address, 6)}`;
    const name = section.name || "its unnamed section";
    throw new Fault(at, `${what} at ${hexTerm(address, 6)} reaches outside ${name}, ${extent}`);
  }

  transfer({ kind, esid, address, name }: Of<"END" | "XFR">, at: Place): Transfer | undefined {
    if (esid !== undefined) {
      const symbol = this.index(esid, at, `the ${kind} card`);
      const target = this.symbols[symbol];
      if (target.kind === "external" || name === "") {
        if (address === undefined && target.kind !== "external") return { symbol, address: target.address };
        return { symbol, address: address ?? 0 };
      }
      if (address !== undefined) return { symbol, address };
    }
    if (name === "") {
      if (address) throw new Fault(at, `the ${kind} card has an address but no ESID in columns 15-16`);
      return undefined;
    }
    const known = this.symbols.findIndex((symbol) => symbol.kind === "external" && symbol.name === name);
    return {
      symbol: known >= 0 ? known : this.symbols.push({ kind: "external", name, reference: "extrn" }) - 1,
      address: 0,
    };
  }
}
