// What `plt list` shows.

import { hex } from "../codes/hex.js";
import type { Report } from "../diagnostics/report.js";
import { counted, tabulate } from "../diagnostics/words.js";
import type { CardFamily } from "../isa/models.js";
import { readModule } from "../object/decks.js";
import type { Section } from "../object/module.js";
import type { Plt } from "./plt.js";

export interface ListedProgram {
  readonly name: string;
  readonly family: CardFamily;
  readonly cards: number;
  /** The block in which it begins. */
  readonly block?: number;
  readonly loader: boolean;
  /** The rest is missing if the program is damaged. */
  readonly origin?: number;
  readonly length?: number;
  readonly entries?: readonly string[];
  readonly externals?: readonly string[];
}

/** Reads every card of every program, and reports those that are damaged. */
export function listPrograms({ decks, loader }: Plt, report: Report): ListedProgram[] {
  return decks.map((deck, i) => {
    if (i % 64 === 0) report.progress("reading programs", i, decks.length);
    const { name, family, cards } = deck;
    const program = { name, family, cards: cards.length, block: cards[0].at.block, loader: name === loader };
    const module = readModule(deck, report);
    if (!module) return program;
    const sections = module.symbols.filter((symbol): symbol is Section => symbol.kind === "section");
    const origin = sections.reduce((least, { address }) => Math.min(least, address), sections[0]?.address ?? 0);
    const end = sections.reduce((most, { address, length }) => Math.max(most, address + length), origin);
    return {
      ...program,
      origin,
      length: end - origin,
      entries: [...sections.slice(1), ...module.entries].map(({ name }) => name).filter((name) => name !== ""),
      externals: module.symbols.filter(({ kind }) => kind === "external").map(({ name }) => name),
    };
  });
}

const FAMILY_NAMES = { esd: "ESD", load: "70/15" };
const MOST_ENTRIES_SHOWN = 6;

export function formatPrograms(programs: readonly ListedProgram[], { bootstrap = [] }: Plt): string {
  const rows = programs.map(({ name, family, cards, block, loader, origin, length, entries }) => [
    loader ? `${name} (loader)` : name,
    FAMILY_NAMES[family],
    cards,
    block ?? "",
    origin === undefined ? "" : hex(origin, 6),
    length === undefined ? "" : hex(length, 6),
    entries ? someOf(entries) : "(damaged)",
  ]);
  if (bootstrap.length > 0) rows.unshift(["(loader)", "", bootstrap.length, 1]);
  return rows.length === 0
    ? ""
    : tabulate([["PROGRAM", "FAMILY", "CARDS", "BLOCK", "ORIGIN", "LENGTH", "ENTRIES"], ...rows]);
}

function someOf(names: readonly string[]): string {
  const others = names.length - MOST_ENTRIES_SHOWN;
  return names.slice(0, MOST_ENTRIES_SHOWN).join(" ") + (others > 0 ? ` and ${counted(others, "other")}` : "");
}
