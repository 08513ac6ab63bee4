// The names by which a disassembly refers to places, and the expressions of its address constants.
import { readUnsigned } from "../../codes/binary.js";
import { hex } from "../../codes/hex.js";
import type { Module, Relocation, Section, SymbolIndex, Transfer } from "../../object/module.js";

const signed = (offset: number): string => (offset === 0 ? "" : offset > 0 ? `+${offset}` : String(offset));

export class Labels {
  readonly #module: Module;
  readonly #taken: Set<string>;
  /** For each section, the labels at each address. The section's own name is not among them. */
  readonly #labels: Map<number, string[]>[];
  readonly #origins = new Map<SymbolIndex, string>();

  constructor(module: Module) {
    this.#module = module;
    this.#taken = new Set([...module.symbols, ...module.entries].map(({ name }) => name));
    this.#labels = module.symbols.map(() => new Map());
    for (const { name, section, address } of module.entries) {
      if (name === module.symbols[section].name) continue;
      this.#labels[section].set(address, [...(this.#labels[section].get(address) ?? []), name]);
    }
  }

  in(section: SymbolIndex): ReadonlyMap<number, readonly string[]> {
    return this.#labels[section];
  }

  /** The name of an external, or of a section's first byte. */
  origin(symbol: SymbolIndex): string {
    const { kind, name } = this.#module.symbols[symbol];
    if (name === "" && !this.#origins.has(symbol))
      this.#origins.set(symbol, this.#fresh(kind === "common" ? "COMMON" : "PRIVATE"));
    return this.#origins.get(symbol) ?? name;
  }

  /** Names the place, making a label if it lies within its section. */
  place({ symbol, address }: Transfer): string {
    const target = this.#module.symbols[symbol];
    if (target.kind === "external") return target.name + signed(address);
    const offset = address - target.address;
    const known = this.#labels[symbol].get(address);
    if (known) return known[0];
    if (offset <= 0 || offset >= target.length || target.kind === "common") return this.origin(symbol) + signed(offset);
    const label = this.#fresh(`L${hex(address, 4)}`);
    this.#labels[symbol].set(address, [label]);
    return label;
  }

  /** The expression for a constant that holds `bytes` and has these relocations. */
  expression(bytes: Uint8Array, relocations: readonly Relocation[]): string {
    const sections = relocations.flatMap(({ symbol, subtract }): [Section, number][] => {
      const target = this.#module.symbols[symbol];
      return target.kind === "external" ? [] : [[target, subtract ? -1 : 1]];
    });
    const origins = sections.reduce((sum, [{ address }, sign]) => sum + sign * address, 0);
    const content = readUnsigned(bytes, 0, bytes.length);
    // Of the two readings of the top bit, the one that gives the smaller offset.
    const range = 256 ** bytes.length;
    const value =
      content >= range / 2 && (bytes.length === 4 || content - origins > range * 0.75) ? content - range : content;
    const [only] = relocations;
    if (relocations.length === 1 && !only.subtract) return this.place({ symbol: only.symbol, address: value });
    const terms = relocations.map(({ symbol, subtract }) => (subtract ? "-" : "+") + this.origin(symbol)).sort();
    return `${terms.join("")}${signed(value - origins)}`.replace(/^\+/, "").replace(/^-/, "0-");
  }

  #fresh(wanted: string): string {
    let name = wanted;
    for (let n = 2; this.#taken.has(name); n++) name = `${wanted}X${n}`;
    this.#taken.add(name);
    return name;
  }
}
