// Which loader a load needs, and what a loader refuses.
import { groupsOf } from "../binder/groups.js";
import { endOf } from "../binder/memory.js";
import { seemsBound } from "../binder/placement.js";
import { type Item, programsAmong, transferCount } from "../binder/program.js";
import { FAMILY_NAMES } from "../binder/stack.js";
import { columnsOf } from "../cards/card.js";
import type { Diagnostic, Note, Place } from "../diagnostics/report.js";
import { listed } from "../diagnostics/words.js";
import { type LoadCardKind, loadCardKind } from "../object/load-cards.js";
import type { Section } from "../object/module.js";
import type { Load } from "./gather.js";
import { ESD_LOADER, LOADER_KINDS, LOADERS, type LoaderDesign, type LoaderKind } from "./kinds.js";

/** The loader in memory, if it will do; else the smallest that takes the cards and need not move what it cannot. */
export function chooseLoader(load: Load, present: LoaderKind | undefined, origin: number | undefined): LoaderKind {
  const kinds = LOADER_KINDS.slice(present === undefined ? 0 : LOADER_KINDS.indexOf(present));
  const able = kinds.filter((kind) => refusals(load, LOADERS[kind]).length === 0);
  return able.find((kind) => !mustMove(load.items, LOADERS[kind], origin)) ?? "relocatable";
}

function mustMove(items: readonly Item[], { firstFree }: LoaderDesign, origin: number | undefined): boolean {
  const sectionOf = ({ module }: Item & { kind: "program" }): Section => module.symbols[0] as Section;
  const programs = programsAmong(items);
  const asked = groupsOf(items, origin).flatMap(({ origins }) => [...origins]);
  if (asked.some(([program, { address }]) => address !== sectionOf(program).address)) return true;
  const movable = programs.filter(({ module }) => !seemsBound(module));
  if (movable.some((program) => sectionOf(program).address < firstFree)) return true;
  if (movable.length === 0 || items.some((item) => transferCount(item) > 0)) return false;
  const sections = programs.map(sectionOf).sort((a, b) => a.address - b.address);
  return sections.some((section, i) => i > 0 && section.address < endOf(sections[i - 1]));
}

/** One error for each kind of card that the loader does not take, and for a tape that it cannot read. */
export function refusals({ items, cards }: Load, design: LoaderDesign): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  const refuse = (at: Place, complaint: string, hint: Note): void => {
    const message = `the ${design.name} ${complaint}`;
    if (!found.has(message)) found.set(message, { severity: "error", at, message, notes: [hint] });
  };
  for (const card of cards) {
    const kind = loadCardKind(card.bytes);
    // Every program has a Program card; the loaders that have no use for it pass it over.
    if (kind === undefined || design.takes.includes(kind) || kind === "Program") continue;
    const hint = design === ESD_LOADER ? { message: `it belongs with ${FAMILY_NAMES.load}` } : takenBy(kind);
    refuse(columnsOf(card, 1, 2), `takes no ${kind} card`, hint);
  }
  for (const { library, module } of programsAmong(items)) {
    if (library === undefined) continue;
    if (!design.takes.includes("SLC/CALL")) refuse(module.at, "cannot call a program from a tape", takenBy("SLC/CALL"));
    else if (design.batched === !library.batched) {
      const other = LOADERS[library.batched ? "batched-plt" : "plt"];
      const complaint = `cannot read ${library.name}, which is ${library.batched ? "batched" : "not batched"}`;
      refuse({ file: library.name }, complaint, { message: `the ${other.name} can` });
    }
  }
  return [...found.values()];
}

function takenBy(card: LoadCardKind): Note {
  const kinds = LOADER_KINDS.filter((kind) => LOADERS[kind].takes.includes(card));
  return { message: `choose the loader ${listed(kinds, "or")}, or let the cards choose` };
}
