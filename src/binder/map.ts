// Where everything has come to lie, as data and as a printout.
import { compareEbcdic } from "../codes/ebcdic.js";
import { hex } from "../codes/hex.js";
import type { Place } from "../diagnostics/report.js";
import { counted, printable, tabulate } from "../diagnostics/words.js";
import type { CardFamily } from "../isa/models.js";
import { moduleName, type SymbolIndex } from "../object/module.js";
import type { Linkage } from "./linker.js";
import type { Definition } from "./names.js";
import { floatFactor, type PlacedSection, programsAmong } from "./program.js";

export interface MappedSection {
  readonly kind: "section" | "common";
  readonly name: string;
  readonly address: number;
  readonly length: number;
  readonly assembled: number;
  /** The name of its module, the module's place, and its own index among the module's symbols. */
  readonly module: string;
  readonly at: Place;
  readonly index: SymbolIndex;
  /** The library that the module came from. */
  readonly library?: string;
}

export interface MappedEntry {
  readonly name: string;
  readonly address: number;
  readonly section: string;
}

/** A name that modules refer to. A weak external that nothing defines has no address. */
interface CrossReference {
  readonly name: string;
  readonly address?: number;
  readonly section?: string;
  /** The constants that hold the name's address. */
  readonly references: { readonly section: string; readonly address: number }[];
}

export interface BindMap {
  readonly name: string;
  readonly family: CardFamily;
  readonly origin: number;
  readonly length: number;
  readonly start?: number;
  readonly sections: readonly MappedSection[];
  readonly entries: readonly MappedEntry[];
  readonly crossReference: readonly CrossReference[];
}

const REFERENCES_TO_A_LINE = 4;

export function mappedSection({ program, index, section, address, length }: PlacedSection): MappedSection {
  const { module, library } = program;
  const { kind, name, address: assembled } = section;
  return {
    kind,
    name,
    address,
    length,
    assembled,
    module: moduleName(module),
    at: module.at,
    index,
    library: library?.name,
  };
}

export function mappedEntries(definitions: readonly Definition[]): MappedEntry[] {
  return definitions
    .filter(({ kind }) => kind === "entry")
    .map(({ name, address, within }) => ({ name, address, section: within.section.name }));
}

export function bindMap(program: Omit<BindMap, "sections" | "entries" | "crossReference">, linkage: Linkage): BindMap {
  const sections = linkage.sections.map(mappedSection);
  return { ...program, sections, entries: mappedEntries(linkage.definitions), crossReference: crossReference(linkage) };
}

function crossReference({ items }: Linkage): CrossReference[] {
  const rows = new Map<string, CrossReference>();
  for (const program of programsAmong(items)) {
    const { symbols, segments } = program.module;
    const own = symbols.map(({ kind, name }, index) => {
      if (kind === "section") return undefined;
      const address = program.addresses[index];
      // After an erasure of the table, a name may stand for a second address.
      const key = `${name} ${address}`;
      if (!rows.has(key))
        rows.set(key, { name, address, section: program.targets[index]?.section.name, references: [] });
      return rows.get(key);
    });
    for (const { symbol, section, address } of segments.flatMap(({ relocations }) => relocations)) {
      own[symbol]?.references.push({
        section: symbols[section].name,
        address: address + floatFactor(program, section),
      });
    }
  }
  return [...rows.values()].sort((a, b) => compareEbcdic(a.name, b.name));
}

/** Addresses have four digits on the 70/15, and otherwise six. */
export function addressWriter(family: CardFamily): (address: number) => string {
  return (address) => hex(address, family === "load" ? 4 : 6);
}

const shownName = (name: string): string => name || "(unnamed)";

/** The sections, and then the entries by address. */
export function formatSections({
  family,
  sections,
  entries,
}: Pick<BindMap, "family" | "sections" | "entries">): string {
  const at = addressWriter(family);
  const sectionRows = sections.map((section) => [
    shownName(section.name),
    section.kind,
    at(section.address),
    at(section.length),
    at(section.assembled),
    shownName(section.module),
    section.library ?? section.at.file,
  ]);
  const entryRows = entries
    .toSorted((a, b) => a.address - b.address)
    .map(({ name, address, section }) => [name, at(address), shownName(section)]);
  return (
    table(["NAME", "KIND", "ADDRESS", "LENGTH", "ASSEMBLED", "MODULE", "FROM"], sectionRows) +
    table(["ENTRY", "ADDRESS", "SECTION"], entryRows)
  );
}

export function formatBindMap(map: BindMap): string {
  const at = addressWriter(map.family);
  const rows = map.crossReference.flatMap(({ name, address, section = "", references }) => {
    const places = references.map((reference) => `${at(reference.address)} in ${shownName(reference.section)}`);
    const head = [shownName(name), ...(address === undefined ? ["open", "(weak)"] : [at(address), shownName(section)])];
    const lines = Math.max(1, Math.ceil(places.length / REFERENCES_TO_A_LINE));
    return Array.from({ length: lines }, (_, line) => [
      ...(line === 0 ? head : ["", "", ""]),
      places.slice(line * REFERENCES_TO_A_LINE, (line + 1) * REFERENCES_TO_A_LINE).join(", "),
    ]);
  });
  const start = map.start === undefined ? "no entry point named" : `entry point ${at(map.start)}`;
  const size = `length ${at(map.length)} (${counted(map.length, "byte")})`;
  const heading = `Program ${printable(shownName(map.name))}: origin ${at(map.origin)}, ${size}, ${start}\n`;
  return heading + formatSections(map) + table(["SYMBOL", "ADDRESS", "SECTION", "REFERRED TO AT"], rows);
}

/** After a blank line; nothing if there are no rows. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  return rows.length === 0 ? "" : `\n${tabulate([heading, ...rows])}`;
}
