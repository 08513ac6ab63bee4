import { Fault } from "../diagnostics/report.js";
import { STANDARD_SYMBOLS } from "../isa/memory-map.js";
import type { Model } from "../isa/models.js";
import { LIMITS } from "./limits.js";
import type { Problems } from "./problems.js";
import type { Item } from "./program.js";
import { type FieldName, placeOf, type Statement, SYMBOL } from "./source/statement.js";
import { absolute, type Value } from "./values.js";

export interface SymbolEntry {
  /** None if its definition is in error. */
  readonly value: Value | undefined;
  /** The T' attribute. */
  readonly type: string;
  /** The S' attribute. */
  readonly scale: number;
  /** None for a predefined symbol. */
  readonly item: Item | undefined;
}

/** Throws unless the text will do as a symbol. */
export function checkSymbol(name: string, statement: Statement, field: FieldName): void {
  if (SYMBOL.test(name) && name.length <= LIMITS.symbolLength) return;
  const at = placeOf(statement, field);
  if (SYMBOL.test(name)) throw new Fault(at, `a symbol has at most ${LIMITS.symbolLength} characters`);
  throw new Fault(at, `${name} is not a valid symbol`, {
    message: "a symbol is a letter, or one of $ # @ _, followed by these and digits",
  });
}

export class SymbolTable {
  readonly entries = new Map<string, SymbolEntry>();
  readonly #problems: Problems;
  /** EQU statements that wait for a symbol to be defined. */
  readonly #waiting = new Map<string, (() => void)[]>();
  readonly #woken: (() => void)[] = [];

  constructor(model: Model, problems: Problems) {
    this.#problems = problems;
    for (const [name, address] of model.baseRegisters ? [] : Object.entries(STANDARD_SYMBOLS)) {
      this.entries.set(name, { value: absolute(address), type: "U", scale: 0, item: undefined });
    }
  }

  /** A fault in the name is reported, not thrown: the rest of the statement is still worth assembling. */
  define(name: string, item: Item, value: Value | undefined, type: string, scale = 0): void {
    const { statement } = item;
    const field = name === statement.name ? "name" : "operand";
    try {
      checkSymbol(name, statement, field);
      const earlier = this.entries.get(name);
      if (earlier !== undefined) {
        refuseSecond(name, earlier, value, statement, field);
        return;
      }
    } catch (thrown) {
      this.#problems.add(statement, thrown);
      return;
    }
    this.entries.set(name, { value, type, scale, item });
    if (this.#waiting.size > 0) this.#wake(name);
  }

  whenDefined(name: string, resume: () => void): void {
    const waiting = this.#waiting.get(name);
    if (waiting) waiting.push(resume);
    else this.#waiting.set(name, [resume]);
  }

  /** A queue, since a long chain of EQUs would overflow the stack. */
  #wake(name: string): void {
    const running = this.#woken.length > 0;
    for (const resume of this.#waiting.get(name) ?? []) this.#woken.push(resume);
    this.#waiting.delete(name);
    if (running) return;
    for (const resume of this.#woken) resume();
    this.#woken.length = 0;
  }
}

function refuseSecond(
  name: string,
  { item, value: first }: SymbolEntry,
  value: Value | undefined,
  statement: Statement,
  field: FieldName,
): void {
  const at = placeOf(statement, field);
  if (item !== undefined) {
    const place = placeOf(item.statement, item.statement.name === name ? "name" : "operand");
    const call = item.statement.origin?.call;
    const origin = call ? [{ message: `by this call of ${call.operation}`, at: placeOf(call) }] : [];
    throw new Fault(at, `${name} is already defined`, { message: "it was first defined here", at: place }, ...origin);
  }
  // A program may spell out a standard symbol for itself, as long as it agrees.
  if (value?.terms.length !== 0 || value.offset !== first?.offset) {
    throw new Fault(at, `${name} is predefined on the 70/15, as ${first?.offset}`);
  }
}
