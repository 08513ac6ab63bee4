// RCA's library tapes begin with their loader. Ours need none, but one that is there keeps its place.
import { CARD_COLUMNS, type Card } from "../cards/card.js";
import { isBlank } from "../cards/layout.js";
import { sameBytes } from "../codes/binary.js";
import { compareEbcdic, toEbcdic } from "../codes/ebcdic.js";
import { Fault, Report } from "../diagnostics/report.js";
import { LOADER_ENTRY } from "../isa/memory-map.js";
import { cardFamily } from "../object/decks.js";
import { loadCardKind, readLoadCard } from "../object/load-cards.js";
import type { Deck } from "../object/module.js";

// Cards ahead of the first program are a loader's, unless this card stands before them: PUNCH can put cards there too.
const divider = (): Uint8Array => toEbcdic("* PROGRAMS FOLLOW", CARD_COLUMNS);

const opensProgram = (card: Uint8Array): boolean => cardFamily(card) === "esd" || loadCardKind(card) === "Program";

/** Parts a nameless loader from the programs. Throws a Fault if the cards are only data. */
export function partLoader(cards: readonly Card[]): { bootstrap: Uint8Array[]; programs: Card[] } {
  const mark = divider();
  const end = cards.findIndex(({ bytes }) => opensProgram(bytes) || sameBytes(bytes, mark));
  if (end < 0 && cards.length > 0 && !cards.some(({ bytes }) => cardFamily(bytes))) {
    throw new Fault({ file: cards[0].at.file }, "this is no program library tape: it holds cards, but no program", {
      message: "`spectra70 tape punch` gets them out",
    });
  }
  const head = (end < 0 ? cards : cards.slice(0, end)).map(({ bytes }) => bytes);
  const programs = end < 0 ? [] : cards.slice(opensProgram(cards[end].bytes) ? end : end + 1);
  return { bootstrap: head.every((card) => isBlank(card)) ? [] : head, programs };
}

/** What goes on the tape ahead of the first program's first card. */
export function withDivider(bootstrap: readonly Uint8Array[], first: Uint8Array | undefined): readonly Uint8Array[] {
  const unclear = first ? !opensProgram(first) : bootstrap.length > 0;
  return unclear ? [...bootstrap, divider()] : bootstrap;
}

/** The first program is a loader if it loads at $L, or if it alone is out of order. */
export function headLoader(decks: readonly Deck[]): string | undefined {
  if (decks.length === 0) return undefined;
  const [second, ...others] = decks.slice(1).map((deck, i) => compareEbcdic(decks[i].name, deck.name) < 0);
  const aloneOutOfOrder = second === false && others.every((inOrder) => inOrder);
  const program = new Report().attempt(() => readLoadCard(decks[0].cards[0]));
  const atLoaderEntry = program?.kind === "Program" && program.address === LOADER_ENTRY;
  return aloneOutOfOrder || atLoaderEntry ? decks[0].name : undefined;
}
