// One program's 70/15 load cards as a module: float bits and EXTRN chains become relocations.
import type { Card } from "../cards/card.js";
import { hexTerm } from "../codes/hex.js";
import { Fault, type Place, type Report } from "../diagnostics/report.js";
import { type LoadCard, readLoadCard } from "./load-cards.js";
import type {
  Closing,
  Entry,
  ExternalSymbol,
  Module,
  Relocation,
  Section,
  SymbolIndex,
  Text,
  Transfer,
} from "./module.js";
import { otherCard } from "./other-cards.js";

type Of<Kind> = LoadCard & { kind: Kind };

interface OpenSegment {
  readonly text: Text[];
  /** For each floated address, the symbol that it takes. */
  readonly constants: Map<number, SymbolIndex>;
  closing?: Closing;
}

/** Reports every faulty card. The cards end with the program's END card. */
export function readLoadModule(cards: readonly Card[], report: Report): Module | undefined {
  const errors = report.errorCount;
  const heading: Uint8Array[] = [];
  let reader: ProgramReader | undefined;
  for (const card of cards) {
    report.attempt(() => {
      const content = readLoadCard(card);
      const other = content ? undefined : otherCard(card);
      if (reader) {
        if (content) reader.take(content, card.at);
        else if (other) reader.insert(other);
      } else if (content?.kind === "Program") {
        reader = new ProgramReader(content);
      } else if (content) {
        throw new Fault(card.at, `this ${content.kind} card comes before the program's Program card`);
      } else if (other) {
        heading.push(other);
      }
    });
    if (!reader && report.errorCount > errors) break;
  }
  if (report.errorCount === errors) report.attempt(() => reader?.followChains());
  return report.errorCount > errors ? undefined : reader?.module(cards[0].at, heading);
}

class ProgramReader {
  readonly #program: Section;
  readonly #date: string;
  readonly #symbols: ExternalSymbol[];
  readonly #entries: Entry[] = [];
  readonly #segments: OpenSegment[] = [{ text: [], constants: new Map() }];
  readonly #chains: { symbol: SymbolIndex; last: number; at: Place }[] = [];
  /** The text that last filled each address. */
  readonly #holders = new Map<number, { text: Text; segment: OpenSegment }>();
  #start: Transfer | undefined;

  constructor({ name, address, end, date }: Of<"Program">) {
    this.#program = { kind: "section", name, address, length: end - address };
    this.#symbols = [this.#program];
    this.#date = date;
  }

  get #segment(): OpenSegment {
    return this.#segments[this.#segments.length - 1];
  }

  take(card: LoadCard, at: Place): void {
    switch (card.kind) {
      case "ENTRY":
        this.#entries.push({ name: card.name, section: 0, address: card.address });
        break;
      case "Text":
        this.#addText(card, at);
        break;
      case "EXECUTE":
        this.#segment.closing = { kind: "execute", bytes: card.bytes, floats: card.floats };
        this.#segments.push({ text: [], constants: new Map() });
        break;
      case "EXTRN": {
        const symbol = this.#external(card.name);
        if (card.address !== undefined) this.#chains.push({ symbol, last: card.address, at });
        break;
      }
      case "END":
        if (card.address !== undefined) this.#start = { symbol: 0, address: card.address };
        else if (card.name !== "") this.#start = { symbol: this.#external(card.name), address: 0 };
        break;
      case "Program":
        throw new Fault(at, "a second Program card: the END card before it is missing");
      default:
        throw new Fault(at, `this ${card.kind} card is for the loader, and cannot be part of a program here`);
    }
  }

  insert(bytes: Uint8Array): void {
    this.#segments.splice(-1, 0, { text: [], constants: new Map(), closing: { kind: "card", bytes } });
  }

  #external(name: string): SymbolIndex {
    const known = this.#symbols.findIndex((symbol, i) => i > 0 && symbol.name === name);
    return known > 0 ? known : this.#symbols.push({ kind: "external", name, reference: "extrn" }) - 1;
  }

  #addText({ address, bytes, floats }: Of<"Text">, at: Place): void {
    const [first, end] = [this.#program.address, this.#program.address + this.#program.length];
    if (address < first || address + bytes.length > end) {
      const extent = `which has ${hexTerm(end - first)} bytes from ${hexTerm(first, 4)}`;
      throw new Fault(at, `the text at ${hexTerm(address, 4)} reaches outside the program, ${extent}`);
    }
    const segment = this.#segment;
    const halved = [address - 1, address + bytes.length - 1].find((pair) => segment.constants.has(pair));
    if (halved !== undefined)
      throw new Fault(at, `the text replaces half of the floated address at ${hexTerm(halved, 4)}`);
    const holder = { text: { section: 0, address, bytes: Uint8Array.from(bytes) }, segment };
    segment.text.push(holder.text);
    for (let i = 0; i < bytes.length; i++) {
      this.#holders.set(address + i, holder);
      segment.constants.delete(address + i);
    }
    for (const offset of floats) segment.constants.set(address + offset, 0);
  }

  /** Each link floats and leads to the reference before; the first reference is a zero that does not float. */
  followChains(): void {
    for (const { symbol, last, at } of this.#chains) {
      for (let address: number | undefined = last; address !== undefined; ) {
        const here: number = address;
        const broken = (cause: string): Fault =>
          new Fault(
            at,
            `the chain of references to ${this.#symbols[symbol].name} breaks at ${hexTerm(here, 4)}: ${cause}`,
          );
        const [high, low] = [this.#holders.get(here), this.#holders.get(here + 1)];
        if (high === undefined || low === undefined) throw broken("no Text card fills that address");
        const taken = high.segment.constants.get(here);
        if (taken) throw broken("that reference is in a chain already");
        const link = (high.text.bytes[here - high.text.address] << 8) | low.text.bytes[here + 1 - low.text.address];
        if (taken === undefined && link !== 0) throw broken("it holds neither a floated link nor zero");
        high.text.bytes[here - high.text.address] = 0;
        low.text.bytes[here + 1 - low.text.address] = 0;
        high.segment.constants.set(here, symbol);
        address = taken === undefined ? undefined : link;
      }
    }
  }

  module(at: Place, heading: Uint8Array[]): Module {
    const relocation = ([address, symbol]: [number, SymbolIndex]): Relocation => ({
      symbol,
      section: 0,
      address,
      length: 2,
      subtract: false,
    });
    const segments = this.#segments
      .filter(({ text, closing }) => text.length > 0 || closing)
      .map(({ text, constants, closing }) => ({
        text,
        relocations: [...constants].sort(([a], [b]) => a - b).map(relocation),
        closing,
      }));
    const [symbols, entries, start, date] = [this.#symbols, this.#entries, this.#start, this.#date];
    return { family: "load", at, symbols, entries, segments, start, heading, date };
  }
}
