// The card reader and the card punch. `/*` and `$EOF` are conventions of the software, and ordinary cards here.
import { CARD_COLUMNS, type Hopper } from "../../cards/card.js";
import { SPACE } from "../../codes/ebcdic.js";
import { hexTerm } from "../../codes/hex.js";
import type { Operation } from "../device.js";
import { type Need, NOTHING, outputLimit, Peripheral } from "./peripheral.js";

const STACKERS = 3;
/** Blank cards come by the box, since a buffer for each would take several times the memory. */
const CARDS_TO_A_BOX = 2000;

abstract class CardDevice extends Peripheral {
  /** Selects a stacker. The cards stay in one pile, in order. */
  override control(order: number): void {
    if (order < STACKERS) this.sense = 0;
    else this.refuse(`select stacker ${hexTerm(order, 2)}`);
  }
}

export class CardReader extends CardDevice {
  readonly name = "card reader";
  cardsRead = 0;
  readonly #hopper: Hopper;

  constructor(hopper: Hopper) {
    super();
    this.#hopper = hopper;
  }

  protected override deliver(reverse: boolean, spoilt: boolean): Uint8Array {
    if (reverse) return super.deliver(reverse, spoilt);
    if (spoilt) return NOTHING;
    const card = this.#hopper.take();
    if (card) this.cardsRead++;
    return this.orEndOfFile(card?.bytes);
  }
}

export class CardPunch extends CardDevice {
  readonly name = "card punch";
  readonly cards: Uint8Array[] = [];
  readonly #attached: boolean;
  #box = NOTHING;

  constructor(attached: boolean) {
    super();
    this.#attached = attached;
  }

  protected override needFor(operation: Operation): Need | undefined {
    if (operation !== "write") return undefined;
    return this.#attached ? outputLimit(this.cards.length, "punched cards") : { kind: "file", operation };
  }

  protected override accept(bytes: Uint8Array, spoilt: boolean): void {
    if (spoilt) return;
    const at = (this.cards.length % CARDS_TO_A_BOX) * CARD_COLUMNS;
    if (at === 0) this.#box = new Uint8Array(CARDS_TO_A_BOX * CARD_COLUMNS).fill(SPACE);
    const card = this.#box.subarray(at, at + CARD_COLUMNS);
    card.set(bytes.subarray(0, CARD_COLUMNS));
    this.cards.push(card);
    if (bytes.length > CARD_COLUMNS) this.complaints.add(`the ${this.name} cut a record to ${CARD_COLUMNS} columns`);
  }
}

/** The 70/236 with its reading feature: one address for both. */
export class CardReaderPunch extends CardDevice {
  readonly name = "card reader/punch";
  readonly #reader: CardReader;
  readonly #punch: CardPunch;

  constructor(reader: CardReader, punch: CardPunch) {
    super();
    this.#reader = reader;
    this.#punch = punch;
  }

  override get operable(): boolean {
    return this.#reader.operable && this.#punch.operable;
  }

  override ready(operation: Operation): boolean {
    return (operation === "read" ? this.#reader : this.#punch).ready(operation);
  }

  override read(reverse: boolean): Uint8Array {
    const bytes = this.#reader.read(reverse);
    this.sense = this.#reader.sense;
    return bytes;
  }

  override write(bytes: Uint8Array): void {
    this.#punch.write(bytes);
    this.sense = this.#punch.sense;
  }
}
