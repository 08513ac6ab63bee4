// What the first pass needs of a symbol before its turn, for a length or a duplication factor. It is read from the
// statement of open code that will define the symbol, and checked when the pass is over.
import { Fault } from "../diagnostics/report.js";
import { measureConstant } from "./constants/measure.js";
import { LIMITS } from "./limits.js";
import { constantsOf, expressionsOf, operandsOf } from "./operands.js";
import { Consequence } from "./problems.js";
import { type Item, type Program, trialItem } from "./program.js";
import { placeOf, type Statement } from "./source/statement.js";
import { absolute, type Value } from "./values.js";

interface Guess {
  readonly name: string;
  /** Only the length attribute was wanted. */
  readonly lengthOnly: boolean;
  /** The first statement that needed it. */
  readonly user: Statement;
  value?: Value;
}

export class Foresight {
  /** Finds the statement of open code that defines a symbol. */
  readonly definitionOf: (name: string) => Statement | undefined;
  readonly #program: Program;
  /** By the term that asked. */
  readonly #guesses = new Map<string, Guess>();
  #depth = 0;

  constructor(program: Program, definitionOf: (name: string) => Statement | undefined) {
    this.#program = program;
    this.definitionOf = definitionOf;
  }

  /** The value of a symbol that an EQU makes absolute. */
  value(name: string, user: Statement): Value | undefined {
    return this.#guess(name, { name, lengthOnly: false, user });
  }

  /** The length attribute that a symbol's DC, DS or EQU gives it. */
  length(name: string, user: Statement): number | undefined {
    return this.#guess(`L'${name}`, { name, lengthOnly: true, user })?.length;
  }

  check(): void {
    const { symbols, problems } = this.#program;
    for (const [term, { name, lengthOnly, user, value }] of this.#guesses) {
      if (value === undefined) continue;
      const final = symbols.entries.get(name)?.value;
      const sameValue = final?.terms.length === 0 && final.offset === value.offset;
      if (final?.length === value.length && (lengthOnly || sameValue)) continue;
      const message = `${term} was taken to be ${lengthOnly ? value.length : value.offset}, but is not`;
      const note = { message: "conditional assembly passed over that definition; define it before this statement" };
      problems.add(user, new Fault(placeOf(user, "operand"), message, note));
    }
  }

  #guess(term: string, guess: Guess): Value | undefined {
    const guesses = this.#guesses;
    const statement = guesses.has(term) ? undefined : this.definitionOf(guess.name);
    if (statement === undefined || this.#depth >= LIMITS.foresight) return guesses.get(term)?.value;
    guesses.set(term, guess); // Still without a value, which stops a circle.
    this.#depth++;
    try {
      guess.value = (guess.lengthOnly ? readLength : readValue)(trialItem(statement), this.#program);
    } catch (thrown) {
      // The statement's faults are left until its turn comes.
      if (!(thrown instanceof Fault || thrown instanceof Consequence)) throw thrown;
    }
    if (--this.#depth === 0 && guess.value === undefined) guesses.delete(term);
    return guess.value;
  }
}

function readValue(item: Item, program: Program): Value | undefined {
  if (item.statement.operation !== "EQU") return undefined;
  const operands = operandsOf(item, program);
  const [node, length] = expressionsOf(operands, 1, 3);
  const value = operands.value(node);
  return value.terms.length === 0 && !length ? value : undefined;
}

function readLength(item: Item, program: Program): Value | undefined {
  const { operation, operand } = item.statement;
  // Substitution might change the length.
  if (operand.replaceAll("&&", "").includes("&")) return undefined;
  if (operation === "DC" || operation === "DS") {
    const operands = constantsOf(item, program);
    return absolute(0, measureConstant(operands, operands.tree.parts[0], operation).length);
  }
  if (operation !== "EQU") return undefined;
  const operands = operandsOf(item, program);
  const [, length] = expressionsOf(operands, 1, 3);
  return length && absolute(0, operands.number(length, "a length attribute", 0, 65_535));
}
