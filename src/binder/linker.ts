// What the binder and the loader share: placement, library search and the resolution of names.
import type { Report } from "../diagnostics/report.js";
import type { CardFamily } from "../isa/models.js";
import { readModule } from "../object/decks.js";
import type { Deck } from "../object/module.js";
import { type Common, checkFilled, declareCommons } from "./commons.js";
import { type Group, groupsOf } from "./groups.js";
import type { Libraries } from "./libraries.js";
import type { Room } from "./memory.js";
import { type Definition, definitionsOf, NameTable } from "./names.js";
import { checkOverlaps, Placer } from "./placement.js";
import {
  describeSection,
  type Item,
  type Origin,
  type PlacedSection,
  type Program,
  programOf,
  programsAmong,
  transferCount,
  wantedNames,
} from "./program.js";
import { OpenNames } from "./undefined.js";

export interface LinkOptions {
  readonly room: Room;
  /** Of the first program. It overrules an SLC/CALL card. */
  readonly origin?: number;
  /** A name to search the libraries for, though no module refers to it. */
  readonly entry?: string;
}

export interface Linkage {
  /** The items as given, with the routines that were found for them. Every address in them is final. */
  readonly items: Item[];
  readonly sections: PlacedSection[];
  /** Those that hold, without the ones that gave way. */
  readonly definitions: Definition[];
}

const PROGRESS_STEP = 1000;

/** Links one load after another. Names and memory carry over, so that an overlay can refer to its caller. */
export class Linker {
  readonly #family: CardFamily;
  readonly #libraries: Libraries;
  readonly #report: Report;
  readonly #names: NameTable;
  readonly #placer: Placer;
  #blankCommon: Definition | undefined;
  #phase = 0;

  constructor(family: CardFamily, libraries: Libraries, report: Report) {
    this.#family = family;
    this.#libraries = libraries;
    this.#report = report;
    this.#names = new NameTable(report);
    this.#placer = new Placer(report);
  }

  definition(name: string): Definition | undefined {
    return this.#names.get(name);
  }

  /** The names that a user may have meant. */
  *knownNames(): Iterable<string> {
    yield* this.#names.names();
    yield* this.#libraries.names(this.#family);
  }

  link(items: readonly Item[], { room, origin, entry }: LinkOptions): Linkage {
    const linkage: Linkage = { items: [], sections: [], definitions: [] };
    const groups = groupsOf(items, origin);
    const open = new OpenNames(groups);
    this.#placer.beginLoad(room);
    this.#names.beginLoad();
    for (const group of groups) {
      if (group.erasure) this.#erase();
      this.#linkGroup(group, group === groups.at(-1) ? entry : undefined, open, linkage);
    }
    open.report(() => this.knownNames(), this.#report);
    checkOverlaps(linkage.sections, this.#report);
    return linkage;
  }

  #erase(): void {
    this.#names.erase();
    this.#blankCommon = undefined;
  }

  #linkGroup(group: Group, entry: string | undefined, open: OpenNames, linkage: Linkage): void {
    const commons = new Map<string, Common>();
    const definitions: Definition[] = [];
    const earlier = this.#placer.highest;
    const admit = (program: Program, origin?: Origin): void => {
      for (const definition of this.#admit(program, origin, commons, earlier)) definitions.push(definition);
    };
    const programs = programsAmong(group.items);
    for (const program of programs) declareCommons(program, commons);
    for (const [i, item] of group.items.entries()) {
      if (item.kind === "program") admit(item, group.origins.get(item));
      this.#phase += transferCount(item);
      if (i % PROGRESS_STEP === PROGRESS_STEP - 1) this.#report.progress("linking", i, group.items.length);
    }

    const routines: Program[] = [];
    const wanted = programs.flatMap(({ module }) => wantedNames(module));
    if (entry !== undefined && !open.definedAnywhere(entry)) wanted.push(entry);
    for (const routine of this.#search(wanted, (name) => commons.has(name) || open.definedLater(name, group))) {
      declareCommons(routine, commons);
      this.#placer.rise();
      admit(routine);
      routines.push(routine);
    }

    const areas = this.#placeCommons(commons, definitions);
    for (const program of programs.concat(routines)) {
      this.#resolve(program, group, open);
      for (const section of program.sections) linkage.sections.push(section);
    }
    for (const area of areas) linkage.sections.push(area);
    for (const definition of definitions) {
      if (this.#names.get(definition.name) === definition) linkage.definitions.push(definition);
    }
    // The routines go ahead of the last cards, which may patch or execute them.
    const last = group.items.findLastIndex(({ kind }) => kind === "program") + 1;
    for (const item of group.items.slice(0, last).concat(routines, group.items.slice(last))) linkage.items.push(item);
  }

  /** Places the program and enters its names. Below `earlier` lie the programs of earlier groups and loads. */
  #admit(program: Program, origin: Origin | undefined, commons: Map<string, Common>, earlier: number): Definition[] {
    this.#placer.placeProgram(program, origin, this.#phase, commons);
    for (const section of program.sections) if (section.address < earlier) this.#dropRoutinesUnder(section);
    const definitions = definitionsOf(program);
    for (const definition of definitions) this.#names.define(definition);
    return definitions;
  }

  #dropRoutinesUnder(section: PlacedSection): void {
    for (const lost of this.#names.dropRoutinesUnder(section)) {
      const message = `${describeSection(section)} lies over ${describeSection(lost)}, which a library search brought in`;
      this.#report.warning(section.program.module.at, message);
    }
  }

  /** Each routine must be admitted before the next is asked for. `wanted` grows by what the routines want in turn. */
  *#search(wanted: string[], provided: (name: string) => boolean): Iterable<Program> {
    const taken = new Set<Deck>();
    for (const name of wanted) {
      if (this.#names.get(name) || provided(name)) continue;
      const member = this.#libraries.defining(name, this.#family);
      if (!member || taken.has(member.deck)) continue;
      taken.add(member.deck);
      const module = readModule(member.deck, this.#report);
      if (!module) continue;
      for (const further of wantedNames(module)) wanted.push(further);
      yield programOf(module, { library: member.library, found: true });
    }
  }

  /** Common areas follow all the sections, unless a section of their name fills them. */
  #placeCommons(commons: ReadonlyMap<string, Common>, definitions: Definition[]): PlacedSection[] {
    const areas: PlacedSection[] = [];
    for (const [name, common] of commons) {
      const filled = name === "" ? this.#blankCommon : this.#names.get(name);
      if (filled) {
        checkFilled(common, filled, this.#report);
        continue;
      }
      this.#placer.rise();
      const within = this.#placer.placeSection(
        common.program,
        common.index,
        common.section,
        common.length,
        this.#phase,
      );
      const definition: Definition = { kind: "common", name, address: within.address, within };
      if (name === "") this.#blankCommon = definition;
      else this.#names.define(definition);
      definitions.push(definition);
      areas.push(within);
    }
    return areas;
  }

  #resolve(program: Program, group: Group, open: OpenNames): void {
    for (const [index, symbol] of program.module.symbols.entries()) {
      if (symbol.kind === "section") continue;
      const definition = symbol.name === "" ? this.#blankCommon : this.#names.get(symbol.name);
      program.addresses[index] = definition?.address;
      program.targets[index] = definition?.within;
      if (!definition && symbol.kind === "external" && symbol.reference !== "weak")
        open.add(symbol.name, program, group);
    }
  }
}
