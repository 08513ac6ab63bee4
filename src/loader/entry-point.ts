// Where a loaded program starts.
import type { Linkage, Linker } from "../binder/linker.js";
import { type Item, programsAmong, startAddress } from "../binder/program.js";
import type { Step } from "../binder/steps.js";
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
  family: CardFamily,
): number | undefined {
  const named = startAddress(programsAmong(linkage.items));
  if (named !== undefined || family === "esd") return named ?? linkage.sections[0]?.address;
  for (const step of steps) {
    if (step.kind !== "control" || step.content.kind !== "END") continue;
    const { name, address } = step.content;
    if (address !== undefined) return address + step.factor;
    if (name === "") continue;
    const definition = linker.definition(name);
    if (definition) return definition.address;
    const message = `${name} is undefined: this END card names it as the entry point`;
    throw new Fault(step.card.at, message, ...didYouMean(name, linker.knownNames()));
  }
  return undefined;
}
