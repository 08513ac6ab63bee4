// Reads a stack of cards for the binder or the loader: decks, the load cards between them, and programs called by name.
import { type Card, columnsOf } from "../cards/card.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import type { CardFamily } from "../isa/models.js";
import { isEndCard, readModule } from "../object/decks.js";
import { esdCardKind } from "../object/esd-cards.js";
import {
  LOAD_NAME_LENGTH,
  type LoadCardKind,
  loadCardKind,
  punchLoadCard,
  readLoadCard,
} from "../object/load-cards.js";
import type { Library, Module, Segment } from "../object/module.js";
import { otherCard } from "../object/other-cards.js";
import type { Libraries } from "./libraries.js";
import { type Control, type Item, programOf } from "./program.js";

/** A program through its END card, one load card that stands alone, or a run of any other cards. */
export type Part =
  | { readonly kind: "deck"; readonly cards: readonly Card[]; readonly family: CardFamily }
  | { readonly kind: "control" | "other"; readonly cards: readonly Card[] };

/** The cards within a deck that are acted on where they stand. */
const INSERTED: Readonly<Record<CardFamily, readonly (LoadCardKind | undefined)[]>> = {
  esd: ["I/O Define"],
  load: ["I/O Define", "SLC/CALL", "EXECUTE", "PATCH", "Hexadecimal Execute"],
};

export const FAMILY_NAMES: Readonly<Record<CardFamily, string>> = { esd: "an ESD deck", load: "a 70/15 deck" };

/** Nobody types a Program card, so a typed card that begins V3 is something else. */
function familyBegun({ bytes, at }: Card): CardFamily | undefined {
  if (esdCardKind(bytes)) return "esd";
  return loadCardKind(bytes) === "Program" && at.line === undefined ? "load" : undefined;
}

/** The parts of a stack, as far as they are asked for. `peek` gives the card at a position, from 0. */
export function* partsOf(peek: (position: number) => Card | undefined): Generator<Part, void> {
  const isOther = (card: Card): boolean => !familyBegun(card) && !loadCardKind(card.bytes);
  let position = 0;
  for (let first = peek(position); first; first = peek(position)) {
    const family = familyBegun(first);
    const cards: Card[] = [];
    for (let card: Card | undefined = first; card; card = peek(position)) {
      if (!family && cards.length > 0 && !(isOther(first) && isOther(card))) break;
      cards.push(card);
      position++;
      if (family && isEndCard(card.bytes, family)) break;
    }
    yield family ? { kind: "deck", cards, family } : { kind: isOther(first) ? "other" : "control", cards };
  }
}

/** The family of the first program that the cards hold or call. */
export function stackFamily(
  peek: (position: number) => Card | undefined,
  libraries: Libraries,
): CardFamily | undefined {
  let loose: CardFamily | undefined;
  for (let position = 0, card = peek(0); card; card = peek(++position)) {
    const kind = loadCardKind(card.bytes);
    const called = kind === "SLC/CALL" ? calledName(card) : "";
    const family = called === "" ? familyBegun(card) : libraries.named(called)?.deck.family;
    if (family) return family;
    if (kind === "Text" || kind === "END") loose = "load";
  }
  return loose;
}

/** The name on an SLC/CALL card, if it is sound. */
export function calledName(card: Card): string {
  try {
    const content = readLoadCard(card);
    return content?.kind === "SLC/CALL" ? content.name : "";
  } catch (thrown) {
    if (thrown instanceof Fault) return "";
    throw thrown;
  }
}

/** Turns parts into items. */
export class StackReader {
  readonly items: Item[] = [];
  /** Those of 70/15 decks, and those that stand alone. */
  readonly loadCards: Card[] = [];
  readonly #libraries: Libraries;
  readonly #report: Report;

  constructor(libraries: Libraries, report: Report) {
    this.#libraries = libraries;
    this.#report = report;
  }

  read(part: Part, library?: Library): void {
    const ofLoadCards = part.kind === "deck" ? part.family === "load" : part.kind === "control";
    if (ofLoadCards) for (const card of part.cards) this.loadCards.push(card);
    this.#report.attempt(() => {
      if (part.kind === "deck") this.#readDeck(part.cards, part.family, library);
      else if (part.kind === "control") this.#readControl(part.cards[0], library);
      else this.#passOver(part.cards);
    });
  }

  call(name: string, at?: Place): void {
    const member = this.#report.attempt(() => this.#libraries.call(name, at));
    for (const part of partsOf((position) => member?.deck.cards[position])) this.read(part, member?.library);
  }

  #readControl(card: Card, library: Library | undefined): void {
    const control = controlOf(card);
    const { content } = control;
    if (content.kind === "ENTRY" || content.kind === "EXTRN") {
      throw new Fault(card.at, `this ${content.kind} card belongs to no program: a Program card must come first`);
    }
    if (content.kind === "Program")
      throw new Fault(card.at, "a Program card holds binary addresses, and cannot be typed");
    this.items.push(control);
    if (content.kind !== "SLC/CALL" || content.name === "") return;
    if (library) throw new Fault(card.at, "a program on a library tape cannot call another by an SLC/CALL card");
    this.call(content.name, columnsOf(card, 3, 2 + LOAD_NAME_LENGTH));
  }

  #passOver(cards: readonly Card[]): void {
    const others = cards.filter(otherCard);
    if (others.length === 0) return;
    const slip = others.find(({ at }) => /^(?: +V\d|V[OI]L)/i.test(at.text ?? ""));
    const notes = slip ? [{ message: "a load card has V in column 1 and a digit in column 2", at: slip.at }] : [];
    this.#report.warning(others[0].at, `passed over ${counted(others.length, "card")} outside any program`, ...notes);
  }

  #readDeck(cards: readonly Card[], family: CardFamily, library: Library | undefined): void {
    const last = cards[cards.length - 1];
    if (!isEndCard(last.bytes, family)) {
      const end = cards.findLast(({ at }) => at.file === cards[0].at.file) ?? last;
      throw new Fault(end.at, "the deck ends here without an END card");
    }
    const cuts: Control[] = [];
    const own = cards.some(({ bytes }) => INSERTED[family].includes(loadCardKind(bytes)))
      ? cards.flatMap((card) => this.#sift(card, family, cuts))
      : cards;
    const module = readModule({ name: "", family, cards: own }, this.#report);
    if (module) this.items.push(cuts.length > 0 ? withCuts(module, cuts, library) : programOf(module, { library }));
  }

  /** What the reader of modules is to see of a card. It cuts the text at an EXECUTE card, so one stands in for each cut. */
  #sift(card: Card, family: CardFamily, cuts: Control[]): Card[] {
    const kind = loadCardKind(card.bytes);
    if (!INSERTED[family].includes(kind)) return [card];
    if (kind === "SLC/CALL") throw new Fault(card.at, "an SLC/CALL card must stand between programs, not within one");
    (kind === "I/O Define" ? this.items : cuts).push(controlOf(card));
    if (kind === "I/O Define") return [];
    return [{ bytes: punchLoadCard({ kind: "EXECUTE", bytes: new Uint8Array(0), floats: [] }), at: card.at }];
  }
}

function controlOf(card: Card): Control {
  const content = readLoadCard(card);
  if (!content) throw new Fault(card.at, "this is no load card");
  return { kind: "control", card, content };
}

/** Puts each card back where its stand-in cut the text. */
function withCuts(module: Module, cuts: readonly Control[], library: Library | undefined): Item {
  const patches = new Map<Segment, Control>();
  let next = 0;
  const segments = module.segments.map((segment): Segment => {
    if (segment.closing?.kind !== "execute") return segment;
    const control = cuts[next++];
    const { content } = control;
    const executes = content.kind === "EXECUTE" || content.kind === "Hexadecimal Execute";
    const cut: Segment = { ...segment, closing: executes ? { ...content, kind: "execute" } : undefined };
    if (!executes) patches.set(cut, control);
    return cut;
  });
  return programOf({ ...module, segments }, { patches, library });
}
