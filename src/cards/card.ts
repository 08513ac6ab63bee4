import { joinBytes } from "../codes/binary.js";
import { Fault, type Place } from "../diagnostics/report.js";
import { grouped } from "../diagnostics/words.js";

export const CARD_COLUMNS = 80;

/** In one file or on one library tape: over ten times what a 2,400-foot reel holds, batched, at 1,600 bits an inch. */
export const MOST_CARDS = 2_000_000;

/** A file as the stages see it: they never touch the file system. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Eighty EBCDIC columns, and where they came from. A card that was typed has a `line` and its `text`. */
export interface Card {
  readonly bytes: Uint8Array;
  readonly at: Place;
}

/** The place of some columns of a card. */
export function columnsOf(card: Card, from: number, to: number = from): Place {
  return { ...card.at, column: from, width: to - from + 1 };
}

export function checkCardCount(file: string, count: number, noun: "cards" | "lines"): void {
  if (count > MOST_CARDS)
    throw new Fault({ file }, `the file has more than the limit of ${grouped(MOST_CARDS)} ${noun}`);
}

/** Cuts whole 80-byte records into cards, without copying. */
export function cutCards({ name, bytes }: InputFile): Card[] {
  checkCardCount(name, Math.floor(bytes.length / CARD_COLUMNS), "cards");
  const cards: Card[] = [];
  const { buffer, byteOffset, length } = bytes;
  for (let at = 0; at + CARD_COLUMNS <= length; at += CARD_COLUMNS) {
    cards.push({
      bytes: new Uint8Array(buffer, byteOffset + at, CARD_COLUMNS),
      at: { file: name, card: cards.length + 1 },
    });
  }
  return cards;
}

/** The cards as 80-byte records. */
export function joinCards(cards: readonly Card[]): Uint8Array {
  return joinBytes(cards.map(({ bytes }) => bytes));
}

/** `flat` is slow on a long list, and there is usually only one. */
export function joinLists<T>(lists: readonly T[][]): T[] {
  return lists.length === 1 ? lists[0] : lists.flat();
}

/** The file that holds the programs' decks, one behind another. */
export function stackedDecks(programs: readonly { readonly cards: Uint8Array[] }[]): Uint8Array {
  return joinBytes(joinLists(programs.map(({ cards }) => cards)));
}

/** The card reader's stack. The loader takes cards from it, and the program reads those that are left. */
export class Hopper {
  readonly #cards: readonly Card[];
  #taken = 0;

  constructor(cards: readonly Card[]) {
    this.#cards = cards;
  }

  get remaining(): number {
    return this.#cards.length - this.#taken;
  }

  peek(ahead = 0): Card | undefined {
    return this.#cards[this.#taken + ahead];
  }

  take(): Card | undefined {
    return this.remaining > 0 ? this.#cards[this.#taken++] : undefined;
  }
}
