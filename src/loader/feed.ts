import { type Item, programsAmong } from "../binder/program.js";
import type { Hopper } from "../cards/card.js";

/**
 * Takes the cards of one load from the hopper. Before an XFR or EXECUTE it reads ahead to the next data card, so that
 * what is entered there reads data, whether that stands within the deck or behind it, and never the rest of the deck.
 */
export class Feed {
  readonly #hopper: Hopper;
  /** How many cards are left when the load is done. */
  readonly #rest: number;
  /** The cards within the decks that are no object cards, until the loader is past them. */
  readonly #data = new Set<Uint8Array | undefined>();

  constructor(hopper: Hopper, length: number, items: readonly Item[]) {
    this.#hopper = hopper;
    this.#rest = hopper.remaining - length;
    for (const { module } of programsAmong(items)) {
      for (const { closing } of module.segments) if (closing?.kind === "card") this.#data.add(closing.bytes);
    }
  }

  pass(data: Uint8Array): void {
    this.#data.delete(data);
  }

  readAhead(): void {
    while (this.#hopper.remaining > this.#rest && !this.#data.has(this.#hopper.peek()?.bytes)) this.#hopper.take();
  }

  finish(): void {
    this.#data.clear();
    this.readAhead();
  }
}
