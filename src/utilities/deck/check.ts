// Holds a stack of cards against its format, more strictly than the binder and loader need to.
import { type Card, columnsOf } from "../../cards/card.js";
import { columnRange } from "../../cards/layout.js";
import { saysNothing } from "../../cards/parameter-card.js";
import { SPACE } from "../../codes/ebcdic.js";
import { hexTerm } from "../../codes/hex.js";
import type { Report } from "../../diagnostics/report.js";
import type { CardFamily } from "../../isa/models.js";
import { readModule, splitDecks } from "../../object/decks.js";
import { type EsdCodes, esdCardKind, RLD_FLAG, rldOffsets } from "../../object/esd-cards.js";
import { isTypedLoadCard, loadCardKind, readLoadCard } from "../../object/load-cards.js";
import type { Deck, Module } from "../../object/module.js";
import { type Explanation, explainCard } from "./explain.js";
import { checkSequence } from "./sequence.js";

interface CheckedProgram {
  readonly name: string;
  readonly family: CardFamily;
  /** On ESD cards only. */
  readonly codes?: EsdCodes;
  readonly firstCard: number;
  readonly cards: number;
  readonly sound: boolean;
}

export function checkDeck(cards: readonly Card[], report: Report): CheckedProgram[] {
  checkSequence(cards, report);
  const controls = controlCards(cards);
  for (const card of controls) report.attempt(() => readLoadCard(card));
  const objectCards = cards.filter((card) => !controls.has(card));
  if (controls.size > 0 && objectCards.every(saysNothing)) return [];
  const numbers = new Map(cards.map((card, i) => [card, i + 1]));
  return splitDecks(objectCards, report).map((deck) => {
    const module = readModule(deck, report);
    if (module) checkAddresses(module, report);
    const { name, family } = deck;
    const codes = family === "esd" ? checkEsdColumns(deck, report) : undefined;
    if (module && family === "esd") checkEsdOrder(deck, report);
    const [firstCard, lastCard] = [deck.cards[0], deck.cards[deck.cards.length - 1]].map(
      (card) => numbers.get(card) ?? 0,
    );
    return { name, family, codes, firstCard, cards: lastCard - firstCard + 1, sound: module !== undefined };
  });
}

/** The load cards that speak to the loader, and are no part of a program. */
function controlCards(cards: readonly Card[]): Set<Card> {
  const controls = new Set<Card>();
  let inProgram = false;
  for (const card of cards) {
    const kind = loadCardKind(card.bytes);
    const mayStandAlone = kind === "EXECUTE" || (kind === "END" && card.at.line !== undefined);
    if (isTypedLoadCard(card.bytes) || (mayStandAlone && !inProgram)) controls.add(card);
    if (kind === "Program" || kind === "END") inProgram = kind === "Program";
  }
  return controls;
}

/** Tells of a shuffled deck that has no sequence numbers: a section is named before its text. */
function checkEsdOrder({ cards }: Deck, report: Report): void {
  const first = cards.find(({ bytes }) => ["ESD", "TXT", "RLD"].includes(esdCardKind(bytes) ?? ""));
  const kind = first && esdCardKind(first.bytes);
  if (first && kind !== "ESD") report.warning(first.at, `this ${kind} card comes before the first ESD card`);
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
