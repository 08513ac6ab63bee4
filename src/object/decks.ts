// Between stacks of cards and modules, for either family.
import type { Card } from "../cards/card.js";
import { characters, digits, isBlank, Layout } from "../cards/layout.js";
import { copyBytes } from "../codes/binary.js";
import { Fault, Report } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import type { CardFamily } from "../isa/models.js";
import { esdCardKind, readEsdCard } from "./esd-cards.js";
import { punchEsdModule } from "./esd-punch.js";
import { readEsdModule } from "./esd-read.js";
import { loadCardKind, readLoadCard } from "./load-cards.js";
import { punchLoadModule } from "./load-punch.js";
import { readLoadModule } from "./load-read.js";
import { type Deck, type Module, moduleName } from "./module.js";
import { otherCard } from "./other-cards.js";

/** Columns 73-80 of any object card. */
export const IDENTIFICATION = new Layout("card", "", {
  deckName: characters(73, 76, "deck name"),
  sequence: digits(77, 80, "sequence number"),
});

export const SEQUENCE_MODULUS = 10_000;

export interface PunchOptions {
  /** IBM's ESD codes instead of RCA's. */
  readonly ibm?: boolean;
  readonly sequence?: number;
  readonly increment?: number;
}

/** The family that a card shows its deck to be of. I/O Define and SLC/CALL cards go with both, and show none. */
export function cardFamily(card: Uint8Array): CardFamily | undefined {
  if (esdCardKind(card)) return "esd";
  const kind = loadCardKind(card);
  return kind === undefined || kind === "I/O Define" || kind === "SLC/CALL" ? undefined : "load";
}

export function isEndCard(card: Uint8Array, family: CardFamily): boolean {
  return (family === "esd" ? esdCardKind(card) : loadCardKind(card)) === "END";
}

/** Cuts a stack after each END card. */
export function splitDecks(cards: readonly Card[], report: Report): Deck[] {
  const decks: Deck[] = [];
  let first = 0;
  let family: CardFamily | undefined;
  for (let i = 0; i < cards.length; i++) {
    const { bytes } = cards[i];
    if (i === first && isBlank(bytes)) first++;
    family ??= cardFamily(bytes);
    if (family === undefined || !isEndCard(bytes, family)) continue;
    const own = cards.slice(first, i + 1);
    decks.push({ name: programName(own, family), family, cards: own });
    [first, family] = [i + 1, undefined];
  }
  if (family !== undefined) {
    report.error(cards[cards.length - 1].at, "the deck ends here without an END card");
  } else if (first < cards.length) {
    reportLeftovers(cards.slice(first), decks.length > 0, report);
  }
  return decks;
}

function reportLeftovers(cards: readonly Card[], afterProgram: boolean, report: Report): void {
  if (!afterProgram) {
    const notes =
      cards[0].at.line === undefined ? [] : [{ message: "if it is source, `spectra70 asm` makes a deck of it" }];
    report.error({ file: cards[0].at.file }, "there is no object deck in this file", ...notes);
    return;
  }
  const others = report.attempt(() => cards.filter(otherCard)) ?? [];
  if (others.length > 0)
    report.warning(others[0].at, `passed over ${counted(others.length, "card")} after the last END card`);
}

/** A damaged card is passed over here, and reported when the module is read. */
function programName(cards: readonly Card[], family: CardFamily): string {
  const unheard = new Report();
  let first: { name: string; esid: number } | undefined;
  for (const card of cards) {
    if (family === "load" && loadCardKind(card.bytes) === "Program") {
      const content = unheard.attempt(() => readLoadCard(card));
      return content?.kind === "Program" ? content.name : "";
    }
    const content = esdCardKind(card.bytes) === "ESD" ? unheard.attempt(() => readEsdCard(card)) : undefined;
    for (const item of content?.kind === "ESD" ? content.items : []) {
      if ((item.type === "SD" || item.type === "PC") && (first === undefined || item.esid < first.esid)) first = item;
    }
    if (first?.esid === 1) break;
  }
  return first?.name ?? "";
}

export function readModule({ family, cards }: Deck, report: Report): Module | undefined {
  return family === "esd" ? readEsdModule(cards, report) : readLoadModule(cards, report);
}

/** The modules that are sound. The faults of the others are reported. */
export function readModules(cards: readonly Card[], report: Report): Module[] {
  return splitDecks(cards, report).flatMap((deck) => readModule(deck, report) ?? []);
}

/** Throws a Fault if the module's card family cannot express it. */
export function punchModule(
  module: Module,
  { ibm = false, sequence = 1, increment = 1 }: PunchOptions = {},
): Uint8Array[] {
  const cards = objectCards(module, ibm);
  const verbatim = new Set(module.segments.flatMap(({ closing }) => (closing?.kind === "card" ? [closing.bytes] : [])));
  const { deckName, sequence: numbering } = IDENTIFICATION.fields;
  const named = IDENTIFICATION.punch({ deckName: (module.deckName ?? moduleName(module)).slice(0, 4) });
  for (let i = 0, number = sequence; i < cards.length; i++) {
    const card = cards[i];
    if (verbatim.size > 0 && verbatim.has(card)) continue;
    copyBytes(named, deckName.from - 1, card, deckName.from - 1, deckName.to - deckName.from + 1);
    numbering.write(card, numbering.from - 1, number % SEQUENCE_MODULUS);
    number += increment;
  }
  return (module.heading ?? []).concat(cards);
}

function objectCards(module: Module, ibm: boolean): Uint8Array[] {
  try {
    return module.family === "esd" ? punchEsdModule(module, ibm ? "ibm" : "rca") : punchLoadModule(module);
  } catch (thrown) {
    // A layout knows which value does not fit, but not whose it is.
    throw thrown instanceof Fault && !thrown.diagnostic.at ? new Fault(module.at, thrown.message) : thrown;
  }
}
