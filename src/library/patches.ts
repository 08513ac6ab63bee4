// Text cards that patch a program: how they are punched, and where in the deck they go.
import type { Card } from "../cards/card.js";
import { hexTerm } from "../codes/hex.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { readModule } from "../object/decks.js";
import { ESD_LAYOUTS, readEsdCard, TEXT_BYTES } from "../object/esd-cards.js";
import { LOAD_TEXT_BYTES, punchLoadCard, readLoadCard } from "../object/load-cards.js";
import type { Deck, Module } from "../object/module.js";

/** The assembled addresses that a text card fills. */
function filledBy(card: Card, { family }: Deck): number[] | undefined {
  const content = family === "esd" ? readEsdCard(card) : readLoadCard(card);
  if (content?.kind !== "TXT" && content?.kind !== "Text") return undefined;
  return Array.from(content.bytes, (_, i) => content.address + i);
}

/** Where a program's text and address constants lie, so that a patch can be punched and placed. */
export class Patcher {
  readonly #deck: Deck;
  readonly #report: Report;
  readonly #module: Module | undefined;
  /** By address: the number of the last card that fills it, and the symbol of the constant that lies there. */
  readonly #filler = new Map<number, number>();
  readonly #constants = new Map<number, number>();
  readonly #sections: { esid: number; address: number; length: number }[] = [];
  #lastText: number | undefined;

  constructor(deck: Deck, report: Report) {
    this.#deck = deck;
    this.#report = report;
    this.#module = readModule(deck, report);
    if (!this.#module) return;
    for (const [i, card] of deck.cards.entries()) {
      for (const address of filledBy(card, deck) ?? []) {
        this.#filler.set(address, i + 1);
        this.#lastText = i + 1;
      }
      const content = deck.family === "esd" ? readEsdCard(card) : readLoadCard(card);
      if (content?.kind === "Program")
        this.#sections.push({ ...content, esid: 1, length: content.end - content.address });
      if (content?.kind !== "ESD") continue;
      for (const item of content.items) if (item.type === "SD" || item.type === "PC") this.#sections.push(item);
    }
    for (const { address, length, symbol } of this.#module.segments.flatMap(({ relocations }) => relocations)) {
      for (let i = 0; i < length; i++) this.#constants.set(address + i, symbol);
    }
  }

  punch(address: number, bytes: Uint8Array, at: Place): Card[] {
    const { name, family } = this.#deck;
    if (!this.#module) return [];
    const end = address + bytes.length;
    const section = this.#sections.find((held) => address >= held.address && end <= held.address + held.length);
    if (!section) throw new Fault(at, `the text at ${hexTerm(address, 4)} does not lie within a section of ${name}`);
    this.#checkConstants(address, end, at);
    const room = family === "esd" ? TEXT_BYTES : LOAD_TEXT_BYTES;
    return Array.from({ length: Math.ceil(bytes.length / room) }, (_, i) => {
      const text = { address: address + i * room, bytes: bytes.subarray(i * room, (i + 1) * room) };
      return {
        at,
        bytes:
          family === "esd"
            ? ESD_LAYOUTS.TXT.punch({ ...text, count: text.bytes.length, esid: section.esid })
            : punchLoadCard({ ...text, kind: "Text", floats: [] }),
      };
    });
  }

  /** A patch follows the text that it replaces, and so stays in the same overlay. */
  placeFor(card: Card): number {
    const addresses = filledBy(card, this.#deck);
    if (!addresses) {
      throw new Fault(card.at, `this is neither a $ card nor a text card for ${this.#deck.name}`, {
        message: "$TEXT makes a typed patch; any other card goes behind $INSERT or $REPLACE and a card number",
      });
    }
    const last = Math.max(0, ...addresses.map((address) => this.#filler.get(address) ?? 0));
    return last || (this.#lastText ?? this.#deck.cards.length - 1);
  }

  #checkConstants(from: number, end: number, at: Place): void {
    for (let address = from; address < end; address++) {
      const symbol = this.#constants.get(address);
      if (symbol === undefined) continue;
      const place = `the text covers the address constant at ${hexTerm(address, 4)}`;
      if (this.#deck.family === "esd") this.#report.warning(at, `${place}, and will be relocated in its stead`);
      else if (symbol === 0) this.#report.warning(at, `${place}, which will no longer float`);
      else throw new Fault(at, `${place}, a link in the chain of references to ${this.#module?.symbols[symbol].name}`);
      return;
    }
  }
}
