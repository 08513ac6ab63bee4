// Nothing may be loaded over the loader's own memory, or past the end of memory.
import { type Extent, endOf, overlap, span } from "../binder/memory.js";
import { seemsBound } from "../binder/placement.js";
import {
  describeExtent,
  describeModule,
  describeSection,
  type PlacedSection,
  type Program,
  transferAddress,
} from "../binder/program.js";
import { hexTerm } from "../codes/hex.js";
import type { Note, Report } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import type { SystemMemory } from "./system-memory.js";

/** What is wrong with loading there, to follow a description of what is loaded. */
export function trespass(extent: Extent, system: SystemMemory, memorySize: number): string | undefined {
  if (extent.address < 0) return "lies below address 0";
  if (endOf(extent) > memorySize) return `reaches past the end of the ${memorySize / 1024}K memory`;
  if (extent.address >= system.design.firstFree && endOf(extent) <= system.ceiling) return undefined;
  const area = system.areas.findLast((reserved) => overlap(reserved, extent));
  return area && `lies over the ${area.name} (${describeExtent({ ...area, address: Math.max(0, area.address) })})`;
}

/** Sections that follow one another fail alike, so only the first at either end of memory is reported. */
export function checkSections(
  sections: readonly PlacedSection[],
  system: SystemMemory,
  memorySize: number,
  report: Report,
): void {
  const { firstFree } = system.design;
  const faulty = sections.filter((section) => trespass(section, system, memorySize));
  const low = faulty.find(({ address }) => address < firstFree);
  const high = faulty.find(({ address }) => address >= firstFree);
  const complain = (section: PlacedSection, note: Note): void =>
    report.error(
      section.program.module.at,
      `${describeSection(section)} ${trespass(section, system, memorySize)}`,
      note,
    );
  if (low) {
    const remedy = seemsBound(low.program.module)
      ? "; a program without float bits must be bound or assembled there"
      : "";
    complain(low, { message: `programs may begin at ${hexTerm(firstFree, 4)}${remedy}` });
  }
  if (high) {
    const excess = endOf(span(sections)) - system.ceiling;
    complain(high, { message: `the load is ${counted(excess, "byte")} too long for this memory` });
  }
}

export function checkTransfers(programs: readonly Program[], memorySize: number, report: Report): void {
  for (const program of programs) {
    const { segments, start, at } = program.module;
    for (const transfer of [...segments.map(({ closing }) => (closing?.kind === "xfr" ? closing : undefined)), start]) {
      const address = transfer ? transferAddress(program, transfer) : 0;
      if (address >= 0 && address < memorySize) continue;
      const card = `${transfer === start ? "the END" : "an XFR"} card of ${describeModule(program.module)}`;
      report.error(at, `${card} sends control to ${hexTerm(address, 4)}, which is outside memory`);
    }
  }
}
