// A module as source that assembles back to the same text and relocations.
import { fromEbcdic } from "../../codes/ebcdic.js";
import { hex, hexTerm } from "../../codes/hex.js";
import type { Model } from "../../isa/models.js";
import {
  type Closing,
  type Module,
  type Relocation,
  type Section,
  type Segment,
  type SymbolIndex,
  sectionRuns,
  type Text,
} from "../../object/module.js";
import { Labels } from "./labels.js";
import { type AddressConstant, Cutter } from "./statements.js";

const [CONTINUE_COLUMN, END_COLUMN, REMARK_COLUMN] = [16, 71, 65];

interface Run {
  readonly text: Text;
  readonly constants: ReadonlyMap<number, AddressConstant>;
}

export function disassembleModule(module: Module, model: Model): string {
  const labels = new Labels(module);
  const vTypes = plainVTypes(module);
  // Every label is known before the first statement is cut.
  const segments = module.segments.map((segment) => ({
    runs: runsOf(segment, labels, vTypes),
    closing: segment.closing,
  }));
  for (const { closing } of segments) if (closing?.kind === "xfr") labels.place(closing);
  const start = module.start && labels.place(module.start);

  const source = new Source(module, labels, model);
  for (const bytes of module.heading ?? []) source.close({ kind: "card", bytes });
  source.declare(vTypes);
  for (const { runs, closing } of segments) {
    for (const run of runs) source.addRun(run);
    if (closing) source.close(closing);
  }
  return source.end(start);
}

/** The externals that V constants alone can express: each use is the bare name, in three or four bytes. */
function plainVTypes({ symbols, segments, start }: Module): Set<SymbolIndex> {
  const plain = new Map<SymbolIndex, boolean>();
  for (const segment of segments) {
    for (const { text, fields } of relocatedRuns(segment)) {
      for (const [address, items] of fields) {
        const [{ length, subtract }] = items;
        const bare =
          items.length === 1 && length > 2 && !subtract && fieldOf(text, address, length).every((byte) => byte === 0);
        for (const { symbol } of items) plain.set(symbol, bare && plain.get(symbol) !== false);
      }
    }
    if (segment.closing?.kind === "xfr") plain.set(segment.closing.symbol, false);
  }
  if (start) plain.set(start.symbol, false);
  return new Set(
    [...symbols.entries()].flatMap(([i, symbol]) =>
      symbol.kind === "external" && symbol.reference === "v" && plain.get(i) ? [i] : [],
    ),
  );
}

const fieldOf = (text: Text, address: number, length: number): Uint8Array =>
  text.bytes.subarray(address - text.address, address - text.address + length);

/** Each run of the segment's text, with the relocations of each field that lies wholly in it. */
function relocatedRuns(segment: Segment): { text: Text; fields: Map<number, Relocation[]> }[] {
  const runs = sectionRuns(segment.text).map((text) => ({ text, fields: new Map<number, Relocation[]>() }));
  const sorted = [...segment.relocations].sort((a, b) => a.section - b.section || a.address - b.address);
  let i = 0;
  for (const item of sorted) {
    const isBefore = ({ section, address, bytes }: Text): boolean =>
      section < item.section || (section === item.section && address + bytes.length < item.address + item.length);
    while (i < runs.length && isBefore(runs[i].text)) i++;
    if (runs[i]?.text.section !== item.section || runs[i].text.address > item.address) continue;
    runs[i].fields.set(item.address, [...(runs[i].fields.get(item.address) ?? []), item]);
  }
  return runs;
}

function runsOf(segment: Segment, labels: Labels, vTypes: ReadonlySet<SymbolIndex>): Run[] {
  return relocatedRuns(segment).map(({ text, fields }) => {
    const constants = [...fields].map(([address, items]): [number, AddressConstant] => {
      const [{ length, symbol }] = items;
      const expression = labels.expression(fieldOf(text, address, length), items);
      return [address, { length, expression, type: vTypes.has(symbol) ? "V" : "A" }];
    });
    return { text, constants: new Map(constants) };
  });
}

/** The source so far, with the location counter of each section. */
class Source {
  readonly #module: Module;
  readonly #labels: Labels;
  readonly #model: Model;
  readonly #lines: string[] = [];
  readonly #counters = new Map<SymbolIndex, { now: number; highest: number }>();
  readonly #defined = new Set<string>();
  #current: SymbolIndex | undefined;

  constructor(module: Module, labels: Labels, model: Model) {
    this.#module = module;
    this.#labels = labels;
    this.#model = model;
  }

  /** Opens the sections in their order, which fixes their addresses, and names the externals and entries. */
  declare(vTypes: ReadonlySet<SymbolIndex>): void {
    const { symbols, entries } = this.#module;
    const sections = [...symbols.keys()].filter((i) => symbols[i].kind === "section");
    for (const i of sections.sort((a, b) => this.#section(a).address - this.#section(b).address)) this.#resume(i);
    const declared = new Set<string>();
    for (const [i, symbol] of symbols.entries()) {
      if (symbol.kind !== "external" || vTypes.has(i) || declared.has(symbol.name)) continue;
      declared.add(symbol.name);
      this.#add("", symbol.reference === "weak" ? "WXTRN" : "EXTRN", symbol.name);
    }
    for (const { name } of entries) this.#add("", "ENTRY", name);
  }

  addRun({ text, constants }: Run): void {
    this.#moveTo(text.section, text.address);
    const labels = this.#labels.in(text.section);
    for (const { address, operation, operands } of new Cutter(this.#model, text, constants, labels).statements()) {
      this.#add(this.#labelAt(text.section, address), operation, operands, hex(address, 6));
    }
    this.#advance(text.section, text.address + text.bytes.length);
  }

  close(closing: Closing): void {
    if (closing.kind === "xfr") {
      this.#add("", "XFR", this.#labels.place(closing));
    } else if (closing.kind === "card") {
      this.#add("", "REPRO", "");
      this.#lines.push(fromEbcdic(closing.bytes).trimEnd());
    } else {
      this.#lines.push("* AN EXECUTE CARD STOOD HERE");
    }
  }

  end(start: string | undefined): string {
    for (const [i, symbol] of this.#module.symbols.entries()) {
      if (symbol.kind === "external") continue;
      const end = symbol.address + symbol.length;
      if ((this.#counters.get(i)?.highest ?? -1) < end) this.#moveTo(i, end);
      for (const [address, names] of this.#labels.in(i)) {
        const offset = address - symbol.address;
        const value = `${this.#labels.origin(i)}${offset < 0 ? "" : "+"}${offset}`;
        for (const name of names) if (!this.#defined.has(name)) this.#add(name, "EQU", value);
      }
    }
    this.#add("", "END", start ?? "");
    return `${this.#lines.join("\n")}\n`;
  }

  #section(index: SymbolIndex): Section {
    return this.#module.symbols[index] as Section;
  }

  #resume(index: SymbolIndex): void {
    if (this.#current === index) return;
    const { kind, name, address } = this.#section(index);
    const first = this.#current === undefined && kind === "section";
    this.#current = index;
    this.#add(name, first ? "START" : kind === "common" ? "COM" : "CSECT", first ? hexTerm(address) : "");
    if (this.#counters.has(index)) return;
    this.#counters.set(index, { now: address, highest: address });
    if (name === "") this.#add(this.#labels.origin(index), "EQU", "*");
  }

  /** Goes forward by DS, so that labels can stand in the gap, and back by ORG. */
  #moveTo(section: SymbolIndex, address: number): void {
    this.#resume(section);
    let now = this.#counters.get(section)?.now ?? address;
    if (address < now)
      this.#add("", "ORG", `${this.#labels.origin(section)}+${address - this.#section(section).address}`);
    const labels = this.#labels.in(section);
    while (now < address) {
      let next = now + 1;
      while (next < address && !labels.has(next)) next++;
      this.#add(this.#labelAt(section, now), "DS", `${next - now}X`, hex(now, 6));
      now = next;
    }
    this.#advance(section, address);
  }

  #advance(section: SymbolIndex, now: number): void {
    this.#counters.set(section, { now, highest: Math.max(now, this.#counters.get(section)?.highest ?? now) });
  }

  #labelAt(section: SymbolIndex, address: number): string {
    const label =
      this.#labels
        .in(section)
        .get(address)
        ?.find((name) => !this.#defined.has(name)) ?? "";
    this.#defined.add(label);
    return label;
  }

  #add(name: string, operation: string, operands: string, remark = ""): void {
    let line = `${name.padEnd(8)} ${operation.padEnd(5)} ${operands}`;
    for (; line.length > END_COLUMN; line = " ".repeat(CONTINUE_COLUMN - 1) + line.slice(END_COLUMN)) {
      this.#lines.push(`${line.slice(0, END_COLUMN)}X`);
    }
    this.#lines.push((line.length < REMARK_COLUMN ? line.padEnd(REMARK_COLUMN) + remark : line).trimEnd());
  }
}
