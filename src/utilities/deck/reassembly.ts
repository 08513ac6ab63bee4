// A deck from another translator can hold what no source expresses. Assembling the disassembly is how we find out.
import { assemble } from "../../assembler/assemble.js";
import { hex, hexBytes } from "../../codes/hex.js";
import { Report } from "../../diagnostics/report.js";
import type { Model } from "../../isa/models.js";
import { type Module, type SymbolIndex, sectionRuns, type Transfer } from "../../object/module.js";

/** What a module does, by names and not ESIDs: two decks that load alike have the same facts. */
export function moduleFacts({ symbols, entries, segments, start }: Module): string[] {
  const name = (symbol: SymbolIndex): string => symbols[symbol].name || `the unnamed ${symbols[symbol].kind}`;
  const place = ({ symbol, address }: Transfer): string => `${hex(address, 6)} in ${name(symbol)}`;
  const facts = symbols.flatMap((symbol, i) =>
    symbol.kind === "external"
      ? []
      : [`the ${symbol.length} bytes of ${symbol.kind} at ${place({ symbol: i, ...symbol })}`],
  );
  for (const entry of entries) {
    if (entry.name !== symbols[entry.section].name)
      facts.push(`the entry ${entry.name} at ${place({ symbol: entry.section, ...entry })}`);
  }
  let overlay = 0;
  for (const [i, { closing }] of segments.entries()) {
    if (closing?.kind === "card" && i < segments.length - 1) continue;
    const own = segments.slice(overlay, i + 1);
    const stage = `\n${facts.filter((fact) => fact.startsWith("the XFR")).length}`;
    for (const { section, address, bytes } of sectionRuns(own.flatMap(({ text }) => text))) {
      facts.push(`the text at ${place({ symbol: section, address })}${stage} ${hexBytes(bytes)}`);
    }
    for (const { symbol, section, address, length, subtract } of own.flatMap(({ relocations }) => relocations)) {
      facts.push(
        `the relocation by ${name(symbol)} at ${place({ symbol: section, address })}${stage} ${length} ${subtract}`,
      );
    }
    if (closing?.kind === "xfr") facts.push(`the XFR to ${place(closing)}${stage}`);
    if (closing?.kind === "execute") facts.push("the EXECUTE card");
    overlay = i + 1;
  }
  return start ? [...facts, `the entry point ${place(start)}`] : facts;
}

/** How the source fails to give the module back; undefined if it does give it back. */
export function reassemblyFault(source: string, module: Module, model: Model): string | undefined {
  const report = new Report();
  const file = { name: "disassembly", bytes: new TextEncoder().encode(source) };
  // IBM's codes have room for more than 255 names.
  const ibm = module.symbols.length > 255;
  const [program] = assemble(file, { model, date: new Date(0), ibm }, report).programs;
  const error = report.diagnostics.find(({ severity }) => severity === "error");
  if (error || !program) return `the assembler refuses line ${error?.at?.line} of it: ${error?.message}`;
  const left = new Map<string, number>();
  for (const fact of moduleFacts(module)) left.set(fact, (left.get(fact) ?? 0) + 1);
  for (const fact of moduleFacts(program.module)) left.set(fact, (left.get(fact) ?? 0) - 1);
  const differing = [...left].find(([, count]) => count !== 0);
  return differing && `it does not reproduce ${differing[0].split("\n")[0]}`;
}
