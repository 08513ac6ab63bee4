import type { Card } from "../cards/card.js";
import { hexTerm } from "../codes/hex.js";
import type { Place } from "../diagnostics/report.js";
import type { LoadCard } from "../object/load-cards.js";
import {
  type Library,
  type Module,
  moduleName,
  type Section,
  type Segment,
  type SymbolIndex,
  type Transfer,
} from "../object/module.js";
import { type Extent, endOf } from "./memory.js";

/** An address that the user asked for: by an SLC/CALL card, if `at` is set. */
export interface Origin {
  readonly address: number;
  readonly at?: Place;
}

/** A load card that stands by itself, or a PATCH card within a program. */
export interface Control {
  readonly kind: "control";
  readonly card: Card;
  readonly content: LoadCard;
}

/** A module on its way through the binder or loader. The linker fills its three lists. */
export interface Program {
  readonly kind: "program";
  readonly module: Module;
  /** Each PATCH card, by the segment that it follows. */
  readonly patches?: ReadonlyMap<Segment, Control>;
  readonly library?: Library;
  /** True if nobody asked for it by name: a library search brought it in. */
  readonly found?: boolean;
  readonly sections: PlacedSection[];
  /** For each symbol, where it has come to lie. A weak external that nothing defines stays undefined. */
  readonly addresses: (number | undefined)[];
  /** For each external, the section that defines it. */
  readonly targets: (PlacedSection | undefined)[];
}

/** What a stack of cards comes to. */
export type Item = Program | Control;

export function programOf(module: Module, source: Pick<Program, "patches" | "library" | "found"> = {}): Program {
  return { kind: "program", module, ...source, sections: [], addresses: [], targets: [] };
}

export function programsAmong(items: readonly Item[]): Program[] {
  return items.filter((item) => item.kind === "program");
}

/** A control section or a common area in its place. */
export interface PlacedSection extends Extent {
  readonly program: Program;
  readonly index: SymbolIndex;
  readonly section: Section;
  /** How many times control passes before it is loaded. Only a section of a later phase may lie over another. */
  readonly phase: number;
}

/** What relocation adds for a symbol: an external's address, or the distance that a section has moved. */
export function floatFactor({ module, addresses }: Program, index: SymbolIndex): number {
  const address = addresses[index];
  if (address === undefined) return 0;
  const symbol = module.symbols[index];
  return symbol.kind === "external" ? address : address - symbol.address;
}

export function transferAddress(program: Program, { symbol, address }: Transfer): number {
  return address + floatFactor(program, symbol);
}

/** How often the item's XFR and EXECUTE cards pass control. */
export function transferCount(item: Item): number {
  if (item.kind === "control")
    return item.content.kind === "EXECUTE" || item.content.kind === "Hexadecimal Execute" ? 1 : 0;
  return item.module.segments.reduce((count, { closing }) => count + (closing && closing.kind !== "card" ? 1 : 0), 0);
}

/** The names that other modules may refer to. */
export function definedNames({ symbols, entries }: Module): string[] {
  const sections = symbols.filter(({ kind, name }) => kind === "section" && name !== "");
  return [...sections, ...entries].map(({ name }) => name);
}

/** The externals that must be defined. */
export function wantedNames({ symbols }: Module): string[] {
  return symbols.filter((symbol) => symbol.kind === "external" && symbol.reference !== "weak").map(({ name }) => name);
}

/** "module PAY", for a message. */
export function describeModule(module: Module): string {
  const name = moduleName(module);
  return name === "" ? "an unnamed module" : `module ${name}`;
}

/** "section RATES of module PAY (X'1000'-X'10FF')". */
export function describeSection(placed: PlacedSection): string {
  const { section, program } = placed;
  const noun = section.kind === "common" ? "common area" : "section";
  const title = section.name === "" ? `the unnamed ${noun}` : `${noun} ${section.name}`;
  const owner = section.name === moduleName(program.module) ? "" : ` of ${describeModule(program.module)}`;
  return `${title}${owner} (${describeExtent(placed)})`;
}

export function describeExtent(extent: Extent): string {
  return `${hexTerm(extent.address, 4)}-${hexTerm(Math.max(extent.address, endOf(extent) - 1), 4)}`;
}

/** Where the first END card that names an entry point sends control. A found routine has no say. */
export function startAddress(programs: readonly Program[]): number | undefined {
  const program = programs.find(({ module, found }) => module.start && !found);
  return program?.module.start && transferAddress(program, program.module.start);
}
