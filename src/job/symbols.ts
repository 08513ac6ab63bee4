// Between addresses in the loaded memory and the names and lines of the programs that lie there.

import type { MappedSection } from "../binder/map.js";
import { readLines } from "../cards/typed-file.js";
import { hexTerm } from "../codes/hex.js";
import { type Place, Report } from "../diagnostics/report.js";
import { type LoadMap, sectionAt } from "../loader/map.js";
import type { Stack } from "./input.js";

export interface LoadedSymbol {
  readonly name: string;
  readonly address: number;
  /** The length and type attributes, where the source is known. */
  readonly length?: number;
  readonly type?: string;
  /** None if the value is absolute. */
  readonly section?: MappedSection;
}

export interface LoadedLine {
  readonly address: number;
  readonly length: number;
  readonly at: Place;
}

const loadedAddress = (section: MappedSection, assembled: number): number =>
  assembled - section.assembled + section.address;

/** Good for one state of the load map. Nothing is worked out until it is asked for. */
export class Symbols {
  readonly #map: LoadMap;
  readonly #programs: Stack["programs"];
  readonly #sources: Stack["sources"];
  readonly #lines = new Map<MappedSection, LoadedLine[]>();
  #all: LoadedSymbol[] | undefined;

  constructor(map: LoadMap, { programs, sources }: Stack) {
    this.#map = map;
    this.#programs = programs;
    this.#sources = sources;
  }

  sectionAt(address: number): MappedSection | undefined {
    return sectionAt(this.#map, address);
  }

  /** `PAY+X'1A'`, or the bare address outside every section. */
  describe(address: number): string {
    const section = this.sectionAt(address);
    return section ? `${section.name || "(unnamed)"}+${hexTerm(address - section.address)}` : hexTerm(address, 4);
  }

  /** The source statement that made the byte at the address. */
  lineAt(address: number): LoadedLine | undefined {
    const section = this.sectionAt(address);
    const lines = section ? this.#linesOf(section) : [];
    let [low, high] = [0, lines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lines[middle].address <= address) low = middle + 1;
      else high = middle;
    }
    const line = low > 0 ? lines[low - 1] : undefined;
    return line && address < line.address + line.length ? line : undefined;
  }

  /** All the lines of one of the job's source files. */
  sourceText(name: string): string[] | undefined {
    const file = this.#sources.find((source) => source.name === name);
    return file && readLines(file, new Report());
  }

  /** Every statement that has bytes in memory. */
  get lines(): LoadedLine[] {
    return this.#map.sections.flatMap((section) => this.#linesOf(section));
  }

  /** The symbols of the source, and the sections and entries of programs that came as decks. */
  get all(): readonly LoadedSymbol[] {
    this.#all ??= [...this.#sourceSymbols(), ...this.#externalSymbols()];
    return this.#all;
  }

  #linesOf(section: MappedSection): LoadedLine[] {
    let lines = this.#lines.get(section);
    if (lines === undefined) {
      const statements = (this.#programs.get(section.at)?.lines() ?? [])
        .filter((line) => line.section === section.index && line.length > 0)
        .map(({ address, length, at }) => ({ address: loadedAddress(section, address), length, at }))
        .sort((a, b) => a.address - b.address);
      lines = joinExpansions(statements);
      this.#lines.set(section, lines);
    }
    return lines;
  }

  #sourceSymbols(): LoadedSymbol[] {
    return [...this.#programs].flatMap(([at, program]) => {
      const sections = new Map(this.#map.sections.filter((own) => own.at === at).map((own) => [own.index, own]));
      return program.symbols().flatMap(({ name, section: index, value, length, type }): LoadedSymbol[] => {
        if (index === undefined) return [{ name, address: value, length, type }];
        const section = sections.get(index);
        return section ? [{ name, address: loadedAddress(section, value), length, type, section }] : [];
      });
    });
  }

  #externalSymbols(): LoadedSymbol[] {
    return [...this.#map.sections, ...this.#map.entries]
      .map(({ name, address }) => ({ name, address, section: this.sectionAt(address) }))
      .filter(({ name, section }) => name !== "" && !(section && this.#programs.has(section.at)));
  }
}

/** The statements that one macro call generated count as one line. */
function joinExpansions(statements: readonly LoadedLine[]): LoadedLine[] {
  const lines: LoadedLine[] = [];
  for (const statement of statements) {
    const last = lines.at(-1);
    if (last?.at.file !== statement.at.file || last.at.line !== statement.at.line) lines.push(statement);
    else lines[lines.length - 1] = { ...last, length: statement.address + statement.length - last.address };
  }
  return lines;
}
