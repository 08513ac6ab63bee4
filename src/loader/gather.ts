// Decides how far into the hopper one load reaches. What lies beyond is data, or a program for a later load.
import type { Libraries } from "../binder/libraries.js";
import { definedNames, type Item, programsAmong, wantedNames } from "../binder/program.js";
import { calledName, type Part, partsOf, StackReader } from "../binder/stack.js";
import type { Card } from "../cards/card.js";
import { saysNothing } from "../cards/parameter-card.js";
import { fromEbcdic } from "../codes/ebcdic.js";
import { Report } from "../diagnostics/report.js";
import type { CardFamily } from "../isa/models.js";
import { type LoadCardKind, loadCardKind, readLoadCard } from "../object/load-cards.js";
import { otherCard } from "../object/other-cards.js";

export interface Load {
  readonly items: readonly Item[];
  /** The load cards, with those of called programs. */
  readonly cards: readonly Card[];
  /** How many cards of the stack it spans. */
  readonly length: number;
}

export interface Surroundings {
  readonly family: CardFamily;
  readonly libraries: Libraries;
  /** True if the stack is the program, as ESD decks are; false if the load ends as soon as it has all that it needs. */
  readonly wholeStack: boolean;
  /** Whether an earlier load has defined the name. */
  isDefined(name: string): boolean;
}

/** Parts up to the next program, call or END card, which is its `last`; without one, up to the end of the stack. */
interface Lot {
  readonly parts: Part[];
  readonly last?: Part;
}

/** `call` names a program to take from a library, after the load cards that lead the stack. */
export function gatherLoad(
  peek: (position: number) => Card | undefined,
  call: string | undefined,
  surroundings: Surroundings,
  report: Report,
): Load {
  const gatherer = new Gatherer(surroundings, report);
  const parts = partsOf(peek);
  let lot = nextLot(parts, surroundings.family);
  if (call !== undefined) {
    for (const part of lot.parts.splice(0, leadingCount(lot.parts))) gatherer.take(part);
    gatherer.call(call);
  }
  while (lot.last && gatherer.wants(lot)) {
    for (const part of lot.parts) gatherer.take(part);
    // A program may call an overlay for every data card, so the data must not be looked through each time.
    const ahead = peek(gatherer.load.length);
    if (gatherer.complete && ahead && !saysNothing(ahead) && !loadCardKind(ahead.bytes)) return gatherer.load;
    lot = nextLot(parts, surroundings.family);
  }
  if (!lot.last || lot.parts.some(isData)) gatherer.takeTrailing(lot.parts);
  return gatherer.load;
}

const PREPARATIONS: readonly (LoadCardKind | undefined)[] = ["I/O Define", "EXECUTE", "Hexadecimal Execute"];

const kindOf = (part: Part): LoadCardKind | undefined =>
  part.kind === "control" ? loadCardKind(part.cards[0].bytes) : undefined;
const isBlankRun = (part: Part): boolean => part.cards.every(saysNothing);

/** Cards that are not blank, nor of IBM's symbol table. A damaged object card counts, too. */
function isData(part: Part): boolean {
  return part.kind === "other" && !isBlankRun(part) && (new Report().attempt(() => part.cards.some(otherCard)) ?? true);
}

/** How many parts come ahead of a program that is called by name: those that prepare for it, and blanks among them. */
function leadingCount(parts: readonly Part[]): number {
  const prepares = (part: Part): boolean =>
    kindOf(part) === "SLC/CALL" ? calledName(part.cards[0]) === "" : PREPARATIONS.includes(kindOf(part));
  const end = parts.findIndex((part) => !prepares(part) && !isBlankRun(part));
  return (end < 0 ? parts : parts.slice(0, end)).findLastIndex(prepares) + 1;
}

function nextLot(parts: Iterator<Part, void>, family: CardFamily): Lot {
  const lot: Part[] = [];
  for (let next = parts.next(); !next.done; next = parts.next()) {
    const part = next.value;
    lot.push(part);
    const calls = kindOf(part) === "SLC/CALL" && calledName(part.cards[0]) !== "";
    if (part.kind === "deck" || calls || (family === "load" && kindOf(part) === "END"))
      return { parts: lot, last: part };
  }
  return { parts: lot };
}

class Gatherer {
  readonly #surroundings: Surroundings;
  readonly #report: Report;
  readonly #reader: StackReader;
  readonly #defined = new Set<string>();
  readonly #open = new Set<string>();
  #length = 0;
  #noted = 0;
  #hasProgram = false;
  #hasStart = false;
  #erased = false;

  constructor(surroundings: Surroundings, report: Report) {
    this.#surroundings = surroundings;
    this.#report = report;
    this.#reader = new StackReader(surroundings.libraries, report);
  }

  get load(): Load {
    return { items: this.#reader.items, cards: this.#reader.loadCards, length: this.#length };
  }

  /** An END card with an address starts the program once no external is open. */
  get complete(): boolean {
    return !this.#surroundings.wholeStack && this.#hasStart && this.#open.size === 0;
  }

  take(part: Part): void {
    if (!isBlankRun(part)) this.#reader.read(part);
    this.#length += part.cards.length;
    this.#noteNames();
  }

  call(name: string): void {
    this.#reader.call(name);
    this.#noteNames();
  }

  wants({ parts, last }: Lot): boolean {
    const { family, libraries, wholeStack } = this.#surroundings;
    const afterData = parts.some(isData);
    if (this.complete || !last) return false;
    // Among data, a card that begins V1 or V9 is more data.
    if (afterData && this.#hasProgram && last.kind === "control") return false;
    if (!this.#hasStart || (wholeStack && !afterData) || !this.#isAnotherProgram(last)) return true;
    if (!afterData) for (const name of this.#open) if (!libraries.defining(name, family)) return true;
    return false;
  }

  /** Load cards behind the last program are its own, as far as the first data card. */
  takeTrailing(parts: readonly Part[]): void {
    let blanks: Part[] = [];
    for (const part of parts) {
      if (isBlankRun(part)) blanks.push(part);
      else if (!this.#isTrailing(part)) return;
      else for (const own of [...blanks, part]) this.take(own);
      if (part.kind !== "other") blanks = [];
    }
  }

  #isTrailing(part: Part): boolean {
    const [kind, [card]] = [kindOf(part), part.cards];
    if (kind === undefined) return false;
    if (!this.#hasProgram || /^V0L/i.test(fromEbcdic(card.bytes, 0, 3))) return true;
    const trial = new Report();
    trial.attempt(() => readLoadCard(card));
    if (trial.hasErrors) {
      if (kind === "PATCH" && this.#surroundings.family === "load") return true;
      this.#report.warning(
        card.at,
        "this card stays in the hopper as data: it is no sound load card",
        trial.diagnostics[0],
      );
      return false;
    }
    return kind === "PATCH" || (this.#surroundings.family === "load" && !this.complete);
  }

  /** It has an entry point of its own, and nothing that this load is waiting for. */
  #isAnotherProgram(part: Part): boolean {
    const trial = new StackReader(this.#surroundings.libraries, new Report());
    trial.read(part);
    const module = programsAmong(trial.items).at(-1)?.module;
    return module?.start !== undefined && !definedNames(module).some((name) => this.#open.has(name));
  }

  #noteNames(): void {
    const { items } = this.#reader;
    for (; this.#noted < items.length; this.#noted++) {
      const item = items[this.#noted];
      if (item.kind === "program") {
        this.#hasProgram = true;
        this.#hasStart ||= item.module.start !== undefined;
        for (const name of wantedNames(item.module)) this.#want(name);
        for (const name of definedNames(item.module)) {
          this.#defined.add(name);
          this.#open.delete(name);
        }
      } else if (item.content.kind === "END") {
        const { name, address } = item.content;
        this.#hasStart ||= name !== "" || address !== undefined;
        if (name !== "" && address === undefined) this.#want(name);
      } else if (item.content.kind === "SLC/CALL" && !item.content.keepTable) {
        this.#defined.clear();
        this.#erased = true;
      }
    }
  }

  #want(name: string): void {
    if (!this.#defined.has(name) && (this.#erased || !this.#surroundings.isDefined(name))) this.#open.add(name);
  }
}
