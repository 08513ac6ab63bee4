// The ENTRY-EXTRN table: which module defines each name, and where it lies.
import type { Report } from "../diagnostics/report.js";
import type { SymbolIndex } from "../object/module.js";
import { endOf, overlap } from "./memory.js";
import { describeModule, floatFactor, type PlacedSection, type Program } from "./program.js";

export interface Definition {
  readonly kind: "section" | "entry" | "common";
  readonly name: string;
  readonly address: number;
  readonly within: PlacedSection;
}

/** The names of the program's sections and entries. */
export function definitionsOf(program: Program): Definition[] {
  const byIndex = new Map<SymbolIndex, PlacedSection>();
  const definitions: Definition[] = [];
  for (const within of program.sections) {
    const { name, kind } = within.section;
    byIndex.set(within.index, within);
    if (name !== "") definitions.push({ kind, name, address: within.address, within });
  }
  for (const { name, section, address } of program.module.entries) {
    const within = byIndex.get(section);
    if (within) definitions.push({ kind: "entry", name, address: address + floatFactor(program, section), within });
  }
  return definitions;
}

export class NameTable {
  readonly #report: Report;
  readonly #given = new Map<string, Definition>();
  /** The names of routines that a search found, lowest first. They yield to all others, and outlast an erasure. */
  readonly #found = new Map<string, Definition>();
  /** Defined by the load in hand. An overlay may define afresh the names of earlier loads. */
  readonly #fresh = new Set<string>();

  constructor(report: Report) {
    this.#report = report;
  }

  get(name: string): Definition | undefined {
    return this.#given.get(name) ?? this.#found.get(name);
  }

  *names(): Iterable<string> {
    yield* this.#given.keys();
    yield* this.#found.keys();
  }

  beginLoad(): void {
    this.#fresh.clear();
  }

  erase(): void {
    this.#given.clear();
    this.#fresh.clear();
  }

  /** Forgets the found routines that a section lies over, and returns their sections. */
  dropRoutinesUnder(section: PlacedSection): Set<PlacedSection> {
    const lost = new Set<PlacedSection>();
    for (const { name, within } of this.#found.values()) {
      if (within.program.sections[0].address >= endOf(section)) break;
      if (!within.program.sections.some((own) => overlap(own, section))) continue;
      this.#found.delete(name);
      lost.add(within);
    }
    return lost;
  }

  define(definition: Definition): void {
    const { name, within } = definition;
    const table = within.program.found ? this.#found : this.#given;
    const earlier = within.program.found || this.#fresh.has(name) ? table.get(name) : undefined;
    if (!within.program.found) this.#fresh.add(name);
    if (!earlier || supersedes(definition, earlier)) {
      if (earlier) table.delete(name);
      table.set(name, definition);
    } else if (!yields(definition, earlier) && !(within.program.found && this.#given.has(name))) {
      reportDuplicate(definition, earlier, this.#report);
    }
  }
}

function reportDuplicate(later: Definition, earlier: Definition, report: Report): void {
  const where = ({ kind, within }: Definition): string =>
    `as ${kind === "entry" ? "an ENTRY" : "a section"} in ${describeModule(within.program.module)}`;
  report.error(later.within.program.module.at, `${later.name} is defined twice: here ${where(later)}`, {
    message: `and first ${where(earlier)}`,
    at: earlier.within.program.module.at,
  });
}

/** RCA's 70/15 loader links by ENTRY cards alone, so there a program's name gives way to an ENTRY. */
function supersedes(later: Definition, earlier: Definition): boolean {
  return later.within.program.module.family === "load" && later.kind === "entry" && earlier.kind === "section";
}

function yields(later: Definition, earlier: Definition): boolean {
  const [mine, theirs] = [later.within.program, earlier.within.program];
  if (mine === theirs && later.address === earlier.address) return true;
  return supersedes(earlier, later) || (mine.found === true && mine.library !== theirs.library);
}
