// PLT Update, from the 70/15 Programming System Information Manual (70-15-501): one pass, one option a program.
import type { Note, Place, Report } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { counted, tabulate } from "../diagnostics/words.js";
import { readModule } from "../object/decks.js";
import type { Deck } from "../object/module.js";
import { SparingReport } from "../tape/sparing-report.js";
import { type Edit, modifyProgram } from "./modify.js";
import { NAMELESS, type Plt } from "./plt.js";

export type Change = { readonly name: string; readonly at: Place } & (
  | { readonly option: "extract" | "delete" }
  /** With no deck, the program comes from the merge tape. `put` inserts or replaces, whichever applies. */
  | { readonly option: "insert" | "replace" | "put"; readonly deck?: Deck }
  | { readonly option: "modify"; readonly edits: readonly Edit[] }
);

interface AccountLine {
  readonly name: string;
  readonly action: "extracted" | "inserted" | "replaced" | "deleted" | "modified";
  readonly cards: number;
  /** The file from which a new program came. */
  readonly from?: string;
}

export interface Update {
  readonly plt: Plt;
  /** They stay on the tape as well. */
  readonly extracted: readonly Deck[];
  readonly account: readonly AccountLine[];
}

const ACTIONS = {
  extract: "extracted",
  insert: "inserted",
  replace: "replaced",
  delete: "deleted",
  modify: "modified",
} as const;

export function changesFor(option: "insert" | "replace" | "put", decks: readonly Deck[]): Change[] {
  return decks.map((deck) => ({ option, deck, name: deck.name, at: deck.cards[0].at }));
}

/** All or nothing: undefined, with every fault reported, unless each change can be made. */
export function updatePlt(master: Plt, changes: readonly Change[], report: Report, merge?: Plt): Update | undefined {
  const errors = report.errorCount;
  const pass = new Pass(master, merge, new SparingReport(report));
  for (const [i, change] of changes.entries()) {
    if (i % 64 === 0) report.progress("updating the library", i, changes.length);
    pass.apply(change);
  }
  return report.errorCount > errors ? undefined : pass.result();
}

class Programs extends Map<string, Deck> {
  constructor(plt: Plt | undefined) {
    super(plt?.decks.map((deck) => [deck.name, deck]));
  }

  /** A name may be typed in either case. */
  find(name: string): Deck | undefined {
    return this.get(name) ?? this.get(name.toUpperCase());
  }
}

class Pass {
  readonly #master: Plt;
  readonly #programs: Programs;
  readonly #merge: Programs | undefined;
  readonly #report: Report;
  readonly #named = new Map<string, Change>();
  readonly #extracted: Deck[] = [];
  readonly #account: AccountLine[] = [];

  constructor(master: Plt, merge: Plt | undefined, report: Report) {
    this.#master = master;
    this.#programs = new Programs(master);
    this.#merge = merge && new Programs(merge);
    this.#report = report;
  }

  apply(change: Change): void {
    const given = "deck" in change ? change.deck : undefined;
    const old = given ? this.#programs.get(given.name) : this.#programs.find(change.name);
    const name = given?.name ?? old?.name ?? this.#merge?.find(change.name)?.name ?? change.name.toUpperCase();
    const option = change.option === "put" ? (old ? "replace" : "insert") : change.option;
    if (!this.#mayChange(name, option, old, change)) return;
    const deck = this.#outcome(change, old);
    if (!deck) return;
    if (option === "extract") this.#extracted.push(deck);
    else if (option === "delete") this.#programs.delete(name);
    else this.#programs.set(name, deck);
    const from = option === "insert" || option === "replace" ? deck.cards[0].at.file : undefined;
    this.#account.push({ name, action: ACTIONS[option], cards: deck.cards.length, from });
  }

  result(): Update {
    const plt = { ...this.#master, decks: [...this.#programs.values()] };
    return { plt, extracted: this.#extracted, account: this.#account };
  }

  #mayChange(name: string, option: keyof typeof ACTIONS, old: Deck | undefined, change: Change): boolean {
    const refuse = (message: string, ...notes: Note[]): false => {
      this.#report.error(change.at, message, ...notes);
      return false;
    };
    if (name === "") return refuse(NAMELESS.message, NAMELESS.note);
    const earlier = this.#named.get(name);
    if (earlier) {
      const notes = earlier.at === change.at ? [] : [{ message: "first here", at: earlier.at }];
      return refuse(`${name} is named twice, and a program takes only one option in an update`, ...notes);
    }
    this.#named.set(name, change);
    if (option === "insert") {
      return !old || refuse(`${name} is on the library already`, { message: "replace it, or delete it first" });
    }
    if (old) return true;
    const notes = option === "replace" ? [{ message: "insert it instead" }] : [];
    return refuse(`there is no program ${name} on the library`, ...this.#nearName(name, this.#programs), ...notes);
  }

  /** The program as the change leaves it. */
  #outcome(change: Change, old: Deck | undefined): Deck | undefined {
    if (change.option === "extract" || change.option === "delete") return old;
    if (change.option === "modify") return old && modifyProgram(old, change.edits, change.at, this.#report);
    const deck = ("deck" in change && change.deck) || this.#fromMergeTape(change);
    return deck && readModule(deck, this.#report) && deck;
  }

  #fromMergeTape({ name, at }: Change): Deck | undefined {
    const deck = this.#merge?.find(name);
    if (!this.#merge) this.#report.error(at, `no deck for ${name} follows this card, and there is no merge tape`);
    else if (!deck) {
      this.#report.error(at, `there is no program ${name} on the merge tape`, ...this.#nearName(name, this.#merge));
    }
    return deck;
  }

  // Only for the first few faults: each search goes through the whole library.
  #nearName(name: string, programs: Programs): Note[] {
    return this.#report.errorCount < 20 ? didYouMean(name.toUpperCase(), programs.keys()) : [];
  }
}

export function formatAccount({ account, plt }: Update, tape: string): string {
  const rows = account.map(({ name, action, cards, from }) => [
    action,
    name,
    counted(cards, "card") + (from === undefined ? "" : ` from ${from}`),
  ]);
  return tabulate(rows) + summary(plt, tape);
}

/** `system.tap: 3 programs, 41 cards, batched`. */
export function summary({ decks, batched }: Plt, tape: string): string {
  const cards = decks.reduce((sum, deck) => sum + deck.cards.length, 0);
  const facts = [counted(decks.length, "program"), counted(cards, "card"), batched ? "batched" : "unbatched"];
  return tabulate([[`${tape}: ${facts.join(", ")}`]]);
}
