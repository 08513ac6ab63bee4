// A deck's sections and externals in ESID order, without the gaps that a deck may have.
import { hexTerm } from "../codes/hex.js";
import { Fault, type Place } from "../diagnostics/report.js";
import type { EsdItem, RldItem, TransferCard } from "./esd-cards.js";
import type { ExternalSymbol, SymbolIndex, Transfer } from "./module.js";

/** An ESD item, and its card. */
export interface Declared {
  readonly item: EsdItem;
  readonly at: Place;
}

const REFERENCES = { ER: "extrn", V: "v", WX: "weak" } as const;

export class Dictionary {
  readonly symbols: ExternalSymbol[] = [];
  /** By ESID. */
  readonly #indexes: (SymbolIndex | undefined)[] = [];

  /** `endLength` is the END card's, for the first section that has none of its own. */
  constructor(declarations: readonly Declared[], endLength = 0) {
    const byEsid: Declared[] = [];
    declarations.forEach((declared) => {
      const { esid } = declared.item;
      if (byEsid[esid]) {
        const message = `ESID ${esid} is defined again: a card is repeated, or an END card is missing`;
        throw new Fault(declared.at, message, { message: "it was first defined here", at: byEsid[esid].at });
      }
      byEsid[esid] = declared;
    });
    let lateLength = endLength;
    byEsid.forEach(({ item: { type, name, address, length, esid } }) => {
      this.#indexes[esid] = this.symbols.length;
      if (type === "ER" || type === "V" || type === "WX") {
        this.symbols.push({ kind: "external", name, reference: REFERENCES[type] });
      } else if (type === "CM") {
        this.symbols.push({ kind: "common", name, address, length });
      } else {
        this.symbols.push({ kind: "section", name, address, length: length || lateLength });
        if (length === 0) lateLength = 0;
      }
    });
  }

  /** The item's symbol. IBM's decks say here, and not in the ESD, what kind of reference an external is. */
  target({ symbol, vType, unresolved }: RldItem, at: Place): SymbolIndex {
    const index = this.index(symbol, at, "the RLD item");
    const known = this.symbols[index];
    if (known.kind === "external" && (unresolved || (vType && known.reference === "extrn"))) {
      this.symbols[index] = { kind: "external", name: known.name, reference: unresolved ? "weak" : "v" };
    }
    return index;
  }

  index(esid: number, at: Place, what: string): SymbolIndex {
    const index = this.#indexes[esid];
    if (index === undefined) throw new Fault(at, `${what} refers to ESID ${esid}, which no ESD card defines`);
    return index;
  }

  section(esid: number, at: Place, what: string): SymbolIndex {
    const index = this.index(esid, at, what);
    const { kind, name } = this.symbols[index];
    if (kind === "external") throw new Fault(at, `${what} lies in ESID ${esid}, but ${name} is an external name`);
    return index;
  }

  /** The control section that holds the bytes. */
  holder(esid: number, address: number, length: number, at: Place, what: string): SymbolIndex {
    const index = this.index(esid, at, what);
    const section = this.symbols[index];
    if (section.kind !== "section") throw new Fault(at, `${what} lies in ESID ${esid}, which is no control section`);
    if (address >= section.address && address + length <= section.address + section.length) return index;
    const extent = `which has ${hexTerm(section.length)} bytes from ${hexTerm(section.address, 6)}`;
    const name = section.name || "its unnamed section";
    throw new Fault(at, `${what} at ${hexTerm(address, 6)} reaches outside ${name}, ${extent}`);
  }

  transfer({ kind, esid, address, name }: TransferCard, at: Place): Transfer | undefined {
    if (esid !== undefined) {
      const symbol = this.index(esid, at, `the ${kind} card`);
      const target = this.symbols[symbol];
      if (target.kind === "external" || name === "") {
        if (address === undefined && target.kind !== "external") return { symbol, address: target.address };
        return { symbol, address: address ?? 0 };
      }
      if (address !== undefined) return { symbol, address };
    }
    if (name === "") {
      if (address) throw new Fault(at, `the ${kind} card has an address but no ESID in columns 15-16`);
      return undefined;
    }
    const known = this.symbols.findIndex((symbol) => symbol.kind === "external" && symbol.name === name);
    return {
      symbol: known >= 0 ? known : this.symbols.push({ kind: "external", name, reference: "extrn" }) - 1,
      address: 0,
    };
  }
}
