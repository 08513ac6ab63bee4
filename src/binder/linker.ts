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

interface LinkOptions {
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

/** What the linking of one group gathers. */
interface Tally {
  readonly group: Group;
  /** Below this address lie the programs of earlier groups and loads. */
  readonly earlier: number;
  readonly commons: Map<string, Common>;
  readonly definitions: Definition[];
  readonly sections: PlacedSection[];
}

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
    const groups = groupsOf(items, origin);
    const open = new OpenNames(groups);
    const sought = entry === undefined || open.definedAnywhere(entry) ? [] : [entry];
    this.#placer.beginLoad(room);
    this.#names.beginLoad();
    const linked = groups.map((group) => this.#linkGroup(group, group === groups.at(-1) ? sought : [], open));
    const sections = linked.flatMap((linkage) => linkage.sections);
    open.report(() => this.knownNames(), this.#report);
    checkOverlaps(sections, this.#report);
    return {
      items: linked.flatMap((linkage) => linkage.items),
      sections,
      definitions: linked.flatMap((linkage) => linkage.definitions),
    };
  }

  #linkGroup(group: Group, sought: readonly string[], open: OpenNames): Linkage {
    const tally: Tally = { group, earlier: this.#placer.highest, commons: new Map(), definitions: [], sections: [] };
    if (group.erasure) this.#erase();
    const programs = this.#admitGiven(tally);
    const wanted = programs.flatMap(({ module }) => wantedNames(module)).concat(sought);
    const routines = this.#admitRoutines(wanted, tally, open); // The set of modules is closed from here on.
    this.#placeCommons(tally); // Every address is final from here on.
    for (const program of programs.concat(routines)) this.#resolve(program, group, open);
    // The routines go ahead of the last cards, which may patch or execute them.
    const last = group.items.findLastIndex(({ kind }) => kind === "program") + 1;
    return {
      items: group.items.slice(0, last).concat(routines, group.items.slice(last)),
      sections: tally.sections,
      definitions: tally.definitions.filter((definition) => this.#names.get(definition.name) === definition),
    };
  }

  #erase(): void {
    this.#names.erase();
    this.#blankCommon = undefined;
  }

  #admitGiven(tally: Tally): Program[] {
    const { items, origins } = tally.group;
    const programs = programsAmong(items);
    for (const program of programs) declareCommons(program, tally.commons);
    for (const item of items) {
      if (item.kind === "program") this.#admit(item, origins.get(item), tally);
      this.#phase += transferCount(item);
    }
    return programs;
  }

  /** Searches the libraries. `wanted` grows by what the routines want in turn. */
  #admitRoutines(wanted: string[], tally: Tally, open: OpenNames): Program[] {
    const routines: Program[] = [];
    const taken = new Set<Deck>();
    for (const name of wanted) {
      if (this.#names.get(name) || tally.commons.has(name) || open.definedLater(name, tally.group)) continue;
      const member = this.#libraries.defining(name, this.#family);
      if (!member || taken.has(member.deck)) continue;
      taken.add(member.deck);
      const module = readModule(member.deck, this.#report);
      if (!module) continue;
      const routine = programOf(module, { library: member.library, found: true });
      declareCommons(routine, tally.commons);
      this.#placer.rise();
      this.#admit(routine, undefined, tally);
      routines.push(routine);
      for (const further of wantedNames(module)) wanted.push(further);
    }
    return routines;
  }

  /** Places the program and enters its names. */
  #admit(program: Program, origin: Origin | undefined, tally: Tally): void {
    this.#placer.placeProgram(program, origin, this.#phase, tally.commons);
    for (const section of program.sections) {
      if (section.address < tally.earlier) this.#dropRoutinesUnder(section);
      tally.sections.push(section);
    }
    for (const definition of definitionsOf(program)) {
      this.#names.define(definition);
      tally.definitions.push(definition);
    }
  }

  #dropRoutinesUnder(section: PlacedSection): void {
    for (const lost of this.#names.dropRoutinesUnder(section)) {
      const message = `${describeSection(section)} lies over ${describeSection(lost)}, which a library search brought in`;
      this.#report.warning(section.program.module.at, message);
    }
  }

  /** Common areas follow all the sections, unless a section of their name fills them. */
  #placeCommons({ commons, definitions, sections }: Tally): void {
    for (const [name, common] of commons) {
      const filled = name === "" ? this.#blankCommon : this.#names.get(name);
      if (filled) {
        checkFilled(common, filled, this.#report);
        continue;
      }
      this.#placer.rise();
      const within = this.#placer.placeSection(common, this.#phase);
      const definition: Definition = { kind: "common", name, address: within.address, within };
      if (name === "") this.#blankCommon = definition;
      else this.#names.define(definition);
      definitions.push(definition);
      sections.push(within);
    }
  }

  #resolve(program: Program, group: Group, open: OpenNames): void {
    program.module.symbols.forEach((symbol, index) => {
      if (symbol.kind === "section") return;
      const definition = symbol.name === "" ? this.#blankCommon : this.#names.get(symbol.name);
      program.addresses[index] = definition?.address;
      program.targets[index] = definition?.within;
      const required = symbol.kind === "external" && symbol.reference !== "weak";
      if (required && !definition) open.add(symbol.name, program, group);
    });
  }
}
