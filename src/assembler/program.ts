// What the first pass builds: the sections, the symbols, and an item for each statement.
import { alignUp } from "../codes/binary.js";
import { hexTerm } from "../codes/hex.js";
import { Fault } from "../diagnostics/report.js";
import { grouped } from "../diagnostics/words.js";
import type { Model } from "../isa/models.js";
import type { Foresight } from "./foresight.js";
import { LIMITS } from "./limits.js";
import type { PooledLiteral } from "./literals.js";
import type { ObjectCode } from "./object-code.js";
import type { Operands } from "./operands.js";
import { Halt, type Problems } from "./problems.js";
import { placeOf, type Statement } from "./source/statement.js";
import { SymbolTable } from "./symbols.js";
import type { OperandField } from "./syntax/tree.js";
import { Anchor, type Value } from "./values.js";

/** A statement, or a literal in a pool, with its place in storage. */
export interface Item {
  readonly statement: Statement;
  section: Anchor | undefined;
  offset: number;
  length: number;
  /** The zeros that align it. */
  padding: number;
  /** Where its bytes lie in the object code, if it has any. */
  code: number | undefined;
  /** Its work in the second pass. */
  generate: ((item: Item, code: ObjectCode) => void) | undefined;
  /** Kept from the first pass by an instruction that has literals. */
  operands: Operands<OperandField> | undefined;
}

function newItem(statement: Statement, section: Anchor | undefined): Item {
  return {
    statement,
    section,
    offset: section === undefined ? 0 : section.counter,
    length: 0,
    padding: 0,
    code: undefined,
    generate: undefined,
    operands: undefined,
  };
}

/** For trying a statement before its turn, in a section of its own. */
export function trialItem(statement: Statement): Item {
  return newItem(statement, new Anchor("dummy", "", statement));
}

/** A statement's work in the first pass. */
export type Operation = (item: Item, program: Program) => void;

/** What only the listing wants to know. */
export interface Annotations {
  /** The items that use each symbol. */
  readonly references: Map<string, Item[]>;
  /** The values for the two address columns. */
  readonly addresses: Map<Item, (Value | undefined)[]>;
  /** The text of each literal in a pool. */
  readonly pooled: Map<Item, string>;
  /** What TITLE, EJECT, SPACE, PRINT and MNOTE ask of the printer. */
  readonly controls: Map<Item, ListingControl>;
}

export interface PrintOptions {
  readonly on: boolean;
  readonly generated: boolean;
  readonly data: boolean;
}

export type ListingControl =
  | { readonly kind: "title" | "note"; readonly text: string }
  | { readonly kind: "eject" }
  | { readonly kind: "space"; readonly lines: number }
  | { readonly kind: "print"; readonly options: PrintOptions };

export class Program {
  readonly model: Model;
  readonly addressLimit: number;
  readonly problems: Problems;
  readonly annotations: Annotations | undefined;
  readonly symbols: SymbolTable;
  readonly items: Item[] = [];
  /** In order of first appearance. */
  readonly anchors: Anchor[] = [];
  readonly pool = new Map<string, PooledLiteral>();
  /** The EQU statements whose operands are not all defined yet. */
  readonly pending = new Map<Item, { awaited(): string | undefined; giveUp(): void }>();
  /** The PRINT options in force, after those that PUSH has saved. */
  readonly print: PrintOptions[] = [{ on: true, generated: true, data: false }];
  /** Only during the first pass. */
  foresight: Foresight | undefined;
  firstSection: Anchor | undefined;
  current: Anchor | undefined;
  deckName: string | undefined;
  /** The object code, in the order of the items. It grows. */
  bytes = new Uint8Array(0);
  #used = 0;
  ended = false;
  readonly #named = new Map<string, Anchor>();

  constructor(model: Model, problems: Problems, annotated: boolean) {
    this.model = model;
    this.addressLimit = model.processor === "small" ? 0x10000 : 0x1000000;
    this.problems = problems;
    this.symbols = new SymbolTable(model, problems);
    this.annotations = annotated
      ? { references: new Map(), addresses: new Map(), pooled: new Map(), controls: new Map() }
      : undefined;
  }

  addItem(statement: Statement): Item {
    const item = newItem(statement, this.current);
    if (this.items.push(item) > LIMITS.statements) {
      const message = `the program has more than the limit of ${grouped(LIMITS.statements)} statements`;
      throw new Halt(statement, placeOf(statement), message);
    }
    return item;
  }

  findAnchor(kind: Anchor["kind"], name: string): Anchor | undefined {
    return this.#named.get(`${kind} ${name}`);
  }

  addAnchor(kind: Anchor["kind"], name: string, statement: Statement): Anchor {
    const anchor = new Anchor(kind, name, statement);
    this.#named.set(`${kind} ${name}`, anchor);
    this.anchors.push(anchor);
    if (kind === "section") this.firstSection ??= anchor;
    return anchor;
  }

  /** The item's section. The first statement that needs one and has none opens private code. */
  sectionOf(item: Item): Anchor {
    if (item.section !== undefined) return item.section;
    this.current ??= this.addAnchor("section", "", item.statement);
    item.section = this.current;
    return this.current;
  }

  /** Moves the item, and the location counter, up to a boundary. */
  align(item: Item, boundary: number): void {
    const section = this.sectionOf(item);
    item.padding = -section.counter & (boundary - 1);
    item.offset = section.counter + item.padding;
    section.counter = item.offset;
  }

  /** Gives an aligned item its storage, and if it is `filled`, room in the object code. */
  allot(item: Item, length: number, filled: boolean): void {
    this.moveCounter(item, item.offset + length);
    item.length = length;
    if (!filled) return;
    item.code = this.#used + item.padding;
    this.#used = item.code + length;
    if (this.#used > this.bytes.length) this.#grow(item);
  }

  #grow(item: Item): void {
    if (this.#used > LIMITS.textBytes) {
      const message = `the program has more than the limit of ${LIMITS.textBytes / 1024 ** 2} MiB of text`;
      throw new Halt(item.statement, placeOf(item.statement), message);
    }
    const larger = new Uint8Array(Math.min(2 * this.#used, LIMITS.textBytes));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  moveCounter(item: Item, offset: number): void {
    const section = this.sectionOf(item);
    if (offset > this.addressLimit) {
      throw new Fault(placeOf(item.statement), `the location counter would pass ${hexTerm(this.addressLimit - 1)}`);
    }
    section.counter = offset;
    if (offset > section.end) section.end = offset;
  }

  /** Defines the statement's name, if it has one, as the item's address. */
  label(item: Item, length: number, type: string, scale = 0): void {
    const { name } = item.statement;
    if (name === "" || name[0] === ".") return;
    this.symbols.define(name, item, { offset: item.offset, terms: this.sectionOf(item).terms, length }, type, scale);
  }

  /** Lays the control sections end to end, each on a doubleword. Every address is final from here on. */
  placeSections(): void {
    let next: number | undefined;
    let index = 0;
    // A 70/15 module's one section comes before its external names.
    if (this.model.cards === "load") this.anchors.sort((a, b) => +(a.kind !== "section") - +(b.kind !== "section"));
    for (const anchor of this.anchors) {
      if (anchor.kind !== "dummy") anchor.index = index++;
      if (anchor.kind !== "section") continue;
      anchor.shift = next === undefined ? 0 : alignUp(next, 8);
      next = anchor.shift + anchor.end;
      if (next <= this.addressLimit) continue;
      const message = `this section would end past ${hexTerm(this.addressLimit - 1)}`;
      this.problems.add(anchor.statement, new Fault(placeOf(anchor.statement), message));
      next = 0;
    }
  }
}
