// Holds a stack of cards against its format, more strictly than the binder and loader need to.
import { type Card, columnsOf } from "../../cards/card.js";
import { columnRange } from "../../cards/layout.js";
import { SPACE } from "../../codes/ebcdic.js";
import { hexTerm } from "../../codes/hex.js";
import type { Report } from "../../diagnostics/report.js";
import { readModule, splitDecks } from "../../object/decks.js";
import { type EsdCodes, RLD_FLAG, rldOffsets } from "../../object/esd-cards.js";
import { isTypedLoadCard, readLoadCard } from "../../object/load-cards.js";
import type { Deck, Module } from "../../object/module.js";
import { type Explanation, explainCard } from "./explain.js";
import { checkSequence } from "./sequence.js";

export interface CheckedProgram {
  readonly name: string;
  readonly format: "rca" | "ibm" | "70/15";
  readonly firstCard: number;
  readonly cards: number;
  readonly sound: boolean;
}

export function checkDeck(cards: readonly Card[], report: Report): CheckedProgram[] {
  checkSequence(cards, report);
  const objectCards = cards.filter(({ bytes }) => !isTypedLoadCard(bytes));
  for (const card of cards) if (isTypedLoadCard(card.bytes)) report.attempt(() => readLoadCard(card));
  if (objectCards.length < cards.length && objectCards.every(({ bytes }) => bytes.every((byte) => byte === SPACE)))
    return [];
  const numbers = new Map(cards.map((card, i) => [card, i + 1]));
  return splitDecks(objectCards, report).map((deck) => {
    const module = readModule(deck, report);
    if (module) checkAddresses(module, report);
    const format = deck.family === "load" ? "70/15" : checkEsdColumns(deck, report);
    return {
      name: deck.name,
      format,
      firstCard: numbers.get(deck.cards[0]) ?? 0,
      cards: deck.cards.length,
      sound: module !== undefined,
    };
  });
}

function checkAddresses({ at, symbols, entries, start }: Module, report: Report): void {
  const places = entries.map(({ name, section, address }) => ({ what: `the entry ${name}`, symbol: section, address }));
  for (const { what, symbol, address } of start ? [...places, { what: "the entry point", ...start }] : places) {
    const section = symbols[symbol];
    if (section.kind !== "external" && (address < section.address || address > section.address + section.length)) {
      report.warning(at, `${what}, at ${hexTerm(address, 6)}, lies outside its section`);
    }
  }
}

/** Breaches that lose nothing are warnings. IBM's translators sign their work in spare columns, so theirs may pass. */
function checkEsdColumns({ cards }: Deck, report: Report): EsdCodes {
  const explained = cards.map((card) => explainCard(card));
  const [codes = "rca"] = explained.flatMap(({ content }) => (content?.kind === "ESD" ? [content.codes] : []));
  for (const [i, card] of cards.entries()) {
    const { content } = explained[i];
    if (content?.kind === "ESD" && content.codes !== codes)
      report.warning(card.at, "the deck mixes RCA's and IBM's ESD codes");
    if (content === undefined || codes === "ibm") continue;
    checkUnused(card, explained[i], report);
    if (content.kind === "ESD" && content.items.some(({ esid }) => esid > 255)) {
      report.warning(card.at, "ESD card: an ESID is above RCA's limit of 255");
    }
    if (content.kind !== "RLD") continue;
    const last = rldOffsets(card.bytes).at(-1)?.place;
    if (last !== undefined && card.bytes[last] & RLD_FLAG.continued) {
      report.warning(columnsOf(card, last + 1), "RLD card: the last item has its continuation bit set");
    }
    if (content.items.some(({ vType }) => vType)) report.warning(card.at, "RLD card: a flag has IBM's V-type bit");
  }
  return codes;
}

function checkUnused(card: Card, { kind, fields }: Explanation, report: Report): void {
  const used = (column: number): boolean => fields.some(({ from, to }) => column >= from && column <= to);
  const from = card.bytes.findIndex((byte, i) => byte !== SPACE && !used(i + 1)) + 1;
  if (from > 0)
    report.warning(
      columnsOf(card, from),
      `${kind} card: ${columnRange({ from, to: from })} is punched, but has no use`,
    );
}
