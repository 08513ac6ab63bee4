// The binder: makes one program of many, with every external resolved.
import type { Card } from "../cards/card.js";
import { dateArea } from "../codes/date.js";
import { Fault, type Report } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/spelling.js";
import type { CardFamily } from "../isa/models.js";
import { punchModule } from "../object/decks.js";
import { type Deck, type Entry, type Library, type Module, moduleName } from "../object/module.js";
import { boundSegments } from "./bound-text.js";
import { checkExtent, checkName, commonFamily, readParts } from "./checks.js";
import { Libraries } from "./libraries.js";
import { type Linkage, Linker } from "./linker.js";
import { type BindMap, bindMap } from "./map.js";
import { FIRST_FREE, type Room, span } from "./memory.js";
import { type Request, splitRequests } from "./parameters.js";
import { describeModule, programsAmong, startAddress } from "./program.js";
import { partsOf, StackReader } from "./stack.js";
import { stepsOf } from "./steps.js";

export interface BindOptions {
  /** In the order of search. */
  readonly libraries: readonly Library[];
  readonly date: Date;
  readonly origin?: number;
  readonly name?: string;
  /** The section or ENTRY at which the program starts, instead of what an END card names. */
  readonly entry?: string;
  /** IBM's ESD codes instead of RCA's. */
  readonly ibm?: boolean;
}

export interface BoundProgram {
  readonly module: Module;
  readonly cards: Uint8Array[];
  readonly map: BindMap;
}

const ROOM: Readonly<Record<CardFamily, Room>> = {
  esd: { lowest: FIRST_FREE.esd, firstFree: FIRST_FREE.esd, relocates: true },
  // A program that must be moved goes where all four absolute loaders can load it.
  load: { lowest: FIRST_FREE.absolute, firstFree: FIRST_FREE.batchedPlt, relocates: true },
};

/** One program, or one for each $BIND card. None after an error. */
export function bind(cards: readonly Card[], options: BindOptions, report: Report): BoundProgram[] {
  const errors = report.errorCount;
  const libraries = new Libraries(options.libraries);
  const requests = splitRequests(
    partsOf((position) => cards[position]),
    report,
  );
  if (requests.length > 1 && options.name !== undefined) {
    report.error(requests[1].parameter?.at, "one name was given, but this card begins a second program");
  }
  if (report.errorCount > errors) return [];
  const bound = requests.flatMap((request) => report.attempt(() => bindOne(request, libraries, options, report)) ?? []);
  return report.errorCount > errors ? [] : bound;
}

/** The program as a library holds it. */
export function deckOf({ module, cards }: BoundProgram): Deck {
  return { name: moduleName(module), family: module.family, cards: cards.map((bytes) => ({ bytes, at: module.at })) };
}

function bindOne(
  request: Request,
  libraries: Libraries,
  options: BindOptions,
  report: Report,
): BoundProgram | undefined {
  const { parameter, parts } = request;
  const errors = report.errorCount;
  const failed = (): boolean => report.errorCount > errors;

  const reader = new StackReader(libraries, report);
  readParts(parts, reader, report);
  if (failed()) return undefined;
  const family = commonFamily(programsAmong(reader.items), parameter?.at, options);
  const linker = new Linker(family, libraries, report);
  const linkage = linker.link(reader.items, { ...options, room: ROOM[family] }); // Every address is final from here on.
  const start = options.entry === undefined ? startOf(linkage) : entryAddress(options.entry, linkage, linker);
  if (failed()) return undefined;

  const [{ module: first }] = programsAmong(linkage.items);
  const { address, length } = span(linkage.sections);
  const name = options.name ?? parameter?.name ?? defaultName(linkage);
  if (options.name !== undefined || parameter) checkName(name, family, options.name ? undefined : parameter?.nameAt);
  checkExtent(linkage.sections, family, report);
  const module: Module = {
    family,
    at: parameter?.at ?? first.at,
    symbols: [{ kind: "section", name, address, length }],
    entries: family === "esd" ? keptEntries(linkage, name, address, report) : [],
    segments: boundSegments(stepsOf(linkage.items), address + length, family === "esd", report),
    start: start === undefined ? undefined : { symbol: 0, address: start },
    date: family === "load" ? dateArea(parameter?.date ?? options.date) : undefined,
  };
  if (failed()) return undefined;
  const cards = punchModule(module, {
    ibm: options.ibm,
    sequence: parameter?.sequence,
    increment: parameter?.increment,
  });
  let map: BindMap | undefined;
  return {
    module,
    cards,
    get map(): BindMap {
      map ??= bindMap({ name, family, origin: address, length, start }, linkage);
      return map;
    },
  };
}

/** IBM's assemblers put an empty unnamed section ahead of a program that begins with EQU; it has no say. */
function defaultName({ sections }: Linkage): string {
  const first = sections.find(({ section, length }) => section.name !== "" || length > 0);
  return first?.section.name ?? "";
}

/** With no entry point, an ESD program starts at its first section. The deck need say so only if that is not lowest. */
function startOf({ items, sections }: Linkage): number | undefined {
  const programs = programsAmong(items);
  const named = startAddress(programs);
  if (named !== undefined || programs[0].module.family === "load") return named;
  return sections[0] && sections[0].address > span(sections).address ? sections[0].address : undefined;
}

function entryAddress(name: string, { definitions }: Linkage, linker: Linker): number {
  const definition = definitions.find((candidate) => candidate.name === name);
  if (definition) return definition.address;
  const message = `the entry point ${name} is not the name of a section or an ENTRY`;
  throw new Fault(undefined, message, ...didYouMean(name, linker.knownNames()));
}

/** Every section, entry and named common area becomes an entry, so that the deck can be bound again. */
function keptEntries({ definitions }: Linkage, program: string, origin: number, report: Report): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { name, address, within } of definitions) {
    if (name !== program) {
      if (!entries.has(name)) entries.set(name, { name, section: 0, address });
    } else if (address !== origin) {
      const { module } = within.program;
      const message = `the bound program takes the name ${name}, so the ${name} of ${describeModule(module)} is no entry of it`;
      report.warning(module.at, message);
    }
  }
  return [...entries.values()];
}
