// Common areas. All declarations of one name share an area, as long as the longest of them.
import type { Report } from "../diagnostics/report.js";
import { counted } from "../diagnostics/words.js";
import type { Section, SymbolIndex } from "../object/module.js";
import { endOf } from "./memory.js";
import type { Definition } from "./names.js";
import { describeModule, floatFactor, type Program } from "./program.js";

/** The longest declaration of a common area. */
export interface Common {
  readonly program: Program;
  readonly index: SymbolIndex;
  readonly section: Section;
  readonly length: number;
}

export function declareCommons(program: Program, commons: Map<string, Common>): void {
  program.module.symbols.forEach((section, index) => {
    if (section.kind !== "common" || section.length <= (commons.get(section.name)?.length ?? -1)) return;
    commons.set(section.name, { program, index, section, length: section.length });
  });
}

/** Checks that what already bears the area's name is long enough to be the area. */
export function checkFilled({ program, section, length }: Common, definition: Definition, report: Report): void {
  const room = roomAt(definition);
  if (length <= room) return;
  const { module } = definition.within.program;
  const title = section.name === "" ? "the unnamed common area" : `common area ${section.name}`;
  report.error(program.module.at, `${title} is ${counted(length, "byte")} long in ${describeModule(program.module)}`, {
    message: `but ${describeModule(module)} has already given it only ${counted(room, "byte")}`,
    at: module.at,
  });
}

/** In a bound deck, a common area has become an entry; it reaches no further than the next. */
function roomAt({ kind, address, within }: Definition): number {
  let end = endOf(within);
  for (const entry of kind === "entry" ? within.program.module.entries : []) {
    const other = entry.address + floatFactor(within.program, entry.section);
    if (other > address) end = Math.min(end, other);
  }
  return end - address;
}
