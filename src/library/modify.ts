// The modify option: changes to the cards of one program. Cards go by their numbers before any change.
import type { Card } from "../cards/card.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import { readModule, splitDecks } from "../object/decks.js";
import type { Deck } from "../object/module.js";
import { Patcher } from "./patches.js";

export type Edit = { readonly at: Place } & (
  | { readonly kind: "insert"; readonly after: number; readonly cards: readonly Card[] }
  /** With no cards, a deletion. */
  | { readonly kind: "replace"; readonly from: number; readonly to: number; readonly cards: readonly Card[] }
  | { readonly kind: "alter"; readonly card: number; readonly column: number; readonly bytes: Uint8Array }
  /** A patch for which the text cards are still to be punched. */
  | { readonly kind: "text"; readonly address: number; readonly bytes: Uint8Array }
  | { readonly kind: "text card"; readonly card: Card }
);

/** Undefined, with errors, unless the result is one sound program of the same name. */
export function modifyProgram(deck: Deck, edits: readonly Edit[], at: Place, report: Report): Deck | undefined {
  const errors = report.errorCount;
  const draft = new Draft(deck, report);
  for (const edit of edits) report.attempt(() => draft.apply(edit));
  if (report.errorCount > errors) return undefined;
  const cards = draft.cards();
  const decks = cards.length > 0 ? splitDecks(cards, report) : [];
  const [result] = decks;
  if (decks.length === 1 && result.cards.at(-1) === cards.at(-1) && readModule(result, report)) {
    if (result.name === deck.name) return result;
    report.error(at, `the changes would rename ${deck.name}; delete it and insert the new program instead`);
  } else report.error(at, `the changes would not leave ${deck.name} one whole program that ends with its END card`);
  return undefined;
}

class Draft {
  readonly #deck: Deck;
  readonly #report: Report;
  readonly #cards: Card[];
  /** By card number: the edit that took the card out or altered it, and the cards that now follow it. */
  readonly #changedBy = new Map<number, Edit>();
  readonly #added = new Map<number, (readonly Card[])[]>();
  #patcher: Patcher | undefined;

  constructor(deck: Deck, report: Report) {
    this.#deck = deck;
    this.#report = report;
    this.#cards = [...deck.cards];
  }

  apply(edit: Edit): void {
    switch (edit.kind) {
      case "insert":
        if (edit.after > 0) this.#require(edit.after, edit);
        this.#add(edit.after, edit.cards);
        break;
      case "replace":
        this.#require(edit.to, edit);
        for (let number = edit.from; number <= edit.to; number++) this.#change(number, edit);
        this.#add(edit.from, edit.cards);
        break;
      case "alter": {
        this.#require(edit.card, edit);
        this.#change(edit.card, edit);
        const bytes = this.#cards[edit.card - 1].bytes.slice();
        bytes.set(edit.bytes, edit.column - 1);
        this.#cards[edit.card - 1] = { bytes, at: this.#cards[edit.card - 1].at };
        break;
      }
      default: {
        this.#patcher ??= new Patcher(this.#deck, this.#report);
        const cards = edit.kind === "text" ? this.#patcher.punch(edit.address, edit.bytes, edit.at) : [edit.card];
        for (const card of cards) this.#add(this.#patcher.placeFor(card), [card]);
      }
    }
  }

  cards(): Card[] {
    const following = (number: number): Card[] => this.#added.get(number)?.flat() ?? [];
    const kept = (card: Card, number: number): Card[] =>
      this.#changedBy.get(number)?.kind === "replace" ? [] : [card];
    return following(0).concat(this.#cards.flatMap((card, i) => kept(card, i + 1).concat(following(i + 1))));
  }

  #require(number: number, { at }: Edit): void {
    const { name, cards } = this.#deck;
    if (number > cards.length)
      throw new Fault(at, `there is no card ${number}: ${name} has ${counted(cards.length, "card")}`);
  }

  #change(number: number, edit: Edit): void {
    const earlier = this.#changedBy.get(number);
    if (earlier && (earlier.kind !== "alter" || edit.kind !== "alter")) {
      throw new Fault(edit.at, `card ${number} is changed twice`, { message: "first here", at: earlier.at });
    }
    this.#changedBy.set(number, edit);
  }

  #add(after: number, cards: readonly Card[]): void {
    const earlier = this.#added.get(after);
    if (earlier) earlier.push(cards);
    else this.#added.set(after, [cards]);
  }
}
