// Gives every section its address.
import { alignUp } from "../codes/binary.js";
import { hexTerm } from "../codes/hex.js";
import type { Report } from "../diagnostics/report.js";
import { LOADER_ENTRY } from "../isa/memory-map.js";
import type { Module, Section, SymbolIndex } from "../object/module.js";
import { BOUNDARY, endOf, type Room } from "./memory.js";
import { describeModule, describeSection, type Origin, type PlacedSection, type Program } from "./program.js";

/** The module's control sections, lowest first. */
function controlSections({ symbols }: Module): { section: Section; index: SymbolIndex }[] {
  const sections: { section: Section; index: SymbolIndex }[] = [];
  for (let index = 0; index < symbols.length; index++) {
    const section = symbols[index];
    if (section.kind === "section") sections.push({ section, index });
  }
  return sections.sort((a, b) => a.section.address - b.section.address);
}

/**
 * A bound 70/15 deck has no float bits, so nothing tells which of its bytes are addresses. No mark says that a deck
 * is bound, but any other program of substance floats something or links to something.
 */
export function seemsBound({ family, symbols, entries, segments }: Module): boolean {
  const [section] = symbols;
  if (family !== "load" || symbols.length !== 1 || section.kind !== "section" || entries.length > 0) return false;
  const floats = segments.some(
    ({ relocations, closing }) => relocations.length > 0 || (closing?.kind === "execute" && closing.floats.length > 0),
  );
  return section.address >= LOADER_ENTRY && !floats;
}

/** The location counter. */
export class Placer {
  readonly #report: Report;
  #room: Room | undefined;
  /** Unset before the first program of a load. */
  #counter: number | undefined;
  #highest = 0;

  constructor(report: Report) {
    this.#report = report;
  }

  /** The first address above all that has been placed. */
  get highest(): number {
    return this.#highest;
  }

  beginLoad(room: Room): void {
    this.#room = room;
    this.#counter = undefined;
  }

  /** What follows goes above everything so far, where it can lie over nothing. */
  rise(): void {
    if (this.#highest > 0) this.#counter = this.#highest;
  }

  /** `commons` are the lengths of the common areas, to which sections of the same names grow. */
  placeProgram(
    program: Program,
    origin: Origin | undefined,
    phase: number,
    commons: ReadonlyMap<string, { readonly length: number }>,
  ): void {
    const sections = controlSections(program.module);
    if (sections.length === 0) return;
    const assembled = sections[0].section.address;
    this.#counter = this.#originOf(program.module, assembled, origin);
    for (const { section, index } of sections) {
      const least = section.name === "" ? 0 : (commons.get(section.name)?.length ?? 0);
      program.sections.push(
        this.placeSection({ program, index, section, length: Math.max(section.length, least) }, phase),
      );
    }
    const { address } = program.sections[0];
    if (address !== assembled && seemsBound(program.module)) {
      this.#report.warning(
        program.module.at,
        `${describeModule(program.module)} has no float bits, yet is moved from ${hexTerm(assembled, 4)} to ` +
          `${hexTerm(address, 4)}; if it was bound, the addresses in it are now wrong`,
      );
    }
  }

  placeSection(
    { program, index, section, length }: Omit<PlacedSection, "address" | "phase">,
    phase: number,
  ): PlacedSection {
    const boundary = BOUNDARY[program.module.family];
    const offset = section.address % boundary;
    const address = alignUp((this.#counter ?? this.#room?.firstFree ?? 0) - offset, boundary) + offset;
    program.addresses[index] = address;
    this.#counter = address + length;
    this.#highest = Math.max(this.#highest, this.#counter);
    return { program, index, section, address, length, phase };
  }

  #originOf(module: Module, assembled: number, origin: Origin | undefined): number {
    if (origin) this.#checkOrigin(module, assembled, origin);
    if (!this.#room?.relocates) return assembled;
    const chosen = origin?.address ?? this.#counter;
    if (chosen !== undefined) return chosen;
    const stays = assembled >= this.#room.lowest || seemsBound(module);
    return stays ? assembled : Math.max(this.#room.firstFree, this.#highest);
  }

  #checkOrigin(module: Module, assembled: number, { address, at }: Origin): void {
    const [name, wanted] = [describeModule(module), hexTerm(address, 4)];
    if (address === assembled) return;
    if (!this.#room?.relocates) {
      const message = `an absolute loader cannot move ${name} from ${hexTerm(assembled, 4)} to ${wanted}`;
      this.#report.error(at ?? module.at, message, { message: "the Relocatable Loader can" });
    } else if ((address - assembled) % BOUNDARY[module.family] !== 0) {
      const rule = module.family === "esd" ? "a whole number of doublewords" : "an even number of bytes";
      const message = `${name} cannot go to ${wanted}: it was assembled at ${hexTerm(assembled, 4)}, and must move by ${rule}`;
      this.#report.error(at ?? module.at, message);
    }
  }
}

export function checkOverlaps(sections: readonly PlacedSection[], report: Report): void {
  const ordered = sections
    .filter(({ length }) => length > 0)
    .sort((a, b) => a.phase - b.phase || a.address - b.address);
  let furthest: PlacedSection | undefined;
  for (const placed of ordered) {
    if (furthest?.phase !== placed.phase) furthest = undefined;
    if (furthest && placed.address < endOf(furthest)) {
      report.error(placed.program.module.at, `${describeSection(placed)} overlaps ${describeSection(furthest)}`, {
        message: `${describeModule(furthest.program.module)} begins here`,
        at: furthest.program.module.at,
      });
    }
    if (!furthest || endOf(placed) > endOf(furthest)) furthest = placed;
  }
}
