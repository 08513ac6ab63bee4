// One program's ESD, TXT, RLD, XFR and END cards as a module.
import type { Card } from "../cards/card.js";
import { numberIn } from "../cards/layout.js";
import { copyBytes } from "../codes/binary.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import {
  CONTENT,
  ESD_LAYOUTS,
  esdCardKind,
  readItems,
  readRelocations,
  readTransfer,
  TEXT_BYTES,
  textCount,
} from "./esd-cards.js";
import { type Declared, Dictionary } from "./esd-dictionary.js";
import type { Entry, Module, Relocation, Segment, SymbolIndex, Text, Transfer } from "./module.js";
import { otherCard } from "./other-cards.js";

/** Reports every faulty card. The cards end with the program's END card. */
export function readEsdModule(cards: readonly Card[], report: Report): Module | undefined {
  const errors = report.errorCount;
  const declarations: Declared[] = [];
  const labels: Declared[] = [];
  let endLength: number | undefined;
  // ESD cards may come anywhere and in any order, so the dictionary is read first.
  report.attemptEach(cards, (card) => {
    const kind = esdCardKind(card.bytes);
    if (kind === "END") endLength = readTransfer(card, kind).length;
    if (kind !== "ESD") return;
    readItems(card).items.forEach((item) => {
      (item.type === "LD" ? labels : declarations).push({ item, at: card.at });
    });
  });
  const dictionary =
    report.errorCount > errors ? undefined : report.attempt(() => new Dictionary(declarations, endLength));
  if (dictionary === undefined) return undefined;

  const body = new Body(dictionary, cards.length);
  report.attemptEach(labels, (label) => body.addEntry(label));
  report.attemptEach(cards, (card) => body.add(card));
  return report.errorCount > errors ? undefined : body.module(cards[0].at);
}

class Body {
  readonly #dictionary: Dictionary;
  readonly #heading: Uint8Array[] = [];
  readonly #entries: Entry[] = [];
  readonly #segments: Segment[] = [];
  #text: Text[] = [];
  #relocations: Relocation[] = [];
  #start: Transfer | undefined;
  #begun = false;

  /** The text of all the cards, end to end. Cards that run on from one another make one piece of it. */
  readonly #store: Uint8Array;
  #stored = 0;
  #piece = { section: -1 as SymbolIndex, address: 0, from: 0 };

  constructor(dictionary: Dictionary, cards: number) {
    this.#dictionary = dictionary;
    this.#store = new Uint8Array(cards * TEXT_BYTES);
  }

  addEntry({ item: { name, esid, address }, at }: Declared): void {
    this.#entries.push({ name, section: this.#dictionary.section(esid, at, `the entry ${name}`), address });
  }

  add(card: Card): void {
    const kind = esdCardKind(card.bytes);
    this.#begun ||= kind !== undefined;
    if (kind === "TXT") this.#addText(card);
    else if (kind === "RLD") this.#addRelocations(card);
    else if (kind === "XFR") this.#addTransfer(card);
    else if (kind === "END") this.#start = this.#dictionary.transfer(readTransfer(card, kind), card.at);
    else if (kind === undefined) this.#addOther(card);
  }

  module(at: Place): Module {
    this.#endPiece();
    const segments = this.#segments;
    if (this.#text.length > 0 || this.#relocations.length > 0)
      segments.push({ text: this.#text, relocations: this.#relocations });
    const { symbols } = this.#dictionary;
    return { family: "esd", at, symbols, entries: this.#entries, segments, start: this.#start, heading: this.#heading };
  }

  #addText(card: Card): void {
    const { fields } = ESD_LAYOUTS.TXT;
    const count = textCount(card);
    if (count === 0) return;
    const address = numberIn(card.bytes, fields.address);
    const section = this.#dictionary.holder(numberIn(card.bytes, fields.esid), address, count, card.at, "the text");
    const piece = this.#piece;
    if (section !== piece.section || address !== piece.address + this.#stored - piece.from) {
      this.#endPiece();
      this.#piece = { section, address, from: this.#stored };
    }
    copyBytes(card.bytes, CONTENT, this.#store, this.#stored, count);
    this.#stored += count;
  }

  #endPiece(): void {
    const { section, address, from } = this.#piece;
    if (this.#stored > from) this.#text.push({ section, address, bytes: this.#store.subarray(from, this.#stored) });
    this.#piece = { section: -1, address: 0, from: this.#stored };
  }

  #addRelocations(card: Card): void {
    readRelocations(card).forEach((item) => {
      const { address, length, subtract } = item;
      const section = this.#dictionary.holder(item.section, address, length, card.at, "the constant");
      this.#relocations.push({ symbol: this.#dictionary.target(item, card.at), section, address, length, subtract });
    });
  }

  #addTransfer(card: Card): void {
    const transfer = this.#dictionary.transfer(readTransfer(card, "XFR"), card.at);
    if (transfer === undefined) throw new Fault(card.at, "the XFR card names no place to go");
    this.#endPiece();
    this.#segments.push({ text: this.#text, relocations: this.#relocations, closing: { kind: "xfr", ...transfer } });
    this.#text = [];
    this.#relocations = [];
  }

  /** It goes ahead of the open segment, so as not to come between text and its relocations. */
  #addOther(card: Card): void {
    const bytes = otherCard(card);
    if (bytes && this.#begun) this.#segments.push({ text: [], relocations: [], closing: { kind: "card", bytes } });
    else if (bytes) this.#heading.push(bytes);
  }
}
