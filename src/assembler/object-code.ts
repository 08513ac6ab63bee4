// What the second pass builds: the text, its relocations, the entries, and the cards that interrupt them.
import { writeUnsigned } from "../codes/binary.js";
import { grouped } from "../diagnostics/words.js";
import type { Closing, Entry, Module, Relocation, Segment, Text, Transfer } from "../object/module.js";
import { LIMITS } from "./limits.js";
import type { Operands } from "./operands.js";
import { Halt } from "./problems.js";
import type { Item, Program } from "./program.js";
import type { Span } from "./syntax/shape-lexer.js";
import { Usings } from "./usings.js";
import { type Anchor, assembledAddress, type Value } from "./values.js";

/** Bytes that follow one another both in a section and in the object code. */
interface Run {
  readonly section: Anchor;
  readonly offset: number;
  readonly from: number;
  to: number;
}

export class ObjectCode {
  readonly program: Program;
  readonly bytes: Uint8Array;
  readonly usings = new Usings();
  readonly entries = new Map<string, Entry>();
  readonly heading: Uint8Array[] = [];
  start: Transfer | undefined;
  readonly #segments: Segment[] = [];
  #runs: Run[] = [];
  /** Each with the index in `bytes` of its constant. */
  #relocations: (readonly [Relocation, number])[] = [];
  #relocationCount = 0;

  constructor(program: Program) {
    this.program = program;
    this.bytes = program.bytes;
  }

  /** Puts an item's bytes in the text, unless its section has none. */
  include({ section, offset, length, padding, code }: Item): void {
    if (code === undefined || section?.kind !== "section" || length + padding === 0) return;
    const last = this.#runs[this.#runs.length - 1];
    const from = code - padding;
    if (last?.section === section && last.to === from && last.offset + from - last.from === offset - padding) {
      last.to = code + length;
    } else {
      this.#runs.push({ section, offset: offset - padding, from, to: code + length });
    }
  }

  /** Stores an address in `length` bytes at index `at`, which lie in `item`, and notes how it moves. */
  writeAddress(value: Value, item: Item, at: number, length: number, operands: Operands, node: Span): void {
    writeUnsigned(this.bytes, at, length, assembledAddress(value));
    const { section } = item;
    if (value.terms.length === 0 || section?.kind !== "section") return;
    const address = section.shift + item.offset + at - (item.code ?? 0);
    if (this.program.model.cards === "load") requireFloatable(value, address, length, operands, node);
    for (const { anchor, count } of value.terms) {
      if (anchor.kind === "dummy") {
        operands.warn(node, `${operands.text(node)} lies in a dummy section, so this is only its offset there`);
        continue;
      }
      this.#relocationCount += Math.abs(count);
      if (this.#relocationCount > LIMITS.relocations) {
        const message = `the program has more than the limit of ${grouped(LIMITS.relocations)} relocations`;
        throw new Halt(item.statement, operands.place(node), message);
      }
      const relocation = { symbol: anchor.index, section: section.index, address, length, subtract: count < 0 };
      for (let i = Math.abs(count); i > 0; i--) this.#relocations.push([relocation, at]);
    }
  }

  /** Ends the segment in hand. */
  close(closing?: Closing): void {
    const text = this.#runs.map(
      ({ section, offset, from, to }): Text => ({
        section: section.index,
        address: section.shift + offset,
        bytes: this.bytes.subarray(from, to),
      }),
    );
    this.#segments.push({ text, relocations: this.#survivors(), ...(closing && { closing }) });
    this.#runs = [];
    this.#relocations = [];
  }

  module(at: Module["at"], date: string): Module {
    const { model, anchors, deckName } = this.program;
    this.close();
    const symbols = anchors.flatMap(({ kind, name, reference, shift, start, end }): Module["symbols"] => {
      if (kind === "dummy") return [];
      return [
        kind === "external" ? { kind, name, reference } : { kind, name, address: shift + start, length: end - start },
      ];
    });
    return {
      family: model.cards,
      at,
      symbols,
      entries: [...this.entries.values()],
      segments: this.#segments,
      ...(this.start && { start: this.start }),
      ...(this.heading.length > 0 && { heading: this.heading }),
      ...(deckName !== undefined && { deckName }),
      ...(model.cards === "load" && { date }),
    };
  }

  /** An address constant that ORG has let later text replace is not relocated. Its last byte decides. */
  #survivors(): Relocation[] {
    const ends = new Map<Anchor, number>();
    const replacers = new Map<number, number>();
    const lastBytes = this.#relocations.map(([{ address, length }]) => address + length - 1);
    let relocated: Set<number> | undefined;
    for (const { section, offset, from, to } of this.#runs) {
      const end = ends.get(section) ?? 0;
      ends.set(section, Math.max(end, offset + to - from));
      if (offset >= end) continue;
      relocated ??= new Set(lastBytes);
      for (let i = 0, address = section.shift + offset; i < to - from; i++, address++) {
        if (relocated.has(address)) replacers.set(address, from + i);
      }
    }
    return this.#relocations
      .filter(([{ length }, at], i) => (replacers.get(lastBytes[i]) ?? 0) < at + length)
      .map(([relocation]) => relocation);
  }
}

/** A 70/15 deck can only float two bytes at an even address, or chain them to an external name. */
function requireFloatable(
  { offset, terms }: Value,
  address: number,
  length: number,
  operands: Operands,
  node: Span,
): void {
  const { kind } = terms[0].anchor;
  if (kind === "dummy") return;
  if (length !== 2 || address % 2 !== 0) {
    throw operands.fault(node, "float bits cannot express this address: it must fill two bytes at an even location");
  }
  if (kind === "external" && offset !== 0) {
    throw operands.fault(node, "on the 70/15 nothing can be added to an external name", {
      message: "the loader chains the references through the address fields themselves",
    });
  }
}
