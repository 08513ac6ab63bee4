// Finds a library's programs by their own names, or by the names that they define.
import type { Card } from "../cards/card.js";
import { Fault, type Place, Report } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { listed } from "../diagnostics/words.js";
import type { CardFamily } from "../isa/models.js";
import { ESD_LAYOUTS, readEsdCard } from "../object/esd-cards.js";
import { loadCardKind, readLoadCard } from "../object/load-cards.js";
import type { Deck, Library } from "../object/module.js";

interface Member {
  readonly library: Library;
  readonly deck: Deck;
}

type Index = Map<string, Deck>;

/** Looks into a library only when those before it lack what is wanted, and then reads no more than its names. */
export class Libraries {
  readonly #libraries: readonly Library[];
  readonly #programs = new Map<Library, Index>();
  readonly #definitions = { esd: new Map<Library, Index>(), load: new Map<Library, Index>() };

  constructor(libraries: readonly Library[]) {
    this.#libraries = libraries;
  }

  named(name: string): Member | undefined {
    return this.#first(name, (library) => this.#programsOf(library));
  }

  /** Throws a Fault if no library has the program. */
  call(name: string, at: Place | undefined): Member {
    const member = this.named(name);
    if (member) return member;
    const names = this.#libraries.flatMap((library) => [...this.#programsOf(library).keys()]);
    const searched = [...new Set(this.#libraries.map((library) => library.name))];
    const where = searched.length === 0 ? "and no library to look in" : `in ${listed(searched, "or")}`;
    // The last library is the supplied one.
    const hint = searched.length < 2 ? [{ message: "name a library tape with --plt" }] : [];
    throw new Fault(at, `there is no program ${name} ${where}`, ...didYouMean(name, names), ...hint);
  }

  /** The first program with a section or an ENTRY of the name. */
  defining(name: string, family: CardFamily): Member | undefined {
    return this.#first(name, (library) => this.#definitionsOf(library, family));
  }

  *names(family: CardFamily): Iterable<string> {
    for (const library of this.#libraries) yield* this.#definitionsOf(library, family).keys();
  }

  #first(name: string, indexOf: (library: Library) => Index): Member | undefined {
    for (const library of this.#libraries) {
      const deck = indexOf(library).get(name);
      if (deck) return { library, deck };
    }
    return undefined;
  }

  #programsOf(library: Library): Index {
    const index = this.#programs.get(library) ?? new Map(library.decks().map((deck) => [deck.name, deck]));
    this.#programs.set(library, index);
    return index;
  }

  #definitionsOf(library: Library, family: CardFamily): Index {
    const index = this.#definitions[family].get(library) ?? indexDefinitions(library, family);
    this.#definitions[family].set(library, index);
    return index;
  }
}

/** A damaged card is passed over here, and reported if its program is wanted. */
function indexDefinitions(library: Library, family: CardFamily): Index {
  const unheard = new Report();
  const index: Index = new Map();
  const decks = library.decks().filter((deck) => deck.family === family);
  for (const deck of decks) {
    for (const card of deck.cards) {
      if (family === "esd" ? !ESD_LAYOUTS.ESD.matches(card.bytes) : loadCardKind(card.bytes) !== "ENTRY") continue;
      for (const name of unheard.attempt(() => namesOn(card)) ?? []) if (!index.has(name)) index.set(name, deck);
    }
  }
  for (const deck of decks) if (!index.has(deck.name)) index.set(deck.name, deck);
  return index;
}

function namesOn(card: Card): string[] {
  const content = readEsdCard(card) ?? readLoadCard(card);
  if (content?.kind === "ENTRY") return [content.name];
  const items = content?.kind === "ESD" ? content.items : [];
  return items.filter(({ type }) => type === "SD" || type === "LD").map(({ name }) => name);
}
