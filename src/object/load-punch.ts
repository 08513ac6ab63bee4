// A module as 70/15 Program, ENTRY, Text, EXTRN and END cards.
import { readUnsigned, writeUnsigned } from "../codes/binary.js";
import { hexTerm } from "../codes/hex.js";
import { Fault } from "../diagnostics/report.js";
import { LOAD_TEXT_BYTES, type LoadCard, punchLoadCard } from "./load-cards.js";
import { flattenText, type Module, type Segment, type SymbolIndex } from "./module.js";

export function punchLoadModule(module: Module): Uint8Array[] {
  const [program = { kind: "section", name: "", address: 0, length: 0 }, ...externals] = module.symbols;
  if (program.kind !== "section" || externals.some(({ kind }) => kind !== "external")) {
    throw new Fault(module.at, "a 70/15 program has one section and no common area");
  }
  const { name, address, length } = program;
  const cards = [punchLoadCard({ kind: "Program", name, address, end: address + length, date: module.date ?? "" })];
  for (const entry of module.entries) cards.push(punchLoadCard({ kind: "ENTRY", ...entry }));

  const lastReferences = new Map<SymbolIndex, number>();
  for (const segment of module.segments) {
    for (const card of textCards(module, segment, lastReferences)) cards.push(punchLoadCard(card));
    const { closing } = segment;
    if (closing?.kind === "xfr") throw new Fault(module.at, "the 70/15 has no XFR card");
    if (closing) cards.push(closing.kind === "card" ? closing.bytes : punchLoadCard({ ...closing, kind: "EXECUTE" }));
  }
  for (const [i, external] of externals.entries()) {
    cards.push(punchLoadCard({ kind: "EXTRN", name: external.name, address: lastReferences.get(i + 1) }));
  }
  cards.push(punchLoadCard(endCard(module)));
  return cards;
}

function textCards(module: Module, segment: Segment, lastReferences: Map<SymbolIndex, number>): LoadCard[] {
  const runs = flattenText(segment.text);
  const constants = new Set<number>();
  const floats = new Set<number>();
  for (const { symbol, address, length, subtract } of [...segment.relocations].sort((a, b) => a.address - b.address)) {
    const run = runs.find((text) => address >= text.address && address + 2 <= text.address + text.bytes.length);
    if (run === undefined || length !== 2 || subtract || address % 2 !== 0 || constants.has(address)) {
      throw new Fault(module.at, `float bits cannot express the address at ${hexTerm(address, 4)}`, {
        message: "they add the float factor once, to two bytes of text at an even address",
      });
    }
    constants.add(address);
    const previous = lastReferences.get(symbol);
    if (symbol === 0 || previous !== undefined) floats.add(address);
    if (symbol === 0) continue;
    // Each reference to an external holds the address of the one before, so there is no room for an offset.
    if (readUnsigned(run.bytes, address - run.address, 2) !== 0) {
      const message = `the reference to ${module.symbols[symbol].name} at ${hexTerm(address, 4)} cannot have an offset`;
      throw new Fault(module.at, message);
    }
    writeUnsigned(run.bytes, address - run.address, 2, previous ?? 0);
    lastReferences.set(symbol, address);
  }

  const cards: LoadCard[] = [];
  for (const run of runs) {
    for (let done = 0; done < run.bytes.length; ) {
      const address = run.address + done;
      const splitsAddress = constants.has(address + LOAD_TEXT_BYTES - 1);
      const bytes = run.bytes.subarray(done, done + LOAD_TEXT_BYTES - (splitsAddress ? 1 : 0));
      cards.push({ kind: "Text", address, bytes, floats: [...bytes.keys()].filter((i) => floats.has(address + i)) });
      done += bytes.length;
    }
  }
  return cards;
}

function endCard({ start, symbols, entries, at }: Module): LoadCard {
  if (start === undefined) return { kind: "END", name: "" };
  if (start.symbol === 0) {
    return {
      kind: "END",
      name: entries.find(({ address }) => address === start.address)?.name ?? "",
      address: start.address,
    };
  }
  if (start.address !== 0) throw new Fault(at, "a 70/15 END card cannot add an offset to an external name");
  return { kind: "END", name: symbols[start.symbol].name };
}
