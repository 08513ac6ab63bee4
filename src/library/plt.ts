// The Program Library Tape: one unlabelled file of card images, one or five to a block, its programs in name order.
import { CARD_COLUMNS, type Card, type InputFile, MOST_CARDS } from "../cards/card.js";
import { joinBytes } from "../codes/binary.js";
import { compareEbcdic, fromEbcdic, toEbcdic } from "../codes/ebcdic.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { counted, grouped } from "../diagnostics/words.js";
import { cardFamily, splitDecks } from "../object/decks.js";
import type { Deck, Library } from "../object/module.js";
import { readTape, TAPE_MARK, type Tape, type TapeFormat, type TapeRecord } from "../tape/image.js";
import { labelCode } from "../tape/labels.js";
import { headLoader, partLoader, withDivider } from "./head-loader.js";

const BATCH = 5;

const tooManyCards = (at?: Place): Fault =>
  new Fault(at, `the library is over the limit of ${grouped(MOST_CARDS)} cards`);

export interface Plt {
  readonly batched: boolean;
  /** In tape order, when read. */
  readonly decks: readonly Deck[];
  /** The cards of a nameless loader, ahead of the first program. */
  readonly bootstrap?: readonly Uint8Array[];
  /** The name of a program that is the tape's loader, and so stays first. */
  readonly loader?: string;
  /** The tape mark with which an unlabelled tape may begin. */
  readonly leadingMark?: boolean;
}

export function readLibrary(file: InputFile, report: Report): Library | undefined {
  const plt = readPlt(file, report);
  return plt && { name: file.name, batched: plt.batched, decks: () => plt.decks };
}

export function readPlt(file: InputFile, report: Report): (Plt & { readonly format: TapeFormat }) | undefined {
  const errors = report.errorCount;
  const tape = readTape(file, report);
  const images = tape && report.attempt(() => cardImages(tape, report));
  const parts = images && report.attempt(() => partLoader(images.cards));
  if (!parts) return undefined;
  const decks = report.attempt(() => programsOf(parts.programs, report)) ?? [];
  if (report.errorCount > errors) return undefined;
  const loader = headLoader(decks);
  checkOrder(loader === undefined ? decks : decks.slice(1), report);
  checkNames(decks, report);
  if (report.errorCount > errors) return undefined;
  const { batched, leadingMark } = images;
  return { format: tape.format, batched, leadingMark, bootstrap: parts.bootstrap, loader, decks };
}

function cardImages(tape: Tape, report: Report): { cards: Card[]; batched: boolean; leadingMark: boolean } {
  const { name: file, records } = tape;
  const leadingMark = records[0] === TAPE_MARK && records.some((record) => record !== TAPE_MARK);
  const cards: Card[] = [];
  let batched = false;
  let block = 0;
  let closed = false;
  for (const record of leadingMark ? records.slice(1) : records) {
    if (record === TAPE_MARK) {
      closed = true;
      continue;
    }
    const at = { file, block: ++block };
    if (block === 1 && labelCode(record)) throw new Fault(at, "this tape has labels, so it is no program library tape");
    if (closed) throw new Fault(at, "a second file begins here, but a program library tape has only one");
    if (tape.badBlocks.has(record)) throw new Fault(at, "a block that was read with an error cannot be trusted");
    if (record.length % CARD_COLUMNS !== 0 || record.length > BATCH * CARD_COLUMNS) {
      const length = counted(record.length, "byte");
      throw new Fault(
        at,
        `the block has ${length}, but a program library tape holds one to five 80-byte cards in each`,
      );
    }
    batched ||= record.length > CARD_COLUMNS;
    for (let from = 0; from < record.length; from += CARD_COLUMNS) {
      const bytes = record.length === CARD_COLUMNS ? record : record.subarray(from, from + CARD_COLUMNS);
      cards.push({ bytes, at: { file, block, card: cards.length + 1 } });
    }
    if (cards.length > MOST_CARDS) throw tooManyCards(at);
    if (block % 4096 === 0) report.progress(`reading ${file}`, block, records.length);
  }
  if (block > 0 && !closed) {
    throw new Fault({ file, block }, "the tape ends after this block with no tape mark, so it has been cut short");
  }
  while (cards.length > 0 && isFiller(cards[cards.length - 1])) cards.pop();
  return { cards, batched, leadingMark };
}

/** Blank cards fill out the last batch of some tapes, and others keep the card that ended their card file. */
function isFiller({ bytes }: Card): boolean {
  return ["", "/*", "$EOF"].includes(fromEbcdic(bytes).trimEnd());
}

function programsOf(cards: readonly Card[], report: Report): Deck[] {
  // In a hopper such cards are data. Here the next update would drop them.
  const stray = cards[cards.findLastIndex(({ bytes }) => cardFamily(bytes)) + 1];
  if (stray) throw new Fault(stray.at, "this card follows the last program and belongs to none");
  return splitDecks(cards, report);
}

function checkOrder(decks: readonly Deck[], report: Report): void {
  const i = decks.findIndex((deck, i) => i > 0 && compareEbcdic(decks[i - 1].name, deck.name) > 0);
  if (i < 0) return;
  report.warning(decks[i].cards[0].at, `program ${decks[i].name} is out of order: it follows ${decks[i - 1].name}`, {
    message: "any update of the tape puts its programs in order",
  });
}

export const NAMELESS = {
  message: "a program on a library tape needs a name, and this one has none",
  note: { message: "give its START or first CSECT a name, or bind it with --name" },
};

/** A library knows its programs by name alone. */
function checkNames(decks: readonly Deck[], report: Report): void {
  const seen = new Map<string, Deck>();
  for (const deck of decks) {
    const first = seen.get(deck.name);
    if (deck.name === "") report.error(deck.cards[0].at, NAMELESS.message, NAMELESS.note);
    else if (first) {
      report.error(deck.cards[0].at, `there are two programs named ${deck.name}`, {
        message: "the first is here",
        at: first.cards[0].at,
      });
    } else seen.set(deck.name, deck);
  }
}

/** The loader, then the others in the EBCDIC order of their names. */
function inTapeOrder({ decks, loader }: Plt): Deck[] {
  const rank = (deck: Deck): number => (deck.name === loader ? 0 : 1);
  return decks.toSorted((a, b) => rank(a) - rank(b) || compareEbcdic(a.name, b.name));
}

export function writePlt(plt: Plt): TapeRecord[] {
  const programs = inTapeOrder(plt).flatMap((deck) => deck.cards.map((card) => card.bytes));
  const cards = [...withDivider(plt.bootstrap ?? [], programs[0]), ...programs];
  if (cards.length > MOST_CARDS) throw tooManyCards();
  // Only the size of its blocks says that a tape is batched, so an empty one keeps a batch of blank cards.
  while (plt.batched && programs.length === 0 && cards.length < BATCH) cards.push(toEbcdic("", CARD_COLUMNS));
  const records: TapeRecord[] = plt.leadingMark && cards.length > 0 ? [TAPE_MARK] : [];
  if (plt.batched) for (let i = 0; i < cards.length; i += BATCH) records.push(joinBytes(cards.slice(i, i + BATCH)));
  else for (const card of cards) records.push(card);
  records.push(TAPE_MARK, TAPE_MARK);
  return records;
}
