// Where a loaded program starts.
import type { Linkage, Linker } from "../binder/linker.js";
import { type Item, programsAmong, startAddress } from "../binder/program.js";
import type { Step } from "../binder/steps.js";
import { type Card, columnsOf } from "../cards/card.js";
import { hexTerm } from "../codes/hex.js";
import { Fault } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/spelling.js";
import type { CardFamily } from "../isa/models.js";

/** The name on an END card that stands alone, as an operator would type one. */
export function typedEntryName(items: readonly Item[]): string | undefined {
  for (const item of items) {
    const end = item.kind === "control" && item.content.kind === "END" ? item.content : undefined;
    if (end?.name && end.address === undefined) return end.name;
  }
  return undefined;
}

/** The first END card that names an entry point gives it. Failing that, an ESD program starts at its first section. */
export function entryPoint(
  steps: readonly Step[],
  linkage: Linkage,
  linker: Linker,
  { family, memorySize }: { family: CardFamily; memorySize: number },
): number | undefined {
  const named = startAddress(programsAmong(linkage.items));
  if (named !== undefined || family === "esd") return named ?? linkage.sections[0]?.address;
  for (const step of steps) {
    if (step.kind !== "control" || step.content.kind !== "END") continue;
    const { name, address } = step.content;
    if (address !== undefined) return withinMemory(address + step.factor, step.card, memorySize);
    if (name === "") continue;
    const definition = linker.definition(name);
    if (definition) return definition.address;
    const message = `${name} is undefined: this END card names it as the entry point`;
    throw new Fault(step.card.at, message, ...didYouMean(name, linker.knownNames()));
  }
  return undefined;
}

function withinMemory(address: number, end: Card, memorySize: number): number {
  if (address >= 0 && address < memorySize) return address;
  const message = `the END card sends control to ${hexTerm(address, 4)}, which is outside memory`;
  const typed = { message: "columns 7-8 hold a binary address; a typed END card names an ENTRY in columns 3-6" };
  throw new Fault(columnsOf(end, 7, 8), message, ...(end.at.line === undefined ? [] : [typed]));
}
